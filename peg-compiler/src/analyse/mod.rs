//! What can be known about rules without running them, and the checks that follow from it.

mod checks;
mod effects;
mod graph;
mod opening;
mod progress;
mod retries;
mod types;

pub use effects::Effects;
pub use graph::Graph;
pub use opening::{Opening, Otherwise};
pub use progress::Emptiness;
pub use retries::{Retry, retries};

use crate::form::{Grammar, Rule, RuleId};
use crate::report::Diagnostics;
use crate::syntax::ast::InputKind;

/// Checks the grammar and gives every rule and action its type.
pub fn analyse(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let input = grammar.input();
    checks::check(&mut grammar.rules, input, diagnostics);
    types::infer(&mut grammar.rules, input);
}

/// The properties of each rule. Those of an expression are worked out from these when asked for.
pub struct Facts {
    pub input: InputKind,
    pub calls: Graph,
    /// The calls made before anything is consumed.
    pub left_calls: Graph,
    emptiness: Vec<Emptiness>,
    can_fail: Vec<bool>,
    effects: Vec<Effects>,
    openings: Vec<Opening>,
}

impl Facts {
    pub fn new(rules: &[Rule], input: InputKind) -> Self {
        let count = rules.len();
        let mut facts = Self {
            input,
            calls: Graph::new(rules.iter().map(|rule| rule.body.callees()).collect()),
            left_calls: Graph::new(Vec::new()),
            emptiness: vec![Emptiness::Never; count],
            can_fail: vec![true; count],
            effects: vec![Effects::NONE; count],
            openings: vec![Opening::UNKNOWN; count],
        };
        facts.settle(|facts, rule| facts.emptiness(&rules[rule].body), |facts| &mut facts.emptiness);
        facts.left_calls = Graph::new(rules.iter().map(|rule| facts.left_callees(&rule.body)).collect());
        // A left-recursive call fails in the first round, whatever the rule comes to.
        facts.settle(
            |facts, rule| facts.left_calls.is_cyclic(rule) || facts.can_fail(&rules[rule].body),
            |facts| &mut facts.can_fail,
        );
        for component in facts.calls.components.clone() {
            let together = component.iter().fold(Effects::NONE, |all, &rule| all | facts.effects_of_rule(&rules[rule]));
            component.iter().for_each(|&rule| facts.effects[rule] = together);
        }
        for rule in facts.left_calls.components.concat() {
            if !facts.left_calls.is_cyclic(rule) {
                facts.openings[rule] = facts.opening(&rules[rule].body);
                facts.openings[rule].expects.normalise();
            }
        }
        facts
    }

    /// Computes a property of each rule, callees first, and round each cycle until nothing changes.
    fn settle<T: PartialEq>(&mut self, compute: impl Fn(&Self, RuleId) -> T, table: impl Fn(&mut Self) -> &mut Vec<T>) {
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
