//! Warnings, and the type that stands in for one lost to an error.

use crate::report::{Diagnostics, Report, Warning};
use crate::syntax::rust;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote_spanned;

pub fn emit(diagnostics: &Diagnostics) -> TokenStream {
    match diagnostics.errors.last() {
        Some(last) => unknown_type(last),
        None => diagnostics.warnings.iter().map(warning).collect(),
    }
}

/// rustc says nothing more about a type that is an error, so no call site adds errors of its own.
/// It takes a failed macro in a type's place for `()`, so the error goes in as an array's length.
fn unknown_type(error: &Report) -> TokenStream {
    let mut message = Literal::string(&error.message);
    message.set_span(error.last);
    let (call, argument) = (quote_spanned!(error.first=> compile_error!), quote_spanned!(error.last=> { #message }));
    let name = rust::unknown_type();
    code!(#[allow(dead_code)] type #name = <[(); #call #argument] as ::core::iter::IntoIterator>::Item;)
}

/// Stable Rust lets a macro warn in only one way: by using something deprecated.
fn warning(warning: &Warning) -> TokenStream {
    let (attributes, message) = (&warning.attributes, &warning.report.message);
    let (defined, used) =
        (super::names::ident(warning.lint.name()), Ident::new(warning.lint.name(), warning.report.first));
    code! {
        #attributes
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const #defined: () = ();
            #used
        };
    }
}
