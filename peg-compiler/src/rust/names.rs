//! Names, and the names that tokens may read when nothing more is known of them.

use crate::trees::{for_each_level, is_member, trees};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// Those of any edition. Written raw, each is the same name in an edition where it is none.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// `name` as a Rust identifier, raw if it is a keyword. `None` if Rust has no way to write it.
pub fn identifier(name: &str, span: Span) -> Option<Ident> {
    let is_plain = |(index, c): (usize, char)| {
        c == '_' || c.is_ascii_alphabetic() || (index > 0 && c.is_ascii_digit())
    };
    let lexes = || {
        matches!(
            &trees(name.parse().unwrap_or_default())[..],
            [TokenTree::Ident(_)]
        )
    };
    if matches!(name, "" | "_" | "self" | "Self" | "super" | "crate") {
        None
    } else if KEYWORDS.contains(&name) {
        Some(Ident::new_raw(name, span))
    } else {
        (name.char_indices().all(is_plain) || (!name.is_ascii() && lexes()))
            .then(|| Ident::new(name, span))
    }
}

/// The identifier without `r#`.
pub fn plain_name(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#")
        .map_or_else(|| name.clone(), String::from)
}

/// Every word that could be a variable, those in format strings included.
pub fn in_tokens(code: TokenStream) -> Vec<(String, Span)> {
    let mut found = Vec::new();
    for_each_level(code, &mut |level| {
        for (index, tree) in level.iter().enumerate() {
            match tree {
                TokenTree::Ident(ident) if !is_member(level, index) => {
                    found.push((plain_name(ident), ident.span()))
                }
                TokenTree::Literal(literal) => {
                    found.extend(
                        format_arguments(&literal.to_string())
                            .into_iter()
                            .map(|name| (name, literal.span())),
                    );
                }
                _ => {}
            }
        }
    });
    found
}

/// A lone name in a pattern is a new variable unless it is a constant, which this goes by.
pub fn is_variable_like(name: &Ident) -> bool {
    !plain_name(name).starts_with(char::is_uppercase)
}

/// The words between `{` and `}` in a string, as in `"{name:width$}"`.
fn format_arguments(literal: &str) -> Vec<String> {
    let placeholders = literal
        .split('{')
        .skip(1)
        .filter_map(|rest| Some(rest.split_once('}')?.0));
    let words =
        placeholders.flat_map(|inside| inside.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}
