//! Finds the ways an action can leave early: `?`, `error()`, `expected()` and `fail()`.
//!
//! An action that has any runs in a closure that returns a `Result`. There the three helpers become
//! macros that return `Err`, and `return` becomes a `break` out of the action's block.

use super::names::is_member;
use super::{
    before, bindings, follows_pair, group, is_any_word, is_pair, is_punct, is_word, plain_name, regroup, trees,
};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use std::ops::Range;

const HELPERS: [&str; 3] = ["error", "expected", "fail"];

pub struct Exits {
    /// The block, rewritten to stand under the label `'action`.
    pub block: Group,
    /// It can end the whole parse.
    pub halts: bool,
    /// It calls `fail()`.
    pub fails: bool,
    /// It has a `return` of its own.
    pub returns: bool,
    /// Helpers called inside a closure, which they cannot leave.
    pub trapped: Vec<Ident>,
    /// Every name that the code binds itself.
    pub locals: Vec<String>,
}

/// `outer_names` are the labels and variables that the code sees.
pub fn exits(block: &Group, outer_names: &[String], runtime: &TokenStream) -> Exits {
    let found = Exits {
        block: block.clone(),
        halts: false,
        fails: false,
        returns: false,
        trapped: Vec::new(),
        locals: Vec::new(),
    };
    let mut walker = Walker { runtime, found };
    let shadowed: Vec<String> = outer_names.iter().filter(|name| HELPERS.contains(&name.as_str())).cloned().collect();
    let block = walker.rewrite(block, &shadowed, false);
    Exits { block, ..walker.found }
}

struct Walker<'a> {
    runtime: &'a TokenStream,
    found: Exits,
}

/// A stretch of one group's trees in which some names are bound.
struct Scope {
    names: Vec<Ident>,
    range: Range<usize>,
    is_closure: bool,
}

impl Walker<'_> {
    fn rewrite(&mut self, outer: &Group, shadowed: &[String], in_closure: bool) -> Group {
        let code = trees(outer.stream());
        let scopes = scopes(&code);
        self.found.locals.extend(scopes.iter().flat_map(|scope| &scope.names).map(plain_name));
        let mut out = TokenStream::new();
        let mut index = 0;
        while let Some(tree) = code.get(index) {
            if starts_function(&code, index) {
                let end = block_or_end(&code, index) + 1;
                out.extend(code[index..].iter().take(end - index).cloned());
                index = end;
                continue;
            }
            let around = || scopes.iter().filter(|scope| scope.range.contains(&index));
            let in_closure = in_closure || around().any(|scope| scope.is_closure);
            let shadowed = || {
                shadowed
                    .iter()
                    .cloned()
                    .chain(around().flat_map(|scope| &scope.names).map(plain_name))
                    .collect::<Vec<String>>()
            };
            match tree {
                TokenTree::Group(inner) => out.extend([TokenTree::from(self.rewrite(inner, &shadowed(), in_closure))]),
                TokenTree::Ident(name) if calls_helper(&code, index) && !shadowed().contains(&name.to_string()) => {
                    self.found.trapped.extend(in_closure.then(|| name.clone()));
                    *if name == "fail" { &mut self.found.fails } else { &mut self.found.halts } = true;
                    let runtime = self.runtime;
                    out.extend(quote_spanned!(name.span()=> #runtime::__private::#name!));
                }
                TokenTree::Ident(word) if word == "return" && !in_closure => {
                    self.found.returns = true;
                    out.extend(quote_spanned!(Span::mixed_site().located_at(word.span())=> break 'action));
                }
                _ => {
                    self.found.halts |= !in_closure && is_punct(Some(tree), '?');
                    out.extend([tree.clone()]);
                }
            }
            index += 1;
        }
        regroup(outer, out)
    }
}

fn calls_helper(code: &[TokenTree], index: usize) -> bool {
    group(code.get(index + 1), Delimiter::Parenthesis).is_some()
        && is_any_word(code.get(index), &HELPERS)
        && !is_member(code, index)
}

fn starts_function(code: &[TokenTree], index: usize) -> bool {
    is_word(code.get(index), "fn") && matches!(code.get(index + 1), Some(TokenTree::Ident(_)))
}

fn scopes(code: &[TokenTree]) -> Vec<Scope> {
    let mut scopes = Vec::new();
    let mut bind = |pattern: &[TokenTree], range: Range<usize>, is_closure: bool| {
        scopes.push(Scope { names: bindings(pattern), range, is_closure })
    };
    let mut index = 0;
    while index < code.len() {
        let next = index + 1;
        if starts_function(code, index) {
            bind(&code[next..=next], 0..code.len(), false);
        } else if is_word(code.get(index), "let") {
            let equals = find(code, next, |at| is_punct(code.get(at), '=') || is_punct(code.get(at), ';'));
            let is_condition = is_any_word(before(code, index), &["if", "while"]) || is_punct(before(code, index), '&');
            let body = block_or_end(code, equals);
            let range = if is_condition {
                body..body + 1
            } else {
                find(code, equals, |at| is_punct(code.get(at), ';'))..code.len()
            };
            bind(&code[next..equals], range, false);
        } else if is_word(code.get(index), "for") {
            let keyword = find(code, next, |at| is_word(code.get(at), "in"));
            let body = block_or_end(code, keyword);
            bind(&code[next..keyword], body..body + 1, false);
        } else if is_word(code.get(index), "async") {
            bind(&[], next..block_or_end(code, next) + 1, true);
        } else if is_pair(code, index, '=', '>') {
            let ends_arm = |at: usize| {
                is_punct(code.get(at), ',')
                    || (follows_pair(code, at, '=', '>') && group(code.get(at), Delimiter::Brace).is_some())
            };
            let start = (0..index).rfind(|&at| ends_arm(at)).map_or(0, |at| at + 1);
            bind(&code[start..index], start..find(code, index, ends_arm) + 1, false);
        } else if let Some(body) = closure_body(code, index) {
            bind(&code[next..body.start - 1], body.clone(), true);
            index = body.start - 1;
        }
        index += 1;
    }
    scopes
}

/// Where the body lies, if a closure starts at `index`.
fn closure_body(code: &[TokenTree], index: usize) -> Option<Range<usize>> {
    let starts_expression = match before(code, index) {
        None => true,
        Some(TokenTree::Punct(punct)) => !matches!(punct.as_char(), '?' | '|'),
        word => is_any_word(word, &["move", "return", "break"]),
    };
    if !starts_expression || !is_punct(code.get(index), '|') {
        return None;
    }
    let start = find(code, index + 1, |at| is_punct(code.get(at), '|')) + 1;
    if is_pair(code, start, '-', '>') {
        return Some(start..block_or_end(code, start) + 1);
    }
    let end = find(code, start, |at| {
        is_punct(code.get(at), ',') || is_punct(code.get(at), ';') || is_pair(code, at, '=', '>')
    });
    // A match arm may start with `|` too.
    (start < end && !is_pair(code, end, '=', '>')).then_some(start..end)
}

fn block_or_end(code: &[TokenTree], from: usize) -> usize {
    find(code, from, |at| group(code.get(at), Delimiter::Brace).is_some() || is_punct(code.get(at), ';'))
}

fn find(code: &[TokenTree], from: usize, wanted: impl Fn(usize) -> bool) -> usize {
    (from..code.len()).find(|&at| wanted(at)).unwrap_or(code.len())
}
