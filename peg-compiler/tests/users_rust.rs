//! What becomes of the user's Rust where running it would not show.

mod common;

use common::{messages, tokens};
use pegwright_compiler::{Options, Rewrite, compile};

fn tight(code: &str) -> String {
    code.split_whitespace().collect()
}

#[test]
fn code_that_does_not_parse_goes_on_as_it_is_and_sees_every_name_in_it() {
    for code in [
        "left. + right",
        "left yeet right?",
        "let = text() left; right",
    ] {
        let output = tokens(&format!("a -> u8 = left:. right:. {{ {code} }}"));
        let generated = tight(&output.code.to_string());
        assert_eq!(messages(&output.errors), [""; 0]);
        assert!(generated.contains(&tight(code)), "{code}");
        assert!(
            generated.contains("letleft=left_") && generated.contains("letright=right_"),
            "{code}"
        );
    }
}

#[test]
fn a_statement_that_does_not_parse_spoils_no_other() {
    let output =
        tokens("{ let a: u8 = 1 +; fn f( ) -> { } let b: u8 = 2; } start -> u8 = . { a + b }");
    let generated = tight(&output.code.to_string());
    assert_eq!(messages(&output.errors), [""; 0]);
    assert!(generated.contains("leta:u8=1+;") && generated.contains("b:&mut__rt::Option<u8>"));
    assert_eq!(generated.matches("fnf()->{}").count(), 1);
}

#[test]
fn a_word_that_only_some_editions_reserve_is_read_as_a_label() {
    let generated = tight(&tokens("a -> char = gen:. { gen }").code.to_string());
    assert!(generated.contains("letr#gen=gen_"), "{generated}");
}

#[test]
fn too_many_conditions_are_refused() {
    let rules: String = (0..65)
        .map(|n| format!("#[cfg(feature = \"{n}\")] pub r{n} = . "))
        .collect();
    let output = tokens(&format!("__cfg({}) {rules}", "true ".repeat(64)));
    assert!(matches!(messages(&output.errors)[..], [only] if only.contains("64 different")));
}

#[test]
fn no_rewrite_adds_a_warning_or_takes_one_away() {
    let shared = r#"a -> u8 = b<{ Vec::new() }>
        b<v: Vec<Name>> -> u8 = @c<{ v }> "!" / c<{ v }>  c<v: Vec<Name>> -> u8 = "(" @b<{ v }> ")" / &{ v.is_empty() } . { 0 }"#;
    let retried = shared.replace("/ c<", r#"/ "-"? @c<"#);
    for (grammar, count) in [(shared, 0), (&retried, 1)] {
        for disabled in [
            vec![],
            vec![Rewrite::SharePrefixes],
            vec![Rewrite::MemoiseRetries],
            Rewrite::ALL.to_vec(),
        ] {
            let output = compile(
                grammar.parse().unwrap(),
                &Options {
                    disabled,
                    ..Options::default()
                },
            );
            assert_eq!(output.warnings.len(), count, "{grammar}");
        }
    }
}
