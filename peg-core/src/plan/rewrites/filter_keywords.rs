//! Puts one test without branches before a list of keywords that must not come next.
//!
//! ```text
//! before:  !("if" / "in" / "let" / "while") name
//! after:   !(KeywordFilter(if, in, let, while) ("if" / "in" / "let" / "while")) name
//! ```
//!
//! Such a lookahead mostly meets a name that is no keyword. Dispatching on its first letter is a
//! jump that the processor cannot predict; comparing eight bytes with each of that letter's
//! keywords is not.

use crate::grammar::{Effects, Node, Terminal};
use crate::plan::{Expr, Kind, Program, leftmost};
use std::rc::Rc;

/// With fewer, the dispatch is a few comparisons anyway.
const FEWEST: usize = 4;
const MOST: usize = 200;
/// How many calls deep the literals are looked for.
const MOST_CALLS: usize = 3;

pub fn rewrite(body: &mut Expr, program: &Program) {
    body.rewrite(&mut |expr| {
        let Kind::Lookahead {
            negated: true,
            body,
            ..
        } = &mut expr.kind
        else {
            return;
        };
        let mut literals = Vec::new();
        if first_literals(body, program, MOST_CALLS, &mut literals)
            && (FEWEST..=MOST).contains(&literals.len())
            && !program.facts.effects(&**body).has(Effects::TRACES)
        {
            let filter = Expr::new(Kind::KeywordFilter(literals.into()), body.place);
            **body = Expr::sequence([(filter, false), (body.take(), false)], expr.place);
        }
    });
}

/// Gives whether `expr` does nothing but fail unless one of the literals added comes next.
fn first_literals(
    expr: &Expr,
    program: &Program,
    calls: usize,
    literals: &mut Vec<Rc<[u8]>>,
) -> bool {
    match &expr.kind {
        Kind::Terminal(Terminal::Literal(bytes)) => {
            literals.push(bytes.clone());
            bytes.len() > 1
        }
        Kind::Choice(alternatives) => alternatives
            .iter()
            .all(|one| first_literals(one, program, calls, literals)),
        Kind::Call(call) if calls > 0 && expr.own_code().is_empty() => {
            first_literals(&program.rules[call.rule].body, program, calls - 1, literals)
        }
        _ => leftmost::first_child(expr)
            .is_some_and(|first| first_literals(first, program, calls, literals)),
    }
}
