//! Finds a rule's doc comment in the grammar's text, since reading a grammar drops its comments.

use crate::Span;

/// The lines of the `///`, `##` or `/** */` comment above the rule with this name.
pub(super) fn above(name: &Span) -> Vec<String> {
    let before: &str = &name.source()[..name.range().start];
    let mut lines = before.split('\n').rev().map(str::trim);
    // In `a = "x"; b = "y"`, the comment is not `b`'s.
    let own_line: &str = lines.next().unwrap_or("");
    let after_attributes: &str = own_line
        .rsplit(']')
        .next()
        .filter(|_| own_line.starts_with("#["))
        .unwrap_or(own_line)
        .trim();
    if !after_attributes.is_empty()
        && after_attributes != "pub"
        && !after_attributes.starts_with("pub(")
    {
        return Vec::new();
    }
    let mut found: Vec<&str> = Vec::new();
    while let Some(line) = lines.next() {
        if let Some(text) = after_marker(line) {
            found.push(text);
        } else if line.ends_with("*/") && found.is_empty() {
            found = block(std::iter::once(line).chain(lines));
            break;
        } else if !(line.starts_with("#[") && line.ends_with(']')) {
            break;
        }
    }
    let text = |line: &&str| line.strip_prefix(' ').unwrap_or(line).replace('\t', " ");
    let all: Vec<String> = found.iter().rev().map(text).collect();
    all.join("\n").trim().lines().map(String::from).collect()
}

/// A longer run of the marker is a ruled line, not a doc comment.
fn after_marker(line: &str) -> Option<&str> {
    let slashes = line
        .strip_prefix("///")
        .filter(|text| !text.starts_with('/'));
    slashes.or_else(|| {
        line.strip_prefix("##")
            .filter(|text| !text.starts_with('#'))
    })
}

/// Reads a block comment upwards. It gives nothing unless that opens with `/**`.
fn block<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut found: Vec<&str> = Vec::new();
    for line in lines {
        let line: &str = line.strip_suffix("*/").unwrap_or(line).trim_end();
        if let Some(text) = line
            .strip_prefix("/**")
            .filter(|text| !text.starts_with('*'))
        {
            found.push(text);
            return found;
        }
        if line.contains("/*") {
            break;
        }
        found.push(line.strip_prefix('*').unwrap_or(line));
    }
    Vec::new()
}
