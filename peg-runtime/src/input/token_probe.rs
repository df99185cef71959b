//! Describes a token of the user's type, whichever traits that has.

use crate::Spanned;

use alloc::string::String;
use core::fmt::{self, Debug, Display, Write};
use core::ops::Range;

/// Finds out which traits a token type has. Method lookup on `&&&Probe` takes the first of the
/// traits below that applies, so none of them is required.
pub struct Probe<'a, T>(pub &'a T);

/// The first choice for a token's text.
pub trait ShowDisplay {
    /// The token's text.
    fn show(&self) -> String;
}

impl<T: Display> ShowDisplay for &&Probe<'_, T> {
    fn show(&self) -> String {
        bounded(format_args!("{}", self.0))
    }
}

/// The second choice.
pub trait ShowDebug {
    /// The token's text.
    fn show(&self) -> String;
}

impl<T: Debug> ShowDebug for &Probe<'_, T> {
    fn show(&self) -> String {
        bounded(format_args!("{:?}", self.0))
    }
}

/// The last choice.
pub trait ShowAny {
    /// A word that stands for any token.
    fn show(&self) -> String {
        "token".into()
    }
}

impl<T> ShowAny for Probe<'_, T> {}

/// The first choice for a token's range.
pub trait WithSpan {
    /// The token's range.
    fn source_range(&self) -> Option<Range<usize>>;
}

impl<T: Spanned> WithSpan for &Probe<'_, T> {
    fn source_range(&self) -> Option<Range<usize>> {
        Some(self.0.span())
    }
}

/// The last choice.
pub trait NoSpan {
    /// No range.
    fn source_range(&self) -> Option<Range<usize>> {
        None
    }
}

impl<T> NoSpan for Probe<'_, T> {}

/// The most bytes of a token's text that an error keeps.
const LONGEST: usize = 80;

/// The text, cut short with `…` if it is long. The rest is never formatted.
fn bounded(text: fmt::Arguments<'_>) -> String {
    struct Bounded(String);
    impl Write for Bounded {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            more.chars().try_for_each(|c| {
                (self.0.len() < LONGEST)
                    .then(|| self.0.push(c))
                    .ok_or(fmt::Error)
            })
        }
    }
    let mut out = Bounded(String::new());
    if out.write_fmt(text).is_err() {
        out.0.push('…');
    }
    out.0
}
