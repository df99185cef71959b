//! Leaves out the nodes of `#[collapse]` that are sure to give way to their only child.
//!
//! ```text
//! before:  value = Node(sum) / Node("nil")     sum = Node(term ("+" term)*)
//! after:   value = sum / Node("nil")           sum = Share(slot: term, Node(Held ("+" term)+) / Held)
//! ```
//!
//! An operand passes through every level of a tower of operators, and is a node of few of them.

use crate::grammar::{Bound, Node};
use crate::ids::{PerRule, SlotId};
use crate::plan::{Expr, Kind, Log, Product, Program, Table, Take, Wrapper, handover};

struct Collapser<'a> {
    program: &'a mut Program,
    /// Whether each match of a rule is one node with the match's range.
    is_single: &'a PerRule<bool>,
    /// The slots that hold such a match.
    single_slots: Vec<SlotId>,
}

pub fn rewrite(program: &mut Program) {
    if program.product != Product::Tree || program.tracks {
        return;
    }
    let mut is_single: PerRule<bool> = program.rules.map(|_| false);
    program.facts.calls.settle(|id| {
        let was: bool = is_single[id];
        is_single[id] = makes_one_node(&program.rules[id].body, &is_single, &[]);
        is_single[id] != was
    });
    program.change_bodies(|program, _, body| {
        let mut collapser = Collapser {
            program,
            is_single: &is_single,
            single_slots: Vec::new(),
        };
        collapser.visit(body);
    });
}

impl Collapser<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        if let Kind::Share { slot, head, .. } = &expr.kind
            && expr.from.is_none()
            && self.makes_one_node(head)
        {
            self.single_slots.push(*slot);
        }
        expr.for_each_child_mut(&mut |child| self.visit(child));
        let Kind::Wrap(
            Wrapper::Log(Log::Node {
                collapses: true, ..
            }),
            body,
        ) = &mut expr.kind
        else {
            return;
        };
        if expr.from == start_slot(body) && self.makes_one_node(body) {
            *expr = body.take();
        } else if expr.from.is_none() && !expr.valued && self.is_operand_and_loop(body) {
            self.make_node_after_a_round(expr);
        }
    }

    fn makes_one_node(&self, expr: &Expr) -> bool {
        makes_one_node(expr, self.is_single, &self.single_slots)
    }

    fn is_operand_and_loop(&self, expr: &Expr) -> bool {
        let Kind::Sequence(sequence) = &expr.kind else {
            return false;
        };
        let [operand, rounds] = &sequence.parts[..] else {
            return false;
        };
        let is_star: bool = matches!(
            &rounds.expr.kind,
            Kind::Repeat(repeat) if repeat.is_plain() && repeat.count.least() == Some(0)
                && repeat.scan.is_none() && self.program.facts.consumes(&repeat.item)
        );
        is_star
            && !expr.has_code()
            && !operand.expr.valued
            && sequence.anchor.is_none()
            && matches!(operand.expr.kind, Kind::Call(_))
            && self.makes_one_node(&operand.expr)
    }

    fn make_node_after_a_round(&mut self, node: &mut Expr) {
        let slot: SlotId = self.program.new_slot();
        let mut longer: Expr = node.take();
        let head: Expr = handover::hoist(&mut longer, 2, slot, Take::Move);
        if let Kind::Wrap(_, body) = &mut longer.kind {
            body.for_each_child_mut(&mut |part| {
                if let Kind::Repeat(repeat) = &mut part.kind {
                    repeat.count.min = Bound::Number(1);
                }
            });
        }
        let body: Expr = node.choice_like(vec![longer, node.like(Kind::Empty)]);
        node.kind = Kind::Share {
            slot,
            head: Box::new(head),
            keeps_head: true,
            gives_back: false,
            body: Box::new(body),
        };
    }
}

/// The slot whose start is that of `expr`.
fn start_slot(expr: &Expr) -> Option<SlotId> {
    match expr.kind {
        Kind::Held { slot, .. } => Some(slot),
        _ => expr.from,
    }
}

fn makes_one_node(expr: &Expr, is_single: &PerRule<bool>, slots: &[SlotId]) -> bool {
    let is_one = |inner: &Expr| makes_one_node(inner, is_single, slots);
    match &expr.kind {
        Kind::Wrap(Wrapper::Log(Log::Node { .. }), _) => true,
        Kind::Call(call) => is_single[call.rule],
        Kind::Held { slot, .. } => slots.contains(slot),
        Kind::Choice(alternatives) => alternatives.iter().all(is_one),
        // The node is over the slot's match too.
        Kind::Share { slot, body, .. } => {
            let from_slot = |one: &Expr| one.from == Some(*slot) && is_one(one);
            match &body.kind {
                Kind::Choice(alternatives) => alternatives.iter().all(from_slot),
                _ => from_slot(body),
            }
        }
        Kind::Wrap(
            Wrapper::Value(_) | Wrapper::Site(_) | Wrapper::Table(Table::Memo { .. }),
            body,
        ) => is_one(body),
        _ => false,
    }
}
