//! The textbook's facts about each rule: nullability, first sets and cycles, and also its effects.

mod captures;
mod effects;
mod first_set;
mod nullable;

pub use captures::CaptureReach;
pub use first_set::FirstSet;
pub use nullable::EmptyCaptures;

use super::Graph;
use crate::grammar::{AsRule, Effects, Nullability};
use crate::ids::{PerRule, RuleId};
use crate::input::InputKind;

/// Along `a = "1" / b`, `b = "2" / c` and so on, each rule expects all that the next does. Past
/// this many, first sets are left unknown, or their sizes would add up to the square of the
/// chain's.
const LONGEST_CHAIN: usize = 64;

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
    capture_reach: PerRule<CaptureReach>,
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
            capture_reach: rules.map(|_| CaptureReach::default()),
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
        facts.find_capture_reach(rules);
        facts.find_first_sets(rules);
        facts
    }

    fn find_first_sets(&mut self, rules: &PerRule<impl AsRule>) {
        let mut depths: PerRule<usize> = rules.map(|_| 0);
        for rule in self.left_calls.components.concat() {
            if self.left_calls.is_cyclic(rule) {
                continue;
            }
            let callees = self.left_calls.edges[rule].iter();
            depths[rule] = 1 + callees.map(|&callee| depths[callee]).max().unwrap_or(0);
            let mut set: FirstSet = self.first_set(rules[rule].body());
            set.expects.normalise();
            if depths[rule].min(set.expects.items.len()) <= LONGEST_CHAIN {
                self.first_sets[rule] = set;
            }
        }
    }

    /// Computes a property of each rule, callees first, and round each cycle until nothing changes.
    fn settle<T: PartialEq>(
        &mut self,
        compute: impl Fn(&Self, RuleId) -> T,
        table: impl Fn(&mut Self) -> &mut PerRule<T>,
    ) {
        let calls: Graph = std::mem::replace(&mut self.calls, Graph::new(PerRule::default()));
        calls.settle(|rule| {
            let value: T = compute(self, rule);
            let changed: bool = table(self)[rule] != value;
            table(self)[rule] = value;
            changed
        });
        self.calls = calls;
    }
}
