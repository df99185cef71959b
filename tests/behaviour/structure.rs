//! The parts of a grammar: delimiters, header, initializer, rules and the functions they give.

use pegwright::grammar;
use std::cell::{Cell, OnceCell};

grammar! {<
    pub mod calc;

    start = additive

    additive
      = left:multiplicative "+" right:additive { left + right }
      / multiplicative

    multiplicative
      = left:primary "*" right:multiplicative { return left * right; }
      / primary

    primary
      = integer
      / "(" @additive ")"

    pub integer "integer" -> i64
      = [0-9]+ { text().parse()? }
>}

#[test]
fn the_first_rule_and_each_public_rule_get_a_function() {
    assert_eq!(calc::parse("2*(3+4)"), Ok(14));
    assert_eq!(calc::integer("42"), Ok(42));
}

#[test]
fn a_function_must_match_the_whole_input() {
    assert_eq!(
        calc::integer("42+1").unwrap_err().message(),
        r#"Expected end of input but "+" found."#
    );
}

#[test]
fn the_three_delimiters_mean_the_same() {
    grammar! {< mod braces_and_angles; start = $"a"+ >}
    grammar!(< mod parentheses_and_angles; start = $"a"+ >);
    grammar! { mod braces; start = $"a"+ }
    assert_eq!(braces_and_angles::parse("aa"), Ok("aa"));
    assert_eq!(parentheses_and_angles::parse("aa"), Ok("aa"));
    assert_eq!(braces::parse("aa"), Ok("aa"));
}

mod headerless {
    pegwright::grammar! { start = word  pub word = $[a-z]+ }
}

#[test]
fn without_a_header_the_functions_appear_in_place() {
    assert_eq!(headerless::parse("ab"), Ok("ab"));
    assert_eq!(headerless::word("ab"), Ok("ab"));
}

#[test]
fn a_grammar_in_a_function_sees_its_items() {
    #[derive(Debug, PartialEq)]
    struct Local(usize);
    grammar! { start -> Local = letters:"a"* { Local(letters.len()) } }
    assert_eq!(parse("aa"), Ok(Local(2)));
}

#[test]
fn a_grammar_with_a_header_and_one_without_can_share_a_scope() {
    grammar! { mod first; start = "a" }
    grammar! { start = "b" }
    assert_eq!((first::parse("a"), parse("b")), (Ok("a"), Ok("b")));
}

struct Settings {
    radix: u32,
}

grammar! {
    mod configured(options: &Settings, scale: u32, seen: &mut Vec<u32>);
    start = number|.., ","|
    pub number -> u32 = (c:. &{ c.is_digit(options.radix) })+ {
        let number = u32::from_str_radix(text(), options.radix)?;
        seen.push(number);
        number * scale
    }
}

#[test]
fn header_parameters_follow_the_input_in_every_function() {
    let mut seen = Vec::new();
    assert_eq!(
        configured::parse("ff,1", &Settings { radix: 16 }, 2, &mut seen),
        Ok(vec![510, 2])
    );
    assert_eq!(
        configured::number("11", &Settings { radix: 2 }, 1, &mut seen),
        Ok(3)
    );
    assert!(configured::number("2", &Settings { radix: 2 }, 1, &mut seen).is_err());
    assert_eq!(seen, [255, 1, 3]);
}

#[derive(Debug, PartialEq)]
struct Link<'arena>(char, Option<&'arena Link<'arena>>);

#[derive(Default)]
struct Arena<'arena> {
    slots: [OnceCell<Link<'arena>>; 4],
    used: Cell<usize>,
}

impl<'arena> Arena<'arena> {
    fn add(&'arena self, link: Link<'arena>) -> &'arena Link<'arena> {
        self.slots[self.used.replace(self.used.get() + 1)].get_or_init(|| link)
    }
}

grammar! {
    mod linked(arena: &'arena Arena<'arena>);
    list -> &'arena Link<'arena> = head:. tail:list? { arena.add(Link(head, tail)) }
}

