//! Picks the loop that stands for a grammar's whitespace.

use crate::analyse::Facts;
use crate::grammar::{AsRule, Node, Otherwise, Shape};
use crate::ids::PerRule;

/// How many different loops are considered.
const MOST_CANDIDATES: usize = 32;

struct Candidate<'a, N> {
    expr: &'a N,
    uses: usize,
    /// It can lead back to itself, so reading it twice may be what is costly.
    nests: bool,
}

/// The `*` loop that is used most, among those that `is_allowed`.
pub fn find<'a, R: AsRule>(
    rules: &'a PerRule<R>,
    facts: &Facts,
    is_allowed: impl Fn(&R::Expr) -> bool,
) -> Option<&'a R::Expr> {
    let mut calls: PerRule<usize> = rules.map(|_| 0);
    rules
        .iter()
        .flat_map(|rule| rule.body().callees())
        .for_each(|callee| calls[callee] += 1);
    let mut most_called: Vec<_> = rules.ids().collect();
    most_called.sort_by_key(|&rule| std::cmp::Reverse(calls[rule]));
    let mut candidates: Vec<Candidate<'a, R::Expr>> = Vec::new();
    for rule in most_called {
        let whole: &R::Expr = unwrapped(rules[rule].body());
        rules[rule].body().walk(&mut |expr| {
            if !is_star(expr) || !is_allowed(expr) {
                return;
            }
            let uses: usize = if std::ptr::eq(expr, whole) {
                calls[rule]
            } else {
                1
            };
            let nests: bool = expr
                .callees()
                .iter()
                .any(|&callee| facts.calls.are_together(callee, rule));
            if let Some(known) = candidates
                .iter_mut()
                .find(|known| is_blank(expr, known.expr))
            {
                known.uses += uses;
                known.nests |= nests;
            } else if candidates.len() < MOST_CANDIDATES {
                candidates.push(Candidate { expr, uses, nests });
            }
        });
    }
    let flat = candidates.into_iter().filter(|candidate| !candidate.nests);
    flat.max_by_key(|candidate| candidate.uses)
        .map(|best| best.expr)
}

pub fn is_blank<N: Node>(expr: &N, blank: &N) -> bool {
    std::ptr::eq(expr, blank) || (is_star(expr) && expr.is_same_match(blank))
}

fn is_star(expr: &impl Node) -> bool {
    match expr.shape() {
        Shape::Repeat {
            delimiter: None,
            count,
            ..
        } => count.is_star_or_plus() && count.least() == Some(0),
        Shape::Leaf(leaf) => leaf.otherwise == Otherwise::Passes && !leaf.bytes.is_empty(),
        _ => false,
    }
}

fn unwrapped<N: Node>(expr: &N) -> &N {
    match (expr.shape(), &expr.children()[..]) {
        (Shape::Wrap(..) | Shape::Sequence, [only]) => unwrapped(only),
        _ => expr,
    }
}
