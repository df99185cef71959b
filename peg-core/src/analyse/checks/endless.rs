//! Refuses a rule that can never finish, such as `a = "x" a`.

use crate::analyse::{Facts, Graph};
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::{Expr, Kind, Node, Rule};
use crate::ids::{PerRule, RuleId};

/// A longer cycle is shown by its ends.
const MOST_SHOWN: usize = 12;

pub fn check(
    rules: &PerRule<Rule>,
    facts: &Facts,
    starts: &[RuleId],
    diagnostics: &mut Diagnostics,
) {
    let mut finishes = rules.map(|_| false);
    for component in &facts.calls.components {
        loop {
            let mut changed = false;
            for &rule in component {
                if !finishes[rule] && obstacles(&rules[rule].body, &finishes).is_empty() {
                    (finishes[rule], changed) = (true, true);
                }
            }
            if !changed {
                break;
            }
        }
    }
    let waits_on = Graph::new(rules.map(|rule| obstacles(&rule.body, &finishes)));
    let dooms_a_start = waits_on.reachable(starts.iter().copied());
    for component in &waits_on.components {
        // A cycle that also waits on another may finish once that one is mended.
        let is_cause = component
            .iter()
            .flat_map(|&rule| &waits_on.edges[rule])
            .all(|&other| waits_on.are_together(other, component[0]));
        let first = component.iter().copied().min_by_key(|&rule| {
            (
                !rules[rule].head.role.is_written(),
                rules[rule].head.definition,
            )
        });
        if let Some(first) = first.filter(|&first| is_cause && waits_on.is_cyclic(first)) {
            let (rule, is_left) = (&rules[first], facts.left_calls.is_cyclic(first));
            let message = message(rules, &waits_on.cycle(first), is_left);
            // PEG.js takes such a rule, so a grammar brought from there still compiles if it can
            // match anything.
            if rule.head.place.is_in_text() && !is_left && !dooms_a_start[first] {
                diagnostics.warn(
                    Lint::UnreachableAlternative,
                    &rule.head.lints,
                    rule.head.place,
                    &message,
                );
            } else {
                diagnostics.error(rule.head.place, message);
            }
        }
    }
}

/// Unfinishable rules that stand in the way of `expr`; none if it can finish.
fn obstacles(expr: &Expr, finishes: &PerRule<bool>) -> Vec<RuleId> {
    match &expr.kind {
        Kind::Call(call) if !finishes[call.rule] => vec![call.rule],
        Kind::Optional(_) | Kind::Lookahead { negated: true, .. } => Vec::new(),
        Kind::Repeat(repeat) if repeat.count.least().is_none_or(|min| min == 0) => Vec::new(),
        Kind::Repeat(repeat) if repeat.count.least() == Some(1) => {
            obstacles(&repeat.item, finishes)
        }
        _ => {
            let mut each = Vec::new();
            expr.for_each_child(&mut |child| each.push(obstacles(child, finishes)));
            let has_way_out = matches!(expr.kind, Kind::Choice(_) | Kind::Recover { .. })
                && each.iter().any(Vec::is_empty);
            if has_way_out {
                Vec::new()
            } else {
                each.concat()
            }
        }
    }
}

fn message(rules: &PerRule<Rule>, cycle: &[RuleId], is_left: bool) -> String {
    let written = cycle
        .iter()
        .map(|&rule| &rules[rule])
        .filter(|rule| rule.head.role.is_written());
    let mut names: Vec<&str> = written.map(|rule| rule.head.name.as_str()).collect();
    if names.len() > MOST_SHOWN {
        names.splice(MOST_SHOWN / 2..names.len() - MOST_SHOWN / 2, ["…"]);
    }
    let (name, path) = (&rules[cycle[0]].head.name, names.join(" -> "));
    if is_left {
        format!(
            "`{name}` is left-recursive with no way out: {path}; add an alternative that does not \
             lead back to `{name}`"
        )
    } else {
        format!(
            "`{name}` can never finish, as it always needs itself again: {path}; add an \
             alternative that does not, or make the call optional with `?`"
        )
    }
}
