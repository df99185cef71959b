//! Actions are read as Rust reads them: scopes, closures, nested items and macros.

#![allow(
    clippy::style,
    clippy::complexity,
    reason = "the odd code is what is tested"
)]

use crate::support::failure;
use pegwright::grammar;
use std::collections::HashMap;

#[test]
fn return_in_any_closure_leaves_only_the_closure() {
    fn visit(each: &mut dyn FnMut(u32)) {
        (0..4).for_each(each)
    }
    grammar! {
        pub borrowed -> u32 = . {
            let mut sum: u32 = text().parse()?;
            visit(&mut |n| { if n == 2 { return; } sum += n; });
            sum
        }
        pub turbofish -> u32 = . {
            let find = |n| match HashMap::<u32, u32>::new().get(&n) { Some(n) => *n, None => return 9 };
            find(text().parse()?) + 1
        }
        pub in_array -> u32 = . { let all = [|| return 3]; all[0]() + text().parse::<u32>()? }
        pub in_async -> u32 = . { drop(async { return None::<u8>?.checked_add(1) }); text().parse()? }
    }
    assert_eq!(
        [borrowed("1"), turbofish("1"), in_array("1"), in_async("1")],
        [Ok(5), Ok(10), Ok(4), Ok(1)]
    );
}

#[test]
fn an_or_is_no_closure() {
    grammar! {
        start -> u8 = . {
            let n: u8 = text().parse()?;
            match n { | 1 | 2 => return n | 8, 3 if n > 0 || n < 9 => error("three"), _ => n }
        }
    }
    assert_eq!((parse("1"), parse("4")), (Ok(9), Ok(4)));
    assert_eq!(failure(parse("3")), "1:1: three");
}

#[test]
fn return_works_beside_the_other_exits() {
    grammar! {
        start -> u8 = .+ {
            for c in text().chars() { if c == '!' { return text().len() as u8; } }
            if text() == "?" { error(if offset() > 0 { return 0 } else { "no" }) }
            text().parse()?
        }
    }
    assert_eq!((parse("ab!"), parse("7")), (Ok(3), Ok(7)));
    assert_eq!(failure(parse("?")), "1:1: no");
}

#[test]
fn a_name_that_the_code_binds_is_not_another_alternatives_label() {
    fn apply(function: fn(u8) -> u8) -> u8 {
        function(1)
    }
    fn n(n: u8) -> u8 {
        n + 4
    }
    grammar! {
        start -> u8
          = "0" n:[0-9] { n as u8 }
          / "a" { u8::from(matches!(Some(3), Some(n) if n > 2)) }
          / "b" { fn twice(n: u8) -> u8 { n * 2 } twice(1) }
          / "c" { let [n @ 3] = [3] else { return 0 }; n + 0 }
          / "d" { if let Some(n) = Some(4) && n > 0 { n } else { 0 } }
          / "e" { apply(n) }
    }
    assert_eq!(
        ["a", "b", "c", "d", "e"].map(|input| parse(input).unwrap()),
        [1, 2, 3, 4, 5]
    );
}

