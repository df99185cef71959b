//! Picks a choice's alternatives by the next byte, and tests that byte before a call that may well
//! fail.
//!
//! ```text
//! before:  "null" / number / "nan"
//! after:   Dispatch('n': "null" / Fail / "nan", '0'-'9': Fail / number / Fail)
//! ```
//!
//! An alternative that is passed over leaves behind a [`Kind::Fail`] that records what it would
//! have, so the error stays the same. In a program that records nothing there are none.

use crate::analyse::{Facts, FirstSet};
use crate::grammar::{ByteSet, Effects, Expects, Node, Otherwise, Terminal};
use crate::plan::{Expr, Kind, Wrapper, leftmost};

/// Alternatives whose first_sets overlap, by their indexes.
struct Arm {
    bytes: ByteSet,
    members: Vec<usize>,
}

pub fn rewrite(body: &mut Expr, facts: &Facts) {
    body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Choice(alternatives) => {
            let alternatives = std::mem::take(alternatives);
            let mut groups = grouped(expr, alternatives, facts);
            *expr = match &groups[..] {
                [
                    Expr {
                        kind: Kind::Dispatch { .. },
                        ..
                    },
                ] => groups.remove(0),
                _ => expr.choice_like(groups),
            };
        }
        Kind::Repeat(repeat) if repeat.scan.is_some() => {
            guard_by(&mut repeat.item, repeat.scan.unwrap_or_default(), facts);
        }
        _ => expr
            .attempts_mut()
            .iter_mut()
            .for_each(|attempt| guard(attempt, facts)),
    });
}

/// Splits the alternatives into stretches that one dispatch each can decide.
fn grouped(choice: &Expr, alternatives: Vec<Expr>, facts: &Facts) -> Vec<Expr> {
    let mut groups = Vec::new();
    let (mut stretch, mut arms): (Vec<(Expr, FirstSet)>, Vec<Arm>) = (Vec::new(), Vec::new());
    for alternative in alternatives {
        let first_set = facts.first_set(&alternative);
        let is_decided = first_set.otherwise == Otherwise::Fails && !first_set.bytes.is_empty();
        // One that overlaps several arms, as a name does keywords, would merge them all.
        if !is_decided
            || arms
                .iter()
                .filter(|arm| arm.bytes.meets(first_set.bytes))
                .count()
                > 1
        {
            groups.extend(dispatch(
                choice,
                std::mem::take(&mut stretch),
                std::mem::take(&mut arms),
                facts,
            ));
        }
        if !is_decided {
            groups.push(alternative);
            continue;
        }
        match arms.iter_mut().find(|arm| arm.bytes.meets(first_set.bytes)) {
            Some(arm) => {
                arm.bytes = arm.bytes | first_set.bytes;
                arm.members.push(stretch.len());
            }
            None => arms.push(Arm {
                bytes: first_set.bytes,
                members: vec![stretch.len()],
            }),
        }
        stretch.push((alternative, first_set));
    }
    groups.extend(dispatch(choice, stretch, arms, facts));
    groups
}

fn dispatch(
    choice: &Expr,
    mut stretch: Vec<(Expr, FirstSet)>,
    arms: Vec<Arm>,
    facts: &Facts,
) -> Option<Expr> {
    if stretch.len() <= 1 {
        let (mut only, _) = stretch.pop()?;
        guard(&mut only, facts);
        return Some(only);
    }
    let recorded_by = |passed: &[(Expr, FirstSet)]| {
        let mut all = Expects::default();
        passed
            .iter()
            .for_each(|(_, first_set)| all.add(&first_set.expects));
        all.normalise();
        all
    };
    let stand_in = |passed: &[(Expr, FirstSet)]| {
        Some(recorded_by(passed))
            .filter(|all| !all.is_empty())
            .map(|all| choice.like(Kind::Fail).expecting(all))
    };
    let mut built = Vec::new();
    for arm in arms {
        let (mut tried, mut next) = (Vec::new(), 0);
        for index in arm.members {
            tried.extend(stand_in(&stretch[next..index]));
            let mut alternative = stretch[index].0.take();
            if stretch[index].1.bytes != arm.bytes {
                guard(&mut alternative, facts);
            }
            tried.push(alternative);
            next = index + 1;
        }
        tried.extend(stand_in(&stretch[next..]));
        built.push((
            arm.bytes,
            if tried.len() == 1 {
                tried.remove(0)
            } else {
                choice.choice_like(tried)
            },
        ));
    }
    Some(
        choice
            .like(Kind::Dispatch { arms: built })
            .expecting(recorded_by(&stretch)),
    )
}

/// Puts a test of the next byte before an expression that starts with a call, and has no
/// better filter. After whitespace, another goes before what follows that.
fn guard(expr: &mut Expr, facts: &Facts) {
    // A program that records is run once, and is not worth the code.
    if let Some(later) = leftmost::past_blanks(expr, facts)
        && !facts.effects(later).has(Effects::RECORDS)
    {
        guard(later, facts);
    }
    let is_call = |first: &Expr| matches!(first.kind, Kind::Call(_));
    let is_unfiltered = |first: &&Expr| !matches!(first.kind, Kind::Wrap(Wrapper::Filter(_), _));
    if !leftmost::spine(expr).take_while(is_unfiltered).any(is_call) {
        return;
    }
    guard_by(expr, ByteSet::EMPTY, facts);
}

/// Puts a test of the next byte, which is known to be none of `scanned`, before an expression.
fn guard_by(expr: &mut Expr, scanned: ByteSet, facts: &Facts) {
    let FirstSet {
        bytes,
        otherwise,
        expects,
    } = facts.first_set(expr);
    let is_one_test: bool = leftmost::spine(expr)
        .any(|first| matches!(first.kind, Kind::Terminal(Terminal::Literal(_))));
    let bytes: ByteSet = bytes - scanned;
    if otherwise == Otherwise::Fails && !bytes.is_empty() && !is_one_test {
        let arms = vec![(bytes, expr.take())];
        *expr = expr.like(Kind::Dispatch { arms }).expecting(expects);
    }
}
