//! The types of values: inference, borrowing and moving.

use crate::support::Unique;
use pegwright::grammar;

#[test]
fn an_action_takes_the_type_of_a_sibling_alternative() {
    grammar! { start = "-" n:number { -n } / number  number -> i8 = [0-9]+ { text().parse()? } }
    assert_eq!(parse("-5"), Ok(-5_i8));
}

#[test]
fn a_nested_action_takes_the_type_of_a_sibling_alternative() {
    grammar! { start = (r"\n" { '\n' } / .)* }
    assert_eq!(parse(r"a\n"), Ok(vec!['a', '\n']));
}

#[test]
fn a_declared_type_reaches_actions_inside_the_value() {
    grammar! {
        pub list -> Vec<u8> = ([0-9] { text().parse()? })*
        pub maybe -> Option<u8> = "#" @([0-9] { text().parse()? })?
        pub pair -> (u8, bool) = ([0-9] { text().parse()? }) ("y" { true } / "n" { false })
    }
    assert_eq!(list("12"), Ok(vec![1, 2]));
    assert_eq!(maybe("#1"), Ok(Some(1)));
    assert_eq!(pair("1y"), Ok((1, true)));
}

#[test]
fn a_labelled_inner_action_needs_no_annotation() {
    grammar! {
        start -> usize = head:$[a-z]+ tail:("," word:$[a-z]+ { word.len() })* {
            head.len() + tail.iter().sum::<usize>()
        }
    }
    assert_eq!(parse("ab,c,def"), Ok(6));
}

#[test]
fn an_action_with_nothing_to_go_by_gives_unit() {
    grammar! { start = "a" {} }
    assert_eq!(parse("a"), Ok(()));
}

#[test]
fn alternatives_of_different_types_give_the_text() {
    grammar! { start = [0-9]+ / "a" "b" / . }
    assert_eq!(["12", "ab", "é"].map(parse), [Ok("12"), Ok("ab"), Ok("é")]);
}

#[test]
fn alternatives_of_one_type_keep_it() {
    grammar! { start = [0-9]+ / "-" @[a-z]* }
    assert_eq!(parse("-ab"), Ok(vec!['a', 'b']));
}

#[test]
fn a_type_that_would_contain_itself_is_the_text() {
    grammar! { start = "(" start* ")" }
    assert_eq!(parse("(()())"), Ok("(()())"));
}

#[test]
fn recursion_through_a_pluck_keeps_the_type() {
    grammar! { start = "(" @start ")" / [a-z]+ }
    assert_eq!(parse("((ab))"), Ok(vec!['a', 'b']));
}

#[test]
fn a_long_sequence_is_one_tuple() {
    grammar! { start = . . . . . . . . . . . . . [0-9] }
    let value = parse("abcdefghijklm1").unwrap();
    assert_eq!((value.0, value.12, value.13), ('a', 'm', '1'));
}

#[derive(Debug, PartialEq)]
struct Pair<'a>(&'a str, &'a str);

#[test]
fn values_borrow_from_the_input() {
    grammar! { start -> Pair<'input> = key:$[a-z]+ "=" value:"on" { Pair(key, value) } }
    let input = String::from("ab=on");
    let Pair(key, value) = parse(&input).unwrap();
    assert!(std::ptr::eq(key, &input[..2]) && std::ptr::eq(value, &input[3..]));
}

#[test]
fn a_declared_type_may_elide_the_lifetime_of_the_input() {
    grammar! {
        start -> Pair<'_> = key:word "=" value:word { Pair(key, value) }
        word -> &str = [a-z]+ { text() }
    }
    assert_eq!(parse("a=b"), Ok(Pair("a", "b")));
}

#[test]
fn values_need_not_be_clone() {
    grammar! {
        start -> Vec<Unique>
            = first:word "," mut rest:start { rest.insert(0, first); rest }
            / only:word &{ only.0 != "no" } last:("!" @word)? { std::iter::once(only).chain(last).collect() }
        word -> Unique = [a-z]+ { Unique(text().into()) }
    }
    assert_eq!(
        parse("a,b!c").unwrap(),
        ["a", "b", "c"].map(|word| Unique(word.into()))
    );
    assert!(parse("a,no").is_err());
}

#[test]
fn an_inner_action_reads_an_outer_label_that_the_outer_action_then_owns() {
    grammar! {
        start -> (Unique, Vec<usize>) = name:word sums:("+" { name.0.len() })* { (name, sums) }
        word -> Unique = [a-z]+ { Unique(text().into()) }
    }
    assert_eq!(parse("ab++"), Ok((Unique("ab".into()), vec![2, 2])));
}

#[test]
fn a_declared_type_coerces_each_action() {
    grammar! { start -> Box<dyn Fn(i32) -> i32> = "-" { Box::new(|n| -n) } / "2" { Box::new(|n| n * 2) } }
    assert_eq!((parse("-").unwrap()(3), parse("2").unwrap()(3)), (-3, 6));
}

#[test]
fn a_choice_that_falls_back_to_text_gives_all_of_it() {
    grammar! { start = "(" @"x" ")" / [a-z] }
    assert_eq!(parse("(x)"), Ok("(x)"));
}

#[test]
fn alternatives_that_nobody_reads_need_no_common_type() {
    grammar! { mod counted(count: &mut u8); start = ("a" { *count += 1; } / "b")* @"!" }
    let mut count = 0;
    assert_eq!((counted::parse("aba!", &mut count), count), (Ok("!"), 2));
}

#[test]
fn a_label_keeps_its_type_in_a_rule_whose_own_value_is_unread_and_clashes() {
    grammar! { start -> u32 = item { 1 }  item = a:([a] / "bc") &{ a.len() > 1 } start / "ab" }
    assert_eq!(parse("bcab"), Ok(1));
    assert!(parse("aab").is_err());
}
