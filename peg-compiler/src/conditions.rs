//! `#[cfg]`, which a macro cannot evaluate, so it has rustc do so.
//!
//! At the first condition that it has no answer for, the macro expands to two calls of itself:
//!
//! ```text
//! #[cfg(unix)]      grammar! { __cfg(true)  … }
//! #[cfg(not(unix))] grammar! { __cfg(false) … }
//! ```
//!
//! rustc keeps one, which reads the grammar again. The answers are in the order they are needed.

use crate::trees::{group, is_word, trees};
use pegwright_core::limits;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

pub struct Conditions {
    answers: Vec<bool>,
    /// The different conditions met so far, as text.
    met: Vec<String>,
    /// The first of them that has no answer.
    open: Option<TokenStream>,
    grammar: TokenStream,
    /// No rustc will be asked.
    guesses: bool,
}

impl Conditions {
    /// Takes the answers off the front of the macro's input, and gives the rest.
    pub fn read(input: TokenStream) -> (Self, TokenStream) {
        let all = trees(input.clone());
        let given =
            group(all.get(1), Delimiter::Parenthesis).filter(|_| is_word(all.first(), "__cfg"));
        let (answers, grammar): (Vec<bool>, TokenStream) = match given {
            Some(given) => {
                let is_true = |answer: TokenTree| is_word(Some(&answer), "true");
                (
                    given.stream().into_iter().map(is_true).collect(),
                    all[2..].iter().cloned().collect(),
                )
            }
            None => (Vec::new(), input),
        };
        (
            Self {
                answers,
                met: Vec::new(),
                open: None,
                grammar: grammar.clone(),
                guesses: false,
            },
            grammar,
        )
    }

    /// Has every name count as set, so that exactly one of `#[cfg(x)]` and `#[cfg(not(x))]` holds.
    pub fn guessing(self) -> Self {
        Self {
            guesses: true,
            ..self
        }
    }

    /// Until it has an answer, a condition is taken to hold. `None` if it is one too many.
    pub fn holds(&mut self, condition: TokenStream) -> Option<bool> {
        if self.guesses {
            return Some(guess(&trees(condition)));
        }
        let text = condition.to_string();
        let index = self
            .met
            .iter()
            .position(|met| *met == text)
            .unwrap_or_else(|| {
                self.met.push(text);
                self.met.len() - 1
            });
        if index >= limits::CONDITIONS {
            return None;
        }
        if index == self.answers.len() {
            self.open = Some(condition);
        }
        Some(self.answers.get(index).copied().unwrap_or(true))
    }

    /// What to expand to if a condition is still open.
    pub fn question(&self, runtime: &TokenStream) -> Option<TokenStream> {
        let (condition, answers, grammar) = (self.open.as_ref()?, &self.answers, &self.grammar);
        Some(quote! {
            #[cfg(#condition)]
            #runtime::__private::grammar! { #runtime __cfg(#(#answers)* true) #grammar }
            #[cfg(not(#condition))]
            #runtime::__private::grammar! { #runtime __cfg(#(#answers)* false) #grammar }
        })
    }
}

fn guess(condition: &[TokenTree]) -> bool {
    let inner: Vec<TokenTree> = group(condition.get(1), Delimiter::Parenthesis)
        .map_or(Vec::new(), |list| trees(list.stream()));
    let is_comma =
        |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ',');
    let mut each = inner
        .split(is_comma)
        .filter(|one| !one.is_empty())
        .map(guess);
    match &*condition.first().map_or(String::new(), ToString::to_string) {
        "not" => !each.any(|holds| holds),
        "any" => each.any(|holds| holds),
        "all" => each.all(|holds| holds),
        name => name != "false",
    }
}
