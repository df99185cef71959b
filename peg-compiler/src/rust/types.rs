//! The user's types: the lifetimes they name or leave out, and their spelling.

use super::depth;
use crate::trees::{before, is_member, is_pair, is_punct, regroup, trees};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{
    BoundLifetimes, GenericParam, Lifetime, Macro, ParenthesizedGenericArguments, Token, Type,
    TypeFnPtr, TypeReference,
};

/// The type that stands in for one lost to an error. It exists only if one was reported.
pub fn unknown() -> TokenStream {
    quote!(__Unknown)
}

/// Which of the lifetimes that a type leaves out to name.
#[derive(Clone, Copy, PartialEq)]
pub enum Elided {
    All,
    /// Those behind a reference: the second in `&mut Vec<&str>`, and neither in `(&str, Name<'_>)`.
    Inner,
}

/// Lets `visitor` change the type. One that does not parse stays as it is.
fn visited(ty: TokenStream, visitor: &mut impl VisitMut) -> TokenStream {
    depth::parse(Type::parse, ty.clone()).map_or(ty, |mut parsed| {
        visitor.visit_type_mut(&mut parsed);
        parsed.into_token_stream()
    })
}

/// The type with `'name` for lifetimes that it leaves out, as `&str` and `Name<'_>` do.
pub fn name_elided(ty: TokenStream, name: &str, which: Elided) -> TokenStream {
    name_each_elided(ty, which, &mut || name.into())
}

/// The same with a name for each.
pub fn name_each_elided(
    ty: TokenStream,
    which: Elided,
    name: &mut dyn FnMut() -> String,
) -> TokenStream {
    visited(
        ty,
        &mut Namer {
            name,
            which,
            is_inner: false,
        },
    )
}

struct Namer<'a> {
    name: &'a mut dyn FnMut() -> String,
    which: Elided,
    is_inner: bool,
}

impl Namer<'_> {
    fn lifetime(&mut self, span: Span) -> Option<Lifetime> {
        let applies = self.which == Elided::All || self.is_inner;
        applies.then(|| Lifetime {
            apostrophe: span,
            ident: Ident::new(&(self.name)(), span),
        })
    }
}

impl VisitMut for Namer<'_> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_"
            && let Some(named) = self.lifetime(lifetime.span())
        {
            *lifetime = named;
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        match &mut reference.lifetime {
            Some(lifetime) => self.visit_lifetime_mut(lifetime),
            None => reference.lifetime = self.lifetime(reference.and_token.span),
        }
        let outer = std::mem::replace(&mut self.is_inner, true);
        self.visit_type_mut(&mut reference.elem);
        self.is_inner = outer;
    }

    // In `fn(&str)` and `Fn(&str)`, a missing lifetime means any lifetime.
    fn visit_type_fn_ptr_mut(&mut self, _: &mut TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(&mut self, _: &mut ParenthesizedGenericArguments) {
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        if let Some(mut types) = depth::parse(
            Punctuated::<Type, Token![,]>::parse_terminated,
            call.tokens.clone(),
        ) {
            types.iter_mut().for_each(|ty| self.visit_type_mut(ty));
            call.tokens = types.into_token_stream();
        }
    }
}

/// The type with its lifetimes left to rustc, for a value that may live less long than they do.
pub fn with_inferred_lifetimes(ty: TokenStream) -> TokenStream {
    with_renamed_lifetimes(ty.clone(), &free_lifetimes(ty), "_")
}

pub fn with_renamed_lifetimes(ty: TokenStream, old: &[String], new: &str) -> TokenStream {
    struct Renamer<'a>(&'a [String], &'a str);

    impl VisitMut for Renamer<'_> {
        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if self.0.contains(&lifetime.ident.to_string()) {
                lifetime.ident = Ident::new(self.1, lifetime.ident.span());
            }
        }
    }

    visited(ty, &mut Renamer(old, new))
}

/// The lifetimes that `ty` names and a function would have to declare.
pub fn free_lifetimes(ty: TokenStream) -> Vec<String> {
    let Survey {
        mut named, bound, ..
    } = Survey::of(ty);
    named.retain(|name| name != "_" && name != "static" && !bound.contains(name));
    named
}

pub fn has_impl_trait(ty: TokenStream) -> bool {
    Survey::of(ty).has_impl_trait
}

/// Whether it is a `&T`, whatever its lifetime.
pub fn is_shared_reference(ty: TokenStream) -> bool {
    matches!(
        depth::parse(Type::parse, ty),
        Some(Type::Reference(reference)) if reference.mutability.is_none()
    )
}

#[derive(Default)]
struct Survey {
    named: Vec<String>,
    /// Those that a `for<…>` declares.
    bound: Vec<String>,
    has_impl_trait: bool,
}

impl Survey {
    fn of(ty: TokenStream) -> Self {
        let mut survey = Self::default();
        visited(ty, &mut survey);
        survey
    }
}

impl VisitMut for Survey {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        self.named.push(lifetime.ident.to_string());
    }

    fn visit_bound_lifetimes_mut(&mut self, binder: &mut BoundLifetimes) {
        for parameter in &binder.lifetimes {
            if let GenericParam::Lifetime(declared) = parameter {
                self.bound.push(declared.lifetime.ident.to_string());
            }
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        self.has_impl_trait |= matches!(ty, Type::ImplTrait(_));
        visit_mut::visit_type_mut(self, ty);
    }
}

/// The type with each name replaced for which `replacement` has one.
pub fn substitute(
    ty: TokenStream,
    replacement: &mut dyn FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let ty = trees(ty);
    let replace = |(index, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(inner) => {
            TokenTree::from(regroup(inner, substitute(inner.stream(), replacement))).into()
        }
        TokenTree::Ident(name) if !is_member(&ty, index) && !is_pair(&ty, index + 1, ':', ':') => {
            replacement(name).unwrap_or_else(|| quote!(#name))
        }
        _ => tree.clone().into(),
    };
    ty.iter().enumerate().map(replace).collect()
}

/// A type or pattern as a person would space it. The result is the same however it was written.
pub fn spelling(code: TokenStream) -> String {
    let code = trees(code);
    let is_word = |tree: Option<&TokenTree>| {
        matches!(tree, Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
    };
    let mut out = String::new();
    for (index, tree) in code.iter().enumerate() {
        match tree {
            TokenTree::Group(inner) => {
                let inside = spelling(inner.stream());
                out += &match inner.delimiter() {
                    Delimiter::Parenthesis => format!("({inside})"),
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace => format!(" {{ {inside} }}"),
                    Delimiter::None => inside,
                };
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                c @ (',' | ';') => out.extend([c, ' ']),
                c @ ('|' | '@' | '+') => out.extend([' ', c, ' ']),
                ':' if punct.spacing() == Spacing::Alone
                    && !is_punct(before(&code, index), ':') =>
                {
                    out += ": "
                }
                c => out.push(c),
            },
            _ if is_word(before(&code, index)) => out += &format!(" {tree}"),
            _ => out += &tree.to_string(),
        }
    }
    out.trim_end().into()
}
