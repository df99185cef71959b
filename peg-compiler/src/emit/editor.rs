//! What rust-analyzer needs beyond the parser itself. rustc never sees any of it.
//!
//! An editor follows a token of the grammar to the generated tokens that have its span. Calls have
//! none in the parser, where rules are inlined and copied. So each rule also gets a function of its
//! own name, whose body names the rules it calls:
//!
//! ```text
//! /// Adds things up.
//! fn sum<'input>() -> i64 { sum; number; loop {} }
//! ```

use super::Context;
use super::names::ident;
use pegwright_core::analyse::Type;
use pegwright_core::grammar::Definition;
use pegwright_core::ids::{DefinitionId, IdVec};
use proc_macro2::TokenStream;

pub fn rule_index(context: &Context<'_>) -> TokenStream {
    let (grammar, generics) = (context.grammar, context.generics());
    let mut types: IdVec<DefinitionId, Option<&Type>> = grammar.definitions.map(|_| None);
    for (id, rule) in grammar.rules.entries().rev() {
        let is_generic = |part: &Type| matches!(part, Type::Parameter(..));
        if let Some(definition) = rule
            .head
            .definition
            .filter(|_| !context.typing.rules[id].any(&is_generic))
        {
            types[definition] = Some(&context.typing.rules[id]);
        }
    }
    let function = |(id, definition): (DefinitionId, &Definition)| {
        let parameters = definition
            .expression_parameters
            .iter()
            .filter_map(|name| context.ident(name));
        let calls = definition
            .body
            .calls
            .iter()
            .filter_map(|name| context.ident(name));
        let body = code!({ #(let #parameters = ();)* #(#calls;)* loop {} });
        // A `pub` rule has its function already, and one rename must reach the callers of that.
        let name = context
            .ident(&definition.name)
            .filter(|_| definition.visibility.is_none());
        let Some(name) = name else {
            return code!(const _: fn() = || #body;);
        };
        let (docs, ty) = (
            context.attributes(&definition.attributes),
            context.ty(types[id].unwrap_or(&Type::Unit)),
        );
        code!(#docs fn #name #generics() -> #ty #body)
    };
    let functions = grammar.definitions.entries().map(function);
    let skipped = grammar
        .skip
        .calls
        .iter()
        .filter_map(|name| context.ident(name));
    code!(#[allow(warnings)] const _: () = { #(#functions)* #(#skipped;)* };)
}

/// A helper as a documented function, for code that may be about to name it.
pub fn helper(name: &str, context: &Context<'_>) -> TokenStream {
    let (input, runtime) = (&context.input, context.runtime);
    let stop = code!((message: impl __rt::Display) -> !);
    let (doc, signature) = match name {
        "text" => (
            "The input that the action's sequence matched.",
            code!(() -> &'input #input),
        ),
        "range" => (
            "Where the action's sequence matched, in bytes or tokens.",
            code!(() -> __rt::Range<usize>),
        ),
        "offset" => (
            "Where the action's sequence starts, in bytes or tokens.",
            code!(() -> usize),
        ),
        "location" => (
            "Where the action's sequence matched, with lines and columns.",
            code!(() -> #runtime::Location),
        ),
        "error" => (
            "Ends the whole parse with this message. A `Location` may follow.",
            stop,
        ),
        "expected" => (
            "Ends the whole parse, expecting this. A `Location` may follow.",
            stop,
        ),
        _ => (
            "Makes this expression fail, expecting this. Other alternatives are tried.",
            stop,
        ),
    };
    let (name, generics) = (ident(name), (name == "text").then(|| context.generics()));
    code!(#[doc = #doc] #[allow(warnings)] fn #name #generics #signature { loop {} })
}

/// Brings a name that no code reads yet into scope, so that it is offered.
pub fn placeholder(name: &proc_macro2::Ident, ty: &TokenStream) -> TokenStream {
    code!(#[allow(warnings)] let #name: #ty = __rt::placeholder();)
}
