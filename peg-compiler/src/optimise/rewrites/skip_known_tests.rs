//! Leaves out the test of a byte that a dispatch has just made.

use crate::form::{ByteSet, Expr, Kind, Terminal, Wrapper};
use crate::optimise::lead;
use crate::syntax::ast::InputKind;

pub fn rewrite(body: &mut Expr, input: InputKind) {
    body.rewrite(&mut |expr| {
        if let Kind::Dispatch { arms } = &mut expr.kind {
            for (known, arm) in
                arms.iter_mut().filter(|(known, _)| input == InputKind::Bytes || ByteSet::ASCII.covers(*known))
            {
                assume(arm, *known, input);
            }
        }
    });
}

/// The next byte is a whole character, and one of `known`.
fn assume(expr: &mut Expr, known: ByteSet, input: InputKind) {
    let advance = Expr::new(Kind::Terminal(Terminal::Advance), expr.place);
    match &mut expr.kind {
        Kind::Terminal(Terminal::Literal(bytes)) if bytes.len() == 1 && known == ByteSet::of(bytes[0]) => {
            *expr = if expr.valued { expr.like(Kind::Wrap(Wrapper::Text, Box::new(advance))) } else { advance };
        }
        Kind::Terminal(Terminal::Class(set)) if !expr.valued && set.single_bytes(input).covers(known) => {
            *expr = advance
        }
        Kind::Terminal(Terminal::Run { set, may_be_empty }) if set.covers(known) => {
            *may_be_empty = true;
            *expr = Expr::sequence([(advance, false), (expr.take(), false)], expr.place);
        }
        Kind::Choice(alternatives) => alternatives.iter_mut().for_each(|alternative| assume(alternative, known, input)),
        Kind::Dispatch { arms } => {
            if let Some((_, arm)) = arms.iter_mut().find(|(bytes, _)| bytes.covers(known)) {
                let only = vec![arm.take()];
                *expr = expr.choice_like(only);
            }
        }
        _ => {
            if let Some(first) = lead::first_child_mut(expr) {
                assume(first, known, input);
            }
        }
    }
}
