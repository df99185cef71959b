//! Compiles grammars from their source.

#![allow(dead_code, reason = "each test file uses a part")]

use pegwright_compiler::{Options, Output, Report, compile};

/// Compiles what would stand inside `grammar! { … }`.
pub fn tokens(source: &str) -> Output {
    compile(
        source
            .parse()
            .expect("the grammar is made of Rust's tokens"),
        &Options::default(),
    )
}

/// The source that brings `grammar` in on the text surface.
pub fn as_text(grammar: &str) -> String {
    format!("#text({grammar:?})")
}

pub fn messages(reports: &[Report]) -> Vec<&str> {
    reports
        .iter()
        .map(|report| report.message.as_str())
        .collect()
}
