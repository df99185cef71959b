//! `#[describe]` and `#describe`.

use crate::support::on_both_surfaces;
use pegwright::grammar;

on_both_surfaces!(
    a_description_stands_only_for_a_failure_at_the_start,
    {
        sum = term (#describe("an operator", "+" / "-") term)*
        #[describe("a term")] term = [0-9] {} / "(" sum ")" {}
    },
    r#"sum = term (\describe("an operator", "+" / "-") term)*
       #[describe("a term")] term = [0-9] {} / "(" sum ")" {}"#,
    {
        let message = |input| parse(input).unwrap_err().to_string();
        assert_eq!(message("x"), r#"1:1: Expected a term but "x" found."#);
        assert_eq!(message("1x"), r#"1:2: Expected an operator or end of input but "x" found."#);
        assert_eq!(message("(1x"), r#"1:3: Expected ")" or an operator but "x" found."#);
        assert_eq!(message("(1+x"), r#"1:4: Expected a term but "x" found."#);
        assert!(parse("(x").unwrap_err().cause().is_none());
    }
);

#[test]
fn left_recursion_memo_tables_predicates_and_skipping_keep_a_description() {
    grammar! {
        #[with(check, tree)]
        mod g;
        #skip(" ")
        start = "=" e ";"
        #[describe("an expression")] e -> () = #left(e "+" e {}) / n {} / "-" list {}
        #[describe("a list")] #[memo] list = "[" e? "]"
        #[describe("a small number")] n = d:[0-9] &{ d < '5' }
    }
    for (input, expected) in [
        ("= ;", r#"1:3: Expected an expression but ";" found."#),
        ("= 1 + ;", r#"1:7: Expected an expression but ";" found."#),
        ("= - 1", r#"1:5: Expected a list but "1" found."#),
        (
            "= - [ x",
            r#"1:7: Expected "]" or an expression but "x" found."#,
        ),
    ] {
        let error = g::parse(input).unwrap_err();
        assert_eq!(error.to_string(), expected);
        assert_eq!(g::check::parse(input), Err(error.clone()));
        assert_eq!(g::tree::parse(input).unwrap_err(), error);
    }
}

#[test]
fn what_matches_is_not_described_and_values_pass_through() {
    grammar! { mod g; start = @#describe("a sign", "-"?) @#describe("digits", $[0-9]+) }
    assert_eq!(g::parse("-12"), Ok((Some("-"), "12")));
    assert_eq!(
        g::parse("x").unwrap_err().message(),
        r#"Expected "-" or digits but "x" found."#
    );
}

#[test]
fn every_way_into_a_left_recursion_shows_the_same_descriptions() {
    grammar! {
        mod g;
        pub expr = call / field / name
        #[describe("a field access")] pub field = expr "." name
        pub call = expr "()"
        name "a name" = $[a-z]+
    }
    let expected = r#"1:1: Expected a field access or a name but "?" found."#;
    assert_eq!(g::expr("?").unwrap_err().to_string(), expected);
    assert_eq!(g::call("?").unwrap_err().to_string(), expected);
}
