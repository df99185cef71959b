//! How an action stops early without unwinding: it runs in a closure that gives `Result<T, Stop>`.

use crate::Location;
use alloc::{
    boxed::Box,
    string::{String, ToString},
};
use core::fmt::Display;

/// Why an action gave no value.
pub struct Stop(pub(crate) Box<Reason>);

pub(crate) enum Reason {
    Error(String, Option<Location>),
    Expected(String, Option<Location>),
    Fail(String),
}

impl Stop {
    /// `error(message)` ends the whole parse with this message.
    #[cold]
    pub fn error(message: &dyn Display, location: Option<Location>) -> Self {
        Self(Box::new(Reason::Error(message.to_string(), location)))
    }

    /// `expected(description)` ends the whole parse with `Expected description but "…" found.`
    #[cold]
    pub fn expected(description: &dyn Display, location: Option<Location>) -> Self {
        Self(Box::new(Reason::Expected(
            description.to_string(),
            location,
        )))
    }

    /// `fail(description)` makes this expression fail, so that other alternatives are tried.
    pub fn fail(description: &dyn Display) -> Self {
        Self(Box::new(Reason::Fail(description.to_string())))
    }
}

impl<E: Display> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::error(&error, None)
    }
}
