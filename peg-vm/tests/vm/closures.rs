use pegwright_vm::Grammar;

#[test]
fn code_that_decides_and_has_no_closure_is_an_error_that_names_its_rule() {
    for (text, wording) in [
        (
            "s = w; w = [a-z]+ &{ ok() }",
            "the rule `w` has a predicate",
        ),
        (
            "s = list<&{ ok() } 'a'>; list<x> = x+",
            "the rule `s` has a predicate",
        ),
        ("s = n:[0-9] 'x'|n|", "the rule `s` has a computed count"),
        (r"s = \call(f)", "the rule `s` has a hand-written matcher"),
    ] {
        let error = Grammar::new(text).unwrap_err();
        assert!(
            error.messages()[0].message().starts_with(wording),
            "{error}"
        );
    }
}

#[test]
fn a_rule_that_the_start_does_not_reach_needs_none() {
    let grammar = Grammar::new("s = 'a'; _other = &{ ok() } 'b'").unwrap();
    assert!(grammar.check("a").is_ok() && grammar.rule("_other").is_err());
}

#[test]
fn a_predicate_sees_its_labels_code_and_place() {
    let grammar = Grammar::builder()
        .predicate("tag", |at| {
            assert_eq!((at.rule(), at.code()), ("tag", "open !== close"));
            assert_eq!(&at.input()[at.offset()..], ">");
            at.label("open") != at.label("close")
        })
        .load(r"\skip(' ') tag = '<' open:name '/' close:name !{ open !== close } '>'; #[token] name = [a-z]+")
        .unwrap();
    assert_eq!(
        crate::tree(&grammar, "< ab / ab>"),
        "(tag 0..10 (name 2..4) (name 7..9))"
    );
    assert!(grammar.check("<ab/ba>").is_err());
}

#[test]
fn a_rules_own_closure_comes_before_the_general_one() {
    let builder = Grammar::builder()
        .any_predicate(|_| true)
        .predicate("b", |_| false);
    let grammar = builder
        .load("s = a / b; a = 'a' &{ x }; b = 'b' &{ x }")
        .unwrap();
    assert!(grammar.check("a").is_ok() && grammar.check("b").is_err());
}

#[test]
fn a_count_comes_from_its_closure() {
    let builder = Grammar::builder().count("s", |at| at.label("n").unwrap().parse().unwrap());
    let grammar = builder.load("s = n:[0-9]+ ':' .|n| ';'").unwrap();
    assert!(grammar.check("3:a;c;").is_ok());
    assert_eq!(
        grammar.check("2:abc;").unwrap_err().to_string(),
        r#"1:5: Expected ";" but "c" found."#
    );
}

#[test]
fn a_labels_text_starts_after_what_is_skipped() {
    for (part, text) in [
        ("n+", "1 2"),
        ("n|2|", "1 2"),
        ("(n n)?", "1 2"),
        ("(n* '!')? n", ""),
        ("'!'*  n", ""),
    ] {
        let builder = Grammar::builder().predicate("s", move |at| at.label("a") == Some(text));
        let grammar = builder
            .load(&format!(
                r"\skip(' ') s = 'x' a:{part} &{{ a }} n? '.'; n = [0-9]"
            ))
            .unwrap();
        assert_eq!(grammar.check("x  1 2 ."), Ok(()), "{part}");
    }
}

#[test]
fn a_closure_for_no_rule_is_an_error() {
    for builder in [
        Grammar::builder().predicate("wrod", |_| true),
        Grammar::builder().count("wrod", |_| 1),
    ] {
        assert_eq!(
            builder.load("word = 'a'").unwrap_err().messages()[0].fix(),
            Some("did you mean `word`?")
        );
    }
}
