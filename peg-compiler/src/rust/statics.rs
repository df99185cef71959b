//! Finds the `static`s and `thread_local!`s of a grammar that can change, and what names them.
//!
//! It goes by words, so that it sees into macros. A word too many only costs some sharing.

use super::names::{in_tokens, plain_name};
use crate::trees::{before, for_each_level, group, is_any_word, is_punct, is_word};
use pegwright_core::grammar::is_primitive;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeSet;

/// Types that cannot change behind `&` unless what they hold can.
const UNCHANGING: &[&str] = &[
    "BTreeMap",
    "BTreeSet",
    "Box",
    "HashMap",
    "HashSet",
    "Lazy",
    "LazyCell",
    "LazyLock",
    "Map",
    "Option",
    "Range",
    "RangeInclusive",
    "Regex",
    "Set",
    "String",
    "Vec",
    "fn",
    "static",
    "str",
];

/// The names that make code stateful.
#[derive(Default)]
pub struct Statics(BTreeSet<String>);

impl Statics {
    /// Those among `items`, and the functions, constants, macros and aliases that lead to one.
    pub fn new(items: TokenStream) -> Self {
        let mut statics = Self(changing(items.clone()));
        let mut others: Vec<(String, BTreeSet<String>)> = Vec::new();
        if !statics.0.is_empty() {
            for_each_level(items, &mut |level| {
                others.extend((0..level.len()).filter_map(|index| declaration(level, index)))
            });
        }
        while let Some(index) = others
            .iter()
            .position(|(_, words)| !words.is_disjoint(&statics.0))
        {
            statics.0.insert(others.swap_remove(index).0);
        }
        statics
    }

    /// Whether `code` names one, or declares one of its own.
    pub fn are_named_in(&self, code: TokenStream) -> bool {
        (!self.0.is_empty() && !words(code.clone()).is_disjoint(&self.0))
            || !changing(code).is_empty()
    }
}

fn changing(code: TokenStream) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for_each_level(code, &mut |level| {
        let declares = |&index: &usize| {
            is_word(level.get(index), "static") && !is_punct(before(level, index), '\'')
        };
        for rest in (0..level.len())
            .filter(declares)
            .map(|index| &level[index + 1..])
        {
            let is_mutable = is_word(rest.first(), "mut");
            if let [TokenTree::Ident(name), _colon, rest @ ..] =
                &rest[usize::from(is_mutable || is_word(rest.first(), "ref"))..]
            {
                let ty = rest
                    .iter()
                    .take_while(|tree| !is_punct(Some(tree), '=') && !is_punct(Some(tree), ';'));
                names.extend(
                    (is_mutable || can_change(ty.cloned().collect())).then(|| plain_name(name)),
                );
            }
        }
    });
    names
}

pub(super) fn can_change(ty: TokenStream) -> bool {
    let mut found = false;
    for_each_level(ty, &mut |level| {
        // Lifetimes, the modules of a path, and an array's length say nothing.
        let types = level
            .iter()
            .enumerate()
            .take_while(|(_, tree)| !is_punct(Some(tree), ';'));
        for (_, tree) in types.filter(|&(index, _)| {
            !is_punct(level.get(index + 1), ':') && !is_punct(before(level, index), '\'')
        }) {
            found |= matches!(tree, TokenTree::Ident(name) if !is_primitive(&name.to_string()))
                && !is_any_word(Some(tree), UNCHANGING);
        }
    });
    found
}

/// The name that is declared at `index`, and the words of its definition.
fn declaration(level: &[TokenTree], index: usize) -> Option<(String, BTreeSet<String>)> {
    let keyword = level
        .get(index)
        .filter(|_| !is_punct(before(level, index), '\''));
    let is_macro = is_word(keyword, "macro_rules");
    let TokenTree::Ident(name) = level.get(index + 1 + usize::from(is_macro))? else {
        return None;
    };
    let has_body = is_macro || is_word(keyword, "fn");
    let definition = if is_word(keyword, "as") {
        &level[index.checked_sub(1)?..index]
    } else if has_body || is_any_word(keyword, &["const", "static"]) {
        let is_end = |tree: &TokenTree| {
            is_punct(Some(tree), ';') || (has_body && group(Some(tree), Delimiter::Brace).is_some())
        };
        level[index + 2..].split_inclusive(is_end).next()?
    } else {
        return None;
    };
    Some((
        plain_name(name),
        words(definition.iter().cloned().collect()),
    ))
}

/// Methods and later parts of paths too, as `counter.bump()` may lead to one.
fn words(code: TokenStream) -> BTreeSet<String> {
    let mut all: BTreeSet<String> = in_tokens(code.clone())
        .into_iter()
        .map(|(name, _)| name)
        .collect();
    for_each_level(code, &mut |level| {
        all.extend(level.iter().filter_map(|tree| {
            if let TokenTree::Ident(word) = tree {
                Some(plain_name(word))
            } else {
                None
            }
        }));
    });
    all
}
