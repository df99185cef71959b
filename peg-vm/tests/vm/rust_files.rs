use pegwright_vm::{Grammar, LoadError};

const TWO: &str = r#"
    // grammar! { mod commented; s = "c" }
    pegwright::grammar! {< pub mod sums(base: u32); #skip(" ") sum -> u32 = a:n "+" b:n { a + b + base } n -> u32 = [0-9] { 1 } >}
    fn inside() { grammar! { #[collapse] #[with(tree)] mod words; word = letter+; letter = [a-z] } }
"#;

fn open(text: &str, module: Option<&str>) -> Result<Grammar, LoadError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    Grammar::builder()
        .outline_rust_file(&file, module)?
        .into_grammar()
}

#[test]
fn a_module_picks_one_of_several() {
    assert_eq!(
        crate::tree(&open(TWO, Some("sums")).unwrap(), "1 + 2"),
        "(sum 0..5 (n 0..1) (n 4..5))"
    );
    assert!(open(TWO, Some("words")).unwrap().check("ab").is_ok());
    for module in [None, Some("commented")] {
        let error = open(TWO, module).unwrap_err().to_string();
        assert!(error.contains("sums") && error.contains("words"), "{error}");
    }
}

#[test]
fn a_mistake_has_its_place_in_the_file() {
    let error = open("// é\r\ngrammar! {\r\n  s = missing\r\n}", None).unwrap_err();
    let span = error.messages()[0].span();
    assert_eq!((span.text(), span.line_and_column()), ("missing", (3, 7)));
}

#[test]
fn what_cannot_be_run_is_refused() {
    for (text, cause) in [
        ("fn main() {}", "no `grammar!`"),
        ("grammar! { s = (\"a\" }", "Rust"),
        (
            "grammar! { mod g for [u8]; s = \"a\" }",
            "reads bytes or tokens",
        ),
    ] {
        let error = open(text, None).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn every_name_in_a_cfg_counts_as_set() {
    let grammar = open(
        r#"grammar! { #[cfg(not(all(unix, feature = "x")))] s = "b" #[cfg(any(false, feature = "x"))] s = "a" }"#,
        None,
    );
    assert!(grammar.unwrap().check("a").is_ok());
}
