//! Finds a rule's doc comment in the grammar's text, since reading a grammar drops its comments.

use crate::Span;

/// The lines of the `///`, `##` or `/** */` comments and `#[doc]` attributes before the rule with
/// this name.
pub(super) fn above(name: &Span) -> Vec<String> {
    let mut lines = lines_upwards(&name.source()[..name.range().start]).map(str::trim);
    let own_line: &str = without_visibility(lines.next().unwrap_or(""));
    let mut lines = std::iter::once(own_line).chain(lines);
    let mut found: Vec<&str> = Vec::new();
    while let Some(line) = lines.next() {
        if let Some(text) = after_marker(line).or_else(|| attribute_text(line)) {
            found.push(text);
        } else if line.starts_with("//") {
            continue;
        } else if line.ends_with("*/") {
            let Some(comment) = block(std::iter::once(line).chain(&mut lines)) else {
                break;
            };
            found.extend(comment);
        } else if line == ")]" {
            lines.find(|line| line.starts_with("#["));
        } else if !(line.is_empty() || line.starts_with("#[") && line.ends_with(']')) {
            // In `a = "x"; b = "y"`, what stands above is not `b`'s.
            break;
        }
    }
    let text = |line: &&str| line.strip_prefix(' ').unwrap_or(line).replace('\t', " ");
    let all: Vec<String> = found.iter().rev().map(text).collect();
    all.join("\n").trim().lines().map(String::from).collect()
}

/// From the last line to the first, with any kind of line end. It reads no further than it is asked
/// to.
fn lines_upwards(text: &str) -> impl Iterator<Item = &str> {
    let mut rest: Option<&str> = Some(text);
    std::iter::from_fn(move || {
        let text: &str = rest?;
        let end: Option<usize> = text.rfind(['\n', '\r']);
        rest = end.map(|end| text[..=end].strip_suffix("\r\n").unwrap_or(&text[..end]));
        Some(&text[end.map_or(0, |end| end + 1)..])
    })
}

fn without_visibility(line: &str) -> &str {
    let before = line
        .rsplit_once("pub")
        .filter(|(_, rest)| rest.is_empty() || (rest.starts_with('(') && rest.ends_with(')')));
    before.map_or(line, |(before, _)| before.trim_end())
}

fn attribute_text(line: &str) -> Option<&str> {
    let value: &str = line
        .strip_prefix("#[doc")?
        .strip_suffix(']')?
        .trim()
        .strip_prefix('=')?;
    value.trim().strip_prefix('"')?.strip_suffix('"')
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

/// Reads a block comment upwards, which has no text unless it opens with `/**`. Gives `None` if
/// something else stands before it on its line.
fn block<'a>(lines: impl Iterator<Item = &'a str>) -> Option<Vec<&'a str>> {
    let mut found: Vec<&str> = Vec::new();
    for line in lines {
        let line: &str = line.strip_suffix("*/").unwrap_or(line).trim_end();
        if let Some(text) = line
            .strip_prefix("/**")
            .filter(|text| !text.starts_with('*'))
        {
            found.push(text);
            return Some(found);
        }
        if line.contains("/*") {
            return line.starts_with("/*").then(Vec::new);
        }
        found.push(line.strip_prefix('*').unwrap_or(line));
    }
    None
}
