//! `#[memo]`.

use crate::support::failure;
use pegwright::grammar;

#[test]
fn a_memoised_rule_runs_once_at_each_place() {
    grammar! {
        mod counted(runs: &mut u32);
        start = (@word "1" / @word "2" / &word @word "3")+
        #[memo] word -> String = [a-z]+ { *runs += 1; text().to_uppercase() }
    }
    let mut runs = 0;
    assert_eq!(counted::parse("a2bc3", &mut runs).unwrap(), ["A", "BC"]);
    assert_eq!(runs, 2);
}

#[test]
fn a_failure_is_remembered_too() {
    grammar! {
        mod counted(runs: &mut u32);
        start = word "1" / word "2" / "?" "?"
        #[memo] word = &{ *runs += 1; true } "a"
    }
    let mut runs = 0;
    assert!(counted::parse("??", &mut runs).is_ok());
    assert_eq!(runs, 1);
}

#[test]
fn a_rule_first_tried_where_nothing_is_reported_still_reports() {
    grammar! {
        pub ahead = !(pair "!") pair
        pub after_named = named "!" / pair "?"
        pub after_quiet = silent "!" / pair "?"
        named "name" = pair
        #[quiet] silent = pair
        #[memo] pair = "a" &{ true } "b"
    }
    for message in [
        failure(ahead("ax")),
        failure(after_named("ax")),
        failure(after_quiet("ax")),
    ] {
        assert_eq!(message, r#"1:2: Expected "b" but "x" found."#);
    }
}

/// Every string of at most `length` characters from `alphabet`.
fn strings(alphabet: &str, length: usize) -> Vec<String> {
    let shorter = if length == 0 {
        Vec::new()
    } else {
        strings(alphabet, length - 1)
    };
    let longer = shorter
        .iter()
        .flat_map(|rest| alphabet.chars().map(move |c| format!("{c}{rest}")));
    longer.chain([String::new()]).collect()
}

#[test]
fn memoising_a_whole_grammar_changes_no_value_error_or_tree() {
    macro_rules! plain_and_memoised {
        ($($rules:tt)*) => {
            grammar! { #[with(tree)] mod plain; $($rules)* }
            grammar! { #[with(tree)] #[memo] mod memoised; $($rules)* }
        };
    }
    plain_and_memoised! {
        sum -> String = a:sum "+" b:term { format!("({a}+{b})") } / term
        term -> String = !(name "(") @name / f:name "(" a:sum ")" { format!("{f}[{a}]") }
        name "name" -> String = "a" ("." "a")* !"." { text().into() }
    }
    for input in strings("a.+()", 5) {
        assert_eq!(memoised::parse(&input), plain::parse(&input), "{input}");
        let wanted = plain::tree::parse(&input).map(|tree| tree.to_string());
        assert_eq!(
            memoised::tree::parse(&input).map(|tree| tree.to_string()),
            wanted,
            "{input}"
        );
    }
}

#[test]
fn a_remembered_match_brings_its_captures() {
    grammar! { start <- &(word "!") "x" / word "=" $1  #[memo] word <- {[a-z]+} }
    assert!(parse("ab=ab").is_ok());
    assert!(parse("ab=a").is_err());
}

#[test]
fn a_back_reference_is_not_remembered_across_different_captures() {
    grammar! { start <- {"a"} "b" again / "a" {"b"} again  #[memo] #[allow(ignored_memo)] again <- $1 }
    assert!(parse("abb").is_ok());
}

#[test]
fn each_argument_has_its_own_entry() {
    grammar! { start = @run<{ 1 }> "!" / @run<{ 2 }> "?"  #[memo] run<n: usize> = $"a"|n| }
    assert_eq!(parse("aa?"), Ok("aa"));
}
