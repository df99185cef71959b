//! Tests the first token before a site, as a dispatch tests the first byte. An alternative that
//! fails there is then not counted.
//!
//! ```text
//! before:  Site("if" test block) / …
//! after:   &"if" Site("if" test block) / …
//! ```

use crate::grammar::{Node, Terminal};
use crate::input::InputKind;
use crate::limits;
use crate::plan::{Expr, Kind, Program, Wrapper, leftmost};

pub fn rewrite(body: &mut Expr, program: &Program) {
    if program.tracks || program.facts.input != InputKind::Tokens {
        return;
    }
    body.rewrite(&mut |expr| {
        if matches!(expr.kind, Kind::Wrap(Wrapper::Site(_), _))
            && let Some(token) = first_token(expr, program)
        {
            let body = Box::new(Expr {
                valued: false,
                ..token.clone()
            });
            let test = Expr::new(
                Kind::Lookahead {
                    negated: false,
                    gives_value: false,
                    body,
                },
                expr.place,
            );
            *expr = Expr::sequence([(test, false), (expr.take(), true)], expr.place);
        }
    });
}

fn first_token<'a>(expr: &'a Expr, program: &'a Program) -> Option<&'a Expr> {
    let next = |expr: &&'a Expr| match &expr.kind {
        Kind::Call(call) if expr.own_code().is_empty() => Some(&program.rules[call.rule].body),
        _ => leftmost::first_child(expr),
    };
    let spine = std::iter::successors(Some(expr), next).take(limits::SHARED_PREFIX_DEPTH);
    spine.last().filter(|first| {
        matches!(
            first.kind,
            Kind::Terminal(Terminal::Token(_)) | Kind::Pattern(_)
        ) && !first.has_code()
    })
}
