//! Keeps the public items that a grammar generates from capturing the user's names.
//!
//! The grammar's module has `use super::*`, and its own `parse`, `tree` and so on would hide the
//! user's items of those names. Its submodules would also change what `super::` and `Rule` mean.

use super::Header;
use crate::trees::{is_member, is_pair, regroup, trees};
use pegwright_core::rust::Surroundings;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote_spanned;

const SEARCH_FUNCTIONS: [&str; 6] = [
    "match_at",
    "find",
    "is_match",
    "find_iter",
    "split",
    "replace_all",
];

/// Empty without a header, where the items stand among the user's own and cannot hide them.
#[derive(Default)]
pub struct Generated {
    functions: Vec<String>,
    submodules: Vec<String>,
    /// How many arguments each of the functions takes.
    pub arity: usize,
}

/// What to do about a path.
#[derive(PartialEq)]
pub enum Capture {
    None,
    /// It starts like a submodule, which has no such item: the user's module is meant.
    Wrongly,
    /// It is a generated function's, unless the user has one of the same name.
    Perhaps,
}

impl Generated {
    pub fn new(header: &Header, surroundings: &Surroundings<'_>) -> Self {
        if header.module.is_none() {
            return Self::default();
        }
        let recover = surroundings.recovers.then(|| "recover".into());
        Self {
            functions: surroundings
                .functions
                .iter()
                .map(|&name| name.into())
                .collect(),
            arity: 1 + header.parameters.len(),
            submodules: header.submodules.iter().cloned().chain(recover).collect(),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.functions
            .iter()
            .chain(&self.submodules)
            .any(|generated| generated == name)
    }

    pub fn capture(&self, first: &str, second: Option<&str>) -> Capture {
        let is_function = |name: &str| self.functions.iter().any(|function| function == name);
        match (first, second) {
            (_, None) if is_function(first) => Capture::Perhaps,
            (_, None) | ("tree", Some("Rule")) => Capture::None,
            _ if !self.submodules.iter().any(|submodule| submodule == first) => Capture::None,
            ("stream", Some("feed")) => Capture::None,
            ("search", Some(name)) if SEARCH_FUNCTIONS.contains(&name) => Capture::Perhaps,
            (_, Some(name)) if first != "search" && is_function(name) => Capture::Perhaps,
            _ => Capture::Wrongly,
        }
    }
}

/// The user's function at `path` if there is one, else the generated one: a block's imports come
/// before the module's items.
pub fn preferring_users(path: &syn::Expr) -> TokenStream {
    code!(({ #[allow(unused_imports)] use super::*; #path }))
}

/// A signature that was written for the grammar's module, as one of its submodules must write it.
pub fn in_submodule(signature: TokenStream) -> TokenStream {
    let level = trees(signature);
    let moved = |(index, tree): (usize, &TokenTree)| -> TokenStream {
        let starts_path = is_pair(&level, index + 1, ':', ':');
        match tree {
            TokenTree::Group(inner) => {
                TokenTree::from(regroup(inner, in_submodule(inner.stream()))).into()
            }
            TokenTree::Ident(name) if !is_member(&level, index) => {
                match name.to_string().as_str() {
                    "self" if starts_path => {
                        TokenTree::from(Ident::new("super", name.span())).into()
                    }
                    "super" | "Rule" => quote_spanned!(name.span()=> super::#name),
                    _ => tree.clone().into(),
                }
            }
            _ => tree.clone().into(),
        }
    };
    level.iter().enumerate().map(moved).collect()
}
