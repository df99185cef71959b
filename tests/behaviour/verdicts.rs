//! An error is found by matching again with what the user's code decided, never with the code.

use crate::support::failure;
use pegwright::grammar;

#[test]
fn each_kind_of_code_runs_once_and_still_shapes_the_error() {
    grammar! {
        mod kinds(runs: &mut u32);
        start = (item ";")*
        item -> ()
          = "p" &{ *runs += 1; *runs % 2 == 1 } "odd"
          / "n" "x"|{ *runs += 1; 200 }|
          / "m" #call(|_, at| { *runs += 1; Some(((), at + 130)) })
          / "f" "" { *runs += 1; if *runs > 1 { fail(format_args!("fewer than {runs}")) } }
    }
    let mut runs = 0;
    let input = format!("podd;n{};m{};", "x".repeat(200), "?".repeat(130));
    assert_eq!(
        failure(kinds::parse(&format!("{input}podd"), &mut runs)),
        r#"1:340: Expected "f", "m", "n", or end of input but "p" found."#
    );
    assert_eq!(runs, 4);
    let error = kinds::parse(&format!("{input}f;"), &mut 0).unwrap_err();
    assert!(
        error
            .expected()
            .contains(&pegwright::Expected::Name("fewer than 4".into()))
    );
}

#[test]
fn a_long_description_is_kept_whole() {
    let word = "w".repeat(30);
    grammar! { mod quietly; start -> () = word:word { fail(format_args!("é{word}é{word}")) } #[quiet] word = $.* }
    assert_eq!(
        quietly::parse(&word).unwrap_err().message(),
        format!(r#"Expected é{word}é{word} but "w" found."#)
    );
}

#[test]
fn a_memoised_rule_stands_for_its_verdicts_each_time() {
    grammar! {
        mod reused(runs: &mut u32);
        start = &(word<{ 1 }> "!") "?" / word<{ 2 }> "?" / #recover(word<{ 1 }> ".", .*)
        #[memo] word<n: usize> = (c:[a-z] &{ *runs += 1; c != 'x' })|n..|
    }
    let mut runs = 0;
    assert_eq!(
        failure(reused::parse("ab;", &mut runs)),
        r#"1:3: Expected "." or [a-z] but ";" found."#
    );
    assert_eq!(runs, 4);
}

#[test]
fn only_what_a_recovery_caught_is_matched_again() {
    grammar! {
        #[limits(steps = 2_100)]
        mod lines;
        file = #recover(c:[a-z] &{ c != 'x' } "\n", [^"\n"] "\n"?)* {}
    }
    let input = "a\n".repeat(1_000) + "x\n" + &"a\n".repeat(1_000);
    assert_eq!(failure(lines::parse(&input)), r#"1001:2: Unexpected "\n"."#);
}

#[test]
fn a_recovery_that_depends_on_earlier_captures_still_reports() {
    grammar! { #text(r"start <- {[a-z]} \recover($1 '!', .*)") }
    assert_eq!(failure(parse("ab")), r#"1:2: Expected "a" but "b" found."#);
}
