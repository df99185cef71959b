//! The code of one rule: its registers, where its failures go, and which file has each kind of
//! expression.

use super::Unit;
use super::assembler::{Assembler, Label};
use super::constants::Constants;
use crate::code::{LEVELS, Op, Rare, Register};
use pegwright_core::analyse::Facts;
use pegwright_core::grammar::{ALL_LEVELS, Effects, Expects};
use pegwright_core::ids::{RuleId, SlotId};
use pegwright_core::plan::{Expr, Kind, Rule};
use std::collections::BTreeMap;

/// The only value is a label's text: this register has its start, and the next its end.
pub(super) type Value = Option<Register>;

#[derive(Clone, Copy)]
pub(super) struct Exits {
    /// After a mismatch: on to the next alternative.
    pub(super) fail: Label,
    /// After a failure past a cut: past every alternative.
    pub(super) halt: Label,
}

/// What is known of the match in a slot.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    pub(super) origin: Register,
    pub(super) mark: Register,
    pub(super) value: Value,
}

/// The registers that bring a parse back to a point.
#[derive(Clone, Copy, Default)]
pub(super) struct Checkpoint {
    pub(super) offset: Option<Register>,
    mark: Option<Register>,
    /// Where the levels that the operator leaves are kept, and where they go back to.
    leaves: Option<[Register; 2]>,
}

pub(super) struct Body<'a> {
    pub(super) unit: &'a Unit<'a>,
    pub(super) facts: &'a Facts,
    pub(super) id: RuleId,
    pub(super) rule: &'a Rule,
    pub(super) out: &'a mut Assembler,
    pub(super) constants: &'a mut Constants,
    /// How many registers are in use, and the most that have been.
    pub(super) frame: Register,
    largest_frame: Register,
    pub(super) slots: BTreeMap<SlotId, Slot>,
    /// The labels in scope.
    pub(super) labels: Vec<(&'a str, Register)>,
    /// Has the levels that the present operator leaves, if that depends on how it ends.
    pub(super) leaves: Option<Register>,
    /// How many rules are being written out inside this one.
    pub(super) inlined: usize,
}

impl Exits {
    pub(super) fn both(label: Label) -> Self {
        Self {
            fail: label,
            halt: label,
        }
    }

    pub(super) fn failing_to(self, fail: Label) -> Self {
        Self { fail, ..self }
    }
}

impl<'a> Body<'a> {
    pub(super) fn new(
        unit: &'a Unit<'a>,
        id: RuleId,
        out: &'a mut Assembler,
        constants: &'a mut Constants,
    ) -> Self {
        Self {
            unit,
            facts: &unit.program.facts,
            id,
            rule: &unit.program.rules[id],
            out,
            constants,
            frame: 0,
            largest_frame: 0,
            slots: BTreeMap::new(),
            labels: Vec::new(),
            leaves: None,
            inlined: 0,
        }
    }

    /// Gives the size of its frame.
    pub(super) fn function(mut self) -> usize {
        self.out.bind(self.unit.entries[self.id]);
        let exits = Exits::both(self.out.aside(|out| out.op(Op::Fail)));
        if self.rule.head.has_levels() {
            self.registers(2);
            self.reset_levels();
        }
        if self.rule.has_spare {
            self.with_spare(exits);
        } else {
            self.expr(&self.rule.body, exits);
        }
        self.out.op(Op::Return);
        self.largest_frame as usize
    }

