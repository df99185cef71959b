//! Core form -> Rust tokens. It decides nothing about what matches.
//!
//! A rule becomes a function from an offset to `Option<(value, end)>`. Inside it, `pos` moves on and
//! a failure is a `break` out of the labelled block of the nearest alternative.

/// Tokens whose local names the user's code can neither see nor shadow.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod api;
mod body;
mod constants;
mod functions;
mod keyword_table;
mod names;
mod reports;
mod types;

use crate::analyse::Typing;
use crate::grammar::Grammar;
use crate::plan::Plan;
use crate::report::Diagnostics;
use constants::Constants;
use functions::Functions;
use proc_macro2::TokenStream;
use types::Types;

/// `runtime` is the path of the `pegwright` crate.
pub fn emit(
    grammar: &Grammar,
    typing: &Typing,
    plan: &Plan,
    runtime: &TokenStream,
    diagnostics: &Diagnostics,
) -> TokenStream {
    let types = Types::new(grammar, typing, runtime, !diagnostics.errors.is_empty());
    let mut constants = Constants::default();
    let values = Functions::new(&types, &plan.values);
    let tree = plan.tree.as_ref().map(|program| Functions::new(&types, program));
    let recheck = plan.expectations.as_ref().map(|program| Functions::new(&types, program));
    let rules: TokenStream =
        std::iter::once(&values).chain(&tree).chain(&recheck).map(|functions| functions.emit(&mut constants)).collect();
    let api = api::Api { types: &types, values: &values, tree: tree.as_ref(), recheck: recheck.as_ref() };
    let public = api.emit(&plan.search_start, &mut constants);
    let (items, files) = (&grammar.initializer.items, &grammar.files);
    let (constants, describe_token, reports) = (constants.emit(), types.describe_token(), reports::emit(diagnostics));
    let contents = code! {
        use #runtime::__private as __rt;
        #(const _: &[u8] = ::core::include_bytes!(#files);)*
        #items
        #public
        #rules
        #describe_token
        #constants
        #reports
    };
    let Some((visibility, name)) = &grammar.header.module else { return contents };
    let (attributes, lints) = (&grammar.header.attributes, &grammar.header.lints.attributes);
    let doc = (!attributes.to_string().contains("doc")).then(|| code!(#[doc = "A parser generated from a grammar."]));
    code! {
        #doc
        #attributes
        #lints
        #visibility mod #name {
            #[allow(unused_imports)]
            use super::*;
            #contents
        }
    }
}
