//! A class written as Rust tokens: bare pieces such as `a-z`, strings of class text, and
//! characters.

use super::spacing::touching;
use crate::trees::flatten;
use crate::trees::{is_pair, is_punct, is_word};
use pegwright_core::syntax::ast::{Class, ClassItem};
use pegwright_core::syntax::class::{Atom, atoms, items};
use pegwright_core::syntax::escape::Dialect;
use pegwright_core::syntax::rust_literal::Quoted;
use proc_macro2::{Delimiter, Group, Span, TokenTree};

/// One token, or one side of a nested bracket.
struct Leaf {
    source: String,
    span: Span,
    is_quoted: bool,
}

pub fn read(brackets: &Group, is_for_bytes: bool) -> Result<Class, String> {
    let trees = flatten(brackets.stream());
    refuse_rust_patterns(&trees)?;
    let mut leaves = Vec::new();
    add_leaves(&trees, &mut leaves);
    let gaps = gaps(brackets, &leaves);
    if gaps.contains(&true) && !leaves.iter().any(|leaf| leaf.is_quoted) {
        return Err(match is_word(trees.get(1), "if") {
            true => "a class is not a Rust pattern; write `c:. &{ … }` to test a character".into(),
            false => bare_whitespace(&leaves, &gaps),
        });
    }
    let mut class = Class {
        is_like_pattern: is_like_pattern(&trees, is_for_bytes),
        ..Class::default()
    };
    let mut pending: Vec<Atom> = Vec::new();
    for (index, leaf) in leaves.iter().enumerate() {
        let quoted = Quoted::read(&leaf.source).filter(|_| leaf.is_quoted);
        if quoted
            .as_ref()
            .is_some_and(|quoted| !quoted.suffix.is_empty())
        {
            return Err(format!(
                "`{}` has a suffix; put a space after the quote, or `i` after the `]` to ignore \
                 case",
                leaf.source
            ));
        }
        if let Some(character) = quoted.as_ref().filter(|quoted| quoted.is_char) {
            pending.extend(
                character
                    .units()?
                    .into_iter()
                    .map(|unit| Atom::Item(ClassItem::Single(unit))),
            );
            continue;
        }
        let mut text = quoted
            .as_ref()
            .map_or(leaf.source.as_str(), |quoted| quoted.inside);
        if index == 0 && text.starts_with('^') {
            class.negated = true;
            text = &text[1..];
        }
        if quoted.is_some() {
            class.items.extend(items(&std::mem::take(&mut pending))?);
            class.items.extend(items(&atoms(text, Dialect::Rust)?)?);
        } else if text == "-" && gaps[index] != gaps[index + 1] {
            // It belongs to the piece on one side only, as in `[+- 'e']`.
            pending.push(Atom::Item(ClassItem::Single('-'.into())));
        } else {
            pending.extend(atoms(text, Dialect::Rust)?);
        }
    }
    class.items.extend(items(&pending)?);
    Ok(class)
}

fn add_leaves(trees: &[TokenTree], leaves: &mut Vec<Leaf>) {
    for tree in trees {
        if let TokenTree::Group(inner) = tree {
            let [open, close] = match inner.delimiter() {
                Delimiter::Parenthesis => ["(", ")"],
                Delimiter::Brace => ["{", "}"],
                _ => ["[", "]"],
            };
            leaves.push(Leaf {
                source: open.into(),
                span: inner.span_open(),
                is_quoted: false,
            });
            add_leaves(&flatten(inner.stream()), leaves);
            leaves.push(Leaf {
                source: close.into(),
                span: inner.span_close(),
                is_quoted: false,
            });
        } else {
            let source = tree.to_string();
            let is_quoted =
                matches!(tree, TokenTree::Literal(_)) && Quoted::read(&source).is_some();
            leaves.push(Leaf {
                source,
                span: tree.span(),
                is_quoted,
            });
        }
    }
}

/// For each leaf and then the closing bracket, whether there is space before it.
fn gaps(brackets: &Group, leaves: &[Leaf]) -> Vec<bool> {
    let inner = leaves.iter().map(|leaf| leaf.span);
    let spans: Vec<Span> = std::iter::once(brackets.span_open())
        .chain(inner)
        .chain([brackets.span_close()])
        .collect();
    let known: Option<Vec<bool>> = spans
        .windows(2)
        .map(|pair| touching(pair[0], pair[1]).map(|touches| !touches))
        .collect();
    known.unwrap_or_else(|| vec![false; leaves.len() + 1])
}

fn bare_whitespace(leaves: &[Leaf], gaps: &[bool]) -> String {
    let sources = leaves.iter().map(|leaf| leaf.source.as_str()).chain([""]);
    let spaced: String = sources
        .zip(gaps)
        .flat_map(|(source, &gap)| [if gap { " " } else { "" }, source])
        .collect();
    let tight = spaced.replace(' ', "");
    let otherwise = if tight.is_empty() {
        String::new()
    } else {
        format!(", or `[{tight}]` if it should not")
    };
    format!(
        "Rust drops the whitespace in this class; write `[\"{spaced}\"]` if it should match a \
         space{otherwise}"
    )
}

/// Whether someone who is used to patterns in brackets would mean another thing by it.
fn is_like_pattern(trees: &[TokenTree], is_for_bytes: bool) -> bool {
    let is_number = |tree: &TokenTree| {
        tree.to_string()
            .parse::<u8>()
            .is_ok_and(|n| n.to_string() == tree.to_string())
    };
    match trees {
        [TokenTree::Ident(name)] => {
            let name: String = name.to_string();
            name == "_" || (is_for_bytes && name.len() > 2 && name == name.to_uppercase())
        }
        [only] => is_for_bytes && is_number(only),
        [TokenTree::Ident(_), guard, _, ..] if is_word(Some(guard), "if") => true,
        [first, .., last] => {
            is_number(first)
                && is_number(last)
                && (is_pair(trees, 1, '.', '.') || is_punct(trees.get(1), '|'))
        }
        [] => false,
    }
}

fn refuse_rust_patterns(trees: &[TokenTree]) -> Result<(), String> {
    let is_literal = |index: usize| {
        matches!(
            trees.get(index),
            Some(TokenTree::Literal(literal)) if literal.to_string().ends_with('\'')
        )
    };
    let is_word = |index: usize| matches!(trees.get(index), Some(TokenTree::Ident(_)));
    for index in 0..trees.len() {
        let is_range = is_pair(trees, index + 1, '.', '.');
        let is_alternation = is_punct(trees.get(index + 1), '|') && is_literal(index + 2);
        if (is_range || is_alternation) && is_literal(index) {
            return Err(
                "a class is not a Rust pattern; write ranges with `-` and nothing between the \
                 parts, as in `[a-z_]` or `['a'-'z' '_']`"
                    .into(),
            );
        }
        if is_word(index) && is_pair(trees, index + 1, ':', ':') && is_word(index + 3) {
            return Err(
                "a Rust pattern matches a token, but this grammar's input is not tokens; put `for \
                 [Token]` in the header, or write a class such as `[a-z]`"
                    .into(),
            );
        }
    }
    Ok(())
}
