//! Reusing a rule's last match: a spare that was given back, or that of whitespace or a name.

use super::exit::Exits;
use super::{Body, Value};
use crate::emit::names::{number, numbered};
use pegwright_core::grammar::{Effects, Node};
use pegwright_core::ids::{Id, RuleId, SlotId};
use pegwright_core::plan::{Expr, Rule};
use proc_macro2::{Ident, TokenStream};

impl Body<'_> {
    /// If this rule has a spare: what it starts with, and what it ends a match with.
    pub(super) fn spare(&self) -> Option<(TokenStream, TokenStream)> {
        let spare: TokenStream = self.rule.has_spare.then(|| self.table("spare"))?;
        let give: TokenStream = match (self.rule.valued, self.rule.returns_in_place) {
            (true, true) => code!(__rt::put(result, spare.0); return __rt::Some(spare.1);),
            (true, false) => code!(return __rt::Some(spare);),
            (false, _) => code!(return __rt::Some(spare.1);),
        };
        let start = code! {
            if let __rt::Some(spare) = #spare.take(parse_log, pos) { #give }
            let entrance = __rt::Entrance::new(state, parse_log, pos);
        };
        Some((
            start,
            code!(#spare.matched(state, parse_log, &entrance, pos);),
        ))
    }

    /// Leaves the slot's value to the rule that `head` called at `start`.
    pub(super) fn give_back(&self, slot: SlotId, head: &Expr, start: &Ident) -> TokenStream {
        let id: RuleId = head.callees()[0];
        let (callee, held): (&Rule, Ident) =
            (&self.signatures.program.rules[id], self.slot_name(slot));
        let value: TokenStream = match (callee.valued, head.valued) {
            (false, _) => code!(()),
            (true, true) => code!(#held),
            (true, false) => code!(__rt::take(result)),
        };
        let spare: Ident = numbered("spare", id.index());
        code!(tables.#spare.give_back(parse_log, #start, #value);)
    }

    pub(super) fn last_match(
        &mut self,
        rule: usize,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (rule, start, attempt) = (number(rule), self.here(out), self.attempt(body, true));
        let first_verdict: TokenStream = match self.facts.effects(body).has(Effects::DECIDES_MATCH)
        {
            true => code!(__rt::Some(state.next_verdict())),
            false => code!(__rt::None),
        };
        let failure: TokenStream = self.failure(body, exits);
        out.extend(code! {
            let end = if let __rt::Some(known) = state.last_match(#rule, pos) {
                known
            } else {
                let first_verdict = #first_verdict;
                let outcome = #attempt;
                let end = outcome.map(|((), end)| end);
                state.keep_match(#rule, #start, end, first_verdict);
                end
            };
            let __rt::Some(end) = end else { #failure };
            pos = end;
        });
        None
    }
}
