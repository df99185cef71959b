//! What a parser expected, and PEG.js's wording of it.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt::{self, Write};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// One thing that would have matched where a parse failed. `Display` gives the message's wording.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Expected {
    /// This text. A byte is given as the character with its number.
    Literal(String),
    /// A character of this class, such as `[a-z]`.
    Class(String),
    /// Any character, byte or token.
    Any,
    /// The end of the input.
    EndOfInput,
    /// A display name, a description, a token pattern, or what `expected()` or `fail()` was given.
    Name(String),
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => f.write_str(&quoted(text, false)),
            Self::Class(text) => text.chars().try_for_each(|c| write_visibly(f, c)),
            Self::Name(text) => f.write_str(text),
            Self::Any => f.write_str("any character"),
            Self::EndOfInput => f.write_str("end of input"),
        }
    }
}

/// Sorts as JavaScript sorts the descriptions, by UTF-16 units, and drops repeats.
pub(crate) fn sort(expected: &mut Vec<Expected>) {
    expected.sort_by_cached_key(|item| {
        (
            item.to_string().encode_utf16().collect::<Vec<u16>>(),
            item.clone(),
        )
    });
    expected.dedup_by(|a, b| a.to_string() == b.to_string());
}

/// The message for a mismatch. With `bytes`, everything beyond ASCII is written as `\xHH`.
pub(crate) fn sentence(expected: &[Expected], found: Option<&str>, bytes: bool) -> String {
    let found = found.map_or_else(|| "end of input".into(), |text| quoted(text, bytes));
    let words: Vec<String> = expected
        .iter()
        .map(|item| match item {
            Expected::Literal(text) => quoted(text, bytes),
            other => other.to_string(),
        })
        .collect();
    match words.as_slice() {
        [] => format!("Unexpected {found}."),
        [only] => format!("Expected {only} but {found} found."),
        [first, second] => format!("Expected {first} or {second} but {found} found."),
        [most @ .., last] => format!("Expected {}, or {last} but {found} found.", most.join(", ")),
    }
}

fn quoted(text: &str, bytes: bool) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '\\' | '"' => out.extend(['\\', c]),
            '\0' => out.push_str("\\0"),
            '\t' => out.push_str("\\t"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            _ if c.is_control() || (bytes && !c.is_ascii()) => {
                let _ = write!(out, "\\x{:02X}", u32::from(c));
            }
            _ => {
                let _ = write_visibly(&mut out, c);
            }
        }
    }
    out.push('"');
    out
}

/// Escapes what could hide, reorder or break up a line of a log, or merge with the quote before it.
fn write_visibly(out: &mut impl Write, c: char) -> fmt::Result {
    use GeneralCategory as Category;
    match c.general_category() {
        Category::Format
        | Category::PrivateUse
        | Category::Unassigned
        | Category::NonspacingMark
        | Category::SpacingMark
        | Category::LineSeparator
        | Category::ParagraphSeparator => write!(out, "\\u{{{:X}}}", u32::from(c)),
        _ => out.write_char(c),
    }
}
