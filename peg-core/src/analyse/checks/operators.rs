//! Warns of operators that do not group as they appear to.

use crate::analyse::{Facts, Graph};
use crate::diagnostics::{Diagnostics, Lint, Place};
use crate::grammar::{Endings, Expr, Kind, Level, Otherwise, Role, Rule, Wrapper};
use crate::ids::{PerRule, RuleId};
use crate::written::Associativity;
use std::collections::BTreeSet;

/// How many calls deep a right operand is looked for.
const MOST_CALLS: usize = 3;

struct Checker<'a> {
    rules: &'a PerRule<Rule>,
    facts: &'a Facts,
    endings: Endings,
    doubtful_endings: Endings,
    /// The calls that each rule can end with.
    right_calls: Graph,
}

pub fn warn(rules: &PerRule<Rule>, facts: &Facts, diagnostics: &mut Diagnostics) {
    let has_operators =
        |&id: &RuleId| rules[id].head.has_levels() || facts.left_calls.is_cyclic(id);
    if !rules.ids().any(|id| has_operators(&id)) {
        return;
    }
    let endings = Endings::new(rules);
    let right_calls = Graph::new(rules.map(|rule| last_callees(&endings, &rule.body)));
    let checker = Checker {
        rules,
        facts,
        endings,
        doubtful_endings: Endings::doubtful(rules),
        right_calls,
    };
    // A rule as written comes before its copy that skips, and is enough.
    let mut checked = BTreeSet::new();
    for id in rules.ids().filter(has_operators) {
        let Rule { head, body } = &rules[id];
        if head.role == Role::Written && !checked.insert(head.definition) {
            continue;
        }
        for (place, message) in head
            .levels
            .iter()
            .flat_map(|level| checker.hidden_operands(id, level))
        {
            diagnostics.warn(Lint::HiddenOperand, &head.lints, place, &message);
        }
        for alternative in body.alternatives() {
            if !head.has_levels()
                && let Some((place, message)) = checker.late_recursion(id, alternative)
            {
                diagnostics.warn(Lint::HiddenOperand, &head.lints, place, &message);
            }
            if let Some(message) = checker.right_grouping(id, alternative) {
                diagnostics.warn(
                    Lint::RightGrouping,
                    &head.lints,
                    alternative.place,
                    &message,
                );
            }
        }
    }
}

fn last_callees(endings: &Endings, expr: &Expr) -> Vec<RuleId> {
    endings
        .last_calls(expr)
        .into_iter()
        .filter_map(Expr::callee)
        .collect()
}

/// `#left` or `\left`, as the place's surface spells it.
fn spelt(associativity: Associativity, place: Place) -> String {
    let word = match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::None => "nonassoc",
    };
    format!("{}{word}", if place.is_in_text() { '\\' } else { '#' })
}

