//! Reusing a rule's earlier matches: memo tables, spares, and the seeds of left recursion.

use super::assembler::Label;
use super::body::{Body, Exits, Value};
use crate::code::{Grown, Op, Rare, Register};
use pegwright_core::grammar::{Effects, Node};
use pegwright_core::ids::{CycleId, Id};
use pegwright_core::plan::{Expr, Table};

impl<'a> Body<'a> {
    pub(super) fn table(
        &mut self,
        expr: &'a Expr,
        kind: Table,
        body: &'a Expr,
        exits: Exits,
    ) -> Value {
        let table: usize = self.unit.tables[self.id];
        match kind {
            Table::Memo { site, is_promised } => {
                let (start, has_levels): (Register, bool) =
                    (self.here(), self.rule.head.has_levels());
                let cycle: Option<usize> = self.rule.cycle.map(Id::index);
                let writes: bool = self.unit.program.tracks
                    || self
                        .facts
                        .effects(body)
                        .has(Effects::WRITES | Effects::DECIDES_MATCH);
                let may_be_late: bool = !is_promised && !writes && cycle.is_none();
                let recall = Rare::RecallMemo {
                    table,
                    site: site.index(),
                    is_promised,
                    cycle,
                    has_levels,
                };
                self.unless_known(
                    recall,
                    body,
                    Rare::Remember {
                        table,
                        start,
                        has_levels,
                        may_be_late,
                    },
                    exits,
                );
            }
            Table::Pin => {
                let outer: Register = self.registers(1);
                self.out.rare(Rare::Pin(outer));
                let inner = Exits {
                    fail: self.after(Rare::Unpin(outer), exits.fail),
                    halt: self.after(Rare::Unpin(outer), exits.halt),
                };
                let value: Value = self.expr(body, inner);
                self.out.rare(Rare::Unpin(outer));
                return value;
            }
            Table::Seeded(cycle) => {
                let (offset, known): (Register, Label) = (self.here(), self.out.label());
                self.out.branch(
                    Rare::Consult(Grown {
                        table,
                        cycle: cycle.index(),
                    }),
                    known,
                );
                let round: Label = self.out.here();
                self.reset_levels();
                self.attempt(body);
                let again: Label = self.again_from(offset, round);
                self.out.branch(Rare::Grow(table), again);
                self.out.bind(known);
                self.proceed(expr, exits);
            }
            Table::Unseeded {
                cycle,
                requests_round,
            } => {
                let start: Option<Register> = requests_round.then(|| self.here());
                self.out.branch(Rare::IfSeeded(cycle.index()), exits.fail);
                let value: Value = self.expr(body, exits);
                start
                    .into_iter()
                    .for_each(|start| self.out.rare(Rare::RequestRound { table, start }));
                return value;
            }
        }
        None
    }

    /// The whole of a rule that has a spare.
    pub(super) fn with_spare(&mut self, exits: Exits) {
        let table: usize = self.unit.tables[self.id];
        self.unless_known(
            Rare::RecallSpare(table),
            &self.rule.body,
            Rare::KeepSpare(table),
            exits,
        );
    }

    pub(super) fn last_match(&mut self, rule: usize, body: &'a Expr, exits: Exits) -> Value {
        let decides: bool = self.facts.effects(body).has(Effects::DECIDES_MATCH);
        if !decides {
            // Only a match is kept, as that needs no way out of the inner loop.
            let (rule, start, known): (u32, Register, Label) =
                (rule as u32, self.registers(1), self.out.label());
            self.out.op(Op::RecallLast {
                rule,
                start,
                to: known,
            });
            self.expr(body, exits);
            self.out.op(Op::KeepLast { rule, start });
            self.out.bind(known);
            return None;
        }
        let start: Register = self.here();
        self.unless_known(
            Rare::RecallLast(rule),
            body,
            Rare::KeepLast { rule, start },
            exits,
        );
        None
    }

