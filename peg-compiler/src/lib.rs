//! The grammar compiler behind pegwright's `grammar!`. Depend on `pegwright`: this interface serves
//! the macro, the tests and the fuzzer, and changes with every release.
//!
//! A grammar flows one way: `syntax` -> `resolve` -> `analyse` -> `plan` -> `emit`. Each stage
//! imports only from those before it, and from `grammar`, `report` and `limits`.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod analyse;
mod emit;
mod grammar;
mod ids;
mod input;
mod limits;
mod plan;
mod report;
mod resolve;
mod syntax;

pub use plan::Rewrite;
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
    let grammar = resolve::resolve(header, items, &options.root, &options.runtime, &mut diagnostics);
    let analysis = analyse::analyse(&grammar, &mut diagnostics);
    let disabled = if diagnostics.errors.is_empty() { &options.disabled } else { Rewrite::ALL };
    let plan = plan::plan(&grammar, &analysis, disabled);
    diagnostics.sort();
    let code = emit::emit(&grammar, &analysis.typing, &plan, &options.runtime, &diagnostics);
    let warnings = diagnostics.warnings.into_iter().map(|warning| warning.report).collect();
    Output { code, errors: diagnostics.errors, warnings }
}
