//! Writes a public function, in the grammar's module or in a submodule.
//!
//! The user's initializer and limits must mean the same for each, so every body stands in the
//! grammar's module, and a submodule's function only calls it.

use super::Api;
use crate::emit::names::ident;
use crate::emit::signatures::Signatures;
use crate::rust::{in_submodule, plain_name};
use pegwright_core::grammar::Entry;
use pegwright_core::written::Visibility;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// A public function.
pub struct Function<'a> {
    pub entry: &'a Entry,
    /// The submodule that it is in.
    pub submodule: Option<&'a str>,
    /// Follows "Matches `rule`".
    pub summary: &'a str,
    /// More documentation and attributes.
    pub more: TokenStream,
    pub output: TokenStream,
    /// What it gives, once the parse is set up.
    pub result: TokenStream,
    pub signatures: &'a Signatures<'a>,
}

/// The functions of a submodule, and what they call in the grammar's module.
#[derive(Default)]
pub struct Submodule {
    pub inside: TokenStream,
    pub outside: TokenStream,
}

impl Submodule {
    pub fn emit(self, name: &str, doc: &str) -> TokenStream {
        let (name, Self { inside, outside }) = (ident(name), self);
        code! {
            #[doc = #doc]
            #[allow(unreachable_pub)]
            pub mod #name {
                #[allow(unused_imports)]
                use super::*;
                #inside
            }
            #outside
        }
    }
}

impl Api<'_> {
    /// The function with its body.
    pub(super) fn function(&self, function: &Function<'_>) -> TokenStream {
        let (head, signature, body) = (
            self.head(function),
            self.signature(function),
            self.body(function),
        );
        code!(#head #signature #body)
    }

    pub(super) fn submodule<'a>(&self, functions: impl Iterator<Item = Function<'a>>) -> Submodule {
        let mut all = Submodule::default();
        for function in functions {
            let name = plain_name(&self.name(function.entry));
            let hidden = ident(&format!(
                "__pegwright_{}_function_{name}",
                function.submodule.unwrap_or_default()
            ));
            let (head, signature, body) = (
                self.head(&function),
                self.signature(&function),
                self.body(&function),
            );
            let (moved, arguments, lints) = (
                in_submodule(signature.clone()),
                self.arguments(),
                self.lints(function.entry),
            );
            all.inside
                .extend(code!(#head #moved { super::#hidden(input #arguments) }));
            all.outside.extend(code! {
                #lints
                #[allow(dead_code, non_snake_case)]
                fn #hidden #signature #body
            });
        }
        all
    }

    /// All up to the name.
    pub(super) fn head(&self, function: &Function<'_>) -> TokenStream {
        let (grammar, entry) = (self.context.grammar, function.entry);
        let definition = entry
            .definition
            .map(|definition| &grammar.definitions[definition]);
        let attributes =
            definition.map(|definition| self.context.attributes(&definition.attributes));
        let gap = definition
            .filter(|definition| definition.documented)
            .map(|_| code!(#[doc = ""]));
        let summary = format!(
            "Matches `{}` {}",
            grammar.rules[entry.rule].head.name, function.summary
        );
        let visibility = match definition
            .and_then(|definition| definition.visibility)
            .filter(|_| !entry.is_default)
        {
            None => quote!(pub),
            Some((Visibility::Public, place)) => quote_spanned!(self.context.span(place)=> pub),
            Some((Visibility::Super, place)) if function.submodule.is_none() => {
                quote_spanned!(self.context.span(place)=> pub(super))
            }
            Some(_) if function.submodule.is_some() => code!(pub(crate)),
            Some((_, place)) => quote_spanned!(self.context.span(place)=> pub(crate)),
        };
        let (more, lints, name) = (&function.more, self.lints(entry), self.name(entry));
        code! {
            #attributes
            #gap
            #[doc = #summary]
            #more
            #lints
            #[allow(dead_code, non_snake_case, private_interfaces, unreachable_pub)]
            #visibility fn #name
        }
    }

    pub(super) fn name(&self, entry: &Entry) -> Ident {
        let definition = entry.definition.filter(|_| !entry.is_default);
        let own = definition.and_then(|definition| {
            self.context
                .ident(&self.context.grammar.definitions[definition].name)
        });
        own.unwrap_or_else(|| Ident::new("parse", Span::call_site()))
    }

    pub(super) fn lints(&self, entry: &Entry) -> TokenStream {
        self.context
            .lints(&self.context.grammar.rules[entry.rule].head.lints.attributes)
    }

    fn signature(&self, function: &Function<'_>) -> TokenStream {
        let (generics, input, parameters, output) = (
            self.context.generics(),
            &self.context.input,
            self.parameters(),
            &function.output,
        );
        code!(#generics(input: &'input #input #parameters) -> #output)
    }

    fn body(&self, function: &Function<'_>) -> TokenStream {
        let ((owners, borrows), result) =
            (self.set_up(function.signatures, false), &function.result);
        code!({ #owners #borrows let pos = 0; #result })
    }

    /// The header's parameters, each after a comma.
    pub(super) fn parameters(&self) -> TokenStream {
        let each = self.context.rust.header.parameters.iter().map(|parameter| {
            let (name, ty) = (&parameter.name, &parameter.ty);
            let mutable = parameter.mutable.then(|| code!(#[allow(unused_mut)] mut));
            code!(, #mutable #name: #ty)
        });
        each.collect()
    }

    /// Their names, each after a comma.
    pub(super) fn arguments(&self) -> TokenStream {
        let names = self
            .context
            .rust
            .header
            .parameters
            .iter()
            .map(|parameter| &parameter.name);
        code!(#(, #names)*)
    }
}
