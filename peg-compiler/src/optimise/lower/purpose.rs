//! Adds what only a tree needs, and removes the code and captures that a program does not.

use crate::analyse::Effects;
use crate::form::{Expr, Grammar, Kind, Role, Wrapper};
use crate::optimise::{Program, Purpose};

pub fn fit(program: &mut Program, grammar: &Grammar) {
    let shows_captures = program.purpose == Purpose::Values && grammar.header.with_search;
    let needs_captures = shows_captures || program.effects().has(Effects::READS_CAPTURES);
    let quiet_nodes: Vec<Option<usize>> = program.rules.iter().map(|rule| rule.node.filter(|_| rule.quiet)).collect();
    for rule in &mut program.rules {
        if !needs_captures {
            rule.body.rewrite(&mut drop_capture);
        }
        if !program.tracks {
            rule.display_name = None;
        }
        match (program.purpose, rule.node) {
            (Purpose::Recheck, _) => rule.body.rewrite(&mut drop_action),
            // One node for each alternative, so that each round of a left-recursive rule makes its own.
            (Purpose::Tree, Some(node)) => {
                rule.body.alternatives_mut().iter_mut().for_each(|alternative| alternative.wrap(Wrapper::Node(node)))
            }
            // A tree has a root even if that rule is quiet.
            (Purpose::Tree, None) if rule.role == Role::Start => rule.body.rewrite(&mut |expr| {
                if let Kind::Call(call) = &expr.kind
                    && let Some(node) = quiet_nodes[call.rule]
                {
                    expr.wrap(Wrapper::Node(node));
                }
            }),
            _ => {}
        }
    }
}

fn drop_capture(expr: &mut Expr) {
    if let Kind::Wrap(Wrapper::Capture, body) = &mut expr.kind {
        *expr = body.take();
    }
}

fn drop_action(expr: &mut Expr) {
    if let Kind::Sequence(sequence) = &mut expr.kind {
        (sequence.action, sequence.scoped) = (None, false);
        sequence.parts.iter_mut().for_each(|part| part.label = None);
    }
}
