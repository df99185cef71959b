//! Adds what only a tree needs, and removes the code and captures that a program does not.
//!
//! `sum = a:term "+" b:sum { a + b } / term` becomes, for a tree,
//! `Node(a:term "+" b:sum { a + b }) / Node(term)`, and for expectations `term "+" sum / term`.

use crate::grammar::{Effects, Grammar, Node, Role};
use crate::ids::{DefinitionId, PerRule};
use crate::plan::{Expr, Kind, Log, Product, Program, Report, Rule, Wrapper};
use std::rc::Rc;

pub fn fit(program: &mut Program, grammar: &Grammar) {
    let shows_captures = program.product == Product::Values && grammar.settings.with_search;
    let needs_captures = shows_captures || program.effects().has(Effects::READS_CAPTURES);
    let is_transparent = |id: DefinitionId| grammar.definitions[id].is_transparent;
    let node_of = |rule: DefinitionId| {
        Wrapper::Log(Log::Node {
            rule,
            collapses: grammar.definitions[rule].collapses,
        })
    };
    let missing_roots: PerRule<Option<DefinitionId>> = program
        .rules
        .iter()
        .map(|rule| {
            rule.head
                .definition
                .filter(|&id| rule.head.quiet || is_transparent(id))
        })
        .collect();
    for rule in program.rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            if let Kind::Wrap(Wrapper::Report(report @ Report::QuietUnlessCut), body) =
                &mut expr.kind
                && !(program.tracks && program.facts.effects(&**body).has(Effects::HALTS))
            {
                *report = Report::Quiet;
            }
        });
        if !needs_captures {
            rule.body.rewrite(&mut drop_capture);
        }

        match (program.product, rule.head.definition) {
            (Product::Expectations, _) => drop_code(rule),
            // One node for each alternative, so that each round of a left-recursive rule makes its
            // own.
            (Product::Tree, Some(node)) if !is_transparent(node) => rule
                .body
                .alternatives_mut()
                .iter_mut()
                .for_each(|alternative| alternative.wrap(node_of(node))),
            // A tree has a root even if that rule is quiet or transparent.
            (Product::Tree, None) if rule.head.role == Role::Start => {
                rule.body.rewrite(&mut |expr| {
                    if let Kind::Call(call) = &expr.kind
                        && let Some(node) = missing_roots[call.rule]
                    {
                        expr.wrap(node_of(node));
                    }
                })
            }
            _ => {}
        }
    }
}

fn drop_capture(expr: &mut Expr) {
    if let Kind::Wrap(Wrapper::Log(Log::Capture), body) = &mut expr.kind {
        *expr = body.take();
    }
}

/// Leaves only the code that has a verdict, and no labels or parameters for it to read.
pub fn drop_code(rule: &mut Rule) {
    if !rule.head.parameters.is_empty() {
        Rc::make_mut(&mut rule.head).parameters.clear();
    }
    rule.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Sequence(sequence) => {
            sequence.action.take_if(|action| !action.code.fails);
            (sequence.scoped, sequence.anchor) = (false, None);
            sequence.parts.iter_mut().for_each(|part| part.label = None);
        }
        Kind::Repeat(repeat) => repeat.start = None,
        Kind::Call(call) => call
            .arguments
            .retain(|argument| argument.code().is_some_and(|code| code.fails)),
        _ => {}
    });
}
