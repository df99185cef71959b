//! A grammar's mistakes and warnings, as data.

use std::fmt::{self, Write};
use std::ops::Range;
use std::sync::Arc;

/// Whether a message keeps a grammar from loading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// A stretch of a grammar's text. `Display` gives `file:line:column`.
#[derive(Clone, PartialEq, Eq)]
pub struct Span {
    pub(crate) file: Arc<str>,
    pub(crate) source: Arc<str>,
    pub(crate) range: Range<usize>,
}

/// A mistake or a warning. `Display` gives its place, its line with carets, and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    severity: Severity,
    message: String,
    fix: Option<String>,
    span: Span,
}

/// Why a grammar could not be loaded. `Display` shows each message.
#[derive(Clone, PartialEq, Eq)]
pub struct LoadError(pub(crate) Vec<Message>);

impl Span {
    /// The file's path, the name of an include, or that of the text.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The whole text of that file.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The bytes of [`Self::source`] that are meant.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Those bytes.
    pub fn text(&self) -> &str {
        &self.source[self.range()]
    }

    /// Its line and column, from 1. A column counts characters.
    pub fn line_and_column(&self) -> (usize, usize) {
        let before: &str = &self.source[..self.range.start];
        let breaks: usize = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column: usize = before.chars().rev().take_while(is_in_line).count();
        (breaks + 1, column + 1)
    }
}

fn is_in_line(c: &char) -> bool {
    !matches!(c, '\n' | '\r')
}

impl Message {
    /// The core words each as "what is wrong; what to write".
    pub(crate) fn new(severity: Severity, wording: &str, span: Span) -> Self {
        let is_outside_code =
            |&(at, _): &(usize, &str)| wording[..at].matches('`').count().is_multiple_of(2);
        let split: Option<(usize, &str)> = wording.match_indices("; ").find(is_outside_code);
        Self {
            severity,
            message: split.map_or(wording, |(at, _)| &wording[..at]).into(),
            fix: split.map(|(at, gap)| wording[at + gap.len()..].into()),
            span,
        }
    }

    /// Whether it is an error.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to write instead.
    pub fn fix(&self) -> Option<&str> {
        self.fix.as_deref()
    }

    /// The file that it is about.
    pub fn file(&self) -> &str {
        self.span.file()
    }

    /// The bytes of that file.
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }

    /// Both, with the file's text.
    pub fn span(&self) -> &Span {
        &self.span
    }
}

impl LoadError {
    /// An error about a file as a whole.
    pub(crate) fn of_file(name: &str, wording: &str) -> Self {
        let span = Span {
            file: name.into(),
            source: "".into(),
            range: 0..0,
        };
        Self(vec![Message::new(Severity::Error, wording, span)])
    }

    /// The errors, of which there is at least one. After them come the warnings of a doubtful
    /// spelling; other warnings wait until the errors are mended.
    pub fn messages(&self) -> &[Message] {
        &self.0
    }
}

/// Whether a character could drive a terminal, or turn the text around it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Writes text from a grammar so that it cannot drive a terminal.
fn write_visibly(f: &mut fmt::Formatter<'_>, text: impl IntoIterator<Item = char>) -> fmt::Result {
    text.into_iter().try_for_each(|c| match c {
        '\t' => f.write_char(' '),
        _ => f.write_char(if is_unprintable(c) { '\u{FFFD}' } else { c }),
    })
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = self.line_and_column();
        write_visibly(f, self.file.chars())?;
        write!(f, ":{line}:{column}")
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// How many characters of a long line are shown on each side of the place.
        const WINDOW: usize = 60;
        f.write_str(match self.severity {
            Severity::Error => "error: ",
            Severity::Warning => "warning: ",
        })?;
        write_visibly(f, self.message.chars())?;
        if !self.span.source.is_empty() {
            let (before, after) = self.span.source.split_at(self.span.range.start);
            let [before, after]: [Vec<char>; 2] = [
                before
                    .chars()
                    .rev()
                    .take_while(is_in_line)
                    .take(WINDOW)
                    .collect(),
                after.chars().take_while(is_in_line).take(WINDOW).collect(),
            ];
            let marked: usize = self.span.text().chars().count().min(after.len()).max(1);
            write!(f, "\n --> {}\n  | ", self.span)?;
            write_visibly(f, before.iter().rev().chain(&after).copied())?;
            write!(
                f,
                "\n  | {}{}",
                " ".repeat(before.len()),
                "^".repeat(marked)
            )?;
        }
        self.fix.iter().try_for_each(|fix| {
            f.write_str("\nhelp: ")?;
            write_visibly(f, fix.chars())
        })
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut each = self.0.iter().enumerate();
        each.try_for_each(|(index, message)| {
            write!(f, "{}{message}", if index == 0 { "" } else { "\n\n" })
        })
    }
}

/// The same as `Display`, as that is what `unwrap` and a failing `main` should show.
impl fmt::Debug for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for LoadError {}
