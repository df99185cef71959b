//! Which names a piece of Rust uses and binds.

use super::{before, follows_pair, group, is_pair, is_punct, trees};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
    "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
    "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// `name` as a Rust identifier, raw if it is a keyword. `None` if Rust has no way to write it.
pub fn identifier(name: &str, span: Span) -> Option<Ident> {
    let is_plain = |(index, c): (usize, char)| c == '_' || c.is_ascii_alphabetic() || (index > 0 && c.is_ascii_digit());
    let lexes = || matches!(&trees(name.parse().unwrap_or_default())[..], [TokenTree::Ident(_)]);
    if matches!(name, "" | "_" | "self" | "Self" | "super" | "crate") {
        None
    } else if KEYWORDS.contains(&name) {
        Some(Ident::new_raw(name, span))
    } else {
        (name.char_indices().all(is_plain) || (!name.is_ascii() && lexes())).then(|| Ident::new(name, span))
    }
}

/// The identifier without `r#`.
pub fn plain_name(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map_or_else(|| name.clone(), String::from)
}

/// A name that code may be using as a variable or function.
#[derive(Clone)]
pub struct Mention {
    pub name: String,
    pub span: Span,
    /// It stands where only a variable is likely.
    pub surely_variable: bool,
}

/// Every such name, those in format strings included. It errs towards too many.
pub fn mentions(code: TokenStream) -> Vec<Mention> {
    let mut found = Vec::new();
    collect(&trees(code), false, &mut found);
    found
}

fn collect(code: &[TokenTree], in_method_call: bool, found: &mut Vec<Mention>) {
    for (index, tree) in code.iter().enumerate() {
        match tree {
            TokenTree::Ident(ident) if !is_member(code, index) => {
                // `items.map(name)` may well pass a function.
                let surely_variable =
                    is_bare(code, index) && !is_punct(code.get(index + 1), ':') && !(in_method_call && code.len() == 1);
                let name = ident.to_string();
                if !KEYWORDS.contains(&name.as_str()) {
                    found.push(Mention { name: plain_name(ident), span: ident.span(), surely_variable });
                }
            }
            TokenTree::Group(inner) => collect(&trees(inner.stream()), index > 0 && is_member(code, index - 1), found),
            TokenTree::Literal(literal) => {
                let names = format_arguments(&literal.to_string());
                found.extend(names.into_iter().map(|name| Mention {
                    name,
                    span: literal.span(),
                    surely_variable: false,
                }));
            }
            _ => {}
        }
    }
}

/// The words between `{` and `}` in a string, as in `"{name:width$}"`.
fn format_arguments(literal: &str) -> Vec<String> {
    let placeholders = literal.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let words = placeholders.flat_map(|inside| inside.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Whether the identifier at `index` is a field, a method, a lifetime or a later part of a path.
pub(super) fn is_member(code: &[TokenTree], index: usize) -> bool {
    let after_dot = is_punct(before(code, index), '.') && !follows_pair(code, index, '.', '.');
    after_dot || follows_pair(code, index, ':', ':') || is_punct(before(code, index), '\'')
}

/// Whether it is neither called nor the start of a path or macro call.
fn is_bare(code: &[TokenTree], index: usize) -> bool {
    let is_macro = is_punct(code.get(index + 1), '!') && !is_pair(code, index + 1, '!', '=');
    !is_macro && !is_pair(code, index + 1, ':', ':') && group(code.get(index + 1), Delimiter::Parenthesis).is_none()
}

/// The variables that a pattern binds.
pub fn bindings(pattern: &[TokenTree]) -> Vec<Ident> {
    let mut found = Vec::new();
    collect_bindings(pattern, false, &mut found);
    found
}

fn collect_bindings(pattern: &[TokenTree], in_struct: bool, found: &mut Vec<Ident>) {
    for (index, tree) in pattern.iter().enumerate() {
        match tree {
            TokenTree::Ident(ident) if ident == "if" => return,
            TokenTree::Ident(ident) => {
                let name = ident.to_string();
                let is_field = in_struct && is_punct(pattern.get(index + 1), ':');
                let is_constant =
                    name.starts_with(char::is_uppercase) || name == "_" || KEYWORDS.contains(&name.as_str());
                if !is_field && !is_constant && !is_member(pattern, index) && is_bare(pattern, index) {
                    found.push(ident.clone());
                }
            }
            TokenTree::Group(inner) => {
                collect_bindings(&trees(inner.stream()), inner.delimiter() == Delimiter::Brace, found)
            }
            _ => {}
        }
    }
}
