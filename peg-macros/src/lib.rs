//! The procedural macro behind pegwright's `grammar!`. Depend on `pegwright`, which wraps it.
//!
//! `proc-macro-error` is unmaintained (RUSTSEC-2024-0370), so only this file names it.

#![forbid(unsafe_code)]

use pegwright_compiler::{Options, compile, compile_for_editor};
use proc_macro_error::{Diagnostic, DiagnosticExt, Level, SpanRange, proc_macro_error, set_dummy};
use proc_macro2::TokenStream;

/// Takes `$crate`, then the grammar.
#[doc(hidden)]
#[proc_macro]
#[proc_macro_error]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    let options = Options {
        runtime: tokens.next().into_iter().collect(),
        ..Options::default()
    };
    let compile = if is_in_editor() {
        compile_for_editor
    } else {
        compile
    };
    let mut output = compile(tokens.collect(), &options);
    set_dummy(output.code.clone());
    output.errors.pop();
    for error in output.errors {
        Diagnostic::spanned_range(
            SpanRange {
                first: error.first,
                last: error.last,
            },
            Level::Error,
            error.message,
        )
        .emit();
    }
    output.code.into()
}

/// rust-analyzer runs macros in a program of its own. Its `cfg` would tell too, but naming that
/// makes rustc warn in every crate that has not declared it.
fn is_in_editor() -> bool {
    let program = std::env::current_exe().unwrap_or_default();
    program
        .file_name()
        .is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
}
