//! Warns of a recursive rule that is tried twice at one place, where no plan may save the second
//! try.
//!
//! A plan can match a common prefix once, and can remember a rule whose value is `Copy`. It can do
//! neither for code that names a variable, which must run each time.

use super::common_prefix::CommonPrefixes;
use crate::analyse::{Analysis, retries};
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::{Effects, Rule};
use crate::ids::{PerRule, RuleId};

pub fn warn(
    rules: &PerRule<Rule>,
    analysis: &Analysis,
    starts: &[RuleId],
    is_read: &PerRule<bool>,
    diagnostics: &mut Diagnostics,
) {
    let Analysis { facts, typing } = analysis;
    let is_live = facts.calls.reachable(starts.iter().copied());
    let needs_no_table: PerRule<bool> = rules
        .entries()
        .map(|(id, rule)| rule.head.memo || !is_live[id])
        .collect();
    for retry in retries::find(
        rules,
        facts,
        &CommonPrefixes::new(rules, analysis, starts),
        needs_no_table,
    ) {
        let (head, effects) = (&rules[retry.rule].head, facts.effects_of_call(retry.rule));
        let needs_clone = is_read[retry.rule] && !typing.rules[retry.rule].is_copy();
        let is_mended = !effects.has(Effects::STATE) && !needs_clone && head.parameters.is_empty();
        // `#[memo]` does not help a rule that depends on captures.
        if is_mended || effects.has(Effects::READS_CAPTURES) {
            continue;
        }
        let (name, mut lints) = (&head.name, rules[retry.host].head.lints.clone());
        lints.allowed.extend(&head.lints.allowed);
        let message = format!(
            "`{name}` is recursive and is tried again here at the same place, so nested input \
             takes exponential time; put `#[memo]` on `{name}`, or match it once before the \
             alternatives part"
        );
        diagnostics.warn(Lint::RetriedRule, &lints, retry.place, &message);
    }
}
