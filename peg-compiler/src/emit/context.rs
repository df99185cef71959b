//! What all of the emitter reads, and how the core's places, names and types become tokens.

use super::names::{ident, lifetime};
use super::nodes::{self, NodeLifetimes};
use crate::rust::{BORROWED, UserRust, identifier, plain_name, types};
use crate::trees::{flatten, group, split_commas};
use pegwright_core::analyse::{Type, Typing};
use pegwright_core::diagnostics::{Diagnostics, Lint, Place};
use pegwright_core::grammar::{Grammar, Head};
use pegwright_core::ids::RustId;
use pegwright_core::input::InputKind;
use pegwright_core::written::Name;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::BTreeSet;

/// Who reads the code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Rustc,
    Editor,
}

pub struct Context<'a> {
    pub grammar: &'a Grammar,
    pub typing: &'a Typing,
    pub rust: &'a UserRust,
    pub diagnostics: &'a Diagnostics,
    /// The path of the `pegwright` crate.
    pub runtime: &'a TokenStream,
    pub audience: Audience,
    /// `str` or the slice.
    pub input: TokenStream,
    /// `'input`, and every other lifetime that the grammar's types name.
    pub lifetimes: Vec<TokenStream>,
    /// The lifetime [`BORROWED`], if a variable needs it.
    borrowed: Option<TokenStream>,
    /// The lifetimes that each derived type needs.
    pub node_lifetimes: NodeLifetimes,
}

