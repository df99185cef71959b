//! Writes small rules out where they are called, so that the other rewrites see through them.
//!
//! ```text
//! before:  number = digit+     digit = [0-9]
//! after:   number = [0-9]+
//! ```

use crate::grammar::{Node, Role};
use crate::ids::PerRule;
use crate::plan::{Expr, Kind, Program, unfold};

/// Nodes in a rule that is copied to every caller.
const SMALL: usize = 8;
/// Nodes in a rule that is moved to its only caller.
const MODEST: usize = 40;
/// Nodes in all the copies of a rule of a large grammar.
const MOST_COPIED: usize = 12;

/// Gives whether anything changed.
pub fn rewrite(body: &mut Expr, program: &Program, uses: &PerRule<usize>) -> bool {
    let mut changed = false;
    body.rewrite(&mut |expr| {
        if let Some((id, callee)) = unfold::expandable(expr, &program.rules)
            && !program.facts.calls.is_cyclic(id)
            && callee.head.role != Role::Start
            && is_small_enough(weight(&callee.body), uses[id], program)
            // Code stays in its own function, where no other rule's labels are in scope.
            && !callee.body.has_code()
        {
            *expr = Expr {
                valued: expr.valued && callee.body.valued,
                ..callee.body.clone()
            };
            changed = true;
        }
    });
    changed
}

fn is_small_enough(weight: usize, uses: usize, program: &Program) -> bool {
    match uses {
        1 => weight <= MODEST,
        _ if program.is_compact() => weight == 1,
        _ if program.is_large() => weight == 1 || (weight <= SMALL && weight * uses <= MOST_COPIED),
        _ => weight <= SMALL,
    }
}

/// Its nodes, but a loop or a choice is more code than a literal.
fn weight(body: &Expr) -> usize {
    let mut weight: usize = 0;
    body.walk(&mut |expr| {
        weight += match &expr.kind {
            Kind::Repeat(repeat) if repeat.scan.is_some() => SMALL,
            Kind::Repeat(_) => 3,
            Kind::Choice(_) => 2,
            _ => 1,
        }
    });
    weight
}
