//! Plan -> Rust tokens. It decides nothing about what matches.
//!
//! A rule becomes a function from an offset to `Option<(value, end)>`. Inside it, `pos` moves on
//! and a failure is a `break` out of the labelled block of the nearest alternative.

mod api;
mod body;
mod borrowing;
mod constants;
mod context;
mod editor;
mod functions;
mod names;
mod nodes;
mod reports;
mod resume;
mod signatures;

pub use context::{Audience, Context};

use api::Api;
use constants::Constants;
use pegwright_core::plan::{Plan, Product};
use proc_macro2::TokenStream;
use signatures::Signatures;
use std::path::PathBuf;

/// `files` are the included ones, which the build must watch.
pub fn emit(context: &Context<'_>, plan: &Plan, files: &[PathBuf]) -> TokenStream {
    let mut constants = Constants::default();
    let values = Signatures::new(context, &plan.values, Product::Values);
    let [
        tree,
        check,
        extent,
        recheck,
        tree_recheck,
        check_recheck,
        questions,
    ] = [
        (&plan.tree, Product::Tree),
        (&plan.check, Product::Check),
        (&plan.extent, Product::Extent),
        (&plan.expectations, Product::Values),
        (&plan.tree_expectations, Product::Tree),
        (&plan.check_expectations, Product::Check),
        (&plan.questions, Product::Expectations),
    ]
    .map(|(program, serves)| Some(Signatures::new(context, program.as_ref()?, serves)));
    let others = [
        &tree,
        &check,
        &extent,
        &recheck,
        &tree_recheck,
        &check_recheck,
        &questions,
    ];
    let programs = std::iter::once(&values).chain(others.into_iter().flatten());
    let rules: TokenStream = programs
        .map(|signatures| functions::emit(signatures, &mut constants))
        .collect();
    let api = Api {
        context,
        values: &values,
        tree: tree.as_ref(),
        recheck: recheck.as_ref(),
        tree_recheck: tree_recheck.as_ref(),
        check: check.as_ref(),
        extent: extent.as_ref(),
        check_recheck: check_recheck.as_ref(),
        remembers_at_once: plan.remembers_at_once,
    };
    let public = api.emit(&plan.search_start, &mut constants);
    let (runtime, header, items) = (
        context.runtime,
        &context.rust.header,
        &context.rust.initializer.items,
    );
    let files = files.iter().map(|path| path.to_string_lossy());
    let (constants, describe_token, reports) = (
        constants.emit(plan),
        context.describe_token(),
        reports::emit(context),
    );
    let index = (context.audience == Audience::Editor).then(|| editor::rule_index(context));
    let nodes: TokenStream = nodes::emit(context);
    let resumptions: Option<TokenStream> =
        questions.map(|questions| resume::emit(&questions, plan));
    let contents = code! {
        use #runtime::__private as __rt;
        #(const _: &[u8] = ::core::include_bytes!(#files);)*
        #items
        #nodes
        #public
        #rules
        #resumptions
        #describe_token
        #constants
        #index
        #reports
    };
    let Some((visibility, name)) = &header.module else {
        return contents;
    };
    let (attributes, lints) = (&header.attributes, context.lints(&header.lints.attributes));
    let doc = (!attributes.to_string().contains("doc"))
        .then(|| code!(#[doc = "A parser generated from a grammar."]));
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
