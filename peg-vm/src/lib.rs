//! Loads a grammar of [pegwright](https://docs.rs/pegwright) at run time.
//!
//! ```
//! let grammar = pegwright_vm::Grammar::new("sum = term ('+' term)*; term = [0-9]+")?;
//! assert_eq!(grammar.parse("1+23")?.to_string(), "(sum 0..4 (term 0..1) (term 2..4))");
//! assert_eq!(grammar.check("1+").unwrap_err().to_string(), "1:3: Expected [0-9] but end of input found.");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Trees, errors and matches are those that `grammar!` gives. Actions are ignored, and a
//! [`Builder`] takes closures for predicates and counts. The manual's page on grammars at run time
//! has more.
//!
//! | Feature | Adds |
//! |---|---|
//! | `sample` | random sentences, drawn from `arbitrary` |
//! | `diagram` | railroad diagrams |
//! | `rust-files` | loading the `grammar!` of a Rust file |

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod builder;
mod code;
mod compile;
mod context;
mod coverage;
#[cfg(feature = "diagram")]
mod diagram;
mod grammar;
mod job;
mod machine;
mod message;
mod outline;
mod profile;
#[cfg(feature = "sample")]
mod sample;
mod source;
mod tree;

pub use builder::Builder;
pub use context::{Context, Event};
pub use coverage::{Alternative, Coverage};
pub use grammar::Grammar;
pub use message::{LoadError, Message, Severity, Span};
pub use outline::Outline;
pub use pegwright_runtime::{
    Error, ErrorKind, Expected, Explanation, Location, Match, Position, Replacer,
};
#[cfg(feature = "sample")]
pub use sample::{Sampler, Sentences};
pub use tree::{Children, Node, Tree};

/// For the command and the playground. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "diagram")]
    pub use crate::diagram::{Drawing, drawings};
    pub use crate::message::is_unprintable;
    pub use crate::profile::{Counts, Profile};
    #[cfg(feature = "rust-files")]
    pub use crate::source::grammars_in;
    pub use crate::source::{COUNT_FIX, PREDICATE_FIX};
    pub use crate::tree::each_node;
    pub use pegwright_core::load::decode;

    /// What a template of `replace_all` gives for one match.
    pub fn expand(template: &str, found: &crate::Match<'_, ()>) -> String {
        let mut text = String::new();
        pegwright_runtime::__private::expand(template, found, &mut text);
        text
    }
}

/// Runs the examples in the manual.
#[cfg(all(doctest, feature = "sample"))]
#[doc = include_str!("../../docs/cookbook.md")]
#[doc = include_str!("../../docs/loading.md")]
struct Manual;
