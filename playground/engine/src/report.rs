//! A grammar's messages and an input's errors, as JSON.

use pegwright_vm::__private::COUNT_FIX;
use pegwright_vm::{Error, ErrorKind, Message, Severity};
use serde_json::{Value, json};
use std::ops::Range;

const FROM_RUST: &str = "this takes a grammar file, so leave out `grammar!` and its header, and write `\\skip` for `#skip`";

pub fn message(message: &Message, grammar: &str) -> Value {
    // One about a `\text("…")` has its place in that string.
    let is_in_grammar: bool = message.span().source() == grammar;
    let range: Range<usize> = if is_in_grammar { message.range() } else { 0..0 };
    let line: &str = grammar[range.start..].lines().next().unwrap_or("");
    let is_from_rust: bool = message.message().starts_with("expected a rule")
        && (line.contains("grammar!") || line.split_whitespace().any(|word| word == "mod"));
    let fix: Option<&str> = match message.fix() {
        _ if is_from_rust => Some(FROM_RUST),
        Some(COUNT_FIX) => Some("the playground runs no code, but the macro does"),
        other => other,
    };
    json!({
        "severity": if message.severity() == Severity::Error { "error" } else { "warning" },
        "text": message.message(),
        "fix": fix,
        "range": [range.start, range.end],
    })
}

/// The parts of its explanation.
pub fn error(error: &Error, input: &str) -> Value {
    let explanation = error.explain("", input);
    let parts = explanation.parts().map(|(title, text, range)| {
        json!({ "title": title, "text": text, "range": range.map(|range| vec![range.start, range.end]) })
    });
    let last: &Error = error.cause().unwrap_or(error);
    let wants_cr: bool = last
        .expected()
        .iter()
        .any(|one| one.to_string().contains("\\r"));
    let help: Option<&str> = match last.found() {
        Some("\n") if wants_cr && !input.contains('\r') => {
            Some("line ends are LF here, unless you tick CRLF")
        }
        Some("\r") => Some("line ends are CRLF here, as you have ticked it"),
        _ => None,
    };
    parts
        .chain(help.map(|text| json!({ "title": "help", "text": text, "range": null })))
        .collect()
}

/// Its message, if it is that of a limit.
pub fn limit(error: &Error) -> Option<&str> {
    (error.kind() != ErrorKind::Mismatch).then(|| error.message())
}
