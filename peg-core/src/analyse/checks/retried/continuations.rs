//! What is left to match after each part of a rule.

use crate::grammar::{Expr, Kind, Node};

/// How much of what is left is kept.
const LONGEST: usize = 12;

#[derive(Clone, Copy)]
pub enum Next<'a> {
    Match(&'a Expr),
    /// What is left of a literal.
    Bytes(&'a [u8]),
    /// This loop may go round again.
    Again(&'a Expr),
    /// It cannot be told, or does not matter.
    Unknown,
}

/// What is still to be matched, with the next last. Once it is empty, the rule returns.
pub type Pending<'a> = Vec<Next<'a>>;

/// Visits each node in `expr` with what follows it, given that `after` follows `expr`.
pub fn walk<'a>(expr: &'a Expr, after: &[Next<'a>], visit: &mut dyn FnMut(&'a Expr, &[Next<'a>])) {
    visit(expr, after);
    let children: Vec<&Expr> = expr.children();
    for (index, child) in children.iter().enumerate() {
        let mut rest: Pending<'a> = after.to_vec();
        match &expr.kind {
            Kind::Sequence(_) | Kind::Padded { .. } => {
                let later: &[&Expr] = &children[index + 1..];
                rest.extend((later.len() > LONGEST).then_some(Next::Unknown));
                rest.extend(
                    later
                        .iter()
                        .take(LONGEST)
                        .rev()
                        .map(|&part| Next::Match(part)),
                );
            }
            Kind::Repeat(repeat) if index == 0 && repeat.count.max.is_none() => {
                rest.push(Next::Again(expr))
            }
            Kind::Repeat(_) | Kind::Lookahead { .. } => rest = vec![Next::Unknown],
            _ => {}
        }
        walk(child, &rest, visit);
    }
}
