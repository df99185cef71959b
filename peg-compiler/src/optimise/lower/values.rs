//! Marks the expressions whose value is read, and gives a rule a variant that only matches where
//! nobody reads it.

use crate::form::{Expr, Kind, LabelUse, Rule, RuleId, Slot, Type, Wrapper};
use crate::optimise::{Program, Purpose};
use crate::report::Diagnostics;
use std::collections::BTreeMap;

/// The variants asked for so far, each a rule and whether it gives its value.
struct Variants<'a> {
    rules: &'a [Rule],
    numbers: BTreeMap<(RuleId, bool), RuleId>,
    wanted: Vec<(RuleId, bool)>,
}

pub fn specialise(program: &mut Program, diagnostics: &mut Diagnostics) {
    let mut variants = Variants { rules: &program.rules, numbers: BTreeMap::new(), wanted: Vec::new() };
    for start in program.starts.values_mut() {
        *start = variants.number(*start, program.purpose == Purpose::Values);
    }
    let mut made: Vec<Rule> = Vec::new();
    while let Some(&(origin, valued)) = variants.wanted.get(made.len()) {
        let mut rule = Rule { origin, valued, ..program.rules[origin].clone() };
        if valued && rule.untypable {
            let message = format!(
                "the value of `{}` is read, but its type would contain itself or be enormous; give the rule a `-> Type` and an action, or take its text with `$`",
                rule.name
            );
            diagnostics.error(rule.place, message);
        }
        mark(&mut rule.body, valued);
        rule.body.rewrite(&mut |expr| {
            refuse_clash(expr, diagnostics);
            variants.settle(expr);
        });
        made.push(rule);
    }
    let has_one_variant = one_variant_is_best(&program.rules);
    let preferred = |&(origin, valued): &(RuleId, bool)| {
        let with_value = variants.numbers.get(&(origin, true)).filter(|_| has_one_variant[origin]);
        *with_value.unwrap_or(&variants.numbers[&(origin, valued)])
    };
    let preferred: Vec<RuleId> = variants.wanted.iter().map(preferred).collect();
    for rule in &mut made {
        rule.body.for_each_call_mut(&mut |call| call.rule = preferred[call.rule]);
    }
    program.rules = made;
}

impl Variants<'_> {
    fn number(&mut self, rule: RuleId, is_read: bool) -> RuleId {
        let key = (rule, is_read && self.rules[rule].ty != Type::Unit);
        *self.numbers.entry(key).or_insert_with(|| {
            self.wanted.push(key);
            self.wanted.len() - 1
        })
    }

    /// Points a call at its variant, and removes what only served a value that nobody reads.
    fn settle(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            Kind::Call(call) => {
                call.rule = self.number(call.rule, expr.valued);
                expr.valued = self.wanted[call.rule].1;
            }
            Kind::Wrap(Wrapper::Discard | Wrapper::Clashing { .. }, body) => *expr = body.take(),
            Kind::Wrap(Wrapper::Text | Wrapper::Typed(_), body) if !expr.valued => *expr = body.take(),
            Kind::Sequence(sequence) if !expr.valued => sequence.parts.iter_mut().for_each(|part| part.kept = false),
            _ => {}
        }
    }
}

fn refuse_clash(expr: &mut Expr, diagnostics: &mut Diagnostics) {
    if let (Kind::Wrap(Wrapper::Clashing { is_blamed }, _), true) = (&expr.kind, expr.valued) {
        if *is_blamed {
            let message = "this alternative's type differs from that of one which has a declared type, and the choice's value is read; give them one type with actions, take the text with `$(…)`, or discard the value with `-> ()`";
            diagnostics.error(expr.place, message);
        }
        expr.kind = Kind::Invalid;
    }
}

fn mark(expr: &mut Expr, is_read: bool) {
    expr.valued = is_read;
    match &mut expr.kind {
        Kind::Sequence(sequence) => {
            for part in &mut sequence.parts {
                let is_part_read = (is_read && part.kept) || part.label_use() != LabelUse::Unread;
                mark(&mut part.expr, is_part_read);
            }
        }
        Kind::Repeat(repeat) => {
            mark(&mut repeat.item, is_read);
            repeat.delimiter.iter_mut().for_each(|delimiter| mark(delimiter, false));
        }
        Kind::Padded { skip, body } | Kind::Recover { body, skip } => {
            mark(skip, false);
            mark(body, is_read);
        }
        Kind::Grow { slot, base, step } => {
            mark(step, is_read);
            let holds_value = is_read || reads_slot(step, *slot);
            mark(step, holds_value);
            mark(base, holds_value);
        }
        Kind::Look { body, .. } | Kind::Wrap(Wrapper::Text | Wrapper::Discard, body) => mark(body, false),
        _ => expr.for_each_child_mut(&mut |child| mark(child, is_read)),
    }
}

fn reads_slot(expr: &Expr, wanted: Slot) -> bool {
    expr.any(&|node| node.valued && matches!(node.kind, Kind::Reuse { slot, .. } if slot == wanted))
}

/// A memo table or a seed must be shared by all of a rule's callers, and a value that comes from
/// actions is built in any case.
fn one_variant_is_best(rules: &[Rule]) -> Vec<bool> {
    let mut is_free = vec![true; rules.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for id in (0..rules.len()).rev().chain(0..rules.len()) {
            if is_free[id] && !costs_nothing(&rules[id].body, &is_free) {
                (is_free[id], changed) = (false, true);
            }
        }
    }
    rules.iter().zip(is_free).map(|(rule, is_free)| is_free || rule.memo || rule.cycle.is_some()).collect()
}

fn costs_nothing(expr: &Expr, is_free: &[bool]) -> bool {
    match &expr.kind {
        Kind::Call(call) => is_free[call.rule],
        Kind::Sequence(sequence) => sequence.parts.iter().all(|part| !part.kept || costs_nothing(&part.expr, is_free)),
        Kind::Choice(alternatives) => alternatives.iter().all(|alternative| costs_nothing(alternative, is_free)),
        Kind::Grow { base, step, .. } => costs_nothing(base, is_free) && costs_nothing(step, is_free),
        Kind::Wrap(Wrapper::Text, _) => false,
        Kind::Wrap(_, body) | Kind::Padded { body, .. } | Kind::Optional(body) => costs_nothing(body, is_free),
        Kind::Matcher(_) | Kind::Reuse { .. } => true,
        _ => false,
    }
}
