use crate::{load, tree};
use pegwright_vm::{Event, Grammar, Match};

const SUM: &str = "sum = term ('+' term)*; term = [0-9]+";

#[test]
fn a_tree_has_names_ranges_and_texts() {
    let grammar = load(SUM);
    let tree = grammar.parse("1+23").unwrap();
    let terms: Vec<_> = tree
        .root()
        .children()
        .map(|node| (node.rule(), node.range(), node.text()))
        .collect();
    assert_eq!(terms, [("term", 0..1, "1"), ("term", 2..4, "23")]);
    assert_eq!(tree.nodes().len(), 3);
}

#[test]
fn actions_in_any_language_are_ignored() {
    let grammar = load(
        "{ var x = '}'; }\nsum = a:term '+' b:term { return a + b; }\nterm = d:[0-9] { d.to_digit(10)? }",
    );
    assert_eq!(tree(&grammar, "1+2"), "(sum 0..3 (term 0..1) (term 2..3))");
}

#[test]
fn another_rule_can_be_the_start() {
    let grammar = load("sum = list<term>; list<x> = x+; term = [0-9]");
    assert_eq!(tree(&grammar.rule("term").unwrap(), "7"), "(term 0..1)");
    assert_eq!(
        grammar.outline().rules().collect::<Vec<_>>(),
        ["sum", "term"]
    );
    assert_eq!(
        grammar.rule("tern").unwrap_err().messages()[0].fix(),
        Some("did you mean `term`?")
    );
    assert!(
        grammar
            .rule("list")
            .unwrap_err()
            .to_string()
            .contains("has parameters")
    );
}

#[test]
fn a_prefix_gives_the_rest() {
    let grammar = load(SUM);
    let (tree, rest) = grammar.prefix("1+2+x").unwrap();
    assert_eq!((tree.root().range(), rest), (0..3, "+x"));
    assert!(grammar.prefix("x").is_err());
}

#[test]
fn a_bare_pattern_searches_splits_and_replaces() {
    let pair = load(r"{\w+} '=' {\d+}");
    let input = "a=1, bc=23";
    assert_eq!(pair.find(input).unwrap().unwrap().captures(), ["a", "1"]);
    assert_eq!(pair.match_at(input, 6).unwrap().unwrap().text(), "c=23");
    assert!(pair.match_at(input, 3).unwrap().is_none() && !pair.is_match("a=").unwrap());
    assert_eq!(pair.find_iter(input).count(), 2);
    assert_eq!(pair.replace_all(input, "$2:$1").unwrap(), "1:a, 23:bc");
    assert_eq!(
        pair.replace_all(input, |found: &Match<()>| found.text().len().to_string())
            .unwrap(),
        "3, 5"
    );
    assert_eq!(
        load("','")
            .split("a,b")
            .collect::<Result<Vec<_>, _>>()
            .unwrap(),
        ["a", "b"]
    );
}

#[test]
fn an_offset_outside_the_input_or_inside_a_character_matches_nothing() {
    let any = load(".?");
    assert!(
        any.match_at("é", 1).unwrap().is_none() && any.match_at("é", usize::MAX).unwrap().is_none()
    );
}

#[test]
fn the_builder_collapses_and_ignores_case() {
    let grammar = Grammar::builder()
        .collapse()
        .ignore_case()
        .load("top = a; a = b; b = 'x'")
        .unwrap();
    assert!(!tree(&grammar, "X").contains("(a "));
}

#[test]
fn a_trace_tells_of_each_rule_as_written() {
    let mut events = Vec::new();
    let grammar = load("s = a 'x' / a 'y'; a = 'a'");
    let (tree, errors) = grammar.trace("ay", |event| {
        events.push(match event {
            Event::Try { rule, start, .. } => format!("{rule}@{start}"),
            Event::Match { rule, range, .. } => format!("{rule}={range:?}"),
            other => format!("{other:?}"),
        });
    });
    assert!(tree.is_some() && errors.is_empty());
    assert_eq!(events, ["s@0", "a@0", "a=0..1", "a@0", "a=0..1", "s=0..2"]);
}

#[test]
fn threads_share_a_grammar() {
    let grammar = load(SUM);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope
                .spawn(|| assert!(grammar.check("1+2").is_ok() && grammar.is_match("x1").unwrap()));
        }
    });
}

#[test]
fn a_failure_after_skipped_text_is_recorded_after_it() {
    let error = load(r"\skip(' ') e = e '-' / 'a'")
        .parse("a  b")
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"1:4: Expected "-" or end of input but "b" found."#
    );
}
