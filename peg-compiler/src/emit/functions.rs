//! One program's functions, and the struct of the tables they share.

use super::body::Body;
use super::constants::Constants;
use super::names::{ident, numbered};
use super::signatures::{Signatures, holder, is_closure, parameter_holder, source_holder};
use pegwright_core::analyse::{Identity, Type};
use pegwright_core::ids::{Id, RuleId};
use pegwright_core::plan::{Inlining, Product};
use proc_macro2::{Ident, TokenStream};
use std::collections::BTreeSet;

pub fn emit(signatures: &Signatures<'_>, constants: &mut Constants) -> TokenStream {
    let rules = &signatures.program.rules;
    let mut out = tables_struct(signatures).unwrap_or_default();
    let ids = || rules.ids().filter(|&id| !is_closure(&rules[id]));
    out.extend(ids().filter_map(|id| alias(signatures, id)));
    let functions = ids().map(|id| function(signatures, id, constants));
    match &signatures.unit {
        None => out.extend(functions),
        Some(unit) => out.extend(code! {
            mod #unit { pub(super) struct Rules; }
            impl #unit::Rules { #(#functions)* }
        }),
    }
    out
}

/// A parameter's type may hide a lifetime and an alias's may not, so this has rustc ask for it.
fn alias(signatures: &Signatures<'_>, id: RuleId) -> Option<TokenStream> {
    let (context, rule) = (signatures.context, &signatures.program.rules[id]);
    let (name, generics, value) = (
        alias_name(signatures, id)?,
        context.generics(),
        context.ty(&rule.ty),
    );
    let lints: TokenStream = context.lints(&rule.head.lints.attributes);
    Some(code!(#lints #[allow(non_camel_case_types)] type #name #generics = #value;))
}

fn alias_name(signatures: &Signatures<'_>, id: RuleId) -> Option<Ident> {
    let is_needed: bool = signatures.program.rules[id].returns_in_place;
    is_needed.then(|| ident(&format!("{}_value", signatures.names[id])))
}

fn function(signatures: &Signatures<'_>, id: RuleId, constants: &mut Constants) -> TokenStream {
    let (context, rule, name) = (
        signatures.context,
        &signatures.program.rules[id],
        &signatures.names[id],
    );
    let (generics, lints) = (
        context.generics(),
        context.lints(&rule.head.lints.attributes),
    );
    let result = alias_name(signatures, id)
        .map(|alias| code!(, result: &mut __rt::Option<#alias #generics>));
    let generics = if signatures.variables(id).is_empty() {
        generics
    } else {
        context.generics_with_variables()
    };
    // In debug, inlining only makes frames larger.
    let inline: TokenStream = match rule.inlining {
        Inlining::AsItLikes => code!(),
        Inlining::Always => {
            code!(#[cfg_attr(not(debug_assertions), inline(always), allow(clippy::inline_always))])
        }
        Inlining::Never => code!(#[inline(never)]),
    };
    let (parameters, outcome) = parameters_and_outcome(signatures, id);
    let closures = closures_called(signatures, id, &mut BTreeSet::new(), constants);
    let body = body(signatures, id, constants);
    // What reads a pattern's binding or changes a label may have been left out.
    let partial = matches!(signatures.program.product, Product::Check | Product::Extent)
        .then(|| code!(#[allow(unused)]));
    code! {
        #lints
        #partial
        #inline
        #[allow(clippy::too_many_arguments, clippy::verbose_bit_mask)]
        fn #name #generics(#parameters #result) -> #outcome {
            #closures
            #body
        }
    }
}

/// Those that `caller` needs and that are not `written` yet, each after those it calls.
fn closures_called(
    signatures: &Signatures<'_>,
    caller: RuleId,
    written: &mut BTreeSet<RuleId>,
    constants: &mut Constants,
) -> TokenStream {
    let (program, mut out) = (signatures.program, TokenStream::new());
    for &id in &program.facts.calls.edges[caller] {
        if is_closure(&program.rules[id]) && written.insert(id) {
            out.extend(closures_called(signatures, id, written, constants));
            let (name, lints) = (
                &signatures.names[id],
                signatures
                    .context
                    .lints(&program.rules[id].head.lints.attributes),
            );
            let (parameters, outcome) = parameters_and_outcome(signatures, id);
            let body = body(signatures, id, constants);
            out.extend(code!(#lints let #name = |#parameters| -> #outcome { #body };));
        }
    }
    out
}

/// A variable comes in under its own name, which rustc then uses in errors about its lifetimes.
fn body(signatures: &Signatures<'_>, id: RuleId, constants: &mut Constants) -> TokenStream {
    let variables = signatures.variables(id).iter();
    let (names, holders) = (
        variables.clone().map(|variable| &variable.name),
        variables.map(holder),
    );
    let body = Body::new(signatures, id, constants).function();
    code!(#(let #holders = #names;)* #body)
}

fn parameters_and_outcome(signatures: &Signatures<'_>, id: RuleId) -> (TokenStream, TokenStream) {
    let (context, rule) = (signatures.context, &signatures.program.rules[id]);
    let (input, value) = (&context.input, context.ty(&rule.ty));
    let shared = signatures
        .shared(id)
        .into_iter()
        .map(|(name, ty)| code!(, #name: #ty));
    let variables = signatures.variables(id).iter().map(|variable| {
        let (name, ty) = (&variable.name, &variable.ty);
        if variable.is_copied() {
            code!(, #name: #ty)
        } else {
            code!(, #name: &mut __rt::Option<#ty>)
        }
    });
    let levels = rule.head.has_levels().then(|| code!(, allowed: u64));
    let own = rule.head.parameters.iter().map(|parameter| {
        let (name, ty) = (
            parameter_holder(rule, parameter.id),
            &signatures.parameter_types[&parameter.id],
        );
        let has_source: bool = signatures.program.identities[&parameter.id] == Identity::Source;
        let source = has_source
            .then(|| source_holder(rule, parameter.id))
            .into_iter();
        code!(, #name: &(#ty) #(, #source: usize)*)
    });
    let given = if rule.valued && !rule.returns_in_place {
        code!((#value, usize))
    } else {
        code!(usize)
    };
    let first = code!(state: &mut __rt::State, input: &'input #input, mut pos: usize);
    (
        code!(#first #(#shared)* #(#variables)* #levels #(#own)*),
        if signatures.always_matches(id) {
            given
        } else {
            code!(__rt::Option<#given>)
        },
    )
}

fn tables_struct(signatures: &Signatures<'_>) -> Option<TokenStream> {
    let (name, generics, lifetimes) = (
        signatures.tables.as_ref()?,
        signatures.context.generics(),
        &signatures.context.lifetimes,
    );
    let (mut fields, mut field_types) = (Vec::new(), Vec::new());
    for (id, rule) in signatures.program.rules.entries() {
        let value = signatures
            .context
            .ty(if rule.valued { &rule.ty } else { &Type::Unit });
        let parameters: Vec<&TokenStream> = rule
            .head
            .parameters
            .iter()
            .map(|parameter| &signatures.parameter_types[&parameter.id])
            .collect();
        if rule.memo {
            let levels = rule.head.has_levels().then(|| code!(u64,));
            fields.push(numbered("memo", id.index()));
            field_types.push(code!(__rt::Memo<(#levels #(#parameters,)*), #value>));
        }
        if rule.has_spare {
            fields.push(numbered("spare", id.index()));
            field_types.push(code!(__rt::Spare<#value>));
        }
        if rule.cycle.is_some() {
            fields.push(numbered("seeds", id.index()));
            field_types.push(code!(__rt::Seeds<(#(#parameters,)*), #value>));
        }
    }
    Some(code! {
        #[derive(::core::default::Default)]
        struct #name #generics {
            #(#fields: #field_types,)*
            lifetimes: __rt::PhantomData<(#(&#lifetimes (),)*)>,
        }
    })
}
