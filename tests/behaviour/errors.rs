//! What an error says, and where it stands.

use crate::support::{failure, failure_offset};
use pegwright::{Error, ErrorKind, Expected, Position, grammar};

#[test]
fn an_error_is_an_owned_standard_error() {
    fn boxed(
        error: impl std::error::Error + Clone + PartialEq + Send + Sync + 'static,
    ) -> Box<dyn std::error::Error> {
        Box::new(error)
    }
    grammar! { start = "a" }
    let error: Error = parse(&String::from("b")).unwrap_err();
    assert_eq!(parse("b"), Err(error.clone()));
    assert_ne!(parse("c"), Err(error.clone()));
    assert_eq!(
        boxed(error).to_string(),
        r#"1:1: Expected "a" but "b" found."#
    );
}

#[test]
fn the_message_lists_one_two_or_more_expectations() {
    grammar! { pub one = "a"  pub two = "b" / "a"  pub three = "c" / "a" / "b" }
    assert_eq!(
        one("x").unwrap_err().message(),
        r#"Expected "a" but "x" found."#
    );
    assert_eq!(
        two("x").unwrap_err().message(),
        r#"Expected "a" or "b" but "x" found."#
    );
    assert_eq!(
        three("").unwrap_err().message(),
        r#"Expected "a", "b", or "c" but end of input found."#
    );
}

#[test]
fn expectations_are_sorted_and_without_repeats() {
    grammar! { start = ("z" "1" / [0-9] "2" / "z" "3" / name "4" / !"?" . "5")?  name "name" = "n" }
    let error = parse("?").unwrap_err();
    let (literal, class) = (
        Expected::Literal("z".into()),
        Expected::Class("[0-9]".into()),
    );
    assert_eq!(
        error.expected(),
        [
            literal,
            class,
            Expected::EndOfInput,
            Expected::Name("name".into())
        ]
    );
    assert_eq!(
        (error.kind(), error.found()),
        (ErrorKind::Mismatch, Some("?"))
    );
}

#[test]
fn a_dot_expects_any_character() {
    grammar! { start = . }
    let error = parse("").unwrap_err();
    assert_eq!(
        (error.expected(), error.found()),
        (&[Expected::Any][..], None)
    );
    assert_eq!(
        error.message(),
        "Expected any character but end of input found."
    );
}

#[test]
fn the_message_escapes_literals_classes_and_what_was_found() {
    grammar! { #text(r#"start = '"\\\n' / [^\0-\x1F\]a\-]"#) }
    assert_eq!(
        parse("\u{1B}").unwrap_err().message(),
        r#"Expected "\"\\\n" or [^\0-\x1F\]a\-] but "\x1B" found."#
    );
}

#[test]
fn the_place_is_the_farthest_failed_terminal() {
    grammar! { start = "é\n" "é" "b" "c" / "é\n" "éx" / "é" }
    let error = parse("é\néb😀").unwrap_err();
    assert_eq!(error.to_string(), r#"2:3: Expected "c" but "😀" found."#);
    assert_eq!(
        error.location().start,
        Position {
            offset: 6,
            line: 2,
            column: 3
        }
    );
    assert_eq!(
        error.location().end,
        Position {
            offset: 10,
            line: 2,
            column: 4
        }
    );
}

#[test]
fn a_literal_fails_at_its_start() {
    grammar! { start = "abc" }
    assert_eq!(
        failure(parse("abx")),
        r#"1:1: Expected "abc" but "a" found."#
    );
}

#[test]
fn loops_and_options_that_stopped_at_the_place_are_expected_too() {
    grammar! { start = (" " / "\t")* [0-9]* "."? ";" }
    assert_eq!(
        failure(parse(" x")),
        r#"1:2: Expected " ", ".", ";", "\t", or [0-9] but "x" found."#
    );
    assert_eq!(
        failure(parse(" 1x")),
        r#"1:3: Expected ".", ";", or [0-9] but "x" found."#
    );
}

#[test]
fn nothing_in_a_lookahead_is_recorded() {
    grammar! { start = &("a" "b" "c") . / !("a" "b" "d") "z" }
    assert_eq!(failure(parse("abx")), r#"1:1: Expected "z" but "a" found."#);
}

#[test]
fn a_quiet_rule_reports_nothing() {
    grammar! { start = "a" gap "b"  #[quiet] gap = (" " / "/" "/")* }
    assert_eq!(
        failure(parse("a /x")),
        r#"1:3: Expected "b" but "/" found."#
    );
}

#[test]
fn with_only_failed_assertions_the_error_stands_at_the_farthest() {
    grammar! { pub ahead = !"a" . / "a" !"b" .  pub predicate = "a" &{ false } . }
    assert_eq!(failure(ahead("ab")), r#"1:2: Unexpected "b"."#);
    assert_eq!(failure(predicate("a")), "1:2: Unexpected end of input.");
    assert_eq!(ahead("ab").unwrap_err().expected(), []);
}

#[test]
fn a_failed_terminal_outranks_a_farther_assertion() {
    grammar! { start = "x" / "a" !"b" }
    assert_eq!(failure_offset(parse("ab")), 0);
}

grammar! {
    mod quoted;
    start = "=" string
    string "string" = "'" ([a-z] / "\\" [nt])* "'"
}

#[test]
fn a_named_rule_reports_its_name_at_its_start() {
    let error = quoted::parse("=1").unwrap_err();
    assert_eq!(error.to_string(), r#"1:2: Expected string but "1" found."#);
    assert_eq!(error.cause(), None);
}

#[test]
fn the_cause_is_where_a_named_rule_failed_inside() {
    let error = quoted::parse(r"='abc\q'").unwrap_err();
    assert_eq!(error.to_string(), r#"1:2: Expected string but "'" found."#);
    assert_eq!(
        error.cause().unwrap().to_string(),
        r#"1:7: Expected [nt] but "q" found."#
    );
}

#[test]
fn a_named_rule_that_matched_adds_nothing() {
    grammar! { start = number ";"  number "number" = [0-9]+ }
    assert_eq!(failure(parse("12x")), r#"1:3: Expected ";" but "x" found."#);
}

#[test]
fn a_grammar_with_predicates_reports_as_one_without() {
    grammar! { mod plain; start = "=" ("-"? number)|1.., ","|  number "number" = [0-9]+ "." [0-9]+ }
    grammar! {
        mod steered;
        start = "=" ("-"? &{ true } number)|1.., ","|
        number "number" = [0-9]+ &{ true } "." [0-9]+
    }
    for input in ["", "=", "=-", "=1.", "=1.2,", "=1.2x", "=1.2,-33"] {
        assert_eq!(
            steered::parse(input).unwrap_err(),
            plain::parse(input).unwrap_err(),
            "{input}"
        );
    }
}

#[cfg(feature = "miette")]
#[test]
fn miette_gets_labels_for_the_place_and_the_cause() {
    let error = quoted::parse(r"='abc\q'").unwrap_err();
    let labels = miette::Diagnostic::labels(&error).unwrap();
    assert_eq!(
        Vec::from_iter(labels.map(|label| (label.offset(), label.len()))),
        [(1, 1), (6, 1)]
    );
}
