//! Which parts of an extent program a later run on the same record may jump over.
//!
//! That takes a part that gives no value, changes nothing, and does the same whenever it starts at
//! one place. In `n:count item|n| names:name* &{ are_unique(&names) }`, the first loop is one and
//! the second is not.

use super::{Expr, Kind, Program, Repeat, Rule, Wrapper};
use crate::grammar::{Argument, Code, Effects, Grammar, Node};
use crate::ids::{PerRule, RuleId, SlotId};

pub struct Checkpoints<'a> {
    program: &'a Program,
    /// A call of it depends on nothing but the place and its arguments, and changes nothing.
    is_pure: PerRule<bool>,
    grammar: &'a Grammar,
}

impl<'a> Checkpoints<'a> {
    pub fn new(program: &'a Program, grammar: &'a Grammar) -> Self {
        let mut checkpoints = Self {
            program,
            grammar,
            is_pure: program.rules.map(|_| true),
        };
        program.facts.calls.settle(|rule| {
            let now: bool = checkpoints.is_pure(&program.rules[rule].body);
            std::mem::replace(&mut checkpoints.is_pure[rule], now) != now
        });
        checkpoints
    }

    /// Whether the rounds of this loop in `host` can be jumped over.
    pub fn allow_loop(&self, host: RuleId, expr: &Expr, repeat: &Repeat) -> bool {
        // How often it goes round without moving depends on its least count.
        let is_steady: bool = !repeat.may_stall || repeat.count.least().is_some();
        let mut parts = std::iter::once(&repeat.item).chain(&repeat.delimiter);
        !expr.valued
            && repeat.start.is_none()
            && is_steady
            && parts.all(|part| self.stands_alone(host, part, None))
    }

    /// The same for a left recursion that grows in this slot.
    pub fn allow_growth(&self, host: RuleId, slot: SlotId, base: &Expr, step: &Expr) -> bool {
        let has_code: bool = step.any(&|inner| !inner.own_code().is_empty());
        !base.valued && !has_code && self.stands_alone(host, step, Some(slot))
    }

    /// The same for a whole match. Only a recursive rule can be long without a loop.
    pub fn allow_rule(&self, id: RuleId) -> bool {
        let rule: &Rule = &self.program.rules[id];
        self.program.facts.calls.is_cyclic(id)
            && !rule.valued
            && rule.head.parameters.is_empty()
            && self.stands_alone(id, &rule.body, None)
    }

    fn is_pure(&self, expr: &Expr) -> bool {
        let is_impure = |inner: &Expr| match &inner.kind {
            Kind::Call(call) if !self.is_pure[call.rule] => true,
            _ => inner
                .own_code()
                .into_iter()
                .any(|code| self.grammar.can_change_state(code)),
        };
        !self
            .program
            .facts
            .effects(expr)
            .has(Effects::CAPTURES | Effects::READS_CAPTURES)
            && !expr.any(&is_impure)
    }

    /// Whether it is pure, and needs nothing from the rule around it but what `slot` holds.
    fn stands_alone(&self, host: RuleId, part: &Expr, slot: Option<SlotId>) -> bool {
        let rule: &Rule = &self.program.rules[host];
        let is_outer_label =
            |name: &String| count_labels(part, name) < count_labels(&rule.body, name);
        let reads_around = |code: &Code| {
            !code.parameters.is_empty() || code.outer_labels.iter().any(is_outer_label)
        };
        let is_own = |wanted: SlotId| {
            slot == Some(wanted)
                || part.any(&|inner| matches!(inner.kind, Kind::Share { slot, .. } | Kind::Grow { slot, .. } if slot == wanted))
        };
        let needs_more = |inner: &Expr| {
            inner.own_code().into_iter().any(reads_around)
                || match &inner.kind {
                    Kind::Held { slot, .. } => !is_own(*slot),
                    Kind::Wrap(Wrapper::Operator(_) | Wrapper::EndOperand(_), _) => true,
                    Kind::Call(call) => call
                        .arguments
                        .iter()
                        .any(|argument| matches!(argument, Argument::Parameter(_))),
                    _ => false,
                }
        };
        let sees_seeds: bool =
            rule.cycle.is_some() || self.program.facts.left_calls.is_cyclic(host);
        !sees_seeds && self.is_pure(part) && !part.any(&needs_more)
    }
}

fn count_labels(expr: &Expr, name: &str) -> usize {
    let mut count: usize = 0;
    expr.walk(&mut |inner| {
        if let Kind::Sequence(sequence) = &inner.kind {
            let labels = sequence.parts.iter().filter_map(|part| part.label.as_ref());
            count += labels.filter(|label| label.name.text == name).count();
        }
    });
    count
}
