//! Reads, checks and plans pegwright's grammars. Depend on `pegwright`: this interface serves its
//! back ends, and changes with every release.
//!
//! A grammar flows one way, and each stage imports only from those before it:
//!
//! | Stage | Makes |
//! |---|---|
//! | [`syntax`] | a syntax tree of a text, or of the tokens that a back end has lexed |
//! | [`resolve`] | the core form, [`grammar::Grammar`]: what the grammar means |
//! | [`analyse`] | its facts and types, and the errors and warnings that follow from them |
//! | [`plan`] | how to run it |
//!
//! Nothing here knows Rust's syntax or a macro's spans. Rust code is a number that a
//! [`rust::RustReader`] gave out, with what that said of it. Files come from a [`load::Loader`].
//!
//! ```
//! use pegwright_core::{analyse, diagnostics::Diagnostics, load, plan, resolve, rust, syntax};
//!
//! let mut diagnostics = Diagnostics::default();
//! let text = syntax::ast::Item::text("sum = term ('+' term)*; term = [0-9]+");
//! let grammar = resolve::resolve(
//!     Default::default(),
//!     vec![text],
//!     &mut load::NoFiles,
//!     &mut rust::Unread::default(),
//!     &mut diagnostics,
//! );
//! let analysis = analyse::analyse(&grammar, &mut diagnostics);
//! assert!(diagnostics.errors.is_empty());
//! assert!(plan::plan(&grammar, &analysis, &[]).expectations.is_some());
//! ```

#![forbid(unsafe_code)]

pub mod analyse;
pub mod diagnostics;
pub mod grammar;
pub mod ids;
pub mod input;
pub mod limits;
pub mod load;
pub mod numbering;
pub mod plan;
pub mod resolve;
pub mod rust;
pub mod syntax;
pub mod written;
