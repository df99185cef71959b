//! Leaves out the test of a byte that a dispatch has just made.
//!
//! ```text
//! before:  Dispatch('[': "[" list "]", '0'-'9': Run([0-9]))
//! after:   Dispatch('[': Advance list "]", '0'-'9': Advance Run([0-9]))
//! ```

use crate::analyse::Conversion;
use crate::grammar::{ByteSet, Node, Terminal};
use crate::input::InputKind;
use crate::plan::{Expr, Kind, Wrapper, leftmost};

pub fn rewrite(body: &mut Expr, input: InputKind) {
    body.rewrite(&mut |expr| {
        if let Kind::Dispatch { arms } = &mut expr.kind {
            for (known, arm) in arms
                .iter_mut()
                .filter(|(known, _)| input == InputKind::Bytes || ByteSet::ASCII.covers(*known))
            {
                assume(arm, *known, input);
            }
        }
    });
}

/// The next byte is a whole character, and one of `known`.
fn assume(expr: &mut Expr, known: ByteSet, input: InputKind) {
    let advance = Expr::new(Kind::Advance, expr.place);
    match &mut expr.kind {
        Kind::Terminal(Terminal::Literal(bytes))
            if bytes.len() == 1 && known == ByteSet::of(bytes[0]) =>
        {
            *expr = if expr.valued {
                expr.like(Kind::Wrap(
                    Wrapper::Value(Conversion::Text),
                    Box::new(advance),
                ))
            } else {
                advance
            };
        }
        Kind::Terminal(Terminal::Class(set))
            if !expr.valued && set.single_bytes(input).covers(known) =>
        {
            *expr = advance
        }
        Kind::Run { set, may_be_empty } if set.covers(known) => {
            *may_be_empty = true;
            *expr = Expr::sequence([(advance, false), (expr.take(), false)], expr.place);
        }
        Kind::Choice(alternatives) => alternatives
            .iter_mut()
            .for_each(|alternative| assume(alternative, known, input)),
        Kind::Dispatch { arms } => {
            if let Some((_, arm)) = arms.iter_mut().find(|(bytes, _)| bytes.covers(known)) {
                let only = vec![arm.take()];
                *expr = expr.choice_like(only);
            }
        }
        _ => {
            if let Some(first) = leftmost::first_child_mut(expr) {
                assume(first, known, input);
            }
        }
    }
}
