//! One thing after another: sequences with their labels, skipping, and a shared first part.

use super::assembler::Label;
use super::body::{Body, Exits, Slot, Value};
use crate::code::{Rare, Register};
use pegwright_core::grammar::{Effects, Node};
use pegwright_core::ids::SlotId;
use pegwright_core::plan::{Expr, Kind, Pair, Part, Sequence, Wrapper};

impl<'a> Body<'a> {
    pub(super) fn sequence(
        &mut self,
        expr: &'a Expr,
        sequence: &'a Sequence,
        mut exits: Exits,
    ) -> Value {
        if let Some(slot) = sequence.anchor {
            let origin: Register = self.here();
            self.slots.insert(
                slot,
                Slot {
                    origin,
                    ..Slot::default()
                },
            );
        }
        let site = sequence
            .site
            .as_ref()
            .map(|(first, site)| (*first, site, self.here()));
        let (outer_labels, mut open, mut kept) = (self.labels.len(), None, None);
        let mut openers: Vec<(&Pair, Register)> = Vec::new();
        for (index, part) in sequence.parts.iter().enumerate() {
            if let Some((_, site, start)) = site.filter(|&(first, ..)| first == index) {
                let opened = self.open_site(site, expr, start, exits);
                exits = opened.inner;
                open = Some(opened);
            }
            if matches!(part.expr.kind, Kind::Cut) {
                exits.fail = self.after(Rare::Cut, exits.halt);
            }
            let own_exits: Exits = self.closing(part, &openers, exits);
            let value: Value = self.expr(&part.expr, own_exits);
            let pair: Option<&Pair> = sequence
                .pair_opened_by(index, self.facts)
                .filter(|_| self.unit.program.tracks);
            openers.extend(pair.map(|pair| (pair, self.here())));
            self.labels.extend(
                part.label
                    .as_ref()
                    .map(|label| &*label.name.text)
                    .zip(value),
            );
            kept = kept.or(value.filter(|_| part.kept));
        }
        self.labels.truncate(outer_labels);
        open.into_iter().for_each(|open| self.close_site(open));
        kept
    }

    /// The exits of a part, which record the opener if it is a closer.
    fn closing(&mut self, part: &Part, openers: &[(&Pair, Register)], exits: Exits) -> Exits {
        let Some(&(pair, opened)) = openers
            .iter()
            .rfind(|(pair, _)| part.may_fail_to_close(pair, self.facts))
        else {
            return exits;
        };
        let (from, pair): (Register, usize) = (self.here(), self.constants.pair(pair));
        exits.failing_to(self.after(Rare::Unclosed { from, opened, pair }, exits.fail))
    }

    pub(super) fn padded(&mut self, skip: &'a Expr, body: &'a Expr, exits: Exits) -> Value {
        let before: Register = self.here();
        self.expr(skip, exits);
        let after: Register = self.here();
        let value: Value = self.expr(body, exits);
        self.out.rare(Rare::Unpad { before, after });
        value
    }

    pub(super) fn share(
        &mut self,
        expr: &'a Expr,
        slot: SlotId,
        [head, body]: [&'a Expr; 2],
        gives_back: bool,
        exits: Exits,
    ) -> Value {
        let exits: Exits = self.undoing(expr, exits);
        let start: Option<Register> = gives_back.then(|| self.here());
        self.hold(expr, slot, head, exits);
        let fail: Label = start.map_or(exits.fail, |start| {
            let table: usize = self.unit.tables[head.callees()[0]];
            self.after(Rare::GiveBack { table, start }, exits.fail)
        });
        self.expr(body, exits.failing_to(fail))
    }

    /// Matches `first` into the slot, and notes where `expr` starts if anything asks.
    pub(super) fn hold(&mut self, expr: &Expr, slot: SlotId, first: &'a Expr, exits: Exits) {
        let origin: Register = if self.needs_origin(expr, slot) {
            self.start(expr)
        } else {
            0
        };
        let makes_nodes: bool = self.facts.effects(expr).has(Effects::NODES);
        let mark: Register = if makes_nodes { self.mark(expr.from) } else { 0 };
        // A site inside `first` may already ask for the origin.
        self.slots.insert(
            slot,
            Slot {
                origin,
                mark,
                value: None,
            },
        );
        let value: Value = match expr.kind {
            Kind::Grow { .. } => self.first_operand(first, exits),
            _ => self.expr(first, exits),
        };
        self.slots.insert(
            slot,
            Slot {
                origin,
                mark,
                value,
            },
        );
    }

    fn needs_origin(&self, expr: &Expr, slot: SlotId) -> bool {
        let reads = |inner: &Expr| match &inner.kind {
            Kind::Wrap(Wrapper::Site(_), _) => true,
            Kind::Sequence(sequence) => sequence.site.is_some(),
            Kind::Held { .. } => inner.valued,
            _ => inner.from == Some(slot),
        };
        expr.children().into_iter().any(|child| child.any(&reads))
    }
}
