//! Small questions about runs of token trees.

use pegwright_core::limits;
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
    matches!(
        trees.get(index),
        Some(TokenTree::Punct(punct))
            if punct.as_char() == first && punct.spacing() == Spacing::Joint
    ) && is_punct(trees.get(index + 1), second)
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

/// How the token at `index` changes the depth in angle brackets.
pub fn angle_change(trees: &[TokenTree], index: usize) -> isize {
    let in_arrow = follows_pair(trees, index + 1, '-', '>');
    isize::from(is_punct(trees.get(index), '<'))
        - isize::from(is_punct(trees.get(index), '>') && !in_arrow)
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
    let is_attribute = |pair: &&[TokenTree]| {
        is_punct(pair.first(), '#') && group(pair.get(1), Delimiter::Bracket).is_some()
    };
    trees.split_at(2 * trees.chunks(2).take_while(is_attribute).count())
}

pub fn split_visibility(trees: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let restricted = group(trees.get(1), Delimiter::Parenthesis).is_some();
    trees.split_at(if is_word(trees.first(), "pub") {
        1 + usize::from(restricted)
    } else {
        0
    })
}

/// Whether the identifier at `index` is a field, a method, a lifetime or a later part of a path.
pub fn is_member(code: &[TokenTree], index: usize) -> bool {
    let after_dot = is_punct(before(code, index), '.') && !follows_pair(code, index, '.', '.');
    after_dot || follows_pair(code, index, ':', ':') || is_punct(before(code, index), '\'')
}

/// The trees, without the invisible groups that `macro_rules!` puts around its arguments.
pub fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in stream {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                trees.extend(flatten(group.stream()))
            }
            other => trees.push(other),
        }
    }
    trees
}

/// The first bracket past the limit. Everything that walks tokens may recurse after this check.
pub fn too_deep(stream: TokenStream) -> Option<Span> {
    let mut open = vec![stream.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > limits::BRACKET_DEPTH => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}

/// Visits the trees of `stream`, and then those of each group in it.
pub fn for_each_level(stream: TokenStream, visit: &mut dyn FnMut(&[TokenTree])) {
    let level = trees(stream);
    visit(&level);
    for tree in level {
        if let TokenTree::Group(inner) = tree {
            for_each_level(inner.stream(), visit);
        }
    }
}
