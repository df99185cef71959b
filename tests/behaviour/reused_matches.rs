//! A match that is tried again at once is reused, and nothing shows it but the count of actions.

use crate::support::{Unique, failure, nested};
use pegwright::grammar;
use std::cell::Cell;

grammar! {
    #[with(tree, check)]
    mod tower(#[pure] built: &Cell<usize>);

    assignment -> Unique = a:target _ "=" _ b:assignment { Unique(format!("{}={}", a.0, b.0)) } / sum
    sum -> Unique = a:sum _ "+" _ b:signed { Unique(format!("{}+{}", a.0, b.0)) } / signed
    signed -> Unique = "(" _ "cast" _ ")" @signed / negated
    negated -> Unique = "not" _ @negated / postfix
    postfix -> Unique = a:target "!" { Unique(a.0 + "!") } / target
    target -> Unique
      = "(" _ a:assignment _ ")" { Unique(format!("<{}>", a.0)) }
      / [a-z] { built.set(built.get() + 1); Unique(text().into()) }
    #[quiet] _ = (" " / "/*" (!"*/" .)* "*/")*
}

#[test]
fn a_value_that_is_given_back_is_not_built_again() {
    let built = Cell::new(0);
    let value = tower::parse(&nested("( ", "a = b! + c", " /**/ )", 30), &built);
    assert_eq!(value, Ok(Unique(nested("<", "a=b!+c", ">", 30))));
    assert_eq!(built.get(), 3);
}

#[test]
fn its_nodes_come_back_with_it() {
    let tree = tower::tree::parse("a+(b)", &Cell::new(0)).unwrap();
    let operand = |range: &str, inside: &str| {
        format!("(signed {range} (negated {range} (postfix {range} (target {range}{inside}))))")
    };
    let inner = format!(" (assignment 3..4 (sum 3..4 {}))", operand("3..4", ""));
    let sum = format!(
        "(sum 0..5 (sum 0..1 {}) {})",
        operand("0..1", ""),
        operand("2..5", &inner)
    );
    assert_eq!(tree.to_string(), format!("(assignment 0..5 {sum})"));
}

#[test]
fn nodes_that_were_written_over_meanwhile_are_made_again() {
    grammar! {
        #[with(tree)]
        mod over;
        e = group "=" / open open "!" / "-"? group
        group = "(" (e / letter) ")"
        open = "("
        letter = [a-z]
    }
    assert_eq!(
        over::tree::parse("((a))").unwrap().to_string(),
        "(e 0..5 (group 0..5 (e 1..4 (group 1..4 (letter 2..3)))))"
    );
}

#[test]
fn a_long_list_of_such_values_is_no_deeper_than_one() {
    grammar! {
        #[derive(PartialEq)] #[limits(depth = 8)]
        mod flat;
        #[node] list = items:item|.., ","|
        #[node] item = target:atom "=" value:item => Set / sign:"-"? value:atom => Get
        #[node] atom = "(" @list ")" => Group / "x" => X
    }
    let input = ["((x))"; 100].join(",");
    let items = flat::parse(&input).unwrap().items;
    assert_eq!(items.len(), 100);
    assert!(flat::parse(&nested("(", "x", ")", 3)).is_err());
}

grammar! {
    mod checked(#[pure] asked: &Cell<usize>);
    #skip(" " / "#" depth:$[0-9]* &{ depth.len() < 3 })

    list -> () = item|.., ","|
    item = call / field / index / plain
    call = "-"? name "(" ")"
    field = "+"? name "." name
    index = "*"? name "[" "]"
    plain = "&"? name
    #[token] name -> () = word:$[a-z]+ &{ asked.set(asked.get() + 1); word != "if" }
}

#[test]
fn a_predicate_on_a_name_is_asked_once_and_its_verdict_still_finds_the_error() {
    let asked = Cell::new(0);
    assert_eq!(checked::parse("a #1 , b #22 [ ] , c . d", &asked), Ok(()));
    assert_eq!(asked.get(), 4);
    assert_eq!(
        failure(checked::parse("a #1 , b #22 , c #333", &asked)),
        r##"1:18: Expected "(", ",", ".", "[", or end of input but "#" found."##
    );
    assert_eq!(
        failure(checked::parse("a, if, b", &asked)),
        r#"1:6: Expected [a-z] but "," found."#
    );
}

#[test]
fn a_run_stops_at_the_one_longer_character_that_its_class_lacks() {
    grammar! {
        #[with(prefix)]
        mod line;
        line = [^'\n' '\u{2028}']*
    }
    let long = "aé…\u{2029}😀".repeat(20);
    for stop in ["\n", "\u{2028}"] {
        let input = format!("{long}{stop}{long}");
        let (characters, rest) = line::prefix::parse(&input).unwrap();
        assert_eq!(String::from_iter(characters), long);
        assert_eq!(rest, format!("{stop}{long}"));
    }
}
