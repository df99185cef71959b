//! Warns of a `#[memo]` that cannot be honoured.

use crate::analyse::Facts;
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::{Effects, Grammar};
use crate::ids::{PerRule, RuleId};

pub fn warn(grammar: &Grammar, facts: &Facts, starts: &[RuleId], diagnostics: &mut Diagnostics) {
    let is_live: PerRule<bool> = facts.calls.reachable(starts.iter().copied());
    for (id, rule) in grammar.rules.entries().filter(|&(id, _)| is_live[id]) {
        // On the header it changes nothing that could be seen of any other rule.
        let is_asked: bool = grammar.asks_for_memo(&rule.head)
            && (rule.head.memo || facts.effects_of_call(id).has(Effects::STATE));
        if is_asked && !facts.capture_reach_of_call(id).is_none() {
            let message = format!(
                "`#[memo]` does nothing for `{}`, as it reads or drops captures that were made \
                 before it; memoise the rule that makes them, and count them from the last, as in \
                 `$^1`",
                rule.head.name
            );
            diagnostics.warn(
                Lint::IgnoredMemo,
                &rule.head.lints,
                rule.head.place,
                &message,
            );
        }
    }
}