impl<'a> Context<'a> {
    pub fn new(
        grammar: &'a Grammar,
        typing: &'a Typing,
        rust: &'a UserRust,
        diagnostics: &'a Diagnostics,
        runtime: &'a TokenStream,
        audience: Audience,
    ) -> Self {
        let element = &rust.header.element;
        let of_rule = |head: &Head| -> Vec<RustId> {
            head.declared
                .iter()
                .map(|declared| declared.id)
                .chain(head.parameters.iter().map(|parameter| parameter.ty))
                .collect()
        };
        let mut of_rules: BTreeSet<RustId> = grammar
            .rules
            .iter()
            .flat_map(|rule| of_rule(&rule.head))
            .collect();
        for collection in typing
            .exprs
            .iter()
            .filter_map(|expr| expr.collection.as_ref())
        {
            if let Type::Declared(declared, _) = &collection.ty {
                of_rules.insert(declared.id);
            }
        }
        let variables = rust
            .header
            .parameters
            .iter()
            .chain(&rust.initializer.variables)
            .map(|variable| &variable.ty);
        let written = std::iter::once(element)
            .chain(variables)
            .cloned()
            .chain(of_rules.into_iter().map(|id| rust.tokens(id)));
        let mut named: Vec<String> = vec!["input".into()];
        for name in written.flat_map(types::free_lifetimes) {
            if !named.contains(&name) {
                named.push(name);
            }
        }
        let is_added = |name: String| name == BORROWED && !named.contains(&name);
        let has_borrowed = rust
            .variables
            .iter()
            .flat_map(|variable| types::free_lifetimes(variable.ty.clone()))
            .any(is_added);
        Self {
            grammar,
            typing,
            rust,
            diagnostics,
            runtime,
            audience,
            input: if grammar.input() == InputKind::Text {
                code!(str)
            } else {
                code!([#element])
            },
            lifetimes: named.iter().map(|name| lifetime(ident(name))).collect(),
            node_lifetimes: NodeLifetimes::new(grammar, typing, rust, &named),
            borrowed: has_borrowed.then(|| lifetime(ident(BORROWED))),
        }
    }

    /// The user's own span.
    pub fn span(&self, place: Place) -> Span {
        self.rust.spans.first(place, &self.diagnostics.files)
    }

    /// Ours for name resolution and lints, but the user's in an error message. An editor would take
    /// all tokens with such a span for meanings of the user's token, so it gets none.
    pub fn at(&self, place: Place) -> Span {
        match self.audience {
            Audience::Rustc => Span::mixed_site().located_at(self.span(place)),
            Audience::Editor => Span::mixed_site(),
        }
    }

    /// The name as the user's code sees it, if Rust can write it.
    pub fn ident(&self, name: &Name) -> Option<Ident> {
        identifier(&name.text, self.span(name.place))
    }

    pub fn attributes(&self, attributes: &[RustId]) -> TokenStream {
        let each = attributes.iter().map(|&id| self.rust.tokens(id));
        quote!(#(#[#each])*)
    }

    /// Lint attributes, without pegwright's own lints, which rustc does not know.
    pub fn lints(&self, attributes: &[RustId]) -> TokenStream {
        let for_rustc = |&id: &RustId| {
            let attribute = flatten(self.rust.tokens(id));
            let inside = flatten(group(attribute.get(1), Delimiter::Parenthesis)?.stream());
            let is_own = |lint: &[TokenTree]| {
                Lint::named(&lint.iter().map(ToString::to_string).collect::<String>()).is_some()
            };
            let lints = split_commas(&inside, false)
                .into_iter()
                .filter(|lint| !is_own(lint));
            // A rule becomes several functions, and an expectation could not be met in each.
            let level = Ident::new(
                &attribute[0].to_string().replace("expect", "allow"),
                Span::call_site(),
            );
            Some(quote!(#[#level(#(#(#lints)*),*)]))
        };
        attributes.iter().filter_map(for_rustc).collect()
    }

    pub fn generics(&self) -> TokenStream {
        let lifetimes = &self.lifetimes;
        code!(<#(#lifetimes),*>)
    }

    /// Those of a function that is passed the variables.
    pub fn generics_with_variables(&self) -> TokenStream {
        let Some(borrowed) = &self.borrowed else {
            return self.generics();
        };
        let others = &self.lifetimes[1..];
        code!(<'input: #borrowed, #borrowed #(, #others)*>)
    }

    pub fn ty(&self, ty: &Type) -> TokenStream {
        let (input, element) = (&self.input, &self.rust.header.element);
        let parts: Vec<TokenStream> = ty.parts().iter().map(|part| self.ty(part)).collect();
        match ty {
            Type::Unknown | Type::Pending if !self.diagnostics.errors.is_empty() => {
                types::unknown()
            }
            Type::Unit | Type::Pending => code!(()),
            Type::Open | Type::Inferred | Type::Unknown => code!(_),
            Type::Text => code!(&'input #input),
            Type::Char => code!(char),
            Type::Byte => code!(u8),
            Type::Token => code!(&'input #element),
            Type::Offset => code!(usize),
            Type::Tuple(_) => code!((#(#parts),*)),
            Type::Vec(_) => code!(__rt::Vec<#(#parts)*>),
            Type::Option(_) => code!(__rt::Option<#(#parts)*>),
            Type::Boxed(_) => code!(__rt::Box<#(#parts)*>),
            Type::Parameter(_, name) => ident(name).into_token_stream(),
            Type::Node(id, _) => nodes::applied(self, *id, &parts),
            Type::Declared(declared, _) if parts.is_empty() => {
                self.node_lifetimes.complete(self.rust.tokens(declared.id))
            }
            Type::Declared(declared, _) => types::substitute(
                self.node_lifetimes.complete(self.rust.tokens(declared.id)),
                &mut |name| {
                    let index = declared
                        .arguments
                        .iter()
                        .position(|(parameter, _)| *parameter == plain_name(name))?;
                    Some(parts[index].clone())
                },
            ),
        }
    }

    /// The input as errors and locations see it.
    pub fn source(&self) -> TokenStream {
        match self.grammar.input() {
            InputKind::Text => code!(__rt::Source::Text(input)),
            InputKind::Bytes => code!(__rt::Source::Bytes(input)),
            InputKind::Tokens => code!(__rt::Source::Tokens(&|index| __pegwright_describe_token(
                input, index
            ))),
        }
    }

    /// The input as `&[u8]`, unless it is tokens.
    pub fn bytes(&self) -> Option<TokenStream> {
        match self.grammar.input() {
            InputKind::Text => Some(code!(input.as_bytes())),
            InputKind::Bytes => Some(code!(input)),
            InputKind::Tokens => None,
        }
    }

    pub fn describe_token(&self) -> Option<TokenStream> {
        let (generics, input) = (self.generics(), &self.input);
        (self.grammar.input() == InputKind::Tokens).then(|| {
            code! {
                #[allow(dead_code)]
                fn __pegwright_describe_token #generics(
                    input: &'input #input,
                    index: usize,
                ) -> __rt::Option<__rt::TokenInfo> {
                    #[allow(unused_imports)]
                    use __rt::{NoSpan as _, ShowAny as _, ShowDebug as _, ShowDisplay as _};
                    #[allow(unused_imports)]
                    use __rt::WithSpan as _;
                    let probe = __rt::Probe(input.get(index)?);
                    __rt::Some(__rt::TokenInfo((&&&probe).show(), (&&probe).source_range()))
                }
            }
        })
    }
}
