//! `#call`.

use crate::support::{failure, on_both_surfaces};
use pegwright::grammar;

/// Matches the decimal digits at `at`.
fn number(input: &str, at: usize) -> Option<(u32, usize)> {
    let end = at + input[at..].bytes().take_while(u8::is_ascii_digit).count();
    Some((input[at..end].parse().ok()?, end))
}

on_both_surfaces! { a_function_gives_a_value_and_an_end,
    { start -> u32 = "=" @#call(number) ";" / "=none" { 0 } },
    r"start -> u32 = '=' @\call(number) ';' / '=none' { 0 }",
    {
        assert_eq!(["=12;", "=none"].map(parse), [Ok(12), Ok(0)]);
        assert_eq!(failure(parse("=12x")), r#"1:4: Expected ";" but "x" found."#);
    }
}

#[test]
fn a_closure_sees_labels_and_parameters_and_may_borrow_the_input() {
    grammar! {
        mod sized(extra: usize);
        start -> &'input str = n:#call(number) ":" @#call(|input, at| {
            let end = at + n as usize + extra;
            Some((input.get(at..end)?, end))
        })
    }
    assert_eq!(sized::parse("2:abc", 1), Ok("abc"));
    assert!(sized::parse("2:ab", 1).is_err());
}

#[test]
fn a_named_rule_describes_a_matcher_that_fails() {
    grammar! { start = "=" @value  value "number" -> u32 = #call(number) }
    assert_eq!(
        failure(parse("=x")),
        r#"1:2: Expected number but "x" found."#
    );
}

#[test]
fn a_matcher_is_not_run_again_when_the_parse_fails() {
    grammar! { mod counted(runs: &mut u32); start -> u32 = @#call(|input, at| { *runs += 1; number(input, at) }) ";" }
    let mut runs = 0;
    assert!(counted::parse("1x", &mut runs).is_err());
    assert_eq!(runs, 1);
}

#[test]
fn a_bad_end_offset_is_an_error() {
    grammar! { mod jumping(end: usize); start = "a" #call(|_, _| Some(((), end))) @$.* }
    assert_eq!(
        [1, 3, 4].map(|end| jumping::parse("aéb", end)),
        [Ok("éb"), Ok("b"), Ok("")]
    );
    for end in [0, 2, 5, usize::MAX] {
        assert!(jumping::parse("aéb", end).is_err(), "{end}");
    }
}

grammar! { #[with(prefix)] mod inner; start = [a-z]|1.., ","| }

#[test]
fn a_prefix_function_joins_two_grammars() {
    grammar! {
        start -> Vec<char> = "[" @#call(|input, at| {
            let (letters, rest) = inner::prefix::parse(&input[at..]).ok()?;
            Some((letters, input.len() - rest.len()))
        }) "]"
    }
    assert_eq!(parse("[a,b]"), Ok(vec!['a', 'b']));
    assert!(parse("[1]").is_err());
}