#[test]
fn a_value_in_an_arena_outlives_the_input() {
    let arena = Arena::default();
    let list = linked::parse(&String::from("ab"), &arena).unwrap();
    assert_eq!(list, &Link('a', Some(&Link('b', None))));
}

#[test]
fn a_parameter_may_keep_parts_of_the_input() {
    grammar! { mod words(out: &mut Vec<&'input str>); start = ([a-z]+ { out.push(text()); })|.., " "| }
    let mut out = Vec::new();
    words::parse("ab c", &mut out).unwrap();
    assert_eq!(out, ["ab", "c"]);
}

#[test]
fn a_parameter_may_be_owned_or_a_closure() {
    grammar! {
        mod visited(prefix: String, visit: &mut dyn FnMut(String));
        start = (c:. { visit(format!("{prefix}{c}")); })*
    }
    let mut out = Vec::new();
    visited::parse("ab", "-".into(), &mut |item| out.push(item)).unwrap();
    assert_eq!(out, ["-a", "-b"]);
}

#[test]
fn initializer_variables_start_afresh_in_each_parse() {
    grammar! {
        {
            const STEP: u32 = 2;
            fn next(count: u32) -> u32 { count + STEP }
            let mut count: u32 = 0;
            let limit: u32 = 3 * STEP;
        }
        start -> u32 = (&{ count < limit } . { count = next(count); })* { count }
    }
    assert_eq!([parse("ab"), parse("ab")], [Ok(4), Ok(4)]);
    assert!(parse("abcd").is_err());
}

#[test]
fn initializer_statements_run_once_per_parse_also_when_it_fails() {
    grammar! { mod counted(runs: &mut u32); { *runs += 1; } start = "a" }
    let mut runs = 0;
    assert!(counted::parse("a", &mut runs).is_ok());
    assert!(counted::parse("b", &mut runs).is_err());
    assert_eq!(runs, 2);
}

#[test]
fn an_action_can_move_an_initializer_variable_out() {
    grammar! {
        { let mut words: Vec<&'input str> = Vec::new(); }
        start -> Vec<&'input str> = ([a-z]+ { words.push(text()); })|.., " "| { std::mem::take(&mut words) }
    }
    assert_eq!(parse("a bc"), Ok(vec!["a", "bc"]));
}

#[test]
fn use_lines_and_double_braces_hold_items() {
    grammar! {
        mod sets;
        use std::collections::BTreeSet;
        {{ fn distinct(all: Vec<char>) -> BTreeSet<char> { all.into_iter().collect() } }}
        { let extra: usize = 10; }
        start -> usize = all:.* { distinct(all).len() + extra }
    }
    assert_eq!(sets::parse("abab"), Ok(12));
}

#[test]
fn keywords_and_the_underscore_are_rule_names() {
    grammar! {
        start = $(type _ true __ self Self crate fn)
        pub type = "t"  true = "1"  self = "s"  Self = "S"  crate = "c"  fn = "f"  _ = " "  __ = "  "
    }
    assert_eq!(parse("t 1  sScf"), Ok("t 1  sScf"));
    assert_eq!(r#type("t"), Ok("t"));
}

#[test]
fn semicolons_are_optional() {
    grammar! { start = a b c; a = "a" b "letter b" = "b"; c = "c"; }
    assert_eq!(parse("abc"), Ok(("a", "b", "c")));
}

#[test]
fn doc_comments_and_lint_attributes_are_accepted() {
    grammar! {
        /// A grammar.
        pub(crate) mod documented;
        /// A rule.
        #[allow(non_snake_case)]
        pub start -> char = c:. { let Loud = c.to_ascii_uppercase(); char::max(Loud, 'A') }
        #[allow(unused_rule)]
        spare = "x"
    }
    assert_eq!(documented::start("b"), Ok('B'));
}
