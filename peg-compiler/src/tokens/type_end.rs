//! Finds where a type ends among a grammar's tokens, even while it is half typed.

use crate::trees::{angle_change, before, group, is_any_word, is_pair, is_punct, is_word};
use pegwright_core::limits;
use proc_macro2::{Delimiter, TokenTree};

/// Words in a type that another word or a slice can follow.
const LEADING_WORDS: &[&str] = &["mut", "const", "dyn", "impl", "unsafe", "extern"];

/// Like [`type_length`] for a rule's type, which also ends where no type could go on. So while its
/// `=` is not typed yet, it does not swallow the next rule's name.
pub fn rule_type_length(code: &[TokenTree]) -> usize {
    let ty = &code[..type_length(&code[..code.len().min(limits::HEAD_LENGTH)])];
    let mut depth = 0;
    let is_past_end = |&index: &usize| {
        let last = before(ty, index);
        let is_complete = match last {
            Some(TokenTree::Ident(_)) => {
                !is_any_word(last, LEADING_WORDS) && !is_punct(before(ty, index - 1), '\'')
            }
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
    let binder = ty
        .iter()
        .position(|tree| is_word(Some(tree), "for"))
        .unwrap_or(ty.len());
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
    code.iter()
        .position(|tree| is_punct(Some(tree), '='))
        .unwrap_or(code.len())
}
