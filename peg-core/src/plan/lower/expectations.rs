//! Removes expectations that would never be recorded, and has a program that records none note how
//! far it got.
//!
//! In `!"if" name`, nothing inside the lookahead is recorded, so `"if"` expects nothing. That frees
//! the rewrites, which must otherwise keep every expectation exactly.

use crate::analyse::Facts;
use crate::grammar::{Expects, Node};
use crate::ids::RuleId;
use crate::plan::{Expr, Kind, Program, Report, Wrapper};

pub fn drop_unheard(program: &mut Program) {
    for rule in program.rules.iter_mut() {
        if program.tracks {
            drop_within(&mut rule.body, false);
        } else {
            rule.body.rewrite(&mut drop_own);
        }
    }
}

/// Takes out the descriptions that would only keep a left recursion from being a loop. One around
/// `e "+" e` has nothing to say, as `e` has got past the start.
pub fn drop_idle_descriptions(program: &mut Program) {
    let (facts, tracks) = (&program.facts, program.tracks);
    for (id, rule) in program.rules.entries_mut() {
        rule.body.rewrite(&mut |expr| {
            if let Kind::Wrap(Wrapper::Report(Report::Described), body) = &mut expr.kind
                && (!tracks || (facts.left_calls.is_cyclic(id) && only_grows(body, id, facts)))
            {
                *expr = body.take();
            }
        });
    }
}

/// Whether each alternative goes on from an earlier match of `rule`'s left recursion.
pub fn only_grows(expr: &Expr, rule: RuleId, facts: &Facts) -> bool {
    match &expr.kind {
        Kind::Choice(alternatives) => alternatives
            .iter()
            .all(|one| facts.is_left_recursive(one, rule)),
        _ => facts.is_left_recursive(expr, rule),
    }
}

/// Has a program that was planned with tracking do without.
pub fn silence(program: &mut Program) {
    program.tracks = false;
    note_reach(program);
    drop_unheard(program);
    program.refresh();
}

fn drop_own(expr: &mut Expr) {
    expr.expects = Expects::default();
    match &mut expr.kind {
        Kind::Wrap(Wrapper::Report(Report::Trace(_)), _) => {}
        Kind::Wrap(Wrapper::Report(_), body) => *expr = body.take(),
        // These only stood for what the alternatives that are passed over would record.
        Kind::Choice(alternatives) => alternatives.retain(|one| !matches!(one.kind, Kind::Fail)),
        _ => {}
    }
}

pub fn drop_within(expr: &mut Expr, is_muted: bool) {
    if is_muted {
        expr.expects = Expects::default();
    }
    if let Kind::Recover { body, skip, .. } = &mut expr.kind {
        drop_within(body, false);
        return drop_within(skip, is_muted);
    }
    if let Kind::Wrap(Wrapper::Report(Report::QuietUnlessCut), body) = &mut expr.kind {
        return drop_within(body, false);
    }
    let mutes = is_muted
        || matches!(
            expr.kind,
            Kind::Lookahead { .. } | Kind::Wrap(Wrapper::Report(Report::Quiet), _)
        );
    expr.for_each_child_mut(&mut |child| drop_within(child, mutes));
    if let (
        Kind::Wrap(Wrapper::Report(Report::Named | Report::Described | Report::Quiet), body),
        true,
    ) = (&mut expr.kind, is_muted)
    {
        *expr = body.take();
    }
}

/// Marks the loops whose end is almost sure to have a recorded failure at or after it: those that
/// are never inside a lookahead, a quiet rule or a named one.
pub fn note_reach(program: &mut Program) {
    let mut hidden = Vec::new();
    for (id, rule) in program.rules.entries() {
        hidden.extend((rule.head.quiet || rule.head.display_name.is_some()).then_some(id));
        rule.body.walk(&mut |expr| {
            hidden.extend(if hides(expr) {
                expr.callees()
            } else {
                Vec::new()
            })
        });
    }
    let is_hidden = program.facts.calls.reachable(hidden);
    for (rule, _) in program
        .rules
        .iter_mut()
        .zip(is_hidden.into_vec())
        .filter(|(_, is_hidden)| !is_hidden)
    {
        mark_loops(&mut rule.body);
    }
}

fn hides(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        Kind::Lookahead { .. }
            | Kind::Recover { .. }
            | Kind::Wrap(
                Wrapper::Report(Report::Named | Report::Quiet | Report::QuietUnlessCut),
                _
            )
    )
}

fn mark_loops(expr: &mut Expr) {
    if let Kind::Repeat(repeat) = &mut expr.kind {
        repeat.notes_reach = repeat.count.max.is_none();
    }
    if !hides(expr) {
        expr.for_each_child_mut(&mut mark_loops);
    }
}
