//! Picks the code for a wrapper. Values, the log and operators have their own here.

use super::assembler::Label;
use super::body::{Body, Exits, Value};
use crate::code::{Index, LEVELS, Op, Rare, Register};
use pegwright_core::analyse::Conversion;
use pegwright_core::grammar::{ALL_LEVELS, Operator};
use pegwright_core::ids::Id;
use pegwright_core::plan::{Expr, Log, Wrapper};

impl<'a> Body<'a> {
    pub(super) fn wrap(
        &mut self,
        expr: &'a Expr,
        wrapper: &'a Wrapper,
        body: &'a Expr,
        exits: Exits,
    ) -> Value {
        match wrapper {
            Wrapper::Value(Conversion::Text) => Some(self.text(expr, body, exits)),
            Wrapper::Value(Conversion::Located) => {
                self.out.rare(Rare::Locate);
                self.expr(body, exits)
            }
            Wrapper::Value(_) | Wrapper::OwnFrame | Wrapper::Placement(_) => self.expr(body, exits),
            Wrapper::Log(entry) => self.log(expr, *entry, body, exits),
            Wrapper::Report(report) => self.report(expr, report, body, exits),
            Wrapper::Table(table) => self.table(expr, *table, body, exits),
            Wrapper::Site(site) => self.site(site, body, exits),
            Wrapper::LastMatch(rule) => self.last_match(*rule, body, exits),
            Wrapper::Filter(openings) => {
                let (table, bits) = self.constants.openings.place(openings);
                // A filter only saves time.
                if let Ok(table) = u16::try_from(table) {
                    self.out.op(Op::Filter {
                        table,
                        bits,
                        fail: exits.fail,
                    });
                }
                self.expr(body, exits)
            }
            Wrapper::ShortBlank { single, first } => {
                let ([single, first], to): ([Index; 2], Label) = (
                    [*single, *first].map(|set| self.constants.set(set)),
                    self.out.label(),
                );
                self.out.op(Op::ShortBlank { single, first, to });
                self.expr(body, exits);
                self.out.bind(to);
                None
            }
            Wrapper::EndOperand(leaves) => {
                let value: Value = self.expr(body, exits);
                self.leaves.into_iter().for_each(|register| {
                    self.out.op(Op::Store {
                        register,
                        value: *leaves,
                    })
                });
                value
            }
            Wrapper::Operator(operator) => self.operator(*operator, body, exits),
        }
    }

    fn text(&mut self, expr: &Expr, body: &'a Expr, exits: Exits) -> Register {
        let text: Register = self.registers(2);
        match expr.from {
            Some(slot) => self.out.rare(Rare::Copy {
                from: self.slots[&slot].origin,
                to: text,
            }),
            None => self.out.op(Op::Save { offset: text }),
        }
        self.expr(body, exits);
        self.out.op(Op::Save { offset: text + 1 });
        text
    }

    fn log(&mut self, expr: &Expr, entry: Log, body: &'a Expr, exits: Exits) -> Value {
        let after: Op = match entry {
            Log::Capture => {
                let (index, start): (Register, Register) = (self.registers(1), self.here());
                self.out.rare(Rare::OpenCapture(index));
                Op::Rare(self.out.keep(Rare::CloseCapture { index, start }))
            }
            Log::Node { rule, collapses } => Op::Node {
                rule: rule.index() as u32,
                nodes: self.mark(expr.from),
                start: self.start(expr),
                collapses,
            },
            Log::Prune => Op::Prune {
                nodes: self.mark(expr.from),
            },
            Log::Repeated => Op::RepeatNode,
        };
        let value: Value = self.expr(body, exits);
        self.out.op(after);
        value
    }

    fn operator(&mut self, operator: Operator, body: &'a Expr, exits: Exits) -> Value {
        if operator.needs != ALL_LEVELS {
            self.out.op(Op::Allows {
                levels: operator.needs,
                fail: exits.fail,
            });
        }
        let Some(leaves) = operator.leaves else {
            return self.expr(body, exits);
        };
        // If it ends in different ways, the one that it takes says what is left.
        let own: Option<Register> = body.has_end_operand().then(|| self.registers(1));
        own.into_iter().for_each(|register| {
            self.out.op(Op::Store {
                register,
                value: leaves,
            })
        });
        let outer: Option<Register> = std::mem::replace(&mut self.leaves, own);
        let value: Value = self.expr(body, exits);
        self.leaves = outer;
        match own {
            Some(from) => self.out.rare(Rare::Copy { from, to: LEVELS }),
            None => self.out.op(Op::Store {
                register: LEVELS,
                value: leaves,
            }),
        }
        value
    }
}
