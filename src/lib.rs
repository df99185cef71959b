//! A PEG parser generator: a [`grammar!`] in PEG.js's or the classic notation becomes typed, fast
//! Rust functions.
//!
//! ```
//! pegwright::grammar! {<
//!     mod numbers;
//!
//!     list = "[" @number|.., ","| "]"
//!     number "number" -> u32 = [0-9]+ { text().parse()? }
//! >}
//!
//! assert_eq!(numbers::parse("[1,20]"), Ok(vec![1, 20]));
//! let error = numbers::parse("[1,]").unwrap_err();
//! assert_eq!(error.to_string(), r#"1:4: Expected number but "]" found."#);
//! ```
//!
//! Start with the [tutorial](manual::tutorial); the rest is in the [`manual`].
//!
//! | Feature | Effect |
//! |---|---|
//! | `std` (default) | `#[trace]` prints, nested parses share one stack limit, and search picks its instructions at run time |
//! | `miette` | [`Error`] implements `miette::Diagnostic` |

#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

#[cfg(any(doc, doctest))]
pub mod manual;

pub use pegwright_runtime::{
    Children, Error, ErrorKind, Expected, Explanation, Location, Match, Node, Position, Raised,
    Replacer, Spanned, Tree,
};

/// Expands a grammar into typed parsing functions.
///
/// `parse(input)` matches the first rule against the whole input, and each `pub` rule has a
/// function of its own name. See [Grammars](manual::grammars) for the notation.
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__private::grammar! { $crate $($grammar)* }
    };
}

/// What generated code uses. It changes with every release.
#[doc(hidden)]
pub mod __private {
    pub use pegwright_macros::grammar;
    pub use pegwright_runtime::__private::*;
}
