//! Moves the start of a site past the parts that do not recurse. An attempt that fails there is
//! cheap, and then costs nothing more to watch.
//!
//! ```text
//! before:  Site(name "(" arguments ")") / name
//! after:   name "(" Site(arguments ")") / name
//! ```

use crate::grammar::{Effects, Node};
use crate::ids::RuleId;
use crate::plan::{Expr, Input, Kind, Log, Program, Sequence, Wrapper};

pub fn rewrite(program: &mut Program, rule: RuleId, body: &mut Expr) {
    let facts = &program.facts;
    let recurses = |part: &Expr| {
        part.callees()
            .iter()
            .any(|&callee| facts.calls.are_together(callee, rule))
    };
    // A parse and its recheck must start the site between the same two verdicts.
    let must_be_inside = |part: &Expr| {
        recurses(part)
            || matches!(part.kind, Kind::Cut)
            || facts
                .effects(part)
                .has(Effects::DECIDES_MATCH | Effects::RECOVERS)
    };
    body.rewrite(&mut |expr| {
        let Kind::Wrap(Wrapper::Site(site), inside) = &mut expr.kind else {
            return;
        };
        let sees_captures: bool = site
            .context
            .iter()
            .any(|input| matches!(input, Input::Captures { .. }));
        if site.skips_match || site.gives_back_match || sees_captures || !recurses(inside) {
            return;
        }
        let Some(sequence) = sequence_in(inside).filter(|sequence| sequence.site.is_none()) else {
            return;
        };
        if let Some(first @ 1..) = sequence
            .parts
            .iter()
            .position(|part| must_be_inside(&part.expr))
        {
            sequence.site = Some((first, site.clone()));
            *expr = inside.take();
        }
    });
}

/// Looks through what consumes nothing and fails only at once.
fn sequence_in(expr: &mut Expr) -> Option<&mut Sequence> {
    match &mut expr.kind {
        Kind::Sequence(sequence) => Some(sequence),
        Kind::Wrap(
            Wrapper::Value(_) | Wrapper::Placement(_) | Wrapper::Log(Log::Node { .. }),
            body,
        ) => sequence_in(body),
        _ => None,
    }
}
