//! Copies of rules that match without running the user's code or leaving any trace.

use crate::analyse::Type;
use crate::grammar::{Node, Terminal};
use crate::plan::{Expr, Kind, Log, Rule, Wrapper, lower};
use std::rc::Rc;

/// Predicates and guards are taken to hold. What only code could match fails.
pub fn bare(rule: &Rule) -> Rule {
    let mut rule = Rule {
        ty: Type::Unit,
        memo: false,
        ..rule.clone()
    };
    rule.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Predicate { .. } | Kind::Cut => expr.kind = Kind::Empty,
        Kind::Matcher(_) | Kind::Resume { .. } => fail(expr),
        Kind::Repeat(repeat) if !repeat.count.code().is_empty() => fail(expr),
        Kind::Repeat(repeat) => (repeat.may_stall, repeat.keeps_delimiter) = (true, false),
        Kind::Sequence(sequence) => {
            sequence.action = None;
            sequence.parts.iter_mut().for_each(|part| part.kept = false);
        }
        Kind::Call(call) => call.arguments.clear(),
        Kind::Pattern(pattern) if pattern.guard.is_some() => Rc::make_mut(pattern).guard = None,
        Kind::Wrap(
            Wrapper::Log(Log::Capture) | Wrapper::Operator(_) | Wrapper::EndOperand(_),
            _,
        ) => {}
        Kind::Wrap(_, body) | Kind::Recover { body, .. } => *expr = body.take(),
        _ => {}
    });
    lower::drop_code(&mut rule);
    rule
}

/// Makes it `!. .`, as rewrites take a [`Kind::Fail`] for a stand-in that they may drop.
fn fail(expr: &mut Expr) {
    let parts = [Terminal::End, Terminal::AnyToken]
        .map(|terminal| (Expr::new(Kind::Terminal(terminal), expr.place), false));
    *expr = Expr::sequence(parts, expr.place);
}
