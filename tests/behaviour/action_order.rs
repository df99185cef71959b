//! When and how often actions run.

use pegwright::grammar;
use std::cell::Cell;

grammar! {
    mod logged(log: &mut String);
    pub in_order = letter letter { log.push('!'); }
    pub under_text = $letter+
    pub under_lookahead = &letter !(letter "x") letter
    pub abandoned = letter "1" / letter "2" / letter "3"
    pub behind_calls = one / two
    pub checked = (&{ log.push('?'); true } letter)* "."
    pub unreached = &{ log.push('?'); true } "a" / "b"
    pub delimited = letter|.., "," { log.push(','); }|
    pub raising = letter ("!" { error("stop") }) letter
    one = letter "1"
    two = letter "2"
    letter = c:[a-z] { log.push(c); }
}

/// Whether `rule` matched, and what it logged.
fn run<'i, T>(
    rule: fn(&'i str, &mut String) -> Result<T, pegwright::Error>,
    input: &'i str,
) -> (bool, String) {
    let mut log = String::new();
    (rule(input, &mut log).is_ok(), log)
}

#[test]
fn inner_actions_run_first_from_left_to_right() {
    assert_eq!(run(logged::in_order, "ab"), (true, "ab!".into()));
}

#[test]
fn actions_run_under_a_dollar_and_under_lookaheads() {
    assert_eq!(run(logged::under_text, "ab"), (true, "ab".into()));
    assert_eq!(run(logged::under_lookahead, "a"), (true, "aaa".into()));
}

#[test]
fn actions_run_again_in_each_alternative_and_are_not_rolled_back() {
    assert_eq!(run(logged::abandoned, "a3"), (true, "aaa".into()));
    assert_eq!(run(logged::behind_calls, "a2"), (true, "aa".into()));
    assert_eq!(run(logged::delimited, "a,b,"), (false, "a,b,".into()));
}

#[test]
fn a_failed_parse_runs_nothing_twice() {
    assert_eq!(run(logged::in_order, "abc"), (false, "ab!".into()));
    assert_eq!(run(logged::abandoned, "a4"), (false, "aaa".into()));
    assert_eq!(run(logged::checked, "ab-"), (false, "?a?b?".into()));
}

#[test]
fn a_predicate_runs_although_the_next_character_rules_its_alternative_out() {
    assert_eq!(run(logged::unreached, "b"), (true, "?".into()));
}

#[test]
fn nothing_runs_after_an_error() {
    assert_eq!(run(logged::raising, "a!b"), (false, "a".into()));
}

#[test]
fn code_that_names_an_initializer_variable_is_not_shared() {
    grammar! {
        { let mut runs: u32 = 0; }
        start -> u32 = (letter "1" / letter "2" / letter "3") { runs }
        letter = [a-z] { runs += 1; }
    }
    assert_eq!(["a1", "a2", "a3"].map(parse), [Ok(1), Ok(2), Ok(3)]);
}

thread_local! {
    static RUNS: Cell<u32> = const { Cell::new(0) };
}

#[test]
fn other_code_runs_at_least_once_and_never_more_often_than_written() {
    grammar! {
        start = $(letter "1" / letter "2" / letter "3")
        letter = [a-z] { RUNS.set(RUNS.get() + 1); }
    }
    for (input, most) in [("a1", 1), ("a2", 2), ("a3", 3), ("a4", 3), ("a1x", 1)] {
        let _ = parse(input);
        assert!((1..=most).contains(&RUNS.take()), "{input}");
    }
}

#[test]
fn a_predicate_that_names_nothing_runs_once_when_the_parse_fails() {
    grammar! { start = "a" &{ RUNS.set(RUNS.get() + 1); true } "b" }
    assert!(parse("ax").is_err());
    assert_eq!(RUNS.take(), 1);
}
