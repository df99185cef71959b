//! Calling a rule, or one of the user's closures.

use super::assembler::Label;
use super::body::{Body, Exits, Value};
use crate::code::{ALLOWED, ClosureCall, LINKAGE, Op, Rare, Register};
use pegwright_core::diagnostics::Place;
use pegwright_core::grammar::{Call, Code, Node};
use pegwright_core::ids::{Id, RuleId};
use pegwright_core::plan::{Expr, Inlining, Kind, Product, Rule};

/// Rules that are written out inside one another. The plan has bounded their size.
const MOST_INLINED: usize = 16;
/// In expressions.
const LARGEST_OPERAND: usize = 60;

impl<'a> Body<'a> {
    pub(super) fn call(&mut self, expr: &Expr, call: &Call, exits: Exits) {
        let callee: &Rule = &self.unit.program.rules[call.rule];
        if self.is_inlined(callee) {
            return self.write_out(call.rule, exits);
        }
        let frame: Register = self.frame;
        let callee_frame: Register = self.registers(LINKAGE as Register + 1) + LINKAGE as Register;
        if callee.head.has_levels() {
            self.out.op(Op::Store {
                register: callee_frame + ALLOWED,
                value: call.levels,
            });
        }
        let failure: Label = self.either(self.may_halt(expr), exits);
        self.out.op(Op::Call {
            to: self.unit.entries[call.rule],
            frame,
        });
        self.out.jump(failure);
    }

    pub(super) fn is_inlined(&self, callee: &Rule) -> bool {
        callee.inlining == Inlining::Always && self.can_write_out(callee)
    }

    fn can_write_out(&self, callee: &Rule) -> bool {
        let has_tables: bool = callee.memo || callee.has_spare || callee.cycle.is_some();
        !has_tables && !callee.head.has_levels() && self.inlined < MOST_INLINED
    }

    fn write_out(&mut self, callee: RuleId, exits: Exits) {
        // Its slots have numbers of their own, and it has no operators.
        let (labels, leaves) = (std::mem::take(&mut self.labels), self.leaves.take());
        self.inlined += 1;
        self.expr(&self.unit.program.rules[callee].body, exits);
        self.inlined -= 1;
        (self.labels, self.leaves) = (labels, leaves);
    }

    /// Matches what a loop of operators starts with. A small rule is written out there, so that an
    /// operand does not pass through a call for each level of `sum = sum "+" product / product`.
    pub(super) fn first_operand(&mut self, operand: &'a Expr, exits: Exits) -> Value {
        let rules = &self.unit.program.rules;
        match &operand.kind {
            Kind::Call(call)
                if self.can_write_out(&rules[call.rule])
                    && rules[call.rule].body.size() <= LARGEST_OPERAND =>
            {
                self.write_out(call.rule, exits);
                None
            }
            _ => self.expr(operand, exits),
        }
    }

    pub(super) fn predicate(&mut self, expr: &Expr, negated: bool, code: &Code, exits: Exits) {
        let fail: Label = self.mismatch(expr, exits);
        match self.closure(code) {
            // A probe of coverage.
            _ if code.place == Place::WHOLE => {
                if self.unit.program.product != Product::Expectations {
                    self.out.rare(Rare::Probe(code.id.index()));
                }
            }
            Some(call) => self.out.branch(Rare::Predicate { negated, call }, fail),
            None => self.out.jump(fail),
        }
    }

    /// Only code that cannot be reached has no closure.
    pub(super) fn closure(&mut self, code: &Code) -> Option<ClosureCall> {
        let program = self.unit.program;
        let condition = self.unit.conditions.of(code)?;
        if program.product == Product::Expectations {
            return Some(ClosureCall::Replayed);
        }
        self.constants.conditions.push(condition.clone());
        let named = self
            .labels
            .iter()
            .filter(|(name, _)| code.outer_labels.iter().any(|read| read == name));
        Some(ClosureCall::Run {
            condition: self.constants.conditions.len() - 1,
            labels: named
                .map(|&(name, register)| (name.into(), register))
                .collect(),
            logs: !program.tracks,
        })
    }
}
