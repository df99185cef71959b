//! Has a rule write its value to a place that its caller provides, and hand that place on to the
//! rule it takes its value from. A large value then passes up a tower of rules without being
//! copied.
//!
//! ```text
//! before:  atom = number / "(" @expr ")" / "nil" { Nil }
//! after:   atom = HandOn(number)
//!               / ClearOnFailure("(" HandOn(expr) ")")
//!               / Store("nil" { Nil })
//! ```
//!
//! The place is empty when a rule starts, and again if it fails.

use crate::analyse::{Conversion, Type};
use crate::grammar::{LabelUse, Node, Role};
use crate::ids::SlotId;
use crate::plan::{Expr, Kind, Log, Placement, Program, Table, Wrapper, handover};

struct Placer<'a> {
    program: &'a Program,
    ty: &'a Type,
}

pub fn rewrite(program: &mut Program) {
    for rule in program.rules.iter_mut() {
        rule.returns_in_place = rule.valued
            && !rule.ty.is_copy()
            && !rule.ty.is_partly_inferred()
            && rule.head.role != Role::Start;
    }
    program.change_bodies(|program, id, body| {
        if program.rules[id].returns_in_place {
            Placer {
                program,
                ty: &program.rules[id].ty,
            }
            .place(body, false);
        }
    });
}

impl Placer<'_> {
    /// Makes `expr` store its value rather than give it. If the place `is_held`, a slot lives
    /// there, and must survive until `expr` can no longer fail.
    fn place(&self, expr: &mut Expr, is_held: bool) {
        let can_hand_on = !is_held && self.can_hand_on(expr);
        let mut may_fail_after = false;
        match &mut expr.kind {
            Kind::Fail => {}
            Kind::Call(_) if can_hand_on => {
                expr.valued = false;
                expr.wrap(Wrapper::Placement(Placement::HandOn));
            }
            Kind::Held {
                slot: SlotId::RESULT,
                ..
            } => expr.kind = Kind::Empty,
            // Storing checks the type too.
            Kind::Wrap(Wrapper::Value(Conversion::Checked(ty)), body) if ty == self.ty => {
                *expr = body.take();
                return self.place(expr, is_held);
            }
            Kind::Choice(_) | Kind::Dispatch { .. } if expr.valued => {
                expr.for_each_child_mut(&mut |way| self.place(way, is_held))
            }
            Kind::Wrap(
                Wrapper::Log(Log::Node { .. })
                | Wrapper::Operator(_)
                | Wrapper::Site(_)
                | Wrapper::Filter(_)
                | Wrapper::Table(Table::Pin),
                body,
            ) if expr.valued => self.place(body, is_held),
            Kind::Sequence(sequence)
                if sequence.action.is_none()
                    && sequence.parts.iter().filter(|part| part.kept).count() == 1 =>
            {
                let index = sequence.parts.iter().take_while(|part| !part.kept).count();
                let is_the_slot = matches!(
                    sequence.parts[index].expr.kind,
                    Kind::Held {
                        slot: SlotId::RESULT,
                        ..
                    }
                );
                may_fail_after = !is_the_slot
                    && sequence.parts[index + 1..]
                        .iter()
                        .any(|part| self.program.facts.can_fail(&part.expr));
                let part = &mut sequence.parts[index];
                if (is_held && may_fail_after) || part.label_use() != LabelUse::Unread {
                    return store(expr, is_held);
                }
                part.kept = false;
                self.place(&mut part.expr, is_held);
            }
            Kind::Share {
                slot, head, body, ..
            } if expr.valued => {
                may_fail_after = !is_held && self.can_hand_on(head);
                if may_fail_after {
                    self.place(head, false);
                    handover::move_slot(body, *slot, SlotId::RESULT);
                }
                self.place(body, is_held || may_fail_after);
            }
            Kind::Grow { slot, base, step } if expr.valued && !is_held => {
                self.place(base, false);
                handover::move_slot(step, *slot, SlotId::RESULT);
                self.place(step, true);
            }
            _ => return store(expr, is_held),
        }
        expr.valued = false;
        if may_fail_after {
            expr.wrap(Wrapper::Placement(Placement::ClearOnFailure));
        }
    }

    /// Types must be spelt alike, or a mismatch would be reported as one between places.
    fn can_hand_on(&self, expr: &Expr) -> bool {
        let Kind::Call(call) = &expr.kind else {
            return false;
        };
        let callee = &self.program.rules[call.rule];
        expr.valued && callee.returns_in_place && callee.ty == *self.ty
    }
}

fn store(expr: &mut Expr, replaces: bool) {
    expr.wrap(Wrapper::Placement(Placement::Store { replaces }));
    expr.valued = false;
}
