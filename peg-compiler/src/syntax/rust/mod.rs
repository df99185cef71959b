//! The little that the compiler needs to know about the user's Rust, read from its tokens.
//!
//! rustc parses that code anyway and reports its mistakes better, and a full parser here would
//! double every user's cold build.

mod exits;
mod initializer;
mod names;
mod types;

pub use exits::{Exits, exits};
pub use initializer::Initializer;
pub use names::{Mention, bindings, identifier, mentions, plain_name};
pub use types::{lifetimes, rule_type_length, spelling, substitute, type_length, unknown_type, with_input_lifetime};

use super::ast::Variable;
use crate::report::Place;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

pub fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn is_word(tree: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if ident == wanted)
}

pub fn is_any_word(tree: Option<&TokenTree>, wanted: &[&str]) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if wanted.contains(&ident.to_string().as_str()))
}

/// Whether a two-character operator, such as `->`, starts at `index`.
pub fn is_pair(trees: &[TokenTree], index: usize, first: char, second: char) -> bool {
    matches!(trees.get(index), Some(TokenTree::Punct(punct)) if punct.as_char() == first && punct.spacing() == Spacing::Joint)
        && is_punct(trees.get(index + 1), second)
}

/// Whether such an operator ends just before `index`.
pub fn follows_pair(trees: &[TokenTree], index: usize, first: char, second: char) -> bool {
    index >= 2 && is_pair(trees, index - 2, first, second)
}

pub fn before(trees: &[TokenTree], index: usize) -> Option<&TokenTree> {
    trees.get(index.checked_sub(1)?)
}

pub fn group(tree: Option<&TokenTree>, delimiter: Delimiter) -> Option<&Group> {
    match tree {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

/// A group like `model`, with other contents.
pub fn regroup(model: &Group, stream: TokenStream) -> Group {
    let mut group = Group::new(model.delimiter(), stream);
    group.set_span(model.span());
    group
}

/// Makes a block of `stream`, reported at `span`.
pub fn block(stream: TokenStream, span: Span) -> Group {
    let mut group = Group::new(Delimiter::Brace, stream);
    group.set_span(span);
    group
}

pub fn place_of(trees: &[TokenTree]) -> Place {
    let place = |tree: Option<&TokenTree>| Place::of(tree.map_or_else(Span::call_site, TokenTree::span));
    place(trees.first()).to(place(trees.last()))
}

/// How the token at `index` changes the depth in angle brackets.
pub fn angle_change(trees: &[TokenTree], index: usize) -> isize {
    let in_arrow = follows_pair(trees, index + 1, '-', '>');
    isize::from(is_punct(trees.get(index), '<')) - isize::from(is_punct(trees.get(index), '>') && !in_arrow)
}

/// The non-empty stretches between commas. With `in_types`, commas in `<…>` do not count.
pub fn split_commas(trees: &[TokenTree], in_types: bool) -> Vec<&[TokenTree]> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for index in 0..trees.len() {
        if in_types || depth > 0 || follows_pair(trees, index, ':', ':') {
            depth += angle_change(trees, index);
        }
        if depth <= 0 && is_punct(trees.get(index), ',') {
            pieces.push(&trees[start..index]);
            start = index + 1;
        }
    }
    pieces.push(&trees[start..]);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

pub fn split_attributes(trees: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_attribute =
        |pair: &&[TokenTree]| is_punct(pair.first(), '#') && group(pair.get(1), Delimiter::Bracket).is_some();
    trees.split_at(2 * trees.chunks(2).take_while(is_attribute).count())
}

pub fn split_visibility(trees: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let restricted = group(trees.get(1), Delimiter::Parenthesis).is_some();
    trees.split_at(if is_word(trees.first(), "pub") { 1 + usize::from(restricted) } else { 0 })
}

/// Stand-ins for the variables of a declaration that has been refused, so that their uses add no errors.
pub fn untyped_variables(declaration: &[TokenTree]) -> Vec<Variable> {
    let pattern = declaration.split(|tree| is_punct(Some(tree), ':')).next().unwrap_or_default();
    bindings(pattern).into_iter().map(|name| Variable { name, mutable: true, ty: unknown_type() }).collect()
}

/// Reads `name: Type` or `mut name: Type`.
pub fn variable(trees: &[TokenTree]) -> Option<Variable> {
    let mutable = is_word(trees.first(), "mut");
    match &trees[usize::from(mutable)..] {
        [TokenTree::Ident(name), colon, ty @ ..] if is_punct(Some(colon), ':') && !ty.is_empty() => {
            let name = identifier(&plain_name(name), name.span())?;
            Some(Variable { name, mutable, ty: ty.iter().cloned().collect() })
        }
        _ => None,
    }
}
