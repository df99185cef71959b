//! Any text as a Rust literal.

use pegwright_vm::__private::is_unprintable;

/// The most that rustc allows around a raw string.
const MOST_HASHES: usize = 255;

/// It is raw where that is easier to read. rustc refuses a raw CR or bidi override, so those are
/// escaped.
pub fn literal(text: &str) -> String {
    let after_quotes = text.split('"').skip(1);
    let longest_run = after_quotes.map(|rest| rest.len() - rest.trim_start_matches('#').len());
    let hashes: usize = longest_run.max().unwrap_or(0) + 1;
    let can_be_raw: bool = hashes <= MOST_HASHES
        && text
            .chars()
            .all(|c| matches!(c, '\n' | '\t') || !is_unprintable(c));
    if can_be_raw && text.contains(['"', '\\', '\n']) {
        format!("r{0}\"{text}\"{0}", "#".repeat(hashes))
    } else {
        format!("{text:?}")
    }
}
