//! The grammar compiler behind pegwright's `grammar!`. Depend on `pegwright`: this interface serves
//! the macro, the tests and the fuzzer, and changes with every release.
//!
//! A grammar flows one way: `syntax` -> `resolve` -> `analyse` -> `optimise` -> `emit`. Each stage
//! imports only from those before it, and from `form`, `report` and `limits`.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod analyse;
mod emit;
mod form;
mod limits;
mod optimise;
mod report;
mod resolve;
mod syntax;

pub use optimise::Rewrite;
pub use report::Report;

use proc_macro2::TokenStream;
use report::Diagnostics;
use std::path::PathBuf;

/// How to compile.
pub struct Options {
    /// The path by which generated code reaches the `pegwright` crate.
    pub runtime: TokenStream,
    /// The folder that included paths start from.
    pub root: PathBuf,
    /// The rewrites to leave out.
    pub disabled: Vec<Rewrite>,
}

impl Default for Options {
    fn default() -> Self {
        let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
        Self { runtime: quote::quote!(::pegwright), root, disabled: Vec::new() }
    }
}

/// What a grammar compiles to.
pub struct Output {
    /// The parser. Even with errors it has every function, and the actions of the rules that are sound.
    pub code: TokenStream,
    /// The mistakes, in the order they are written. `code` raises the last one itself.
    pub errors: Vec<Report>,
    /// The warnings, which `code` also raises.
    pub warnings: Vec<Report>,
}

/// Compiles the input of `grammar!`.
pub fn compile(input: TokenStream, options: &Options) -> Output {
    let mut diagnostics = Diagnostics::default();
    let (header, items) = syntax::read_tokens(input, &mut diagnostics);
    let mut grammar = resolve::resolve(header, items, &options.root, &options.runtime, &mut diagnostics);
    analyse::analyse(&mut grammar, &mut diagnostics);
    let disabled = if diagnostics.errors.is_empty() { &options.disabled } else { Rewrite::ALL };
    let programs = optimise::optimise(&grammar, disabled, &mut diagnostics);
    diagnostics.sort();
    let code = emit::emit(&grammar, &programs, &options.runtime, &diagnostics);
    let warnings = diagnostics.warnings.into_iter().map(|warning| warning.report).collect();
    Output { code, errors: diagnostics.errors, warnings }
}