    pub(super) fn expr(&mut self, expr: &'a Expr, exits: Exits) -> Value {
        let frame: Register = self.frame;
        let mut value: Value = None;
        match &expr.kind {
            Kind::Empty | Kind::Cut => {}
            // What only Rust could match has been refused, or cannot be reached.
            Kind::Fail | Kind::Invalid | Kind::Pattern(_) | Kind::Matcher(_) => {
                let mismatch: Label = self.mismatch(expr, exits);
                self.out.jump(mismatch);
            }
            Kind::Terminal(terminal) => self.terminal(expr, terminal, exits),
            Kind::Run { set, may_be_empty } => self.run(expr, *set, *may_be_empty, exits),
            Kind::Advance => self.out.op(Op::Advance),
            Kind::Call(call) => self.call(expr, call, exits),
            Kind::Sequence(sequence) => value = self.sequence(expr, sequence, exits),
            Kind::Choice(alternatives) => self.choice(expr, alternatives, exits),
            Kind::Dispatch { arms } => value = self.dispatch(expr, arms, exits),
            Kind::Optional(body) => self.optional(expr, body, exits),
            Kind::Repeat(repeat) => self.repeat(expr, repeat, exits),
            Kind::Lookahead { negated, body, .. } => {
                value = self.lookahead(expr, *negated, body, exits)
            }
            Kind::Predicate { negated, code } => self.predicate(expr, *negated, code, exits),
            Kind::DropCapture => self.out.rare(Rare::DropCapture),
            Kind::Wrap(wrapper, body) => value = self.wrap(expr, wrapper, body, exits),
            Kind::Padded { skip, body } => value = self.padded(skip, body, exits),
            Kind::Recover { region, body, skip } => self.recover(*region, [body, skip], exits),
            Kind::Resume { id, .. } => self.resume(*id, exits),
            Kind::Share {
                slot,
                head,
                gives_back,
                body,
                ..
            } => {
                value = self.share(expr, *slot, [head, body], *gives_back, exits);
            }
            Kind::Grow { slot, base, step } => self.grow(expr, *slot, [base, step], exits),
            Kind::Held { slot, .. } => value = self.slots[slot].value,
            Kind::InnerRule {
                cycle,
                own,
                head,
                body,
            } => self.inner_rule(expr, *cycle, [own, head, body], exits),
            Kind::Interlocked { cycle, calls, body } => {
                self.interlocked(expr, *cycle, calls, body, exits)
            }
        }
        let value: Value = value.filter(|_| expr.valued);
        if value.is_none() {
            self.frame = frame;
        }
        value
    }

    /// The first of so many new ones.
    pub(super) fn registers(&mut self, count: Register) -> Register {
        self.frame += count;
        self.largest_frame = self.largest_frame.max(self.frame);
        self.frame - count
    }

    pub(super) fn reset_levels(&mut self) {
        if self.rule.head.has_levels() {
            self.out.op(Op::Store {
                register: LEVELS,
                value: ALL_LEVELS,
            });
        }
    }

    /// A register with the present offset.
    pub(super) fn here(&mut self) -> Register {
        let offset: Register = self.registers(1);
        self.out.op(Op::Save { offset });
        offset
    }

    /// One with the offset where `expr` starts.
    pub(super) fn start(&mut self, expr: &Expr) -> Register {
        match expr.from {
            Some(slot) => self.slots[&slot].origin,
            None => self.here(),
        }
    }

    /// Registers with the log's state here, or where the slot starts. The first counts the tree
    /// nodes.
    pub(super) fn mark(&mut self, from: Option<SlotId>) -> Register {
        if let Some(slot) = from {
            return self.slots[&slot].mark;
        }
        let mark: Register = self.registers(if self.unit.writes_only_nodes { 1 } else { 3 });
        match self.unit.writes_only_nodes {
            true => self.out.op(Op::CountNodes { nodes: mark }),
            false => self.out.rare(Rare::Mark(mark)),
        }
        mark
    }

    /// Saves what `tried` could change before it fails. `moves` says whether the offset is among
    /// that.
    pub(super) fn checkpoint(&mut self, tried: &Expr, moves: bool) -> Checkpoint {
        let mark: Option<Register> = self
            .facts
            .effects(tried)
            .has(Effects::WRITES)
            .then(|| self.mark(None));
        let leaves: Option<[Register; 2]> =
            self.leaves.filter(|_| tried.has_end_operand()).map(|from| {
                let to: Register = self.registers(1);
                self.out.rare(Rare::Copy { from, to });
                [to, from]
            });
        Checkpoint {
            offset: moves.then(|| self.here()),
            mark,
            leaves,
        }
    }

