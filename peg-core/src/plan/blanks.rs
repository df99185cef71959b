//! Rules for whitespace and comments, whether `#skip` made them or the user wrote them.

use super::{Expr, Kind, Log, Program, Repeat, Rule, Wrapper, leftmost};
use crate::analyse::FirstSet;
use crate::grammar::{ByteSet, Effects, Node, Otherwise};
use crate::ids::RuleId;

pub fn is_blank(program: &Program, id: RuleId) -> bool {
    blank_loop(program, id).is_some()
}

/// If the rule is just a loop that gives no value and always matches: that loop. A single scan is
/// none.
pub fn blank_loop(program: &Program, id: RuleId) -> Option<&Repeat> {
    let rule: &Rule = &program.rules[id];
    let mut body: &Expr = &rule.body;
    while let Kind::Wrap(
        Wrapper::Log(Log::Node { .. } | Log::Prune) | Wrapper::LastMatch(_),
        inner,
    ) = &body.kind
    {
        body = inner;
    }
    let is_plain: bool = !rule.valued && rule.head.parameters.is_empty() && !rule.head.has_levels();
    match &body.kind {
        Kind::Repeat(repeat) if is_plain && !program.facts.can_fail(body) => Some(repeat),
        _ => None,
    }
}

/// For `_ "+" term`, the lookahead `&(_ "+")`: one that fails only where `attempt` would, and tests
/// just one byte after the blank. There is none if the blank has code, which would run once more.
pub fn look_past(attempt: &Expr, program: &Program) -> Option<Expr> {
    let is_plain = |expr: &Expr| match &expr.kind {
        Kind::Call(call) => {
            let effects: Effects = program.facts.effects_of_call(call.rule);
            is_blank(program, call.rule) && (effects | Effects::NODES) == Effects::NODES
        }
        _ => false,
    };
    let parent: &Expr = leftmost::spine(attempt).find(|expr| {
        matches!(expr.kind, Kind::Sequence(_) | Kind::Share { .. })
            && leftmost::first_child(expr).is_some_and(is_plain)
    })?;
    let mut parts = parent
        .children()
        .into_iter()
        .skip_while(|part| !is_plain(part));
    let blank: Expr = parts.next()?.clone();
    let next: FirstSet = program.facts.first_set(parts.next()?);
    let arms: Vec<(ByteSet, Expr)> = vec![(next.bytes, Expr::new(Kind::Empty, attempt.place))];
    let test = Expr::new(Kind::Dispatch { arms }, attempt.place);
    let look = Kind::Lookahead {
        negated: false,
        gives_value: false,
        body: Box::new(Expr::sequence(
            [(blank, false), (test, false)],
            attempt.place,
        )),
    };
    (next.otherwise == Otherwise::Fails).then(|| Expr::new(look, attempt.place))
}

/// `attempt`, after such a lookahead if there is one.
pub fn after(look: Option<Expr>, attempt: Expr) -> Expr {
    let place = attempt.place;
    match look {
        Some(look) => Expr::sequence([(look, false), (attempt, true)], place),
        None => attempt,
    }
}
