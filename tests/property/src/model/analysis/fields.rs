//! The fields that an alternative of a `#[node]` rule has.

use crate::model::grammar::{Expr, Part, Sequence};

/// The children whose labels are fields too.
fn open_children(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Sequence(Sequence {
            parts,
            action: None,
            ..
        }) => parts
            .iter()
            .filter(|part| part.label.is_none())
            .map(|part| &part.expr)
            .collect(),
        Expr::Choice(_) | Expr::Optional(_) => expr.children(),
        Expr::Repeat(repeat) if repeat.collector.is_none() => expr.children(),
        Expr::Recover { attempt, .. } => vec![attempt],
        _ => Vec::new(),
    }
}

/// The parts that give fields, in the order they are written.
pub fn open_labels(expr: &Expr) -> Vec<&Part> {
    let Expr::Sequence(Sequence {
        parts,
        action: None,
        ..
    }) = expr
    else {
        return open_children(expr)
            .into_iter()
            .flat_map(open_labels)
            .collect();
    };
    parts
        .iter()
        .flat_map(|part| {
            if part.label.is_some() {
                vec![part]
            } else {
                open_labels(&part.expr)
            }
        })
        .collect()
}

/// The most items that a match can have for this label, where 2 stands for any more.
pub fn most_items(expr: &Expr, label: &str) -> usize {
    let each = open_children(expr)
        .into_iter()
        .map(|child| most_items(child, label));
    match expr {
        Expr::Sequence(sequence) if sequence.action.is_none() => {
            let own = sequence
                .parts
                .iter()
                .filter(|part| part.label.as_deref() == Some(label));
            own.count() + each.sum::<usize>()
        }
        Expr::Repeat(_) => 2 * each.sum::<usize>(),
        _ => each.max().unwrap_or(0),
    }
}

/// Whether the label is outside every option, choice and loop.
pub fn is_certain(expr: &Expr, label: &str) -> bool {
    let Expr::Sequence(Sequence {
        parts,
        action: None,
        ..
    }) = expr
    else {
        return false;
    };
    parts.iter().any(|part| {
        part.label
            .as_ref()
            .map_or_else(|| is_certain(&part.expr, label), |own| own == label)
    })
}
