//! Whatever it is given, the compiler answers, and gives the same answer each time.

mod common;

use common::{as_text, messages, tokens};

const CALCULATOR: &str = include_str!("grammars/calculator.pegjs");
const CLASSIC: &str = include_str!("grammars/classic.peg");
const JAVASCRIPT: &str = include_str!("grammars/javascript.pegjs");
const STATEMENTS: &str = include_str!("grammars/statements.tokens");

fn ignoring_actions(grammar: &str) -> String {
    format!("#[ignore_actions] {}", as_text(grammar))
}

fn prefixes(grammar: &str) -> impl Iterator<Item = &str> {
    grammar.char_indices().map(|(end, _)| &grammar[..end])
}

fn assert_has_parse(source: &str) {
    assert!(
        tokens(source).code.to_string().contains("fn parse"),
        "no `parse` for {source}"
    );
}

#[test]
fn every_prefix_of_a_text_gives_a_parse_function() {
    for prefix in [CLASSIC, JAVASCRIPT].into_iter().flat_map(prefixes) {
        assert_has_parse(&as_text(prefix));
    }
    prefixes(JAVASCRIPT).for_each(|prefix| assert_has_parse(&ignoring_actions(prefix)));
}

#[test]
fn every_prefix_of_the_tokens_gives_a_parse_function() {
    for prefix in [CALCULATOR, STATEMENTS].into_iter().flat_map(prefixes) {
        // An editor closes what is open.
        let closed =
            ["", ")", "]", "}", "\"", "))", ")]", ")}", "\")"].map(|end| format!("{prefix}{end}"));
        if let Some(source) = closed
            .iter()
            .find(|source| source.parse::<proc_macro2::TokenStream>().is_ok())
        {
            assert_has_parse(source);
        }
    }
}

#[test]
fn output_is_deterministic() {
    let sound = [
        CALCULATOR.into(),
        STATEMENTS.into(),
        as_text(CALCULATOR),
        as_text(CLASSIC),
        ignoring_actions(JAVASCRIPT),
    ];
    for source in &sound {
        assert_eq!(messages(&tokens(source).errors), [""; 0]);
    }
    for source in sound.iter().chain([&as_text(JAVASCRIPT)]) {
        let answer = || {
            let output = tokens(source);
            format!(
                "{} {:?} {:?}",
                output.code,
                messages(&output.errors),
                messages(&output.warnings)
            )
        };
        // Another thread has other hash seeds and other addresses.
        assert_eq!(
            answer(),
            std::thread::scope(|scope| scope.spawn(answer).join().unwrap())
        );
    }
}