impl Checker<'_> {
    fn hidden_operands(&self, rule: RuleId, level: &Level) -> Vec<(Place, String)> {
        let (name, keyword) = (
            &self.rules[rule].head.name,
            spelt(level.associativity, level.place),
        );
        let operators = self.rules[rule]
            .body
            .alternatives()
            .get(level.operators.clone())
            .unwrap_or_default();
        let shows_operand = |operator: &Expr| {
            operator.leftmost().callee() == Some(rule)
                || last_callees(&self.endings, operator).contains(&rule)
        };
        if !operators.iter().any(shows_operand) {
            let message = format!(
                "this level does nothing, as none of its operators starts or ends with `{name}` \
                 itself; write them out, as in `{keyword}({name} \"+\" {name})`, or remove the \
                 `{keyword}`"
            );
            return vec![(level.place, message)];
        }
        operators
            .iter()
            .filter_map(|operator| Some((operator.place, self.flaw(rule, operator, &keyword)?)))
            .collect()
    }

    fn flaw(&self, rule: RuleId, operator: &Expr, keyword: &str) -> Option<String> {
        let (name, first) = (&self.rules[rule].head.name, operator.leftmost());
        if first.callee() != Some(rule) {
            if self.facts.is_left_recursive(operator, rule) {
                return Some(format!(
                    "`{keyword}` cannot see this operator's left operand; start the operator with \
                     `{name}` itself, outside any choice, option or other rule"
                ));
            }
        } else if self.ends_with_left_operand(operator) {
            return Some(format!(
                "this operator can match nothing after `{name}`, and then no later operator is \
                 tried; make it consume something, as a level repeats by itself"
            ));
        }
        let operands = |endings: &Endings| {
            let calls = endings.last_calls(operator).into_iter();
            calls
                .filter(|call| call.callee() == Some(rule) && !std::ptr::eq(*call, first))
                .count()
        };
        if operands(&self.doubtful_endings) > operands(&self.endings) {
            return Some(format!(
                "what follows the last `{name}` may turn out to match nothing, but `{keyword}` \
                 takes it for a closer, so that operand takes every level; put `?` on it if it is \
                 optional"
            ));
        }
        let hides = |&callee: &RuleId| callee != rule && self.right_calls.reachable([callee])[rule];
        let hider = &self.rules[last_callees(&self.endings, operator)
            .into_iter()
            .find(hides)?]
        .head
        .name;
        Some(format!(
            "`{keyword}` cannot see the `{name}` that `{hider}` ends with, so that operand takes \
             every level; write it out here"
        ))
    }

    fn ends_with_left_operand(&self, operator: &Expr) -> bool {
        self.endings
            .last_calls(operator)
            .into_iter()
            .any(|call| std::ptr::eq(call, operator.leftmost()))
    }

    /// Whether `call` is of `operand`, or of a rule whose every alternative ends with that.
    fn is_or_ends_with(&self, call: &Expr, operand: RuleId, calls: usize) -> bool {
        let ends_so = |alternative: &Expr| {
            let mut last = self.endings.last_calls(alternative).into_iter();
            last.any(|call| self.is_or_ends_with(call, operand, calls - 1))
        };
        call.callee().is_some_and(|rule| {
            rule == operand
                || (calls > 0 && self.rules[rule].body.alternatives().iter().all(ends_so))
        })
    }

    /// In `_ e "-" n`, once `_` has matched something, `e` starts afresh and takes the `"-" n` too.
    fn late_recursion(&self, rule: RuleId, alternative: &Expr) -> Option<(Place, String)> {
        let Kind::Sequence(sequence) = &alternative.kind else {
            return None;
        };
        let mut parts = sequence.parts.iter().map(|part| &part.expr);
        let before: Vec<&Expr> = parts
            .clone()
            .take_while(|part| self.facts.is_nullable(*part))
            .collect();
        parts
            .nth(before.len())
            .filter(|call| call.callee() == Some(rule))?;
        parts.find(|part| self.facts.consumes(*part))?;
        let first = before.into_iter().find(|part| {
            let set = self.facts.first_set(*part);
            set.otherwise == Otherwise::Passes
                && !set.bytes.is_empty()
                && !matches!(part.kind, Kind::Lookahead { .. })
        })?;
        let name = &self.rules[rule].head.name;
        Some((
            first.place,
            format!(
                "where this matches something, the `{name}` after it starts afresh and takes the \
                 rest of this alternative too, which then fails; move this to the other \
                 alternatives"
            ),
        ))
    }

    /// In `e "-" e` the second `e` takes all that it can, so `9-3-2` is `9-(3-2)`.
    fn right_grouping(&self, rule: RuleId, alternative: &Expr) -> Option<String> {
        let first = alternative.leftmost();
        let operand = first
            .callee()
            .filter(|&operand| self.facts.left_calls.are_together(operand, rule))?;
        let is_on_level = matches!(alternative.kind, Kind::Wrap(Wrapper::Operator(_), _));
        let is_other_operand = |call: &&Expr| {
            !std::ptr::eq(*call, first) && self.is_or_ends_with(call, operand, MOST_CALLS)
        };
        self.endings
            .last_calls(alternative)
            .iter()
            .find(|call| !is_on_level && is_other_operand(call))?;
        let [left, right] =
            [Associativity::Left, Associativity::Right].map(|way| spelt(way, alternative.place));
        let name = &self.rules[operand].head.name;
        Some(format!(
            "with `{name}` on both sides, this groups to the right and binds no tighter than any \
             other operator; put it in `{left}(…)` or `{right}(…)` in the rule `{name}` to say \
             which is meant"
        ))
    }
}
