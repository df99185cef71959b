//! The expressions that an alternative starts with.
//!
//! The spine of `$(name "=") value` is the whole sequence, then `$(name "=")`, `name "="` and
//! `name`.

use crate::analyse::{Conversion, Facts};
use crate::grammar::Node;
use crate::plan::{Expr, Kind, Log, Sequence, Table, Wrapper};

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
        Kind::Sequence(sequence) => {
            first_part(sequence).map(|index| &mut sequence.parts[index].expr)
        }
        Kind::Wrap(wrapper, body) if is_transparent(wrapper) => Some(body),
        Kind::Share { head: first, .. } | Kind::Grow { base: first, .. } => Some(first),
        _ => None,
    }
}

fn is_transparent(wrapper: &Wrapper) -> bool {
    *wrapper != Wrapper::Value(Conversion::Located)
        && matches!(
            wrapper,
            Wrapper::Value(_)
                | Wrapper::Log(Log::Node { .. })
                | Wrapper::Log(Log::Prune)
                | Wrapper::Operator(_)
                | Wrapper::Site(_)
                | Wrapper::Filter(_)
                | Wrapper::Log(Log::Repeated)
                | Wrapper::Table(Table::Pin)
        )
}

pub(super) fn first_part(sequence: &Sequence) -> Option<usize> {
    sequence
        .parts
        .iter()
        .position(|part| !matches!(part.expr.kind, Kind::Held { .. } | Kind::Empty))
}

/// `expr`, its first child, that one's first child, and so on.
pub fn spine(expr: &Expr) -> impl Iterator<Item = &Expr> {
    std::iter::successors(Some(expr), |expr| first_child(expr))
}

/// The part of `expr` that follows the calls at its start which always match, as whitespace does.
pub fn past_blanks<'a>(expr: &'a mut Expr, facts: &Facts) -> Option<&'a mut Expr> {
    let is_passed = |part: &Expr| match part.kind {
        Kind::Call(_) => !facts.can_fail(part),
        _ => matches!(part.kind, Kind::Held { .. } | Kind::Empty),
    };
    let depth: usize = spine(expr).position(|node| {
        matches!(node.kind, Kind::Sequence(_))
            && first_child(node).is_some_and(is_passed)
            && !node.children().into_iter().all(is_passed)
    })?;
    let Kind::Sequence(sequence) = &mut nth_mut(expr, depth).kind else {
        return None;
    };
    let index: usize = sequence
        .parts
        .iter()
        .take_while(|part| is_passed(&part.expr))
        .count();
    Some(&mut sequence.parts[index].expr)
}

pub fn last_mut(expr: &mut Expr) -> &mut Expr {
    nth_mut(expr, spine(expr).count() - 1)
}

fn nth_mut(expr: &mut Expr, depth: usize) -> &mut Expr {
    let mut node = expr;
    for _ in 0..depth {
        match first_child_mut(node) {
            Some(child) => node = child,
            None => unreachable!("both functions pick the same child"),
        }
    }
    node
}
