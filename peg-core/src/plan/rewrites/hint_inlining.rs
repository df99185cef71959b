//! Asks rustc to inline the rules that have few callers, such as the levels of a tower of
//! operators.
//!
//! ```text
//! before:  sum = product ("+" product)*     product = …
//! after:   sum = product ("+" product)*     #[inline(always)] product = …
//! ```
//!
//! It would not by itself, as a level is called twice: for the first operand and for each later
//! one.
//! So every operand would cost a call at each level.

use crate::grammar::Node;
use crate::plan::{Expr, Inlining, Kind, Program, Wrapper};

const MOST_USES: usize = 3;
/// Nodes in a rule, with those of the rules inlined into it. This stops the doubling at each level.
const LARGEST: usize = 160;

pub fn hint_inlining(program: &mut Program) {
    if program.is_compact() {
        return program
            .rules
            .iter_mut()
            .for_each(|rule| rule.inlining = Inlining::Never);
    }
    let uses = program.count_uses();
    let mut inlined_size = program.rules.map(|_| 0);
    for id in program.facts.calls.components.concat() {
        let rule = &mut program.rules[id];
        let size = weight(&rule.body)
            + rule
                .body
                .callees()
                .iter()
                .map(|&callee| inlined_size[callee])
                .sum::<usize>();
        let has_few_callers: bool =
            rule.is_level || (rule.valued && (2..=MOST_USES).contains(&uses[id]));
        if rule.checks_stack && rule.inlining == Inlining::Always {
            rule.inlining = Inlining::AsItLikes;
        } else if has_few_callers && !rule.checks_stack && size <= LARGEST {
            (rule.inlining, inlined_size[id]) = (Inlining::Always, size);
        }
    }
}

/// Its nodes, but for the frames that only a debug build has.
fn weight(body: &Expr) -> usize {
    let mut nodes: usize = 0;
    body.walk(&mut |expr| {
        nodes += usize::from(!matches!(expr.kind, Kind::Wrap(Wrapper::OwnFrame, _)))
    });
    nodes
}
