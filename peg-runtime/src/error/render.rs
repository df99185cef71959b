//! Shows an error under the line it is on.

use crate::input::location::is_continuation;
use crate::input::source::Unit;
use crate::{Error, Expected, Position};
use alloc::{
    format,
    string::{String, ToString},
};
use core::fmt::Display;
use core::ops::Range;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// How many bytes of a long line are shown on each side of the place.
const WINDOW: usize = 80;

pub(crate) fn render(error: &Error, source_name: &dyn Display, input: &[u8]) -> String {
    let name = printable(source_name.to_string().as_bytes());
    let mut out = section("error", error, &name, input);
    if let Some(cause) = error.cause() {
        out.push('\n');
        out += &section("cause", cause, &name, input);
    }
    if let Some(note) = encoding_note(error, input) {
        out += "\nnote: ";
        out += note;
    }
    out
}

fn section(title: &str, error: &Error, name: &str, input: &[u8]) -> String {
    let heading = format!("{title}: {}", printable(error.message().as_bytes()));
    let snippet = Snippet::new(error, error.shown_range(), name, input);
    format!("{heading}\n{}", snippet.painted("", ""))
}

/// A place, as it is shown under a heading.
pub(super) struct Snippet {
    pub(super) range: Option<Range<usize>>,
    arrow: String,
    /// All up to the carets, and those. Tokens without a span have neither.
    lines: Option<(String, String)>,
}

impl Snippet {
    /// Its text, with the carets between these two escapes.
    pub(super) fn painted(&self, color: &str, plain: &str) -> String {
        match &self.lines {
            Some((lines, carets)) => format!("{}\n{lines}{color}{carets}{plain}", self.arrow),
            None => self.arrow.clone(),
        }
    }

    /// `range` starts where that which `error` shows does.
    pub(super) fn new(
        error: &Error,
        range: Option<Range<usize>>,
        name: &str,
        input: &[u8],
    ) -> Self {
        let mut start = error.location().start;
        let Some(range) = range else {
            return Self {
                arrow: format!(" --> {name}, token {}", start.offset),
                range: None,
                lines: None,
            };
        };
        let input: &[u8] = error.shown_text(input);
        // The caller may pass another input than the one parsed.
        let first = range.start.min(input.len());
        if error.0.unit == Unit::Token {
            start = Position::START.advanced(input, first, true);
        }
        let (line, carets) = excerpt(input, first..range.end.clamp(first, input.len()));
        let number = start.line.to_string();
        let margin = " ".repeat(number.len());
        Self {
            range: Some(range),
            arrow: format!("{margin}--> {name}:{start}"),
            lines: Some((
                format!("{margin} |\n{number} | {line}\n{margin} | "),
                carets,
            )),
        }
    }
}

/// The line, or a window of it, and the carets that go under `range`.
fn excerpt(input: &[u8], range: Range<usize>) -> (String, String) {
    let to_boundary = |offset: usize| {
        let inside = input[offset..]
            .iter()
            .take(3)
            .take_while(|&&byte| is_continuation(byte));
        offset + inside.count()
    };
    let window_start = range.start.saturating_sub(WINDOW);
    let (from, opening) = match memchr::memrchr(b'\n', &input[window_start..range.start]) {
        Some(newline) => (window_start + newline + 1, ""),
        None if window_start == 0 => (0, ""),
        None => (to_boundary(window_start), "…"),
    };
    let window_end = to_boundary((range.start + WINDOW).min(input.len()));
    let (mut to, closing) = match memchr::memchr(b'\n', &input[range.start..window_end]) {
        Some(newline) => (range.start + newline, ""),
        None => (window_end, if window_end == input.len() { "" } else { "…" }),
    };
    if to > range.start && input[to - 1..].starts_with(b"\r\n") {
        to -= 1;
    }
    let mut shown_before = &input[from..range.start];
    if to == range.start && input[to..].starts_with(b"\n") {
        shown_before = shown_before.strip_suffix(b"\r").unwrap_or(shown_before);
    }
    let before = String::from(opening) + &printable(shown_before);
    let marked = printable(&input[range.start..range.end.min(to)]);
    let after = printable(&input[range.end.min(to)..to]);
    let carets = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
    (format!("{before}{marked}{after}{closing}"), carets)
}

/// The text with tabs as spaces, and whatever a terminal would obey or hide as an escape.
pub(super) fn printable(bytes: &[u8]) -> String {
    let mut out = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\t' => out += "    ",
                '\r' | '\n' => out.extend(c.escape_debug()),
                _ if is_invisible(c, out.chars().next_back()) => out.extend(c.escape_unicode()),
                _ => out.push(c),
            }
        }
        for byte in chunk.invalid() {
            out += &format!("\\x{byte:02X}");
        }
    }
    out
}

fn is_invisible(c: char, previous: Option<char>) -> bool {
    if c.is_control()
        || (c.is_whitespace() && c != ' ')
        || c.general_category() == GeneralCategory::Format
    {
        return true;
    }
    // An accent shows on its letter. Past a string's start, `escape_debug` escapes just the
    // characters that cannot be printed, which leaves accents alone.
    let is_accent = || format!("a{c}").escape_debug().count() == 2;
    c.width() == Some(0) && !(previous.is_some_and(char::is_alphabetic) && is_accent())
}

/// The cause, where it lies in how the file was saved.
pub(super) fn encoding_note(error: &Error, input: &[u8]) -> Option<&'static str> {
    let last: &Error = error.cause().unwrap_or(error);
    let (input, offset): (&[u8], usize) = (last.shown_text(input), last.shown_range()?.start);
    let here = input.get(offset..)?;
    if offset == 0 && input.starts_with("\u{FEFF}".as_bytes()) {
        Some("the input starts with a byte-order mark, which the grammar does not allow")
    } else if offset == 0 && (input.starts_with(b"\xFF\xFE") || input.starts_with(b"\xFE\xFF")) {
        Some("the input is UTF-16; save it as UTF-8")
    } else if error.found() == Some("\r") && here.starts_with(b"\r\n") && wants_bare_newline(error)
    {
        Some("the line ends with CRLF, which the grammar does not allow here")
    } else {
        None
    }
}

fn wants_bare_newline(error: &Error) -> bool {
    let mentions = |escape: &str| {
        error
            .expected()
            .iter()
            .any(|expected| expected.to_string().contains(escape))
    };
    (mentions("\\n") || error.expected().contains(&Expected::EndOfInput)) && !mentions("\\r")
}
