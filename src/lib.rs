//! A PEG parser generator.

#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

pub use pegwright_runtime::{
    Children, Error, ErrorKind, Expected, Location, Match, Node, Position, Replacer, Spanned, Tree,
};

/// Expands a grammar into typed parsing functions.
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
