//! Warns, only when sure, of an alternative that can never match and of a loop that starves what
//! follows.

use super::certainty::Certainty;
use crate::analyse::{Facts, FirstSet};
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::{Effects, Expr, Kind, Node, Part, Role, Rule};
use crate::ids::{PerRule, RuleId};
use std::collections::BTreeSet;

/// How many earlier alternatives with the same first byte each is compared with.
const MOST_RIVALS: usize = 32;
/// How far back those are looked for.
const MOST_EARLIER: usize = 256;

struct Checker<'a> {
    facts: &'a Facts,
    certainty: Certainty<'a>,
    id: RuleId,
    rule: &'a Rule,
}

pub fn warn(
    rules: &PerRule<Rule>,
    facts: &Facts,
    starts: &[RuleId],
    diagnostics: &mut Diagnostics,
) {
    let is_live = facts.calls.reachable(starts.iter().copied());
    let mut checked = BTreeSet::new();
    // What holds for one use of a rule with parameters may not hold for another. Nor may what holds
    // for a rule as written hold for its copy that skips, which comes later.
    for (id, rule) in rules
        .entries()
        .rev()
        .filter(|&(id, rule)| is_live[id] && rule.head.role != Role::Instance)
    {
        if rule
            .head
            .definition
            .is_some_and(|definition| !checked.insert(definition))
        {
            continue;
        }
        let checker = Checker {
            facts,
            certainty: Certainty::new(rules, facts),
            id,
            rule,
        };
        rule.body.walk(&mut |expr| match &expr.kind {
            Kind::Choice(alternatives) => checker.choice(alternatives, diagnostics),
            Kind::Sequence(sequence) => checker.sequence(&sequence.parts, diagnostics),
            _ => {}
        });
    }
}

impl<'a> Checker<'a> {
    fn choice(&self, alternatives: &'a [Expr], diagnostics: &mut Diagnostics) {
        let first_sets: Vec<FirstSet> = alternatives
            .iter()
            .map(|alternative| self.facts.first_set(alternative))
            .collect();
        let sure_winner = alternatives
            .iter()
            .position(|alternative| !self.facts.can_fail(alternative));
        for (index, later) in alternatives.iter().enumerate().skip(1) {
            // A left-recursive alternative is tried once another has matched.
            if self.facts.is_left_recursive(later, self.id) {
                continue;
            }
            if let Some(winner) = sure_winner.filter(|&winner| winner < index) {
                let at = diagnostics.files.position(alternatives[winner].place);
                let message = format!(
                    "this alternative can never match, as the one at {at} always succeeds; put \
                     that one last, or make it consume something"
                );
                let message = after_cut(&alternatives[winner], &at).unwrap_or(message);
                return diagnostics.warn(
                    Lint::UnreachableAlternative,
                    &self.rule.head.lints,
                    later.place,
                    &message,
                );
            }
            let may_rival =
                |&earlier: &usize| !first_sets[earlier].fails_on(first_sets[index].bytes);
            let rivals: Vec<usize> = (index.saturating_sub(MOST_EARLIER)..index)
                .filter(may_rival)
                .take(MOST_RIVALS)
                .collect();
            let required = if rivals.is_empty() {
                Vec::new()
            } else {
                self.certainty.required([later])
            };
            let hides = |earlier: &&Expr| {
                let is_repeat = earlier.is_same_match(later)
                    && !self.facts.effects(later).has(Effects::DECIDES_MATCH);
                is_repeat || self.certainty.surely_matches(earlier, &required)
            };
            if let Some(earlier) = rivals
                .iter()
                .map(|&earlier| &alternatives[earlier])
                .find(hides)
            {
                let at = diagnostics.files.position(earlier.place);
                let message = format!(
                    "this alternative can never match, as the one at {at} matches first wherever \
                     it could; put this one before that one"
                );
                let message = after_cut(earlier, &at).unwrap_or(message);
                diagnostics.warn(
                    Lint::UnreachableAlternative,
                    &self.rule.head.lints,
                    later.place,
                    &message,
                );
            }
        }
    }

    fn sequence(&self, parts: &'a [Part], diagnostics: &mut Diagnostics) {
        for (index, part) in parts.iter().enumerate() {
            let mut greedy = &part.expr;
            while let Kind::Wrap(_, inner) = &greedy.kind {
                greedy = inner;
            }
            if let Kind::Repeat(repeat) = &greedy.kind
                && repeat.count.max.is_none()
                && repeat.delimiter.is_none()
                && self.facts.consumes(&repeat.item)
                && let required = self
                    .certainty
                    .required(parts[index + 1..].iter().map(|part| &part.expr))
                && !required.is_empty()
                && self.certainty.surely_matches(&repeat.item, &required)
            {
                let message = "this loop takes all that the next part needs and never gives it \
                               back, so the sequence cannot match; stop it in time with `(!next \
                               item)*`";
                diagnostics.warn(
                    Lint::StarvingLoop,
                    &self.rule.head.lints,
                    part.expr.place,
                    message,
                );
            }
        }
    }
}

/// What to say instead if the earlier alternative, which stands `at` there, has a cut.
fn after_cut(earlier: &Expr, at: &str) -> Option<String> {
    earlier.any(&|expr| matches!(expr.kind, Kind::Cut)).then(|| format!(
        "this alternative can never match, as the one at {at} starts alike and then has `~`, a \
             cut, after which no other is tried; for a plain sequence, as in pest, remove the `~`"))
}
