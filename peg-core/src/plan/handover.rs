//! Moves the start of an alternative out to a slot, and tells what that does to its value.
//!
//! Left recursion and shared prefixes both match something once and let several alternatives go on
//! from it: `a:term "+" b:sum { … }` becomes `a:Held(slot) "+" b:sum { … }`. The value is moved
//! only when the alternative can no longer fail, so it needs no `Clone`.

use super::Take;
use super::leftmost::{first_child_mut, first_part, spine};
use crate::analyse::Facts;
use crate::grammar::{ALL_LEVELS, Effects, LabelUse, Node, Operator};
use crate::ids::SlotId;
use crate::plan::{Expr, Kind, Log, Wrapper};

/// What it takes for an alternative to go on from a slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Handover {
    Moves,
    /// The alternative may use the value up and still fail.
    Clones,
    /// It may drop the slot's tree nodes and still fail.
    Impossible,
}

/// How `alternative` could go on from the node `depth` down its spine, given that another is tried
/// if it fails.
///
/// Code among a sequence's later parts may change or move a label, so what it has seen is no longer
/// fresh. Only left recursion, where there is just one left operand, may [`Take::Lend`] it to that.
pub fn needed(alternative: &Expr, depth: usize, take: Take, facts: &Facts) -> Handover {
    let mut needs = Handover::Moves;
    let mut may_fail_later = false;
    for (level, node) in spine(alternative).take(depth).enumerate() {
        let uses_up = match &node.kind {
            Kind::Sequence(sequence) => {
                let Some(index) = first_part(sequence) else {
                    break;
                };
                let part = &sequence.parts[index];
                let later = &sequence.parts[index + 1..];
                let cut = later
                    .iter()
                    .position(|part| matches!(part.expr.kind, Kind::Cut));
                let action_fails = cut.is_none()
                    && sequence
                        .action
                        .as_ref()
                        .is_some_and(|action| action.code.fails);
                let fails_after_end = may_fail_later || action_fails;
                may_fail_later = fails_after_end
                    || later[..cut.unwrap_or(later.len())]
                        .iter()
                        .any(|part| facts.can_fail(&part.expr));
                let can_hand_back = take == Take::Lend
                    && level + 1 == depth
                    && part.label.as_ref().is_some_and(|label| !label.mutable);
                match part.label_use() {
                    LabelUse::Inside if !can_hand_back => may_fail_later,
                    LabelUse::Unread => part.kept && sequence.scoped && fails_after_end,
                    _ => fails_after_end,
                }
            }
            Kind::Share {
                body, keeps_head, ..
            } => {
                let fails_after_end = may_fail_later;
                may_fail_later |= facts.can_fail(&**body);
                if !keeps_head && may_fail_later && facts.effects(node).has(Effects::NODES) {
                    return Handover::Impossible;
                }
                if *keeps_head && level + 1 == depth {
                    fails_after_end
                } else {
                    may_fail_later
                }
            }
            Kind::Wrap(Wrapper::Log(Log::Prune), _)
                if may_fail_later && facts.effects(node).has(Effects::NODES) =>
            {
                return Handover::Impossible;
            }
            Kind::Grow { .. } => may_fail_later,
            Kind::Wrap(Wrapper::Value(conversion), _) => {
                may_fail_later && conversion.passes_value_on()
            }
            _ => false,
        };
        needs = needs.max(if uses_up {
            Handover::Clones
        } else {
            Handover::Moves
        });
    }
    needs
}

/// The precedence levels of which one must be allowed for the spine to get `depth` deep.
pub fn levels_needed(alternative: &Expr, depth: usize) -> u64 {
    let needs = |node: &Expr| {
        if let Kind::Wrap(Wrapper::Operator(Operator { needs, .. }), _) = node.kind {
            Some(needs)
        } else {
            None
        }
    };
    spine(alternative)
        .take(depth)
        .filter_map(needs)
        .fold(ALL_LEVELS, |all, needs| all & needs)
}

/// Takes out the node `depth` down the spine, and has the alternative go on from the slot instead.
pub fn hoist(alternative: &mut Expr, depth: usize, slot: SlotId, take: Take) -> Expr {
    if depth > 0 {
        alternative.from.get_or_insert(slot);
        if let (
            Kind::Share {
                slot: inner,
                head,
                body,
                ..
            },
            1,
        ) = (&mut alternative.kind, depth)
        {
            // Moving the value to the inner slot would use it up.
            move_slot(body, *inner, slot);
            let own = head.take();
            **head = Expr::new(Kind::Empty, own.place);
            return own;
        }
        if let Some(child) = first_child_mut(alternative) {
            return hoist(child, depth - 1, slot, take);
        }
    }
    let held = alternative.like(Kind::Held { slot, take });
    std::mem::replace(alternative, held)
}

/// Has everything in `body` that goes on from one slot use another.
pub fn move_slot(body: &mut Expr, from: SlotId, to: SlotId) {
    body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Held { slot, .. } if *slot == from => *slot = to,
        _ => {}
    });
}
