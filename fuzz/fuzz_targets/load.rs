//! Any text must load or be refused, and a grammar that loads must answer every call.

#![no_main]

use libfuzzer_sys::arbitrary::Unstructured;
use libfuzzer_sys::fuzz_target;
use pegwright_vm::{Builder, ErrorKind, Grammar};

fuzz_target!(|text: &str| {
    let builder: Builder = Grammar::builder()
        .steps(100_000)
        .any_predicate(|at| at.offset() % 2 == 0);
    let grammar: Grammar = match builder.load(text) {
        Ok(grammar) => grammar,
        Err(error) => return assert!(error.to_string().starts_with("error: ")),
    };
    assert!(grammar.outline().diagram_svg().ends_with("</svg>\n"));
    let sentence = grammar
        .sampler()
        .sample(&mut Unstructured::new(text.as_bytes()));
    for input in sentence.as_deref().into_iter().chain([text, ""]) {
        let [parsed, checked] = [grammar.parse(input).map(drop), grammar.check(input)];
        let mut errors = [&parsed, &checked]
            .into_iter()
            .filter_map(|result| result.as_ref().err());
        assert!(parsed == checked || errors.any(|error| error.kind() != ErrorKind::Mismatch));
        assert!(grammar.find_iter(input).count() <= input.len() + 1);
    }
});