    fn unless_known(&mut self, recall: Rare, body: &'a Expr, keep: Rare, exits: Exits) {
        let known: Label = self.out.label();
        self.out.branch(recall, known);
        self.attempt(body);
        self.out.rare(keep);
        self.out.bind(known);
        self.proceed(body, exits);
    }

    /// A label that goes back to the saved offset for another `round`.
    fn again_from(&mut self, offset: Register, round: Label) -> Label {
        let again: Label = self.out.aside(|out| out.op(Op::Again { to: round }));
        self.out
            .aside(|out| out.op(Op::Restore { offset, to: again }))
    }

    /// Tries a call from the saved offset, unless the parse has halted. Then it fails.
    fn round_of(&mut self, call: &'a Expr, offset: Register) {
        let [moved, done]: [Label; 2] = [self.out.label(), self.out.label()];
        let halted: Label = self.after(Rare::Outcome { matched: false }, done);
        self.out.op(Op::IfHalted { to: halted });
        self.out.op(Op::Restore { offset, to: moved });
        self.out.bind(moved);
        self.attempt(call);
        self.out.bind(done);
    }

    /// Matches `body` while its cycle is growing here, and otherwise does what `grow` writes.
    fn unless_growing(
        &mut self,
        expr: &'a Expr,
        cycle: CycleId,
        body: &'a Expr,
        exits: Exits,
        grow: impl FnOnce(&mut Self, Register),
    ) {
        let (offset, growing, done): (Register, Label, Label) =
            (self.here(), self.out.label(), self.out.label());
        self.out.branch(Rare::IfGrowing(cycle.index()), growing);
        grow(self, offset);
        self.out.jump(done);
        self.out.bind(growing);
        self.attempt(body);
        self.out.bind(done);
        self.proceed(expr, exits);
    }

    /// Outside its cycle's growing, alternates a try of this rule with one round of the head.
    pub(super) fn inner_rule(
        &mut self,
        expr: &'a Expr,
        cycle: CycleId,
        [own, head, body]: [&'a Expr; 3],
        exits: Exits,
    ) {
        let [own_table, head_table]: [usize; 2] =
            [self.id, head.callees()[0]].map(|rule| self.unit.tables[rule]);
        self.unless_growing(expr, cycle, body, exits, |this, offset| {
            this.out.rare(Rare::BeginHead(Grown {
                table: head_table,
                cycle: cycle.index(),
            }));
            let round: Label = this.out.here();
            this.attempt(own);
            this.out.rare(Rare::PinSeed(own_table));
            this.out.rare(Rare::WantRound(head_table));
            this.round_of(head, offset);
            let again: Label = this.again_from(offset, round);
            this.out.branch(
                Rare::AdvanceHead {
                    own: own_table,
                    head: head_table,
                },
                again,
            );
        });
    }

    /// Outside its cycle's growing, runs a round of every rule for each match of any.
    pub(super) fn interlocked(
        &mut self,
        expr: &'a Expr,
        cycle: CycleId,
        calls: &'a [Expr],
        body: &'a Expr,
        exits: Exits,
    ) {
        let tables: Box<[usize]> = calls
            .iter()
            .map(|call| self.unit.tables[call.callees()[0]])
            .collect();
        self.unless_growing(expr, cycle, body, exits, |this, offset| {
            this.out.rare(Rare::BeginTogether {
                cycle: cycle.index(),
                tables: tables.clone(),
            });
            let (round, finished): (Label, Label) = (this.out.here(), this.out.label());
            this.out.branch(Rare::IfNoRound, finished);
            for (call, &table) in calls.iter().zip(&tables) {
                this.out.rare(Rare::WantRound(table));
                this.round_of(call, offset);
                this.out.rare(Rare::Offer(table));
            }
            this.out.rare(Rare::Select(tables.clone()));
            this.out.op(Op::Again { to: round });
            this.out.bind(finished);
            this.out.rare(Rare::FinishTogether {
                own: this.unit.tables[this.id],
                tables,
            });
        });
    }
}
