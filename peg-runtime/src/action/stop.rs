//! How an action stops early without unwinding: it runs in a closure that gives `Result<T, Stop>`.

use super::raising::Kept;
use crate::Location;
use alloc::{
    boxed::Box,
    string::{String, ToString},
};
use core::fmt::{self, Display, Write};

/// Why an action gave no value.
pub struct Stop(pub(crate) Cause);

pub(crate) enum Cause {
    Raised(Box<Reason>),
    Failed(Description),
}

pub(crate) enum Reason {
    Error(String, Option<Location>, Option<Kept>),
    Expected(String, Option<Location>),
}

/// What `fail()` was given. A parse that succeeds may call it often, so it seldom allocates.
pub(crate) enum Description {
    Literal(&'static str),
    Short(u8, [u8; SHORT]),
    Long(String),
}

const SHORT: usize = 46;

impl Stop {
    /// `error(message)` ends the whole parse with this message.
    #[cold]
    pub fn error(message: &dyn Display, location: Option<Location>) -> Self {
        Self::keeping(message.to_string(), location, None)
    }

    pub(crate) fn keeping(message: String, location: Option<Location>, kept: Option<Kept>) -> Self {
        Self(Cause::Raised(Box::new(Reason::Error(
            message, location, kept,
        ))))
    }

    /// `expected(description)` ends the whole parse with `Expected description but "…" found.`
    #[cold]
    pub fn expected(description: &dyn Display, location: Option<Location>) -> Self {
        let reason = Reason::Expected(description.to_string(), location);
        Self(Cause::Raised(Box::new(reason)))
    }

    /// `fail(description)` makes this expression fail, so that other alternatives are tried.
    pub fn fail(description: &dyn Display) -> Self {
        let mut text = Description::Short(0, [0; SHORT]);
        // If `Display` gives up, what it has written is the description.
        let _ = write!(text, "{description}");
        Self(Cause::Failed(text))
    }

    /// `fail("description")`.
    #[inline]
    pub fn fail_with_literal(description: &'static str) -> Self {
        Self(Cause::Failed(Description::Literal(description)))
    }

    #[inline]
    pub(crate) fn description(&self) -> Option<&Description> {
        match &self.0 {
            Cause::Failed(description) => Some(description),
            Cause::Raised(_) => None,
        }
    }
}

impl Description {
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Literal(text) => text,
            Self::Short(len, bytes) => {
                str::from_utf8(&bytes[..usize::from(*len)]).unwrap_or_default()
            }
            Self::Long(text) => text,
        }
    }
}

impl Write for Description {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        match self {
            Self::Short(len, bytes) if usize::from(*len) + more.len() <= SHORT => {
                bytes[usize::from(*len)..][..more.len()].copy_from_slice(more.as_bytes());
                *len += more.len() as u8;
            }
            Self::Long(text) => text.push_str(more),
            _ => *self = Self::Long([self.as_str(), more].concat()),
        }
        Ok(())
    }
}

impl<E: Display> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::error(&error, None)
    }
}
