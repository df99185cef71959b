//! What the user is told of a rule: its display name or description, nothing at all, or a trace.

use super::assembler::Label;
use super::body::{Body, Exits, Value};
use crate::code::{Index, Rare, Register};
use pegwright_core::plan::{Expr, Report};

impl<'a> Body<'a> {
    pub(super) fn report(
        &mut self,
        expr: &'a Expr,
        report: &Report,
        body: &'a Expr,
        exits: Exits,
    ) -> Value {
        let start: Register = self.here();
        let mut name = || -> Index { self.constants.expected(&expr.expects.items) };
        let (enter, leave): (Rare, Rare) = match report {
            Report::Named => (
                Rare::EnterNamed,
                Rare::LeaveNamed {
                    start,
                    name: name(),
                },
            ),
            Report::Described => (
                Rare::EnterDescribed,
                Rare::LeaveDescribed {
                    start,
                    name: name(),
                },
            ),
            Report::QuietUnlessCut => (
                Rare::EnterSkip,
                Rare::LeaveSkip {
                    start,
                    nothing: self.constants.expected(&[]),
                },
            ),
            Report::Trace(rule) => (
                Rare::EnterTrace(rule[..].into()),
                Rare::LeaveTrace {
                    rule: rule[..].into(),
                    start,
                },
            ),
            Report::Quiet => return self.quiet(expr, start, body, exits),
        };
        self.out.rare(enter);
        let value: Value = self.attempt(body);
        self.out.rare(leave);
        self.proceed(expr, exits);
        value
    }

    fn quiet(&mut self, expr: &Expr, start: Register, body: &'a Expr, exits: Exits) -> Value {
        let muted: Option<Register> = self.mute(body);
        let failure: Label = self.either(self.may_halt(expr), exits);
        let record: Label = self.recording(&expr.expects, Some(start), failure);
        let failed: Label = muted.map_or(record, |farthest| {
            self.after(Rare::Unmute(farthest), record)
        });
        let value: Value = self.expr(body, Exits::both(failed));
        muted
            .into_iter()
            .for_each(|farthest| self.out.rare(Rare::Unmute(farthest)));
        value
    }
}
