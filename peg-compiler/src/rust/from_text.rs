//! Lexes the Rust in a text.

use pegwright_core::limits;
use pegwright_core::syntax::NOT_RUST;
use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// The tokens of `source`, all at `span` so that they see the names that code written there would.
pub fn rust_tokens(source: &str, span: Span) -> Result<TokenStream, String> {
    // rustc's lexer recurses, so the depth is checked first. Brackets in strings are few enough to
    // count too.
    let mut depth: usize = 0;
    for c in source.chars() {
        depth =
            (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        if depth > limits::BRACKET_DEPTH {
            return Err(format!(
                "this code has brackets nested more than {} deep; move it to a function",
                limits::BRACKET_DEPTH
            ));
        }
    }
    let tokens: TokenStream = source.parse().map_err(|_| {
        format!(
            "this code is not made of Rust's tokens; check its quotes and brackets, or {NOT_RUST}"
        )
    })?;
    match crate::trees::too_deep(tokens.clone()) {
        Some(_) => Err("this code is nested too deeply; move it to a function".into()),
        None => Ok(respan(tokens, span)),
    }
}

fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = |mut tree: TokenTree| {
        if let TokenTree::Group(inner) = &tree {
            tree = Group::new(inner.delimiter(), respan(inner.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(moved).collect()
}