#[test]
fn a_label_is_read_wherever_a_binding_of_its_name_has_not_begun_or_has_ended() {
    grammar! {
        pub own_value -> u32 = n:digit { let n = n + 1; n }
        pub in_else -> u32 = n:digit { if let Some(n) = None::<u32> { n } else { n } }
        pub diverging -> u32 = n:digit { let Some(n) = None::<u32> else { return n }; n }
        pub after_block -> u32 = n:digit { { let n = 0; let _ = n + 1; } n }
        pub iterated -> u32 = n:digit { let mut sum = 0; for n in 0..n { sum += n; } sum }
        pub shorthand -> u32 = start:digit { std::ops::Range { start, end: 0 }.start }
        pub configured -> u32 = n:digit { #[cfg(any())] let n = 0; n }
        pub in_own_macro -> u32 = n:digit { macro_rules! it { () => { n }; } it!() }
        digit -> u32 = [0-9] { text().parse()? }
    }
    let all = [
        own_value,
        in_else,
        diverging,
        after_block,
        iterated,
        shorthand,
        configured,
        in_own_macro,
    ];
    assert_eq!(all.map(|rule| rule("4").unwrap()), [5, 4, 4, 4, 6, 4, 4, 4]);
}

#[test]
fn an_unread_label_is_not_in_scope() {
    macro_rules! hidden_call {
        () => {
            word()
        };
    }
    fn word() -> u8 {
        3
    }
    grammar! { #[allow(unused_variables)] start -> u8 = word:"a" { hidden_call!() } }
    assert_eq!(parse("a"), Ok(3));
}

#[test]
fn exits_work_inside_any_macro_that_runs_its_arguments() {
    macro_rules! pairs {
        ($($key:literal => $value:expr),*) => { [$(($key, $value)),*] };
    }
    grammar! {
        pub list -> Vec<u8> = . { vec![if text() == "x" { error("in vec") } else { text().parse()? }; 2] }
        pub shown -> String = . { format!("{n}", n = text().parse::<u8>().or(Err("in format"))?) }
        pub own -> u8 = . { pairs!["a" => match text().parse() { Ok(n) => n, _ => expected("a digit") }][0].1 }
        pub defined -> u8 = . {
            macro_rules! ensure { ($test:expr, $why:expr) => { if !$test { error($why) } }; }
            ensure!(text() != "x", "in macro_rules");
            1
        }
        pub returning -> u8 = . { pairs!["a" => if text() == "x" { return 9 } else { text().parse()? }][0].1 }
    }
    assert_eq!(
        (list("1"), shown("2"), own("3"), defined("4")),
        (Ok(vec![1, 1]), Ok("2".into()), Ok(3), Ok(1))
    );
    assert_eq!(
        [failure(list("x")), failure(shown("x"))],
        ["1:1: in vec", "1:1: in format"]
    );
    assert_eq!(failure(own("x")), r#"1:1: Expected a digit but "x" found."#);
    assert_eq!(failure(defined("x")), "1:1: in macro_rules");
    assert_eq!((returning("x"), returning("5")), (Ok(9), Ok(5)));
}

#[test]
fn a_quoting_macro_gets_its_tokens_as_they_are() {
    macro_rules! quote {
        ($($tokens:tt)*) => { stringify!($($tokens)*) };
    }
    grammar! {
        start -> [String; 3] = . {
            let _: u8 = text().parse()?;
            [stringify!(fail(a)).into(), quote!(return b).into(), format!("{}", stringify!(error(c)))]
        }
    }
    assert_eq!(parse("1").unwrap(), ["fail(a)", "return b", "error(c)"]);
}

mod nodes {
    pub fn expected(n: u8) -> u8 {
        n + 1
    }
    pub fn fail(n: u8) -> u8 {
        n + 2
    }
    macro_rules! error {
        ($n:expr) => {
            $n * 2
        };
    }
    pub(crate) use error;
}

#[test]
fn a_function_that_the_grammar_defines_or_imports_hides_a_helper() {
    grammar! {
        mod own;
        use super::nodes::expected;
        {{ fn error(n: u8) -> u8 { n } fn text() -> u8 { 10 } }}
        start -> [u8; 5] = . {
            let all = [error(1), expected(1), fail(1), text(), offset()];
            use super::nodes::fail;
            fn offset() -> u8 { 20 }
            all
        }
    }
    assert_eq!(own::parse("a"), Ok([1, 2, 3, 10, 20]));
}

#[test]
fn an_imported_macro_does_not() {
    grammar! {
        mod logged;
        use super::nodes::error;
        start -> u8 = "a" { error!(2) } / . { error("no") }
    }
    assert_eq!(
        (logged::parse("a"), failure(logged::parse("b"))),
        (Ok(4), "1:1: no".into())
    );
}

#[test]
fn a_question_mark_in_a_matchers_argument_makes_only_the_matcher_fail() {
    type Hook = fn(&str, usize) -> Option<(u8, usize)>;
    grammar! {
        mod hooked(hook: Option<fn(&str, usize) -> Option<(u8, usize)>>);
        start -> u8 = #call(hook?) / "b" { 2 }
    }
    let hook: Hook = |_, at| Some((1, at + 1));
    assert_eq!(
        (hooked::parse("b", None), hooked::parse("b", Some(hook))),
        (Ok(2), Ok(1))
    );
}

#[test]
fn an_elided_lifetime_in_a_rules_type_is_the_inputs_except_in_a_function_type() {
    type Pick = fn(&str) -> &str;
    grammar! {
        pub bound -> Box<dyn Fn(&str) -> usize + '_> = word:$.+ { Box::new(move |other| word.len() + other.len()) }
        pub after -> (fn(&str) -> &str, &str) = .+ { (str::trim as Pick, text()) }
        pub binder -> (Box<dyn for<'a> Fn(&'a str) -> &'a str>, &str) = .+ { (Box::new(str::trim), text()) }
    }
    assert_eq!(bound("ab").unwrap()("c"), 3);
    assert_eq!(
        (after("ab").unwrap().1, binder("ab").unwrap().0(" c")),
        ("ab", "c")
    );
}

#[test]
fn a_macro_call_that_is_given_or_defines_items_is_an_item_of_the_initializer() {
    macro_rules! items {
        ($($item:item)*) => { $($item)* };
    }
    macro_rules! three {
        () => {
            const THREE: u8 = 3;
        };
    }
    grammar! {
        mod made(log: &mut Vec<u8>);
        {{ three!(); }}
        {
            std::thread_local!(static ONE: u8 = const { 1 });
            items! { fn two() -> u8 { 2 } }
            macro_rules! constant { ($name:ident) => { const $name: u8 = 4; }; }
            constant!(FOUR);
            assert!(log.is_empty());
            if log.is_empty() { log.push(0) }
        }
        start -> [u8; 4] = . { [ONE.with(|one| *one), two(), THREE, FOUR] }
    }
    let mut log = Vec::new();
    assert_eq!(
        (made::parse("a", &mut log), log),
        (Ok([1, 2, 3, 4]), vec![0])
    );
}
