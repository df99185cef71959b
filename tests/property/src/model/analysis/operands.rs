//! The operands with which an operator can end.

use super::recursion::solve;
use crate::model::grammar::{Amount, Expr, Grammar, RuleId, Terminal};

/// The calls of `rule` that `operator` can end with, and each `#recover` around one.
pub fn end_operands<'a>(grammar: &Grammar, rule: RuleId, operator: &'a Expr) -> Vec<&'a Expr> {
    collect(operator, rule, &solve(&grammar.rules, can_be_absent))
}

fn collect<'a>(expr: &'a Expr, rule: RuleId, absent_rules: &[bool]) -> Vec<&'a Expr> {
    let mut last = expr.children();
    match expr {
        Expr::Call(..) if expr.is_call_of(rule) => return vec![expr],
        Expr::Lookahead(..) => last.clear(),
        Expr::Repeat(_) | Expr::Recover { .. } => last.truncate(1),
        Expr::Sequence(_) => {
            let needed = |part: &&Expr| !can_be_absent(part, absent_rules);
            last.drain(..last.iter().rposition(needed).unwrap_or(0));
        }
        _ => {}
    }
    let inside = |child| collect(child, rule, absent_rules);
    let mut operands: Vec<_> = last.into_iter().flat_map(inside).collect();
    if matches!(expr, Expr::Recover { .. }) && !operands.is_empty() {
        operands.push(expr);
    }
    operands
}

/// Whether it can match nothing in a correct input, with no say for the run.
fn can_be_absent(expr: &Expr, rules: &[bool]) -> bool {
    let absent = |expr| can_be_absent(expr, rules);
    match expr {
        _ if expr
            .action()
            .is_some_and(|action| action.objection.is_some()) =>
        {
            false
        }
        Expr::Terminal(Terminal::Literal(text, _)) => text.is_empty(),
        Expr::Terminal(terminal) => matches!(terminal, Terminal::Start | Terminal::End),
        Expr::Call(rule, _) => rules[*rule],
        Expr::Optional(_) | Expr::Lookahead(..) => true,
        Expr::Choice(all) | Expr::Level(_, all) => all.iter().any(absent),
        Expr::Recover { attempt, .. } => absent(attempt),
        Expr::Repeat(repeat) => match repeat.min {
            Amount::Fixed(0) => true,
            Amount::Fixed(1) => absent(&repeat.item),
            Amount::Fixed(_) => expr.children().into_iter().all(absent),
            _ => false,
        },
        Expr::Until { min, stop, .. } => *min == 0 && absent(stop),
        _ => expr.children().into_iter().all(absent),
    }
}
