//! Splits an initializer into items, which stand in the module, and statements, which run before each parse.

use super::{
    group, is_any_word, is_punct, is_word, place_of, split_attributes, split_visibility, trees, type_length,
    untyped_variables, variable,
};
use crate::report::{Diagnostics, Place};
use crate::syntax::ast::{Code, Variable};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

#[derive(Clone, Default)]
pub struct Initializer {
    pub items: TokenStream,
    pub statements: TokenStream,
    pub variables: Vec<Variable>,
}

/// Words that start an item whose braces, if it has any, are not its end.
const ENDS_WITH_SEMICOLON: &[&str] = &["use", "static", "type"];
const ENDS_WITH_BRACES: &[&str] =
    &["fn", "struct", "enum", "impl", "trait", "mod", "extern", "macro_rules", "thread_local"];
/// Words that start an item only if another word follows.
const QUALIFIERS: &[&str] = &["const", "unsafe", "async", "union"];

impl Initializer {
    pub fn add(&mut self, code: &Code, diagnostics: &mut Diagnostics) {
        let outer = trees(code.block.stream());
        let items_only = group(outer.first(), Delimiter::Brace).filter(|_| outer.len() == 1);
        let all = items_only.map_or_else(|| outer.clone(), |inner| trees(inner.stream()));
        let mut rest = all.as_slice();
        while !rest.is_empty() {
            let (_, body) = split_attributes(rest);
            let (_, body) = split_visibility(body);
            let item = item_length(body);
            let length = item.unwrap_or_else(|| statement_length(body));
            let (whole, after) = rest.split_at(rest.len() - body.len() + length);
            rest = after;
            let place = if code.place.text.is_some() { code.place } else { place_of(whole) };
            if item.is_some() {
                self.items.extend(whole.iter().cloned());
                continue;
            }
            if items_only.is_some() && !is_punct(whole.first(), ';') {
                diagnostics.error(place, "`{{ … }}` holds items only; move this statement to a `{ … }` initializer");
            }
            self.add_statement(whole, &body[..length], place, diagnostics);
        }
    }

    fn add_statement(&mut self, whole: &[TokenTree], body: &[TokenTree], place: Place, diagnostics: &mut Diagnostics) {
        if is_word(body.first(), "let") && !is_word(body.get(1), "_") {
            let declaration = &body[1..][..type_length(&body[1..])];
            let declared = variable(declaration).map(|variable| vec![variable]).unwrap_or_else(|| {
                diagnostics
                    .error(place, "a `let` in the initializer needs a name and a type; write `let name: Type = …;`");
                untyped_variables(declaration)
            });
            for variable in declared {
                self.variables.retain(|earlier| earlier.name != variable.name);
                self.variables.push(variable);
            }
            // It is the actions that change it.
            self.statements.extend(quote!(#[allow(unused_mut)]));
        }
        self.statements.extend(whole.iter().cloned());
        if !is_punct(whole.last(), ';') && group(whole.last(), Delimiter::Brace).is_none() {
            self.statements.extend(quote!(;));
        }
    }
}

fn item_length(code: &[TokenTree]) -> Option<usize> {
    let qualified = is_any_word(code.first(), QUALIFIERS) && matches!(code.get(1), Some(TokenTree::Ident(_)));
    let is_constant = qualified && is_word(code.first(), "const") && is_punct(code.get(2), ':');
    let braces_end = if is_constant || is_any_word(code.first(), ENDS_WITH_SEMICOLON) {
        false
    } else if qualified || is_any_word(code.first(), ENDS_WITH_BRACES) {
        true
    } else {
        return None;
    };
    let is_end =
        |tree: &TokenTree| is_punct(Some(tree), ';') || (braces_end && group(Some(tree), Delimiter::Brace).is_some());
    Some(code.iter().position(is_end).map_or(code.len(), |end| end + 1))
}

fn statement_length(code: &[TokenTree]) -> usize {
    let ends_after = |index: &usize| {
        let rest = &code[index + 1..];
        let declaration_follows =
            || is_any_word(rest.first(), &["let", "pub"]) || is_punct(rest.first(), '#') || item_length(rest).is_some();
        is_punct(code.get(*index), ';')
            || (group(code.get(*index), Delimiter::Brace).is_some() && declaration_follows())
    };
    (0..code.len()).find(ends_after).map_or(code.len(), |end| end + 1)
}
