//! Has an alternative that fails after a costly rule give that match back, for the next to take.
//!
//! ```text
//! before:  assignment = target "=" assignment / sum           sum = … target …
//! after:   assignment = Share(slot: target, giving back, Held(slot) "=" assignment) / sum
//! ```
//!
//! It is for the retries that lie too deep to share, behind choices and towers of rules. The rule
//! keeps only its last match, so the sites and tables that bound the time stay.

use crate::grammar::{Effects, LabelUse, Node};
use crate::ids::{PerRule, RuleId};
use crate::plan::handover::{self, Handover};
use crate::plan::{Expr, Kind, Program, Rule, Take};

pub fn rewrite(program: &mut Program) {
    // A match that is taken over records no expectations.
    if program.tracks {
        return;
    }
    let is_wanted: PerRule<bool> = program
        .rules
        .ids()
        .map(|id| can_keep(program, id))
        .collect();
    if !is_wanted.contains(&true) {
        return;
    }
    let mut given: Vec<RuleId> = Vec::new();
    program.change_bodies(|program, _, body| {
        body.rewrite(&mut |expr| {
            let Some(rule) = first_call(expr).filter(|&rule| is_wanted[rule]) else {
                return;
            };
            share_start(expr, program);
            if let Kind::Share {
                head,
                keeps_head: true,
                gives_back,
                body,
                ..
            } = &mut expr.kind
                && program.facts.can_fail(&**body)
            {
                (*gives_back, head.valued) = (true, program.rules[rule].valued);
                given.push(rule);
            }
        });
    });
    for rule in given {
        program.rules[rule].has_spare = true;
    }
    program.facts.update_effects(&program.rules);
}

fn can_keep(program: &Program, id: RuleId) -> bool {
    let rule: &Rule = &program.rules[id];
    let is_noticed: Effects = Effects::COUNTED | Effects::CAPTURES | Effects::READS_CAPTURES;
    rule.is_retried
        && rule.cycle.is_none()
        && rule.head.parameters.is_empty()
        && !rule.head.has_levels()
        && !rule.ty.is_partly_inferred()
        && program.facts.consumes(&rule.body)
        && !program.facts.effects_of_call(id).has(is_noticed)
}

fn first_call(expr: &Expr) -> Option<RuleId> {
    let first: &Expr = match &expr.kind {
        Kind::Share { head, .. } => head,
        Kind::Sequence(sequence) => &sequence.parts.first()?.expr,
        _ => return None,
    };
    match &first.kind {
        Kind::Call(call) => Some(call.rule),
        _ => None,
    }
}

/// Moves a sequence's first part to a slot, if the rest can fail and leaves its value whole.
fn share_start(expr: &mut Expr, program: &mut Program) {
    let Kind::Sequence(sequence) = &expr.kind else {
        return;
    };
    let mut rest = sequence.parts[1..].iter();
    if !rest.any(|part| program.facts.can_fail(&part.expr))
        || sequence.anchor.is_some()
        || sequence.parts[0].label_use() == LabelUse::Inside
        || handover::needed(expr, 1, Take::Move, &program.facts) != Handover::Moves
    {
        return;
    }
    let slot = program.new_slot();
    let mut body: Expr = expr.take();
    let head: Expr = handover::hoist(&mut body, 1, slot, Take::Move);
    expr.kind = Kind::Share {
        slot,
        head: Box::new(head),
        keeps_head: true,
        gives_back: false,
        body: Box::new(body),
    };
}
