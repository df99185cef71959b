//! Works out which lifetimes each derived type needs, and adds them where the user left them out.

use crate::emit::names::{ident, lifetime};
use crate::rust::{UserRust, plain_name, types};
use crate::trees::{is_member, is_pair, is_punct, regroup, trees};
use pegwright_core::analyse::{Type, Typing, words};
use pegwright_core::grammar::Grammar;
use pegwright_core::ids::DefinitionId;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};

pub struct NodeLifetimes {
    needed: BTreeMap<DefinitionId, Vec<TokenStream>>,
    by_name: BTreeMap<String, DefinitionId>,
}

impl NodeLifetimes {
    /// `order` has all the grammar's lifetimes, as functions declare them.
    pub fn new(grammar: &Grammar, typing: &Typing, rust: &UserRust, order: &[String]) -> Self {
        let layouts = typing.nodes.iter();
        let by_name: BTreeMap<String, DefinitionId> = layouts
            .clone()
            .map(|(&id, layout)| (layout.name.clone(), id))
            .collect();
        let mut of_input: Vec<String> = vec!["input".into()];
        if !typing.nodes.is_empty() && !grammar.settings.token_type.is_empty() {
            of_input.extend(types::free_lifetimes(rust.header.element.clone()));
        }
        // For each lifetime the types that name it, and for each type those that name that.
        let mut namers: BTreeMap<String, Vec<DefinitionId>> = BTreeMap::new();
        let mut users: BTreeMap<DefinitionId, Vec<DefinitionId>> = BTreeMap::new();
        for (&id, layout) in layouts {
            let mut unvisited: Vec<&Type> = layout.fields().map(|field| &field.item).collect();
            while let Some(ty) = unvisited.pop() {
                let (named, used): (Vec<String>, Vec<DefinitionId>) = match ty {
                    Type::Text | Type::Token => (of_input.clone(), Vec::new()),
                    Type::Node(other, _) => (Vec::new(), vec![*other]),
                    Type::Declared(declared, _) => (
                        types::free_lifetimes(rust.tokens(declared.id)),
                        words(&declared.spelling)
                            .filter_map(|word| by_name.get(word).copied())
                            .collect(),
                    ),
                    _ => Default::default(),
                };
                named
                    .into_iter()
                    .for_each(|name| namers.entry(name).or_default().push(id));
                used.into_iter()
                    .for_each(|other| users.entry(other).or_default().push(id));
                unvisited.extend(ty.parts());
            }
        }
        let mut needed: BTreeMap<DefinitionId, Vec<TokenStream>> = BTreeMap::new();
        for name in order {
            let (mut unvisited, mut seen) =
                (namers.remove(name).unwrap_or_default(), BTreeSet::new());
            while let Some(id) = unvisited.pop() {
                if seen.insert(id) {
                    needed.entry(id).or_default().push(lifetime(ident(name)));
                    unvisited.extend(users.get(&id).into_iter().flatten());
                }
            }
        }
        Self { needed, by_name }
    }

    pub fn of(&self, id: DefinitionId) -> &[TokenStream] {
        self.needed.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The user's type, with `Expr<'input>` for a bare `Expr` that is derived.
    pub fn complete(&self, ty: TokenStream) -> TokenStream {
        if self.needed.is_empty() {
            return ty;
        }
        let (level, mut out) = (trees(ty), TokenStream::new());
        for (index, tree) in level.iter().enumerate() {
            out.extend([match tree {
                TokenTree::Group(inner) => regroup(inner, self.complete(inner.stream())).into(),
                other => other.clone(),
            }]);
            let is_bare: bool = !is_member(&level, index)
                && !is_punct(level.get(index + 1), '<')
                && !is_pair(&level, index + 1, ':', ':');
            if let (TokenTree::Ident(name), true) = (tree, is_bare)
                && let Some(lifetimes) = self
                    .by_name
                    .get(&plain_name(name))
                    .and_then(|id| self.needed.get(id))
            {
                out.extend(code!(<#(#lifetimes),*>));
            }
        }
        out
    }
}
