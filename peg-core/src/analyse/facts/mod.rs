//! The textbook's facts about each rule: nullability, first sets and cycles, and also its effects.

mod effects;
mod first_set;
mod nullable;

pub use first_set::FirstSet;
pub use nullable::EmptyCaptures;

use super::Graph;
use crate::grammar::{AsRule, Effects, Nullability};
use crate::ids::{PerRule, RuleId};
use crate::input::InputKind;

/// The properties of each rule. Those of an expression are worked out from these when asked for.
pub struct Facts {
    pub input: InputKind,
    pub calls: Graph,
    /// The calls made before anything is consumed. Its cycles are the left recursions.
    pub left_calls: Graph,
    empty_captures: EmptyCaptures,
    nullability: PerRule<Nullability>,
    can_fail: PerRule<bool>,
    effects: PerRule<Effects>,
    first_sets: PerRule<FirstSet>,
}

impl Facts {
    pub fn new(rules: &PerRule<impl AsRule>, input: InputKind) -> Self {
        Self::with_empty_captures(rules, input, EmptyCaptures::default())
    }

    /// The facts, given that back references to these captures can match nothing.
    pub fn with_empty_captures(
        rules: &PerRule<impl AsRule>,
        input: InputKind,
        empty_captures: EmptyCaptures,
    ) -> Self {
        let mut facts = Self {
            input,
            calls: Graph::of_calls(rules),
            left_calls: Graph::new(PerRule::default()),
            empty_captures,
            nullability: rules.map(|_| Nullability::Never),
            can_fail: rules.map(|_| true),
            effects: rules.map(|_| Effects::NONE),
            first_sets: rules.map(|_| FirstSet::UNKNOWN),
        };
        facts.settle(
            |facts, rule| facts.nullability(rules[rule].body()),
            |facts| &mut facts.nullability,
        );
        facts.left_calls = Graph::new(rules.map(|rule| facts.left_callees(rule.body())));
        // A left-recursive call fails in the first round, whatever the rule comes to.
        facts.settle(
            |facts, rule| facts.left_calls.is_cyclic(rule) || facts.can_fail(rules[rule].body()),
            |facts| &mut facts.can_fail,
        );
        facts.update_effects(rules);
        for rule in facts.left_calls.components.concat() {
            if !facts.left_calls.is_cyclic(rule) {
                facts.first_sets[rule] = facts.first_set(rules[rule].body());
                facts.first_sets[rule].expects.normalise();
            }
        }
        facts
    }

    /// Computes a property of each rule, callees first, and round each cycle until nothing changes.
    fn settle<T: PartialEq>(
        &mut self,
        compute: impl Fn(&Self, RuleId) -> T,
        table: impl Fn(&mut Self) -> &mut PerRule<T>,
    ) {
        for component in self.calls.components.clone() {
            loop {
                let mut changed = false;
                for &rule in &component {
                    let value = compute(self, rule);
                    changed |= table(self)[rule] != value;
                    table(self)[rule] = value;
                }
                if !changed || !self.calls.is_cyclic(component[0]) {
                    break;
                }
            }
        }
    }
}
