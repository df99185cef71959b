//! Rust types, as runs of tokens.

use super::{angle_change, before, group, is_any_word, is_pair, is_punct, is_word, regroup, trees};
use crate::limits;
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Words in a type that another word or a slice can follow.
const LEADING_WORDS: &[&str] = &["mut", "const", "dyn", "impl", "unsafe", "extern"];

/// The name of the type that stands in for one lost to an error. It exists only if one was reported.
pub fn unknown_type() -> TokenStream {
    quote!(__Unknown)
}

/// Like [`type_length`] for a rule's type, which also ends where no type could go on. So while its
/// `=` is not typed yet, it does not swallow the next rule's name.
pub fn rule_type_length(code: &[TokenTree]) -> usize {
    let ty = &code[..type_length(&code[..code.len().min(limits::HEAD_LENGTH)])];
    let mut depth = 0;
    let is_past_end = |&index: &usize| {
        let last = before(ty, index);
        let is_complete = match last {
            Some(TokenTree::Ident(_)) => !is_any_word(last, LEADING_WORDS) && !is_punct(before(ty, index - 1), '\''),
            Some(TokenTree::Group(_)) => true,
            Some(TokenTree::Punct(_)) => angle_change(ty, index - 1) < 0,
            _ => false,
        };
        let starts_anew = !matches!(ty[index], TokenTree::Punct(_) | TokenTree::Group(_))
            || group(ty.get(index), Delimiter::Bracket).is_some()
            || is_punct(ty.get(index), '#');
        let is_outermost = depth <= 0;
        depth += angle_change(ty, index);
        is_outermost && is_complete && starts_anew
    };
    // After `for<'a>`, a word does follow a `>`.
    let binder = ty.iter().position(|tree| is_word(Some(tree), "for")).unwrap_or(ty.len());
    (0..binder).find(is_past_end).unwrap_or(ty.len())
}

/// How many of the trees belong to the type they start with. It ends at `=`, `<-` or `;`.
pub fn type_length(code: &[TokenTree]) -> usize {
    let mut depth = 0;
    for index in 0..code.len() {
        let at_equals = depth <= 0 && is_punct(code.get(index), '=');
        if at_equals || is_pair(code, index, '<', '-') || is_punct(code.get(index), ';') {
            return index;
        }
        depth += angle_change(code, index);
    }
    // An unclosed `<` must not swallow the rest of the grammar.
    code.iter().position(|tree| is_punct(Some(tree), '=')).unwrap_or(code.len())
}

/// The type with `'input` for each lifetime it leaves out, as `&str` does.
pub fn with_input_lifetime(ty: TokenStream) -> TokenStream {
    let ty = trees(ty);
    let mut out = TokenStream::new();
    for (index, tree) in ty.iter().enumerate() {
        // In a function type, a missing lifetime means any lifetime.
        if is_any_word(Some(tree), &["fn", "Fn", "FnMut", "FnOnce"])
            && group(ty.get(index + 1), Delimiter::Parenthesis).is_some()
        {
            out.extend(ty[index..].iter().cloned());
            break;
        }
        match tree {
            TokenTree::Group(inner) => {
                out.extend([TokenTree::from(regroup(inner, with_input_lifetime(inner.stream())))])
            }
            TokenTree::Ident(ident) if ident == "_" && is_punct(before(&ty, index), '\'') => {
                out.extend([TokenTree::from(Ident::new("input", ident.span()))]);
            }
            _ if is_punct(Some(tree), '&') && !is_punct(ty.get(index + 1), '\'') => {
                out.extend(quote_spanned!(tree.span()=> &'input))
            }
            _ => out.extend([tree.clone()]),
        }
    }
    out
}

/// Adds the lifetimes that `ty` names and a function would have to declare.
pub fn lifetimes(ty: TokenStream, found: &mut Vec<Ident>) {
    let ty = trees(ty);
    let binds_its_own = ty.iter().position(|tree| is_word(Some(tree), "for")).unwrap_or(ty.len());
    for (index, tree) in ty[..binds_its_own].iter().enumerate() {
        match tree {
            TokenTree::Group(inner) => lifetimes(inner.stream(), found),
            TokenTree::Ident(name)
                if is_punct(before(&ty, index), '\'')
                    && !is_any_word(Some(tree), &["_", "static", "input"])
                    && !found.contains(name) =>
            {
                found.push(name.clone());
            }
            _ => {}
        }
    }
}

/// The type with each name replaced for which `replacement` has one.
pub fn substitute(ty: TokenStream, replacement: &mut dyn FnMut(&Ident) -> Option<TokenStream>) -> TokenStream {
    let ty = trees(ty);
    let replace = |(index, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(inner) => TokenTree::from(regroup(inner, substitute(inner.stream(), replacement))).into(),
        TokenTree::Ident(name) if !super::names::is_member(&ty, index) && !is_pair(&ty, index + 1, ':', ':') => {
            replacement(name).unwrap_or_else(|| quote!(#name))
        }
        _ => tree.clone().into(),
    };
    ty.iter().enumerate().map(replace).collect()
}

/// A type or pattern as a person would space it. The result is the same however it was written.
pub fn spelling(code: TokenStream) -> String {
    let code = trees(code);
    let is_word = |tree: Option<&TokenTree>| matches!(tree, Some(TokenTree::Ident(_) | TokenTree::Literal(_)));
    let mut out = String::new();
    for (index, tree) in code.iter().enumerate() {
        match tree {
            TokenTree::Group(inner) => {
                let inside = spelling(inner.stream());
                out += &match inner.delimiter() {
                    Delimiter::Parenthesis => format!("({inside})"),
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace => format!(" {{ {inside} }}"),
                    Delimiter::None => inside,
                };
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                c @ (',' | ';') => out.extend([c, ' ']),
                c @ ('|' | '@' | '+') => out.extend([' ', c, ' ']),
                ':' if punct.spacing() == Spacing::Alone && !is_punct(before(&code, index), ':') => out += ": ",
                c => out.push(c),
            },
            _ if is_word(before(&code, index)) => out += &format!(" {tree}"),
            _ => out += &tree.to_string(),
        }
    }
    out.trim_end().into()
}
