//! Tokens or text -> one syntax tree that keeps spans and spelling.
//!
//! Each surface has a lexer that gives the same [`token::Token`]s, and one parser reads those.

pub mod ast;
mod attributes;
mod class;
mod escape;
mod header;
mod parse;
pub mod rust;
mod text;
mod token;
mod tokens;

use crate::limits;
use crate::report::{Diagnostics, Place};
use ast::{Header, InputKind, Item};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use text::{Braces, Text};

/// Reads the macro's input.
pub fn read_tokens(input: TokenStream, diagnostics: &mut Diagnostics) -> (Header, Vec<Item>) {
    if let Some(span) = too_deep(input.clone()) {
        let message = format!(
            "brackets are nested more than {} deep; move the inner part to a rule of its own",
            limits::BRACKET_DEPTH
        );
        diagnostics.error(Place::of(span), message);
        return (Header::default(), Vec::new());
    }
    let trees = without_angles(flatten(input));
    let (header, rest) = header::read(&trees, diagnostics);
    let lexed = tokens::lex(rest, header.input.kind, diagnostics);
    let items = parse::items(&lexed, diagnostics);
    (header, items)
}

/// Reads a text that `diagnostics` holds. `span` is the literal that brought it in.
pub fn read_text(
    source: usize,
    span: Span,
    input: InputKind,
    ignore_actions: bool,
    diagnostics: &mut Diagnostics,
) -> Vec<Item> {
    let content = diagnostics.sources[source].text.clone();
    let read = |braces: Braces, diagnostics: &mut Diagnostics| {
        let text = Text { content: &content, source, span, input, braces };
        let (lexed, is_pattern) = text.lex(diagnostics);
        if is_pattern { parse::pattern(&lexed, diagnostics) } else { parse::items(&lexed, diagnostics) }
    };
    if !ignore_actions {
        return read(Braces::Rust, diagnostics);
    }
    // PEG.js itself only counts braces, so that is right for whatever a reading as JavaScript trips on.
    let known = diagnostics.errors.len();
    for braces in [Braces::JavaScript, Braces::Counted] {
        let items = read(braces, diagnostics);
        if diagnostics.errors.len() == known {
            return items;
        }
        diagnostics.retract(known);
    }
    read(Braces::JavaScript, diagnostics)
}

/// The trees, without the invisible groups that `macro_rules!` puts around its arguments.
fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in stream {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => trees.extend(flatten(group.stream())),
            other => trees.push(other),
        }
    }
    trees
}

fn without_angles(mut trees: Vec<TokenTree>) -> Vec<TokenTree> {
    if rust::is_punct(trees.first(), '<') && rust::is_punct(trees.last(), '>') {
        trees.pop();
        trees.remove(0);
    }
    trees
}

/// The first bracket past the limit. Everything that walks tokens may recurse after this check.
fn too_deep(stream: TokenStream) -> Option<Span> {
    let mut open = vec![stream.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > limits::BRACKET_DEPTH => return Some(group.span_open()),
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}
