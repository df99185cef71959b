//! The grammar compiler behind pegwright's `grammar!`. Depend on `pegwright`: this interface serves
//! the macro, the tests and the fuzzer, and changes with every release.
//!
//! This is the Rust back end of `pegwright-core`. `tokens` lexes the macro's input for the core's
//! parser, `rust` reads the user's Rust with `syn` whenever the core asks, and `emit` turns the
//! core's plan into functions.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

/// Tokens whose local names the user's code can neither see nor shadow.
macro_rules! code {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

mod conditions;
mod emit;
mod report;
mod rust;
mod spans;
mod streaming;
mod tokens;
mod trees;

pub use pegwright_core::plan::Rewrite;
pub use report::Report;

use conditions::Conditions;
use emit::{Audience, Context};
use pegwright_core::diagnostics::{Diagnostic, Diagnostics};
use pegwright_core::load::{Disk, Loader};
use pegwright_core::{analyse, grammar::Grammar, plan, resolve, written::Settings};
use proc_macro2::{Span, TokenStream};
use rust::UserRust;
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
        let root = std::env::var_os("CARGO_MANIFEST_DIR")
            .unwrap_or_default()
            .into();
        Self {
            runtime: quote::quote!(::pegwright),
            root,
            disabled: Vec::new(),
        }
    }
}

/// What a grammar compiles to.
pub struct Output {
    /// The parser. Even with errors it has every function, and the actions of the rules that are
    /// sound.
    pub code: TokenStream,
    /// The mistakes, in the order they are written. `code` raises the last one itself.
    pub errors: Vec<Report>,
    /// The warnings, which `code` also raises.
    pub warnings: Vec<Report>,
}

/// Compiles the input of `grammar!`.
///
/// A grammar with a `#[cfg]` compiles to calls of the macro, of which rustc picks one.
pub fn compile(input: TokenStream, options: &Options) -> Output {
    compile_for(Audience::Rustc, input, options)
}

/// The same, with what an editor needs to find and offer names. The code is not meant to run.
#[doc(hidden)]
pub fn compile_for_editor(input: TokenStream, options: &Options) -> Output {
    compile_for(Audience::Editor, input, options)
}

/// A grammar in tokens, for a back end that generates no Rust.
#[doc(hidden)]
pub struct Resolved {
    pub grammar: Grammar,
    pub syntax: resolve::Syntax,
    /// The span of each token that a place can name.
    pub spans: Vec<Span>,
}

/// Reads the input of `grammar!` as far as the core form. In a `#[cfg]`, every name counts as set.
#[doc(hidden)]
pub fn resolve_tokens(
    input: TokenStream,
    adjust: &dyn Fn(&mut Settings),
    loader: &mut dyn Loader,
    diagnostics: &mut Diagnostics,
) -> Resolved {
    let (conditions, input) = Conditions::read(input);
    let mut rust = UserRust::new(conditions.guessing());
    let (mut settings, items) = tokens::read(input, &mut rust, diagnostics);
    adjust(&mut settings);
    let (grammar, syntax) =
        resolve::resolve_with_syntax(settings, items, loader, &mut rust, diagnostics);
    Resolved {
        grammar,
        syntax,
        spans: rust.spans.into_all(),
    }
}

fn compile_for(audience: Audience, input: TokenStream, options: &Options) -> Output {
    let (conditions, input) = Conditions::read(input);
    let (mut rust, mut diagnostics) = (UserRust::new(conditions), Diagnostics::default());
    let (settings, items) = tokens::read(input, &mut rust, &mut diagnostics);
    let mut disk = Disk::new(options.root.clone());
    let grammar = resolve::resolve(settings, items, &mut disk, &mut rust, &mut diagnostics);
    if let Some(code) = rust.conditions.question(&options.runtime) {
        return Output {
            code,
            errors: Vec::new(),
            warnings: Vec::new(),
        };
    }
    let analysis = analyse::analyse(&grammar, &mut diagnostics);
    let will_run = diagnostics.errors.is_empty() && audience == Audience::Rustc;
    let plan = plan::plan(
        &grammar,
        &analysis,
        if will_run {
            &options.disabled
        } else {
            Rewrite::ALL
        },
    );
    streaming::check(&grammar, &rust, &plan, &mut diagnostics);
    diagnostics.sort();
    let context = Context::new(
        &grammar,
        &analysis.typing,
        &rust,
        &diagnostics,
        &options.runtime,
        audience,
    );
    let report = |diagnostic: &Diagnostic| Report::new(diagnostic, &rust.spans, &diagnostics.files);
    Output {
        code: emit::emit(&context, &plan, &disk.loaded),
        errors: diagnostics.errors.iter().map(report).collect(),
        warnings: diagnostics
            .warnings
            .iter()
            .map(|warning| report(&warning.diagnostic))
            .collect(),
    }
}
