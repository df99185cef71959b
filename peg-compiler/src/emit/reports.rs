//! Warnings, and the type that stands in for one lost to an error.

use super::{Audience, Context};
use crate::Report;
use crate::rust::types;
use pegwright_core::diagnostics::Warning;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote_spanned;

pub fn emit(context: &Context<'_>) -> TokenStream {
    let diagnostics = context.diagnostics;
    match diagnostics.errors.last() {
        Some(last) => unknown_type(&Report::new(last, &context.rust.spans, &diagnostics.files)),
        // An editor shows rustc's warnings, and would take this name for what the token means.
        None if context.audience == Audience::Editor => TokenStream::new(),
        None => diagnostics
            .warnings
            .iter()
            .map(|one| warning(one, context))
            .collect(),
    }
}

/// rustc says nothing more about a type that is an error, so no call site adds errors of its own.
/// It takes a failed macro in a type's place for `()`, so the error goes in as an array's length.
fn unknown_type(error: &Report) -> TokenStream {
    let mut message = Literal::string(&error.message);
    message.set_span(error.last);
    let (call, argument) = (
        quote_spanned!(error.first=> compile_error!),
        quote_spanned!(error.last=> { #message }),
    );
    let name = types::unknown();
    code! {
        #[allow(dead_code)] type #name = <[();
        #call #argument] as ::core::iter::IntoIterator>::Item;
    }
}

/// Stable Rust lets a macro warn in only one way: by using something deprecated.
fn warning(warning: &Warning, context: &Context<'_>) -> TokenStream {
    let Report { first, message, .. } = Report::new(
        &warning.diagnostic,
        &context.rust.spans,
        &context.diagnostics.files,
    );
    let attributes = context.lints(&warning.attributes);
    let (defined, used) = (
        super::names::ident(warning.lint.name()),
        Ident::new(warning.lint.name(), first),
    );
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
