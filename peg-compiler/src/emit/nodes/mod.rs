//! The types that are derived for `#[node]` rules.

mod lifetimes;

pub use lifetimes::NodeLifetimes;

use super::Context;
use super::names::ident;
use crate::rust::types;
use crate::trees::{flatten, group, is_word, split_commas};
use pegwright_core::analyse::{Field, Form, Layout, Variant};
use pegwright_core::grammar::Definition;
use pegwright_core::ids::{DefinitionId, RustId};
use proc_macro2::{Delimiter, Ident, TokenStream};
use quote::{ToTokens, quote};
use std::collections::BTreeMap;

pub fn emit(context: &Context<'_>) -> TokenStream {
    let layouts = context.typing.nodes.iter();
    layouts
        .map(|(&id, layout)| definition(context, id, layout))
        .collect()
}

/// The type, with these type arguments.
pub fn applied(context: &Context<'_>, id: DefinitionId, arguments: &[TokenStream]) -> TokenStream {
    let layout: &Layout = &context.typing.nodes[&id];
    if layout.is_broken {
        return types::unknown();
    }
    let (name, generics) = (ident(&layout.name), generics(context, id, arguments));
    code!(#name #generics)
}

fn generics(context: &Context<'_>, id: DefinitionId, types: &[TokenStream]) -> Option<TokenStream> {
    let all: Vec<&TokenStream> = context.node_lifetimes.of(id).iter().chain(types).collect();
    (!all.is_empty()).then(|| code!(<#(#all),*>))
}

fn definition(context: &Context<'_>, id: DefinitionId, layout: &Layout) -> TokenStream {
    let rule: &Definition = &context.grammar.definitions[id];
    let named = |name: &str| Ident::new(name, context.at(rule.name.place));
    let (name, enum_name) = (named(&layout.name), named(&layout.enum_name()));
    if layout.is_broken {
        // rustc then says nothing of its uses, whichever lifetimes they give it.
        let names = [Some(&name), (name != enum_name).then_some(&enum_name)]
            .into_iter()
            .flatten();
        let unknown: TokenStream = types::unknown();
        let generics = generics(context, id, &[]);
        return names
            .map(|name| code!(#[allow(warnings)] pub type #name #generics = #unknown;))
            .collect();
    }
    let parameters: Vec<TokenStream> = layout
        .parameters
        .iter()
        .map(|one| context.ty(one))
        .collect();
    let generics: Option<TokenStream> = generics(context, id, &parameters);
    let own = rule
        .node
        .iter()
        .flat_map(|node| &node.attributes)
        .map(|&id| context.rust.tokens(id));
    let (derives, others): (Vec<TokenStream>, Vec<TokenStream>) =
        own.partition(|one| one.to_string().contains("derive"));
    let (common, docs) = (
        common_attributes(context, rule, derives),
        docs(context, rule),
    );
    let span = layout.has_span.then(|| {
        code! {
            #[doc = "Where it matched."]
            pub span: __rt::Range<usize>,
        }
    });
    if !layout.is_enum {
        let only: &Variant = &layout.variants[0];
        let (fields, end) = (
            fields(context, only, &code!(pub), span.as_ref()),
            (only.form != Form::Named && span.is_none()).then(|| code!(;)),
        );
        return code!(#docs #common #(#[#others])* pub struct #name #generics #fields #end);
    }
    let variants = layout.variants.iter().map(|variant| {
        let (attributes, name) = (
            context.attributes(&variant.attributes),
            context.ident(&variant.name),
        );
        let fields: TokenStream = fields(context, variant, &code!(), None);
        code!(#attributes #name #fields)
    });
    let choice = code!(#common #(#[#others])* pub enum #enum_name #generics { #(#variants,)* });
    if span.is_none() {
        return code!(#docs #choice);
    }
    let kind_doc: String = format!("What a [`{name}`] is, without its place.");
    // The struct needs whatever bounds its `kind` does.
    let bounds = others
        .iter()
        .filter(|one| one.to_string().contains("bound"));
    code! {
        #docs
        #common
        #(#[#bounds])*
        pub struct #name #generics {
            #[doc = "Which alternative matched, and its parts."]
            pub kind: #enum_name #generics,
            #span
        }
        #[doc = #kind_doc]
        #choice
    }
}

fn fields(
    context: &Context<'_>,
    variant: &Variant,
    visibility: &TokenStream,
    span: Option<&TokenStream>,
) -> TokenStream {
    let types = variant.fields.iter().map(|field| context.ty(&field.ty()));
    let name = |field: &Field| context.ident(&field.name).into_token_stream();
    let names = variant.fields.iter().map(name);
    match variant.form {
        Form::Unit if span.is_none() => TokenStream::new(),
        Form::Tuple => code!((#(#visibility #types),*)),
        _ => code!({ #(#visibility #names: #types,)* #span }),
    }
}

fn docs(context: &Context<'_>, rule: &Definition) -> TokenStream {
    let is_doc = |&id: &RustId| is_word(flatten(context.rust.tokens(id)).first(), "doc");
    let written: Vec<RustId> = rule.attributes.iter().copied().filter(is_doc).collect();
    let summary: String = format!("A match of the rule `{}`.", rule.name.text);
    if written.is_empty() {
        code!(#[doc = #summary])
    } else {
        context.attributes(&written)
    }
}

/// The derives, each only once, and the lint levels.
fn common_attributes(
    context: &Context<'_>,
    rule: &Definition,
    own: Vec<TokenStream>,
) -> TokenStream {
    let mut by_name: BTreeMap<String, TokenStream> =
        BTreeMap::from([("Debug".into(), code!(::core::fmt::Debug))]);
    let mut conditional = TokenStream::new();
    for attribute in context.rust.header.derives.iter().cloned().chain(own) {
        let trees = flatten(attribute.clone());
        let Some(list) = group(trees.get(1), Delimiter::Parenthesis)
            .filter(|_| is_word(trees.first(), "derive"))
        else {
            conditional.extend(quote!(#[#attribute]));
            continue;
        };
        for path in split_commas(&flatten(list.stream()), false) {
            by_name.insert(
                path[path.len() - 1].to_string(),
                path.iter().cloned().collect(),
            );
        }
    }
    let (paths, lints) = (by_name.values(), context.lints(&rule.lints.attributes));
    // The names and the sizes are the grammar's, and a label has no place for a doc comment.
    code! {
        #[derive(#(#paths),*)]
        #conditional
        #[allow(dead_code, missing_docs, private_interfaces, unreachable_pub)]
        #[allow(missing_copy_implementations, variant_size_differences)]
        #[allow(clippy::large_enum_variant, clippy::type_complexity, clippy::option_option)]
        #[allow(clippy::enum_variant_names, clippy::struct_field_names)]
        #[allow(clippy::upper_case_acronyms, clippy::struct_excessive_bools)]
        #[allow(clippy::derive_partial_eq_without_eq, clippy::use_self, clippy::pub_underscore_fields)]
        #lints
    }
}
