//! The effects of an expression: its own, and those of all that it holds and calls.

use super::Facts;
use crate::grammar::{Around, AsRule, Effects, Node, Shape, Terminal};
use crate::ids::{PerRule, RuleId};

impl Facts {
    pub fn effects(&self, expr: &impl Node) -> Effects {
        let mut all = Effects::NONE;
        expr.walk(&mut |node| all = all | self.own_effects(node));
        all
    }

    pub fn effects_of_call(&self, rule: RuleId) -> Effects {
        self.effects[rule]
    }

    /// Adds the effects that the rules have gained. They must still make the same calls.
    pub fn update_effects(&mut self, rules: &PerRule<impl AsRule>) {
        for component in &self.calls.components {
            // The rules of a cycle can all reach each other, so they have the same effects.
            let each = component
                .iter()
                .map(|&rule| self.effects(rules[rule].body()) | rules[rule].own_effects());
            let together = each.fold(Effects::NONE, |all, own| all | own);
            component
                .iter()
                .for_each(|&rule| self.effects[rule] = together);
        }
    }

    fn own_effects(&self, expr: &impl Node) -> Effects {
        let shape = expr.shape();
        let mut effects = match shape {
            Shape::Leaf(leaf) => leaf.effects,
            Shape::Call(call) => self.effects[call.rule],
            Shape::Terminal(Terminal::BackReference { .. }) => Effects::READS_CAPTURES,
            Shape::Cut => Effects::HALTS,
            Shape::Recover { .. } => Effects::RECOVERS | Effects::RECORDS,
            Shape::Wrap(Around::Writes(effects), _) => effects,
            Shape::Wrap(Around::Traces, _) => Effects::TRACES,
            Shape::Wrap(Around::Memo | Around::Seeds, _) => Effects::TABLES,
            _ => Effects::NONE,
        };
        effects = effects | Effects::RECORDS.when(!expr.expects().is_empty());
        for code in expr.own_code() {
            let only_gives_value: bool = match shape {
                Shape::Repeat { count, .. } => count.code().iter().all(|bound| bound.id != code.id),
                _ => matches!(shape, Shape::Sequence | Shape::Call(_)),
            };
            effects = effects
                | Effects::CODE
                | Effects::STATE.when(code.state.is_some())
                | Effects::VARIABLES.when(!code.variables.is_empty())
                | Effects::DECIDES_MATCH.when(code.fails || !only_gives_value)
                | Effects::RECORDS.when(code.fails)
                | Effects::HALTS.when(code.halts);
        }
        effects
    }
}
