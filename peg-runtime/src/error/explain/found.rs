//! Finds the whole word or token at an error.

use super::ticked;
use crate::Error;
use crate::input::source::Unit;
use crate::input::words::is_word_char;
use alloc::{format, string::String};
use core::ops::Range;

/// The most bytes that are looked at, and the most characters that are quoted.
const WINDOW: usize = 200;
const LONGEST: usize = 40;

pub(super) struct Found {
    /// How a sentence names it.
    pub(super) name: String,
    /// Empty at the end of the input.
    pub(super) text: String,
    pub(super) range: Option<Range<usize>>,
}

impl Found {
    pub(super) fn at(error: &Error, input: &[u8]) -> Self {
        let (input, mut range): (&[u8], Option<Range<usize>>) =
            (error.shown_text(input), error.shown_range());
        let Some(first) = error.found() else {
            return Self {
                name: "end of input".into(),
                text: String::new(),
                range,
            };
        };
        let mut text: &str = first;
        if let Some(range) = &mut range {
            let rest: &str = text_at(input, range.start..range.start.saturating_add(WINDOW));
            if error.0.unit == Unit::Token {
                text = Some(text_at(input, range.clone()))
                    .filter(|text| !text.is_empty())
                    .unwrap_or(first);
            } else if rest.starts_with(first) && (error.0.unit == Unit::Char || first.is_ascii()) {
                text = &rest[..token_length(error, rest).max(first.len())];
                range.end = range.start + text.len();
            }
        }
        Self {
            name: name(text, error.0.unit),
            text: text.into(),
            range,
        }
    }
}

/// As much of the range as is there and is UTF-8.
pub(super) fn text_at(input: &[u8], range: Range<usize>) -> &str {
    let bytes: &[u8] = input
        .get(range.start..range.end.min(input.len()))
        .unwrap_or_default();
    bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

/// That of the word, the number, the quoted text or the grammar's longest sign that `rest` starts
/// with.
fn token_length(error: &Error, rest: &str) -> usize {
    let run = |text: &str| text.find(|c: char| !is_word_char(c)).unwrap_or(text.len());
    let word: usize = run(rest);
    if word > 0 {
        let is_digit = |c: char| c.is_ascii_digit();
        let fraction = rest[word..]
            .strip_prefix('.')
            .filter(|after| rest.starts_with(is_digit) && after.starts_with(is_digit));
        return word + fraction.map_or(0, |after| 1 + run(after));
    }
    let literals = error
        .0
        .hints
        .table
        .as_ref()
        .into_iter()
        .flat_map(|table| table.literals());
    let signs = literals
        .filter(|sign| rest.starts_with(sign))
        .map(|sign| sign.trim_end().len());
    let crlf: usize = if rest.starts_with("\r\n") { 2 } else { 0 };
    signs
        .chain(quoted_length(rest))
        .max()
        .unwrap_or(0)
        .max(crlf)
}

fn quoted_length(rest: &str) -> Option<usize> {
    let quote: u8 = rest.bytes().next().filter(|quote| b"\"'".contains(quote))?;
    let mut bytes = rest.bytes().enumerate().skip(1);
    loop {
        match bytes.next()? {
            (_, b'\n') => return None,
            (_, b'\\') => drop(bytes.next()),
            (index, byte) if byte == quote => return Some(index + 1),
            _ => {}
        }
    }
}

/// How a sentence names this piece of the input or of the grammar.
pub(super) fn name(text: &str, unit: Unit) -> String {
    let is_binary = |c: char| unit == Unit::Byte && !c.is_ascii_graphic() && c != ' ';
    match text {
        "\n" | "\r\n" => "end of line".into(),
        " " => "a space".into(),
        "\t" => "a tab".into(),
        _ => {
            let mut shown = String::new();
            for c in text.chars().take(LONGEST) {
                if is_binary(c) && c <= '\u{FF}' {
                    shown += &format!("\\x{:02X}", u32::from(c))
                } else {
                    shown.push(c)
                }
            }
            shown.extend(text.chars().nth(LONGEST).map(|_| '…'));
            ticked(&shown)
        }
    }
}
