//! Removes nesting and wrappers that do nothing, so that the other steps meet one shape for one
//! meaning.
//!
//! `a (b c) / (d / e)` becomes `a b c / d / e`.

use crate::analyse::Facts;
use crate::grammar::{Effects, Node};
use crate::plan::{Expr, Kind, Log, Part, Report, Sequence, Wrapper};

pub fn tidy(body: &mut Expr, facts: &Facts) {
    body.rewrite(&mut |expr| {
        unpad(expr, facts);
        if let Some(inner) = simpler(expr, facts) {
            *expr = Expr {
                valued: expr.valued && inner.valued,
                ..inner
            };
        }
    });
}

/// Skipped text is only given back after an empty match.
fn unpad(expr: &mut Expr, facts: &Facts) {
    if let Kind::Padded { skip, body } = &mut expr.kind
        && facts.consumes(&**body)
    {
        *expr = Expr::sequence([(skip.take(), false), (body.take(), true)], expr.place);
    }
}

/// Flattens `expr`, and gives the child that can stand for it if there is one.
fn simpler(expr: &mut Expr, facts: &Facts) -> Option<Expr> {
    match &mut expr.kind {
        Kind::Sequence(sequence) => {
            flatten(sequence);
            let is_plain = is_plain(sequence);
            match &mut sequence.parts[..] {
                [only] if is_plain && (only.kept || !only.expr.valued) => Some(only.expr.take()),
                _ => None,
            }
        }
        Kind::Choice(alternatives) => {
            if alternatives
                .iter()
                .any(|alternative| matches!(alternative.kind, Kind::Choice(_)))
            {
                *alternatives = std::mem::take(alternatives)
                    .into_iter()
                    .flat_map(Expr::into_alternatives)
                    .collect();
            }
            match &mut alternatives[..] {
                // A choice that fails undoes the errors recovered from in it.
                [only] if !facts.effects(only).has(Effects::RECOVERS) => Some(only.take()),
                _ => None,
            }
        }
        Kind::Wrap(Wrapper::Log(Log::Prune), body) => {
            drop_nodes(body);
            // The nodes of a shared head were made before it, and are its to drop too.
            (expr.from.is_none() && !facts.effects(&**body).has(Effects::NODES))
                .then(|| body.take())
        }
        Kind::Wrap(Wrapper::Report(Report::Quiet | Report::Named), body)
            if expr.expects.is_empty() =>
        {
            (!facts.effects(&**body).has(Effects::RECORDS)).then(|| body.take())
        }
        // The skip is repeated, and is mostly a loop already.
        Kind::Repeat(outer)
            if outer.may_stall
                && outer.is_plain()
                && outer.count.least() == Some(0)
                && !expr.valued =>
        {
            let is_star = matches!(
                &outer.item.kind,
                Kind::Repeat(inner) if inner.is_plain() && inner.count.least() == Some(0)
            );
            (is_star
                && !facts
                    .effects(&outer.item)
                    .has(Effects::CODE | Effects::TRACES | Effects::READS_CAPTURES))
            .then(|| outer.item.take())
        }
        _ => None,
    }
}

pub fn drop_nodes(body: &mut Expr) {
    body.rewrite(&mut |expr| {
        if let Kind::Wrap(Wrapper::Log(Log::Node { .. }), inner) = &mut expr.kind {
            *expr = inner.take();
        }
    });
}

/// Whether it only matches its parts in turn.
fn is_plain(sequence: &Sequence) -> bool {
    sequence.action.is_none()
        && !sequence.scoped
        && sequence
            .parts
            .iter()
            .all(|part| !matches!(part.expr.kind, Kind::Cut))
}

fn flatten(sequence: &mut Sequence) {
    let dissolves = |part: &Part| match &part.expr.kind {
        Kind::Sequence(inner) if is_plain(inner) => {
            (!part.kept && part.label.is_none())
                || inner.parts.iter().filter(|part| part.kept).count() == 1
        }
        _ => false,
    };
    if !sequence.parts.iter().any(dissolves) {
        return;
    }
    for mut part in std::mem::take(&mut sequence.parts) {
        let dissolves = dissolves(&part);
        match &mut part.expr.kind {
            Kind::Sequence(inner) if dissolves => {
                let count: usize = inner.parts.len();
                sequence
                    .parts
                    .extend(inner.parts.drain(..).enumerate().map(|(index, inner)| {
                        let (label, label_type) = if inner.kept {
                            (part.label.clone(), part.label_type.clone())
                        } else {
                            (None, None)
                        };
                        Part {
                            label,
                            label_type,
                            kept: inner.kept && part.kept,
                            opens: inner
                                .opens
                                .or(part.opens.clone().filter(|_| index + 1 == count)),
                            closes: inner.closes.or(part.closes.clone()),
                            ..inner
                        }
                    }))
            }
            _ => sequence.parts.push(part),
        }
    }
}