    /// A label that goes back to the checkpoint, and then `to` there.
    pub(super) fn going_back(&mut self, checkpoint: Checkpoint, to: Label) -> Label {
        let only_nodes: bool = self.unit.writes_only_nodes;
        self.out.aside(|out| {
            checkpoint
                .mark
                .into_iter()
                .for_each(|mark| rewind(out, mark, only_nodes));
            checkpoint
                .leaves
                .into_iter()
                .for_each(|[from, to]| out.rare(Rare::Copy { from, to }));
            out.op(checkpoint
                .offset
                .map_or(Op::Jump { to }, |offset| Op::Restore { offset, to }));
        })
    }

    /// A label that does this, and then goes `to` there.
    pub(super) fn after(&mut self, first: Rare, to: Label) -> Label {
        self.out.aside(|out| {
            out.rare(first);
            out.jump(to);
        })
    }

    pub(super) fn may_halt(&self, expr: &Expr) -> bool {
        self.unit.has_cut && self.facts.effects(expr).has(Effects::HALTS)
    }

    /// Where to go after a failure that may have been a halt.
    pub(super) fn either(&mut self, may_halt: bool, exits: Exits) -> Label {
        if !may_halt || exits.fail == exits.halt {
            return exits.fail;
        }
        self.out.aside(|out| {
            out.op(Op::IfHalted { to: exits.halt });
            out.jump(exits.fail);
        })
    }

    /// A label that records what `expr` expects, and fails.
    pub(super) fn mismatch(&mut self, expr: &Expr, exits: Exits) -> Label {
        let at: Option<Register> = expr.from.map(|slot| self.slots[&slot].origin);
        self.recording(&expr.expects, at, exits.fail)
    }

    /// A label that records this at the saved offset, or else where it is, and goes `to` there.
    pub(super) fn recording(
        &mut self,
        expects: &Expects,
        at: Option<Register>,
        to: Label,
    ) -> Label {
        let set = (!expects.items.is_empty()).then(|| self.constants.expected(&expects.items));
        match (set, at) {
            _ if expects.is_empty() => to,
            (Some(set), None) => self.out.aside(|out| out.op(Op::Expect { set, to })),
            _ => self.after(Rare::Record { set, at }, to),
        }
    }

    /// Records what `expr` expects, and goes on.
    pub(super) fn record_own(&mut self, expr: &Expr) {
        if !expr.expects.is_empty() {
            let next: Label = self.out.label();
            let record: Label = self.mismatch(expr, Exits::both(next));
            self.out.jump(record);
            self.out.bind(next);
        }
    }

    /// Matches `body`, and goes on with the outcome whatever that is, so that cleaning up can
    /// follow.
    pub(super) fn attempt(&mut self, body: &'a Expr) -> Value {
        let done: Label = self.out.label();
        let failed: Label = self.after(Rare::Outcome { matched: false }, done);
        let value: Value = self.expr(body, Exits::both(failed));
        self.out.rare(Rare::Outcome { matched: true });
        self.out.bind(done);
        value
    }

    /// Goes on from the outcome of `expr`, or leaves.
    pub(super) fn proceed(&mut self, expr: &Expr, exits: Exits) {
        let failure: Label = self.either(self.may_halt(expr), exits);
        self.out.branch(Rare::Proceed, failure);
    }

    /// Exits that also undo the errors recovered from in `expr`, even if nothing else is tried
    /// after it.
    pub(super) fn undoing(&mut self, expr: &Expr, exits: Exits) -> Exits {
        if !self.unit.recovers
            || !self.facts.effects(expr).has(Effects::RECOVERS)
            || !self.facts.can_fail(expr)
        {
            return exits;
        }
        let mark: Register = self.mark(None);
        exits.failing_to(self.after(Rare::Rewind(mark), exits.fail))
    }
}

pub(super) fn rewind(out: &mut Assembler, mark: Register, only_nodes: bool) {
    match only_nodes {
        true => out.op(Op::Prune { nodes: mark }),
        false => out.rare(Rare::Rewind(mark)),
    }
}
