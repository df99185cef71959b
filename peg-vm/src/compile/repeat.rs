//! Loops: repetition, and left recursion that grows in place.

use super::assembler::Label;
use super::body::{Body, Checkpoint, Exits};
use crate::code::{Bound, Op, Rare, Register};
use pegwright_core::grammar;
use pegwright_core::ids::SlotId;
use pegwright_core::plan::{Expr, Repeat};

impl<'a> Body<'a> {
    pub(super) fn repeat(&mut self, expr: &'a Expr, repeat: &'a Repeat, exits: Exits) {
        let has_min: bool = repeat.count.least() != Some(0);
        // A round that matches then moves, so the offset tells whether there was any.
        let needs_no_count: bool = repeat.count.is_star_or_plus()
            && !repeat.may_stall
            && (!has_min || self.facts.consumes(&repeat.item));
        if needs_no_count {
            let start: Option<Register> = has_min.then(|| self.here());
            self.uncounted(expr, repeat, exits);
            start.into_iter().for_each(|offset| {
                self.out.op(Op::Moved {
                    offset,
                    fail: exits.fail,
                })
            });
        } else {
            self.counted(expr, repeat, exits);
        }
    }

    fn uncounted(&mut self, expr: &'a Expr, repeat: &'a Repeat, exits: Exits) {
        let [done, item]: [Label; 2] = [self.out.label(), self.out.label()];
        let frame: Register = self.frame;
        if repeat.delimiter.is_some() {
            // The first round has no delimiter. It saves to the same registers as the others.
            self.checkpoint(expr, true);
            self.out.jump(item);
            self.frame = frame;
        }
        let round: Label = self.out.here();
        self.scan(repeat);
        let moves: bool = repeat.delimiter.is_some() || !self.fails_unmoved(&repeat.item);
        let checkpoint: Checkpoint = self.checkpoint(expr, moves);
        let exits: Exits = exits.failing_to(self.going_back(checkpoint, done));
        if let Some(delimiter) = &repeat.delimiter {
            self.expr(delimiter, exits);
        }
        self.out.bind(item);
        self.expr(&repeat.item, exits);
        self.end_loop(repeat, round, done);
    }

    fn counted(&mut self, expr: &'a Expr, repeat: &'a Repeat, exits: Exits) {
        let min: Bound = self.bound(&repeat.count.min, Bound::Number(0));
        let max: Option<Bound> = repeat.count.max.as_ref().map(|max| self.bound(max, min));
        let count: Register = self.registers(1);
        self.out.op(Op::Store {
            register: count,
            value: 0,
        });
        let (round, done): (Label, Label) = (self.out.here(), self.out.label());
        max.into_iter()
            .for_each(|bound| self.out.branch(Rare::IfAtLeast { count, bound }, done));
        if repeat.scan.is_some() {
            let (offset, unmoved): (Register, Label) = (self.here(), self.out.label());
            self.scan(repeat);
            self.out.op(Op::Moved {
                offset,
                fail: unmoved,
            });
            self.out.op(Op::Store {
                register: count,
                value: 1,
            });
            self.out.bind(unmoved);
        }
        let checkpoint: Checkpoint = self.checkpoint(expr, true);
        let of_round: Exits = exits.failing_to(self.going_back(checkpoint, done));
        if let Some(delimiter) = &repeat.delimiter {
            let [later, item]: [Label; 2] = [self.out.label(), self.out.label()];
            self.out.branch(
                Rare::IfAtLeast {
                    count,
                    bound: Bound::Number(1),
                },
                later,
            );
            self.out.jump(item);
            self.out.bind(later);
            self.expr(delimiter, of_round);
            self.out.bind(item);
        }
        self.expr(&repeat.item, of_round);
        if let Some(start) = checkpoint.offset.filter(|_| repeat.may_stall) {
            let (min, first) = (
                max.is_none().then_some(min),
                usize::from(repeat.delimiter.is_some()),
            );
            self.out.branch(
                Rare::IfStalled {
                    start,
                    count,
                    min,
                    first,
                },
                of_round.fail,
            );
        }
        self.out.rare(Rare::Increment(count));
        self.end_loop(repeat, round, done);
        let enough: Label = self.out.label();
        self.out
            .branch(Rare::IfAtLeast { count, bound: min }, enough);
        self.out.jump(exits.fail);
        self.out.bind(enough);
    }

    fn scan(&mut self, repeat: &Repeat) {
        if let Some(set) = repeat.scan.map(|set| self.constants.set(set)) {
            self.out.op(Op::Run { set });
        }
    }

    fn end_loop(&mut self, repeat: &Repeat, round: Label, done: Label) {
        self.out.op(Op::Again { to: round });
        self.out.bind(done);
        if repeat.notes_reach {
            self.out.op(Op::Reach);
        }
    }

    fn bound(&mut self, bound: &grammar::Bound, min: Bound) -> Bound {
        match bound {
            grammar::Bound::Number(exact) => Bound::Number(*exact),
            grammar::Bound::Min => min,
            grammar::Bound::Code(code) => self.closure(code).map_or(Bound::Number(0), |call| {
                let into: Register = self.registers(1);
                self.out.rare(Rare::Count { call, into });
                Bound::In(into)
            }),
        }
    }

    pub(super) fn grow(
        &mut self,
        expr: &'a Expr,
        slot: SlotId,
        [base, step]: [&'a Expr; 2],
        exits: Exits,
    ) {
        self.hold(expr, slot, base, exits);
        let (round, done): (Label, Label) = (self.out.here(), self.out.label());
        // A step that has the text so far as a label reads it from the slot.
        let text: Option<Register> = step.reads_slot(slot).then(|| self.registers(2));
        if let Some(text) = text {
            self.out.rare(Rare::Copy {
                from: self.slots[&slot].origin,
                to: text,
            });
            self.out.op(Op::Save { offset: text + 1 });
            self.slots.entry(slot).or_default().value = Some(text);
        }
        let checkpoint: Checkpoint = self.checkpoint(step, !self.fails_unmoved(step));
        let failed: Label = self.going_back(checkpoint, done);
        self.expr(step, exits.failing_to(failed));
        self.out.op(Op::Again { to: round });
        self.out.bind(done);
    }
}
