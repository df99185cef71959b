//! The expression that an alternative matches first, and moving it out to a slot.
//!
//! Left recursion and shared prefixes both match something once and let several alternatives go on
//! from it. Its value is moved only when an alternative can no longer fail, so it needs no `Clone`.

use crate::analyse::{Effects, Facts};
use crate::form::{ALL_LEVELS, Expr, Kind, LabelUse, Rule, RuleId, Sequence, Slot, Wrapper};
use crate::syntax::rust::plain_name;

/// What it takes for an alternative to go on from a slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reuse {
    Moves,
    /// The alternative may use the value up and still fail.
    Clones,
    /// It may drop the slot's tree nodes and still fail.
    Impossible,
}

/// The child that `expr` starts by matching, if it does nothing else before.
pub fn first_child(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Sequence(sequence) => Some(&sequence.parts[first_part(sequence)?].expr),
        Kind::Wrap(wrapper, body) if is_transparent(wrapper) => Some(body),
        Kind::Share { head: first, .. } | Kind::Grow { base: first, .. } => Some(first),
        _ => None,
    }
}

pub fn first_child_mut(expr: &mut Expr) -> Option<&mut Expr> {
    match &mut expr.kind {
        Kind::Sequence(sequence) => first_part(sequence).map(|index| &mut sequence.parts[index].expr),
        Kind::Wrap(wrapper, body) if is_transparent(wrapper) => Some(body),
        Kind::Share { head: first, .. } | Kind::Grow { base: first, .. } => Some(first),
        _ => None,
    }
}

fn is_transparent(wrapper: &Wrapper) -> bool {
    matches!(
        wrapper,
        Wrapper::Text
            | Wrapper::Discard
            | Wrapper::Clashing { .. }
            | Wrapper::Typed(_)
            | Wrapper::Node(_)
            | Wrapper::Prune
            | Wrapper::Operator { .. }
    )
}

fn first_part(sequence: &Sequence) -> Option<usize> {
    sequence.parts.iter().position(|part| !matches!(part.expr.kind, Kind::Reuse { .. } | Kind::Empty))
}

/// `expr`, its first child, that one's first child, and so on.
pub fn chain(expr: &Expr) -> impl Iterator<Item = &Expr> {
    std::iter::successors(Some(expr), |expr| first_child(expr))
}

pub fn last_mut(expr: &mut Expr) -> &mut Expr {
    let mut node = expr;
    while first_child(node).is_some() {
        match first_child_mut(node) {
            Some(child) => node = child,
            None => unreachable!("both functions pick the same child"),
        }
    }
    node
}

/// The rule that `expr` calls, if that rule's body could stand in its place.
pub fn expandable<'a>(expr: &Expr, rules: &'a [Rule]) -> Option<(RuleId, &'a Rule)> {
    let Kind::Call(call) = &expr.kind else { return None };
    let rule = &rules[call.rule];
    let keeps_its_function = rule.climbs || rule.memo || rule.cycle.is_some() || !rule.parameters.is_empty();
    let has_lints = !rule.lints.attributes.is_empty() && rule.body.has_code();
    (!keeps_its_function && !has_lints).then_some((call.rule, rule))
}

/// The names that are bound before the end of some sequence in `expr`.
pub fn early_names(expr: &Expr) -> Vec<String> {
    let mut names = Vec::new();
    expr.walk(&mut |node| match &node.kind {
        Kind::Sequence(sequence) => {
            let labels = sequence.parts.iter().filter_map(|part| part.label.as_ref());
            names.extend(labels.filter(|label| label.usage == LabelUse::Inside).map(|label| plain_name(&label.name)));
        }
        Kind::Pattern(pattern) => names.extend(pattern.bindings.iter().map(plain_name)),
        _ => {}
    });
    names
}

/// Whether code in `body` would see one of `names` if it were moved among them.
pub fn would_capture(body: &Expr, names: &[String]) -> bool {
    !names.is_empty()
        && body.any(&|node| node.own_code().iter().any(|code| code.names.iter().any(|name| names.contains(name))))
}

