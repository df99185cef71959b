//! The error that every generated function returns.

pub(crate) mod expectations;
pub(crate) mod expected;
mod explain;
mod hints;
pub(crate) mod in_stream;
pub(crate) mod making;
#[cfg(feature = "miette")]
mod miette;
mod render;

pub use explain::Explanation;

use crate::input::source::Unit;
use crate::{Expected, Location};
use alloc::{boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::Range};
use hints::Hints;

/// Why a parse failed, and where.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) kind: ErrorKind,
    pub(crate) location: Location,
    pub(crate) message: String,
    pub(crate) expected: Vec<Expected>,
    pub(crate) found: Option<String>,
    pub(crate) cause: Option<Error>,
    pub(crate) unit: Unit,
    pub(crate) source_range: Option<Range<usize>>,
    hints: Hints,
}

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input does not match the grammar.
    Mismatch,
    /// An action ended the parse with `error()`, `expected()` or `?`, or a `#call` gave a bad end.
    Action,
    /// The input is nested more deeply than the stack limit or the depth limit allows.
    TooDeep,
    /// The parse took more steps than `#[limits(steps = …)]` allows.
    OutOfSteps,
    /// A grammar that was loaded at run time needed more memory than it is allowed.
    OutOfMemory,
    /// A stream's reader failed. [`Error::raised`] gives its `std::io::Error`.
    Read,
    /// A stream of text has bytes that are not UTF-8.
    InvalidUtf8,
    /// A stream's record is longer than `#[limits(record = …)]` allows.
    TooLarge,
}

impl Error {
    /// The sort of error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where it is. For a mismatch, that is the character found at the farthest failure.
    ///
    /// On token input the offsets are token indexes; see [`Self::source_range`].
    pub fn location(&self) -> Location {
        self.0.location
    }

    /// The sentence for a person, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What would have matched, without repeats, in the order of the message.
    pub fn expected(&self) -> &[Expected] {
        &self.0.expected
    }

    /// What stands at the place, or `None` at the end of the input and where it is beside the
    /// point.
    ///
    /// A byte is given as the character with its number; a token as its `Display` or `Debug` text.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// Where a rule with a display name went wrong inside, if that was past its start.
    pub fn cause(&self) -> Option<&Error> {
        self.0.cause.as_ref()
    }

    /// The place as bytes of the source. `None` only for tokens that are not
    /// [`Spanned`](crate::Spanned).
    pub fn source_range(&self) -> Option<Range<usize>> {
        self.0.source_range.clone()
    }

    /// The message, the line with a caret under the place, and the cause: text that is safe to
    /// print to a terminal. It has no final newline.
    ///
    /// `input` is the text or bytes that were parsed or, for tokens, their source. An error from a
    /// stream has the text around it, so give that `""`.
    pub fn render(&self, source_name: impl fmt::Display, input: impl AsRef<[u8]>) -> String {
        render::render(self, &source_name, input.as_ref())
    }

    /// The report for people: what was expected in a few words, the whole word that was found, the
    /// line, and what may help. Its wording may improve in any release.
    ///
    /// The arguments are those of [`Self::render`].
    pub fn explain(&self, source_name: impl fmt::Display, input: impl AsRef<[u8]>) -> Explanation {
        explain::explain(self, &source_name, input.as_ref())
    }

    /// The error that an action gave to `?` or `error(…)`, if it is an `E` that was
    /// [kept](crate::Raised).
    pub fn raised<E: core::error::Error + 'static>(&self) -> Option<&E> {
        self.0.hints.raised.as_ref()?.downcast_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = self.0.location.start;
        match self.0.unit {
            Unit::Token => write!(f, "token {}: {}", start.offset, self.0.message),
            _ => write!(f, "{}:{}: {}", start.line, start.column, self.0.message),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("message", &format_args!("{self}"))
            .field("cause", &self.0.cause)
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| cause as _)
    }
}
