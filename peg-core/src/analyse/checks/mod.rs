//! Mistakes that show only in the grammar as a whole.

mod certainty;
mod dropped_values;
mod endless;
mod loops;
mod memo;
mod operators;
mod remarks;
mod retried;
mod unreachable;
mod unused;
mod values;

use super::Analysis;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Role};
use crate::ids::RuleId;

pub fn check(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let (rules, facts) = (&grammar.rules, &analysis.facts);
    let starts: Vec<RuleId> = rules
        .ids()
        .filter(|&rule| rules[rule].head.role == Role::Start)
        .collect();
    endless::check(rules, facts, &starts, diagnostics);
    unreachable::warn(rules, facts, &starts, diagnostics);
    unused::warn(grammar, diagnostics);
    remarks::check(grammar, diagnostics);
    loops::check(rules, facts, diagnostics);
    if diagnostics.errors.is_empty() {
        operators::warn(rules, facts, diagnostics);
        memo::warn(grammar, facts, &starts, diagnostics);
        dropped_values::warn(grammar, &analysis.typing, diagnostics);
    }
    // A derived type is written out even if no parse builds it.
    let nodes = grammar
        .definitions
        .iter()
        .filter_map(|definition| definition.node.as_ref());
    let read: Vec<RuleId> = nodes
        .map(|node| node.model)
        .chain(starts.iter().copied())
        .collect();
    values::check(rules, &analysis.typing, &read, diagnostics);
    // A traced grammar runs exactly as written, to be debugged.
    if diagnostics.errors.is_empty() && !grammar.settings.trace {
        retried::warn(grammar, analysis, &starts, diagnostics);
    }
}
