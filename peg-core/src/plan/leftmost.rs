//! The expressions that an alternative starts with.
//!
//! The spine of `$(name "=") value` is the whole sequence, then `$(name "=")`, `name "="` and
//! `name`.

use crate::analyse::Conversion;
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
                | Wrapper::Log(Log::Node(_))
                | Wrapper::Log(Log::Prune)
                | Wrapper::Operator(_)
                | Wrapper::Site(_)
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
