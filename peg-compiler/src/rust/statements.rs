//! Splits a block into its statements and items, whether or not each of them parses.

use super::depth;
use super::walk::RUNNING;
use crate::trees::{
    flatten, follows_pair, group, is_any_word, is_punct, split_attributes, split_visibility, trees,
};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Item, Macro, Stmt};

/// Words that can only start an item.
const ITEM_WORDS: &[&str] = &[
    "const",
    "enum",
    "extern",
    "fn",
    "impl",
    "macro_rules",
    "mod",
    "static",
    "struct",
    "trait",
    "type",
    "use",
];

/// One statement or item.
pub enum Piece {
    Parsed(Box<Stmt>),
    Unparsed(TokenStream),
}

/// What does not parse runs to the next `;`, or for an item to its braces, and spoils nothing else.
pub fn pieces(code: TokenStream) -> Vec<Piece> {
    let can_parse = depth::is_shallow(code.clone());
    let read = |input: ParseStream<'_>| {
        let mut pieces = Vec::new();
        while !input.is_empty() {
            if input.parse::<Option<syn::Token![;]>>()?.is_some() {
                continue;
            }
            let fork = input.fork();
            pieces.push(match can_parse.then(|| fork.parse().ok()).flatten() {
                Some(statement) => {
                    input.advance_to(&fork);
                    Piece::Parsed(statement)
                }
                None => Piece::Unparsed(unparsed_piece(input)?),
            });
        }
        Ok(pieces)
    };
    read.parse2(quote!(#code;))
        .unwrap_or_else(|_| vec![Piece::Unparsed(code)])
}

fn unparsed_piece(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut taken: Vec<TokenTree> = Vec::new();
    while !input.is_empty() && !is_punct(taken.last(), ';') {
        taken.push(input.parse()?);
        let has_body = group(taken.last(), Delimiter::Brace).is_some()
            && !taken.iter().any(|tree| is_punct(Some(tree), '='));
        if has_body && starts_item(&taken) {
            break;
        }
    }
    Ok(taken.into_iter().collect())
}

fn starts_item(code: &[TokenTree]) -> bool {
    let (visibility, rest) = split_visibility(split_attributes(code).1);
    let rest = &rest[usize::from(is_any_word(rest.first(), &["async", "unsafe"]))..];
    !visibility.is_empty()
        || (is_any_word(rest.first(), ITEM_WORDS) && group(rest.get(1), Delimiter::Brace).is_none())
}

impl Piece {
    /// A macro call can be either. It makes items if it is given items, as `thread_local!` is, or
    /// if the initializer defines it to.
    pub fn is_item(&self, items_only: bool, item_macros: &[String]) -> bool {
        let makes_items = |call: &Macro| {
            let is_expression = RUNNING.iter().any(|name| call.path.is_ident(name));
            !is_expression
                && (items_only
                    || starts_item(&flatten(call.tokens.clone()))
                    || item_macros.iter().any(|name| call.path.is_ident(name)))
        };
        match self {
            Self::Parsed(statement) => match &**statement {
                Stmt::Item(_) => true,
                Stmt::Macro(call) => makes_items(&call.mac),
                Stmt::Expr(syn::Expr::Macro(call), _) => makes_items(&call.mac),
                _ => false,
            },
            Self::Unparsed(code) => items_only || starts_item(&flatten(code.clone())),
        }
    }

    /// The name of the `macro_rules!` that this is, if each of its arms gives items.
    pub fn item_macro_defined(&self) -> Option<String> {
        let Self::Parsed(statement) = self else {
            return None;
        };
        let Stmt::Item(Item::Macro(definition)) = &**statement else {
            return None;
        };
        let arms = trees(definition.mac.tokens.clone());
        let mut bodies = (0..arms.len()).filter(|&index| follows_pair(&arms, index, '=', '>'));
        let gives_items = |index: usize| {
            let TokenTree::Group(body) = &arms[index] else {
                return false;
            };
            let body = trees(body.stream());
            // `$( fn … )*`.
            let repeated =
                group(body.get(1), Delimiter::Parenthesis).filter(|_| is_punct(body.first(), '$'));
            starts_item(&repeated.map_or_else(|| body.clone(), |inner| trees(inner.stream())))
        };
        bodies
            .all(gives_items)
            .then(|| definition.ident.as_ref().map(ToString::to_string))
            .flatten()
    }
}
