//! Marks the expressions whose value is read, and gives a rule a variant that only matches where
//! nobody reads it.
//!
//! With `word = [a-z]+`, the first call in `word " " w:word { … }` goes to a variant that builds no
//! `Vec<char>`, and the second to one that does.

use super::deciding_code::Needs;
use crate::analyse::{Conversion, Type};
use crate::grammar::{LabelUse, Node};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Product, Program, Rule, Wrapper};
use std::collections::BTreeMap;

/// The variants asked for so far, each a rule and whether it gives its value.
struct Variants<'a> {
    rules: &'a PerRule<Rule>,
    numbers: BTreeMap<(RuleId, bool), RuleId>,
    wanted: PerRule<(RuleId, bool)>,
}

/// Gives the new rules, and points the starts at them. With `needs`, code that is not needed is
/// left out unless its value is read.
pub fn specialise(program: &mut Program, needs: Option<&Needs>) -> PerRule<Rule> {
    let mut variants = Variants {
        rules: &program.rules,
        numbers: BTreeMap::new(),
        wanted: PerRule::default(),
    };
    for start in program.starts.values_mut() {
        *start = variants.number(*start, program.product == Product::Values);
    }
    let mut made: PerRule<Rule> = PerRule::default();
    while let Some(&(original, valued)) = variants.wanted.get(made.len()) {
        let mut rule = Rule {
            valued,
            ..program.rules[original].clone()
        };
        Marker {
            needs,
            rules: &program.rules,
        }
        .mark(&mut rule.body, valued);
        if let Some(needs) = needs {
            needs.drop_the_rest(&mut rule, &program.rules);
        }
        rule.body.rewrite(&mut |expr| variants.settle(expr));
        made.push(rule);
    }
    let has_one_variant = one_variant_is_best(&program.rules, needs.is_none());
    let preferred = |&(origin, valued): &(RuleId, bool)| {
        let with_value = variants
            .numbers
            .get(&(origin, true))
            .filter(|_| has_one_variant[origin]);
        *with_value.unwrap_or(&variants.numbers[&(origin, valued)])
    };
    let preferred: PerRule<RuleId> = variants.wanted.map(preferred);
    for rule in made.iter_mut() {
        rule.body
            .for_each_call_mut(&mut |call| call.rule = preferred[call.rule]);
    }
    made
}

impl Variants<'_> {
    fn number(&mut self, rule: RuleId, is_read: bool) -> RuleId {
        let key = (rule, is_read && self.rules[rule].ty != Type::Unit);
        *self
            .numbers
            .entry(key)
            .or_insert_with(|| self.wanted.push(key))
    }

    /// Points a call at its variant, and removes what only served a value that nobody reads.
    fn settle(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            Kind::Call(call) => {
                call.rule = self.number(call.rule, expr.valued);
                expr.valued = self.wanted[call.rule].1;
            }
            // Analysis has reported this.
            Kind::Wrap(Wrapper::Value(Conversion::Clash { .. }), _) if expr.valued => {
                expr.kind = Kind::Invalid
            }
            Kind::Wrap(Wrapper::Value(Conversion::Discard | Conversion::Clash { .. }), body) => {
                *expr = body.take()
            }
            Kind::Wrap(Wrapper::Value(conversion), body)
                if !expr.valued && *conversion != Conversion::Located =>
            {
                *expr = body.take()
            }
            Kind::Repeat(repeat) if !expr.valued && repeat.start.is_none() => {
                repeat.collection = None
            }
            Kind::Sequence(sequence) if !expr.valued => {
                sequence.parts.iter_mut().for_each(|part| part.kept = false)
            }
            _ => {}
        }
    }
}

struct Marker<'a> {
    needs: Option<&'a Needs>,
    rules: &'a PerRule<Rule>,
}

impl Marker<'_> {
    fn mark(&self, expr: &mut Expr, is_read: bool) {
        expr.valued = is_read;
        match &mut expr.kind {
            Kind::Sequence(sequence) => {
                // Backwards, as a label is read only by the code after it that runs.
                for index in (0..sequence.parts.len()).rev() {
                    if let Some(needs) = self.needs {
                        needs.update_label(sequence, index, is_read, self.rules);
                    }
                    let part = &mut sequence.parts[index];
                    let is_part_read =
                        (is_read && part.kept) || part.label_use() != LabelUse::Unread;
                    self.mark(&mut part.expr, is_part_read);
                }
            }
            Kind::Repeat(repeat) => {
                self.mark(&mut repeat.item, is_read);
                repeat
                    .delimiter
                    .iter_mut()
                    .for_each(|delimiter| self.mark(delimiter, is_read && repeat.keeps_delimiter));
            }
            Kind::Padded { skip, body } | Kind::Recover { body, skip, .. } => {
                self.mark(skip, false);
                self.mark(body, is_read);
            }
            Kind::InnerRule {
                own, head, body, ..
            } => {
                self.mark(own, is_read);
                self.mark(head, false);
                self.mark(body, is_read);
            }
            Kind::Interlocked { calls, body, .. } => {
                calls.iter_mut().for_each(|call| self.mark(call, false));
                self.mark(body, is_read);
            }
            Kind::Grow { slot, base, step } => {
                self.mark(step, is_read);
                let holds_value = is_read || step.reads_slot(*slot);
                self.mark(step, holds_value);
                self.mark(base, holds_value);
            }
            Kind::Lookahead {
                body,
                gives_value: false,
                ..
            }
            | Kind::Wrap(Wrapper::Value(Conversion::Text | Conversion::Discard), body) => {
                self.mark(body, false)
            }
            _ => expr.for_each_child_mut(&mut |child| self.mark(child, is_read)),
        }
    }
}

/// The rules that need no second variant that only matches. That is so where all callers must share
/// a memo table or a seed, and where leaving the value out would save nothing, as actions make it.
fn one_variant_is_best(rules: &PerRule<Rule>, runs_all_actions: bool) -> PerRule<bool> {
    let mut is_free = rules.map(|_| runs_all_actions);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for id in rules.ids().rev().chain(rules.ids()) {
            if is_free[id] && !costs_nothing(&rules[id].body, &is_free) {
                (is_free[id], changed) = (false, true);
            }
        }
    }
    rules
        .iter()
        .zip(is_free.into_vec())
        .map(|(rule, is_free)| is_free || rule.memo || rule.cycle.is_some())
        .collect()
}

fn costs_nothing(expr: &Expr, is_free: &PerRule<bool>) -> bool {
    match &expr.kind {
        Kind::Call(call) => is_free[call.rule],
        Kind::Sequence(sequence) => sequence
            .parts
            .iter()
            .all(|part| !part.kept || costs_nothing(&part.expr, is_free)),
        Kind::Choice(alternatives) => alternatives
            .iter()
            .all(|alternative| costs_nothing(alternative, is_free)),
        Kind::Grow { base, step, .. } => {
            costs_nothing(base, is_free) && costs_nothing(step, is_free)
        }
        Kind::Wrap(Wrapper::Value(Conversion::Text | Conversion::Node(_)), _) => false,
        Kind::Wrap(_, body) | Kind::Padded { body, .. } | Kind::Optional(body) => {
            costs_nothing(body, is_free)
        }
        Kind::Matcher(_) | Kind::Held { .. } => true,
        _ => false,
    }
}
