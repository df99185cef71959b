//! The pattern in `[Token::Number(n) if *n > 0]`.

use super::names::{is_variable_like, plain_name};
use super::walk::Environment;
use super::{UserRust, depth, types};
use crate::trees::{block, is_punct, is_word, trees};
use pegwright_core::diagnostics::Diagnostics;
use pegwright_core::rust::PatternFacts;
use pegwright_core::written::{Name, Snippet};
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::visit_mut::{self, VisitMut};
use syn::{Macro, Pat, PatIdent};

impl UserRust {
    pub(super) fn read_pattern(
        &mut self,
        written: &Snippet,
        diagnostics: &mut Diagnostics,
    ) -> Option<PatternFacts> {
        let (all, span) = (
            trees(self.pieces[written.id].stream()),
            self.pieces[written.id].span(),
        );
        let (pattern, guard) = all.split_at(
            all.iter()
                .position(|tree| is_word(Some(tree), "if"))
                .unwrap_or(all.len()),
        );
        let starts_range = matches!(
            pattern.first(),
            Some(TokenTree::Ident(_) | TokenTree::Literal(_))
        ) && is_punct(pattern.get(1), '-');
        if pattern.is_empty() || starts_range || is_punct(pattern.first(), '^') {
            let message = "on token input, brackets hold a Rust pattern, not a class; write \
                           `[Token::Name]`, or `![Token::Name] .` for any other";
            diagnostics.error(written.place, message);
            return None;
        }
        let pattern: TokenStream = pattern.iter().cloned().collect();
        let name = |ident: Ident| Name {
            text: plain_name(&ident),
            place: self
                .spans
                .within(written.place, ident.span(), &mut diagnostics.files),
        };
        let bindings = bindings(pattern.clone()).into_iter().map(name).collect();
        let guard = guard.get(1..).map(|condition| {
            let condition =
                Environment::default().in_expression(condition.iter().cloned().collect(), &[]);
            self.keep(block(condition, span), written.place)
        });
        self.prepared
            .insert(written.id, self.environment.in_pattern(pattern.clone()));
        Some(PatternFacts {
            spelling: types::spelling(pattern).into(),
            bindings,
            guard,
        })
    }
}

/// The variables that a pattern binds, each once: the sides of `A(n) | B(n)` bind the same.
pub fn bindings(pattern: TokenStream) -> Vec<Ident> {
    let mut collector = Bindings(Vec::new());
    if let Some(mut pattern) = depth::parse(Pat::parse_multi_with_leading_vert, pattern) {
        collector.visit_pat_mut(&mut pattern);
    }
    collector.0.sort();
    collector.0.dedup();
    collector.0
}

struct Bindings(Vec<Ident>);

impl VisitMut for Bindings {
    fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
        self.0
            .extend(is_variable_like(&pattern.ident).then(|| pattern.ident.clone()));
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    /// `number!(n)` most likely binds `n`.
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        let arguments = &call.tokens;
        self.0.extend(bindings(code!((#arguments))));
    }
}
