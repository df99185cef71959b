//! Trying one thing and then another: choices, dispatches, options and lookaheads.

use super::assembler::Label;
use super::body::{Body, Checkpoint, Exits, Value, rewind};
use super::terminal::one_byte;
use crate::code::{Index, Op, Rare, Register};
use pegwright_core::grammar::{ByteSet, Effects};
use pegwright_core::plan::{Expr, Kind, Wrapper};

impl<'a> Body<'a> {
    pub(super) fn choice(&mut self, expr: &'a Expr, alternatives: &'a [Expr], exits: Exits) {
        let (exits, done): (Exits, Label) = (self.undoing(expr, exits), self.out.label());
        let Some((last, others)) = alternatives.split_last() else {
            return self.out.jump(exits.fail);
        };
        let mut saved: Option<Checkpoint> = None;
        for alternative in others {
            if matches!(alternative.kind, Kind::Fail) {
                self.record_own(alternative);
                continue;
            }
            let next: Label = self.out.label();
            let fail: Label = if self.fails_in_place(alternative) {
                next
            } else {
                let checkpoint: Checkpoint = saved.unwrap_or_else(|| self.checkpoint(expr, true));
                saved = Some(checkpoint);
                self.going_back(checkpoint, next)
            };
            self.expr(alternative, exits.failing_to(fail));
            self.out.jump(done);
            self.out.bind(next);
        }
        self.expr(last, exits);
        self.out.bind(done);
    }

    /// Whether a failure of it leaves nothing to undo.
    pub(super) fn fails_in_place(&self, expr: &Expr) -> bool {
        !self.facts.effects(expr).has(Effects::WRITES)
            && !expr.has_end_operand()
            && self.fails_unmoved(expr)
    }

    pub(super) fn fails_unmoved(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Terminal(_)
            | Kind::Run { .. }
            | Kind::Lookahead { .. }
            | Kind::Predicate { .. }
            | Kind::Fail => true,
            Kind::Call(call) if !self.is_inlined(&self.unit.program.rules[call.rule]) => true,
            Kind::Dispatch { arms } => arms.iter().all(|(_, arm)| self.fails_unmoved(arm)),
            Kind::Choice(alternatives) => alternatives
                .last()
                .is_none_or(|last| self.fails_unmoved(last)),
            Kind::Wrap(Wrapper::Filter(_) | Wrapper::Log(_), body) => self.fails_unmoved(body),
            Kind::Sequence(sequence) => {
                let parts = sequence.parts.iter().map(|part| &part.expr);
                let mut moving =
                    parts.skip_while(|part| matches!(part.kind, Kind::Lookahead { .. }));
                sequence.site.is_none()
                    && moving.next().is_none_or(|first| self.fails_unmoved(first))
                    && moving.all(|later| !self.facts.can_fail(later))
            }
            _ => !self.facts.can_fail(expr),
        }
    }

    pub(super) fn dispatch(
        &mut self,
        expr: &'a Expr,
        arms: &'a [(ByteSet, Expr)],
        exits: Exits,
    ) -> Value {
        let fail: Label = self.mismatch(expr, exits);
        if let [(bytes, only)] = arms {
            let set: Index = self.constants.set(*bytes);
            self.out.op(Op::Peek { set, fail });
            return self.expr(only, exits);
        }
        let (exits, done): (Exits, Label) = (self.undoing(expr, exits), self.out.label());
        let labels: Vec<Label> = arms.iter().map(|_| self.out.label()).collect();
        let mut targets: [Label; 257] = [fail; 257];
        for ((bytes, _), &label) in arms.iter().zip(&labels) {
            for (first, last) in bytes.ranges() {
                targets[usize::from(first)..=usize::from(last)].fill(label);
            }
        }
        self.out.dispatch(targets);
        for (index, ((_, arm), label)) in arms.iter().zip(labels).enumerate() {
            if index > 0 {
                self.out.jump(done);
            }
            self.out.bind(label);
            self.expr(arm, exits);
        }
        self.out.bind(done);
        None
    }

    pub(super) fn optional(&mut self, expr: &Expr, body: &'a Expr, exits: Exits) {
        if let Some(bytes) = one_byte(body).filter(|_| !expr.valued) {
            let set: Index = self.constants.set(bytes);
            return self.out.op(Op::Skip { set });
        }
        let done: Label = self.out.label();
        let checkpoint: Checkpoint = self.checkpoint(body, !self.fails_unmoved(body));
        let absent: Label = self.going_back(checkpoint, done);
        self.expr(body, exits.failing_to(absent));
        // Only a search reads the value of an option.
        if expr.valued {
            self.out.rare(Rare::Found);
        }
        self.out.bind(done);
    }

    pub(super) fn lookahead(
        &mut self,
        expr: &Expr,
        negated: bool,
        body: &'a Expr,
        exits: Exits,
    ) -> Value {
        let (fail, done): (Label, Label) = (self.mismatch(expr, exits), self.out.label());
        if let Some(bytes) = one_byte(body) {
            let set: Index = self.constants.set(bytes);
            self.out.op(if negated {
                Op::Refuse { set, fail }
            } else {
                Op::Peek { set, fail }
            });
            return None;
        }
        let effects: Effects = self.facts.effects(body);
        let mark: Option<Register> = effects.has(Effects::WRITES).then(|| self.mark(None));
        let (muted, offset): (Option<Register>, Register) = (self.mute(body), self.here());
        let halt: Option<Label> = self
            .may_halt(body)
            .then(|| self.recording(&expr.expects, Some(offset), exits.halt));
        let only_nodes: bool = self.unit.writes_only_nodes;
        let leave = |out: &mut super::Assembler, halt: Option<Label>, to: Label| {
            muted
                .into_iter()
                .for_each(|farthest| out.rare(Rare::Unmute(farthest)));
            halt.into_iter().for_each(|to| out.op(Op::IfHalted { to }));
            match mark {
                Some(mark) if negated || only_nodes => rewind(out, mark, only_nodes),
                Some(mark) => out.rare(Rare::KeepCaptures(mark)),
                None => {}
            }
            out.op(Op::Restore { offset, to });
        };
        let [on_match, on_failure]: [Label; 2] = if negated { [fail, done] } else { [done, fail] };
        let failed: Label = self.out.aside(|out| leave(out, halt, on_failure));
        let value: Value = self.expr(body, Exits::both(failed));
        leave(self.out, None, on_match);
        self.out.bind(done);
        value
    }

    /// Stops recording, if `body` would record. Gives the register to go on from.
    pub(super) fn mute(&mut self, body: &Expr) -> Option<Register> {
        (self.unit.program.tracks && self.facts.effects(body).has(Effects::RECORDS)).then(|| {
            let farthest: Register = self.registers(1);
            self.out.rare(Rare::Mute(farthest));
            farthest
        })
    }
}
