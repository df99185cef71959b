//! `~`.

use crate::support::{failure, on_both_surfaces};
use pegwright::{ErrorKind, grammar};

on_both_surfaces! { a_failure_after_a_cut_tries_no_other_alternative,
    { start = $("if" " " ~ [0-9]) / $.* },
    "start = $('if' ' ' ~ [0-9]) / $.*",
    {
        assert_eq!(parse("if 1"), Ok("if 1"));
        assert_eq!(parse("iffy"), Ok("iffy"));
        assert_eq!(failure(parse("if x")), r#"1:4: Expected [0-9] but "x" found."#);
        assert_eq!(parse("if x").unwrap_err().kind(), ErrorKind::Mismatch);
    }
}

#[test]
fn a_cut_reaches_through_calls_loops_options_and_memo() {
    grammar! {
        pub called = $group / $.*
        pub looped = group* .*
        pub optional = group? .*
        #[memo] group = "(" ~ ")"
    }
    for message in [
        failure(called("(x")),
        failure(looped("(x")),
        failure(optional("(x")),
    ] {
        assert_eq!(message, r#"1:2: Expected ")" but "x" found."#);
    }
}

#[test]
fn a_cut_ends_with_its_sequence() {
    grammar! { start = $(("a" ~ "b") "c") / $("ab" "d") }
    assert_eq!(parse("abd"), Ok("abd"));
}

#[test]
fn choices_after_a_cut_still_backtrack() {
    grammar! { start = "a" ~ @$("b" "c" / "b" "d") "e"? }
    assert_eq!(parse("abd"), Ok("bd"));
}

#[test]
fn a_shared_prefix_does_not_spread_a_cut() {
    grammar! { #[allow(unreachable_alternative)] start = $("a" "b" / "a" "c" ~ "d" / "a" "c" "e" / "a") }
    assert_eq!(
        ["ab", "acd", "a"].map(parse),
        [Ok("ab"), Ok("acd"), Ok("a")]
    );
    assert_eq!(failure(parse("ace")), r#"1:3: Expected "d" but "e" found."#);
}

#[test]
fn a_named_rule_that_fails_after_a_cut_reports_its_name_and_cause() {
    grammar! { start = $group / $.*  group "group" = "(" ~ ")" }
    let error = parse("(x").unwrap_err();
    assert_eq!(error.to_string(), r#"1:1: Expected group but "(" found."#);
    assert_eq!(error.cause().unwrap().location().start.offset, 1);
}

#[test]
fn a_cut_works_after_an_operator() {
    grammar! {
        pub left = @sum "+"?  pub climbing = @expr "+"?
        sum -> u8 = a:sum "+" ~ "1" { a + 1 } / "1" { 1 }
        expr -> u8 = #left(a:expr "+" ~ b:expr { a + b }) / "1" { 1 }
    }
    for rule in [left, climbing] {
        assert_eq!(rule("1+1+1"), Ok(3));
        assert_eq!(
            failure(rule("1+")),
            r#"1:3: Expected "1" but end of input found."#
        );
    }
}

#[test]
fn a_cut_goes_to_the_nearest_recover() {
    grammar! { mod items; start = #recover("[" @#recover($("a" ~ "b") / $[a-z]+, [a-z]*) "]", .*) }
    let (value, errors) = items::recover::parse("[ax]");
    assert_eq!(value, Some(Some(None)));
    assert_eq!(
        Vec::from_iter(errors.iter().map(ToString::to_string)),
        [r#"1:3: Expected "b" but "x" found."#]
    );
}