/// How `alternative` could go on from the node `depth` down its chain, given that another is tried if it fails.
pub fn reuse(alternative: &Expr, depth: usize, facts: &Facts) -> Reuse {
    let mut needs = Reuse::Moves;
    let mut may_fail_later = false;
    for (level, node) in chain(alternative).take(depth).enumerate() {
        let uses_up = match &node.kind {
            Kind::Sequence(sequence) => {
                let Some(index) = first_part(sequence) else { break };
                let part = &sequence.parts[index];
                let later = &sequence.parts[index + 1..];
                let cut = later.iter().position(|part| matches!(part.expr.kind, Kind::Cut));
                let action_fails = cut.is_none() && sequence.action.as_ref().is_some_and(|action| action.code.fails);
                let fails_after_end = may_fail_later || action_fails;
                may_fail_later = fails_after_end
                    || later[..cut.unwrap_or(later.len())].iter().any(|part| facts.can_fail(&part.expr));
                // A label bound early hands the value back if its own sequence fails.
                let can_hand_back = level + 1 == depth && part.label.as_ref().is_some_and(|label| !label.mutable);
                match part.label_use() {
                    LabelUse::Inside if !can_hand_back => may_fail_later,
                    LabelUse::Unread => part.kept && sequence.scoped && fails_after_end,
                    _ => fails_after_end,
                }
            }
            Kind::Share { body, keeps_head, .. } => {
                let fails_after_end = may_fail_later;
                may_fail_later |= facts.can_fail(body);
                if !keeps_head && may_fail_later && facts.effects(node).has(Effects::NODES) {
                    return Reuse::Impossible;
                }
                if *keeps_head && level + 1 == depth { fails_after_end } else { may_fail_later }
            }
            Kind::Wrap(Wrapper::Prune, _) if may_fail_later && facts.effects(node).has(Effects::NODES) => {
                return Reuse::Impossible;
            }
            Kind::Grow { .. } | Kind::Wrap(Wrapper::Typed(_), _) => may_fail_later,
            _ => false,
        };
        needs = needs.max(if uses_up { Reuse::Clones } else { Reuse::Moves });
    }
    needs
}

/// The precedence levels of which one must be allowed for the chain to get `depth` deep.
pub fn levels_needed(alternative: &Expr, depth: usize) -> u64 {
    let needs =
        |node: &Expr| if let Kind::Wrap(Wrapper::Operator { needs, .. }, _) = node.kind { Some(needs) } else { None };
    chain(alternative).take(depth).filter_map(needs).fold(ALL_LEVELS, |all, needs| all & needs)
}

/// Takes out the node `depth` down the chain, and has the alternative go on from the slot instead.
pub fn hoist(alternative: &mut Expr, depth: usize, slot: Slot, cloned: bool) -> Expr {
    if depth > 0 {
        alternative.from.get_or_insert(slot);
        if let (Kind::Share { slot: inner, head, body, .. }, 1) = (&mut alternative.kind, depth) {
            // Moving the value to the inner slot would use it up.
            move_slot(body, *inner, slot);
            let own = head.take();
            **head = Expr::new(Kind::Empty, own.place);
            return own;
        }
        if let Some(child) = first_child_mut(alternative) {
            return hoist(child, depth - 1, slot, cloned);
        }
    }
    let reuse = alternative.like(Kind::Reuse { slot, cloned });
    std::mem::replace(alternative, reuse)
}

/// Has everything in `body` that goes on from one slot use another.
pub fn move_slot(body: &mut Expr, from: Slot, to: Slot) {
    body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Reuse { slot, .. } if *slot == from => *slot = to,
        _ => {}
    });
}

/// The alternative with `body` in place of the call it starts with. If it is only that call, under
/// wrappers, there is one for each alternative of `body`: `(a / b) c` is not `a c / b c`.
pub fn expanded(alternative: &Expr, body: &Expr) -> Vec<Expr> {
    let only_wraps = chain(alternative).all(|node| matches!(node.kind, Kind::Wrap(..) | Kind::Call(_)));
    let bodies = if only_wraps { body.clone().into_alternatives() } else { vec![body.clone()] };
    let in_place = |body: Expr| {
        let mut copy = alternative.clone();
        let call = last_mut(&mut copy);
        *call = Expr { valued: call.valued && body.valued, ..body };
        copy
    };
    bodies.into_iter().map(in_place).collect()
}
