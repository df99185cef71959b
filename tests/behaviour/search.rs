//! The `search` module.

use pegwright::{ErrorKind, Match, grammar};
use regex::Regex;

grammar! { #[with(search)] mod setting; start <- {[a-z]+} "=" {[0-9]+} }

#[test]
fn find_gives_the_first_match_with_its_captures_and_value() {
    let found = setting::search::find("é x= ab=12 c=3").unwrap().unwrap();
    assert_eq!(
        (found.range(), found.text(), found.captures()),
        (6..11, "ab=12", &["ab", "12"][..])
    );
    assert_eq!(found.into_value(), ("ab", "=", "12"));
}

#[test]
fn no_match_is_not_an_error() {
    assert_eq!(setting::search::find("a=b"), Ok(None));
    assert_eq!(
        ["a=b", " a=1 "].map(setting::search::is_match),
        [Ok(false), Ok(true)]
    );
}

#[test]
fn match_at_tries_one_offset_only() {
    let text_at = |offset| {
        setting::search::match_at("éab=1", offset)
            .unwrap()
            .map(|found| found.text())
    };
    assert_eq!([2, 3].map(text_at), [Some("ab=1"), Some("b=1")]);
    assert_eq!([0, 1, 6, 7, usize::MAX].map(text_at), [None; 5]);
}

#[test]
fn a_replacement_is_a_template_or_a_closure() {
    assert_eq!(
        setting::search::replace_all("a=1, b=2", "$2$$${1}0").unwrap(),
        "1$a0, 2$b0"
    );
    let shouted = setting::search::replace_all("a=1, b=2", |found: &Match<'_, _>| {
        found.text().to_uppercase()
    });
    assert_eq!(shouted.unwrap(), "A=1, B=2");
}

#[test]
fn an_error_of_an_action_ends_the_search() {
    grammar! { #[with(search)] mod bytes; start -> u8 = [0-9]+ { text().parse()? } }
    let all = bytes::search::find_iter("1 999 2")
        .map(|found| found.map(Match::into_value).map_err(|error| error.kind()));
    assert_eq!(Vec::from_iter(all), [Ok(1), Err(ErrorKind::Action)]);
    assert_eq!(
        bytes::search::replace_all("1 999", "")
            .unwrap_err()
            .location()
            .start
            .offset,
        2
    );
}

#[test]
fn a_failure_after_a_cut_is_only_a_mismatch() {
    grammar! { #[with(search)] mod committed; start = $("a" ~ "b") }
    assert_eq!(
        committed::search::find("ax ab").unwrap().unwrap().range(),
        3..5
    );
}

#[test]
fn a_search_shares_parameters_and_initializer_variables_between_matches() {
    grammar! {
        #[with(search)] mod numbered(seen: &mut String);
        { let mut count: u32 = 0; }
        start -> u32 = c:[a-z] { seen.push(c); count += 1; count }
    }
    let mut seen = String::new();
    let counts = Vec::from_iter(
        numbered::search::find_iter("a-b", &mut seen).map(|found| found.unwrap().into_value()),
    );
    assert_eq!((counts, seen), (vec![1, 2], "ab".into()));
}

const HAYSTACKS: [&str; 12] = [
    "",
    "a",
    "b",
    "aab",
    "baaab",
    "abab",
    "é",
    "aéa",
    "éé中a😀",
    "a,b,,é,",
    "\na\n",
    "K\u{212A}k",
];

/// Makes a test that a pattern finds, splits and replaces as a regular expression does.
macro_rules! agrees_with_regex {
    ($name:ident, $pattern:tt, $regex:literal) => {
        #[test]
        fn $name() {
            grammar! { #[with(search)] mod pattern; #text($pattern) }
            let regex = Regex::new($regex).unwrap();
            for text in HAYSTACKS {
                let ranges = Vec::from_iter(
                    pattern::search::find_iter(text).map(|found| found.unwrap().range()),
                );
                assert_eq!(
                    ranges,
                    Vec::from_iter(regex.find_iter(text).map(|found| found.range())),
                    "{text:?}"
                );
                let parts = Vec::from_iter(pattern::search::split(text).map(Result::unwrap));
                assert_eq!(parts, Vec::from_iter(regex.split(text)), "{text:?}");
                assert_eq!(
                    pattern::search::replace_all(text, "<$0|$1>").unwrap(),
                    regex.replace_all(text, "<$0|$1>")
                );
            }
        }
    };
}

agrees_with_regex!(the_empty_pattern_agrees_with_regex, "''", "");
agrees_with_regex!(a_loop_that_may_be_empty_agrees_with_regex, "{'a'*}", "(a*)");
agrees_with_regex!(
    an_optional_multi_byte_literal_agrees_with_regex,
    "'é'?",
    "é?"
);
agrees_with_regex!(a_leading_literal_agrees_with_regex, "'a' {.}", "(?s)a(.)");
agrees_with_regex!(a_negated_class_agrees_with_regex, "[^a,]+", "[^a,]+");
agrees_with_regex!(a_choice_agrees_with_regex, "'ab' / '中' / ','", "ab|中|,");
agrees_with_regex!(anchors_agree_with_regex, "^ 'a' / $", "^a|$");
agrees_with_regex!(a_folded_literal_agrees_with_regex, "i'k'", "(?i)k");

#[test]
fn skipped_text_is_passed_over_once_and_not_searched() {
    grammar! {
        #[with(search)]
        #[limits(steps = 20_000)]
        mod word;
        #skip(" " / "(" [^")"]* ")")
        word = $[a-z]+
    }
    let input = format!("(no){}1 yes", " ".repeat(100_000));
    assert_eq!(word::search::find(&input).unwrap().unwrap().text(), "yes");
}

#[test]
fn a_failure_after_a_cut_is_no_match_at_that_place() {
    pegwright::grammar! { #[with(search)] mod tags; tag = "<" ~ @$[a-z]+ ">" }
    assert_eq!(tags::search::find("<1 <b>").unwrap().unwrap().text(), "<b>");
}
