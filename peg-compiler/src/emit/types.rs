//! Types and signatures' parts, as tokens.

use super::names::lifetime;
use crate::analyse::{Type, Typing};
use crate::grammar::Grammar;
use crate::input::InputKind;
use crate::syntax::rust::{self, plain_name};
use proc_macro2::{Ident, TokenStream};

pub struct Types<'a> {
    pub grammar: &'a Grammar,
    pub typing: &'a Typing,
    /// The path of the `pegwright` crate.
    pub runtime: &'a TokenStream,
    /// `str` or the slice.
    pub input: TokenStream,
    /// `'input`, and every other lifetime that the grammar's types name.
    pub lifetimes: Vec<TokenStream>,
    has_errors: bool,
}

impl<'a> Types<'a> {
    pub fn new(grammar: &'a Grammar, typing: &'a Typing, runtime: &'a TokenStream, has_errors: bool) -> Self {
        let element = &grammar.header.input.element;
        let mut named: Vec<Ident> = Vec::new();
        let variables =
            grammar.header.parameters.iter().chain(&grammar.initializer.variables).map(|variable| &variable.ty);
        let of_rules = grammar.rules.iter().flat_map(|rule| {
            rule.head
                .declared
                .iter()
                .map(|declared| &declared.tokens)
                .chain(rule.head.parameters.iter().map(|parameter| &parameter.ty))
        });
        std::iter::once(element)
            .chain(variables)
            .chain(of_rules)
            .for_each(|ty| rust::lifetimes(ty.clone(), &mut named));
        let lifetimes = std::iter::once(code!('input))
            .chain(named.iter().map(|name| lifetime(super::names::ident(&name.to_string()))))
            .collect();
        let input = if grammar.input() == InputKind::Text { code!(str) } else { code!([#element]) };
        Self { grammar, typing, runtime, input, lifetimes, has_errors }
    }

    pub fn generics(&self) -> TokenStream {
        let lifetimes = &self.lifetimes;
        code!(<#(#lifetimes),*>)
    }

    pub fn of(&self, ty: &Type) -> TokenStream {
        let (input, element) = (&self.input, &self.grammar.header.input.element);
        let parts: Vec<TokenStream> = ty.parts().iter().map(|part| self.of(part)).collect();
        match ty {
            Type::Unknown | Type::Pending if self.has_errors => code!(__Unknown),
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
            Type::Declared(declared, _) if parts.is_empty() => declared.tokens.clone(),
            Type::Declared(declared, _) => rust::substitute(declared.tokens.clone(), &mut |name| {
                declared
                    .arguments
                    .iter()
                    .position(|(parameter, _)| *parameter == plain_name(name))
                    .map(|index| parts[index].clone())
            }),
        }
    }

    /// The input as errors and locations see it.
    pub fn source(&self) -> TokenStream {
        match self.grammar.input() {
            InputKind::Text => code!(__rt::Source::Text(input)),
            InputKind::Bytes => code!(__rt::Source::Bytes(input)),
            InputKind::Tokens => code!(__rt::Source::Tokens(&|index| __describe_token(input, index))),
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
                fn __describe_token #generics(input: &'input #input, index: usize) -> __rt::Option<__rt::TokenInfo> {
                    #[allow(unused_imports)]
                    use __rt::{NoSpan as _, ShowAny as _, ShowDebug as _, ShowDisplay as _, WithSpan as _};
                    let probe = __rt::Probe(input.get(index)?);
                    __rt::Some(__rt::TokenInfo((&&&probe).show(), (&&probe).source_range()))
                }
            }
        })
    }
}
