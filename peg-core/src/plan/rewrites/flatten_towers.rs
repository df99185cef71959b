//! Makes the levels of a tower of operators small enough to inline into one another.
//!
//! ```text
//! before:  sum = product (_ "+" _ product)*
//! after:   #[inline] sum = product (&(_ "+") tail)*        tail = _ "+" _ product
//! ```
//!
//! Most operands are followed by no operator at all, and would cost a call at each level.

use crate::grammar::Node;
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Program, Wrapper, blanks, leftmost};

pub fn rewrite(program: &mut Program) {
    if program.tracks {
        return;
    }
    let operands: PerRule<Option<RuleId>> =
        program.rules.ids().map(|id| operand(program, id)).collect();
    let mut is_level: PerRule<bool> = operands.map(|_| false);
    for (id, operand) in operands.entries() {
        if let Some(operand) = operand.filter(|&operand| operands[operand].is_some()) {
            (is_level[id], is_level[operand]) = (true, true);
        }
    }
    if !is_level.contains(&true) {
        return;
    }
    for id in is_level.ids().filter(|&id| is_level[id]) {
        let mut body: Expr = program.rules[id].body.take();
        if let Some(tail) = tail_mut(&mut body) {
            let look: Option<Expr> = blanks::look_past(tail, program);
            let (_, call) = program.outline(id, "tail", tail.take());
            *tail = blanks::after(look, call);
        }
        (program.rules[id].body, program.rules[id].is_level) = (body, true);
    }
    program.refresh();
}

/// If the rule is `operand tail*` and has no code: that operand's rule.
fn operand(program: &Program, id: RuleId) -> Option<RuleId> {
    let rule = &program.rules[id];
    let sequence: &Expr =
        leftmost::spine(&rule.body).find(|expr| !matches!(expr.kind, Kind::Wrap(..)))?;
    let (Kind::Sequence(_), [first, rest]) = (&sequence.kind, &sequence.children()[..]) else {
        return None;
    };
    let (Kind::Call(call), Kind::Repeat(repeat)) = (&first.kind, &rest.kind) else {
        return None;
    };
    let needs_its_rule = |expr: &Expr| match &expr.kind {
        Kind::Wrap(Wrapper::Site(site), _) => {
            !site.context.is_empty() || !site.context_of_code.is_empty()
        }
        kind => expr.valued || matches!(kind, Kind::Recover { .. }),
    };
    let is_plain: bool = repeat.is_plain()
        && rule.head.parameters.is_empty()
        && !rule.head.has_levels()
        && rule.cycle.is_none()
        && !rule.body.has_code()
        && !rule.body.any(&needs_its_rule);
    (is_plain && program.facts.calls.are_together(id, call.rule)).then_some(call.rule)
}

fn tail_mut(expr: &mut Expr) -> Option<&mut Expr> {
    match &mut expr.kind {
        Kind::Wrap(_, body) => tail_mut(body),
        Kind::Sequence(sequence) => tail_mut(&mut sequence.parts.last_mut()?.expr),
        Kind::Repeat(repeat) => Some(&mut repeat.item),
        _ => None,
    }
}
