//! Makes one class of a choice of characters, and of the lookaheads before one.
//!
//! ```text
//! before:  " " / "\t"      !"x" ![0-9] .
//! after:   [ \t]           [^x0-9]
//! ```
//!
//! It does so only where failures are not recorded, as the class would be expected in place of its
//! parts.

use crate::grammar::{CharSet, Node, Terminal};
use crate::input::InputKind;
use crate::plan::{Expr, Kind, Part};

pub fn rewrite(body: &mut Expr, input: InputKind) {
    body.rewrite(&mut |expr| {
        match &mut expr.kind {
            Kind::Choice(alternatives) => alternatives
                .dedup_by(|later, earlier| join_alternatives(earlier, later, input).is_some()),
            Kind::Sequence(sequence) => {
                sequence.parts.reverse();
                sequence
                    .parts
                    .dedup_by(|look, class| narrow(class, look, input).is_some());
                sequence.parts.reverse();
            }
            _ => return,
        }
        // A parent can only merge this if it is no longer a container.
        match &mut expr.kind {
            Kind::Choice(alternatives)
                if alternatives.len() == 1 && one_character(&alternatives[0], input).is_some() =>
            {
                *expr = alternatives.remove(0)
            }
            Kind::Sequence(sequence) if sequence.action.is_none() && !sequence.scoped => {
                if let [only] = &mut sequence.parts[..]
                    && only.expr.valued == expr.valued
                    && one_character(&only.expr, input).is_some()
                {
                    *expr = only.expr.take();
                }
            }
            _ => {}
        }
    });
}

fn join_alternatives(earlier: &mut Expr, later: &Expr, input: InputKind) -> Option<()> {
    let set = one_character(earlier, input)?.union(&one_character(later, input)?);
    (earlier.valued == later.valued).then(|| earlier.kind = Kind::Terminal(Terminal::Class(set)))
}

/// Folds a lookahead into the class after it.
fn narrow(class: &mut Part, look: &Part, input: InputKind) -> Option<()> {
    let Kind::Lookahead { negated, body, .. } = &look.expr.kind else {
        return None;
    };
    let (tested, matched) = (
        one_character(body, input)?,
        one_character(&class.expr, input)?,
    );
    let set = if *negated {
        matched.without(&tested)
    } else {
        matched.intersection(&tested)
    };
    (look.expr.expects.is_empty() && look.label.is_none() && !look.kept)
        .then(|| class.expr.kind = Kind::Terminal(Terminal::Class(set)))
}

/// The class that `expr` amounts to, in its value too.
fn one_character(expr: &Expr, input: InputKind) -> Option<CharSet> {
    let Kind::Terminal(terminal) = &expr.kind else {
        return None;
    };
    let only = |bytes: &[u8]| match (input, bytes) {
        (_, &[byte]) => Some(CharSet::of(byte.into())),
        (InputKind::Text, _) => std::str::from_utf8(bytes)
            .ok()?
            .parse()
            .ok()
            .map(CharSet::of),
        _ => None,
    };
    match terminal {
        _ if !expr.expects.is_empty() => None,
        Terminal::Class(set) => Some(set.clone()),
        Terminal::Literal(bytes) if !expr.valued => only(bytes),
        Terminal::Folded {
            bytes,
            skips_underscores: false,
        } if !expr.valued && bytes.is_ascii() => Some(only(bytes)?.folded(input)),
        _ => None,
    }
}
