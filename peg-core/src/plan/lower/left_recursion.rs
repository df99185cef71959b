//! Left recursion becomes a loop where the recursive alternatives plainly start with the rule, and
//! otherwise grows a seed at run time. Both give the same matches.
//!
//! ```text
//! before:  e = e "+" t / t
//! after:   e = Grow(slot, base: t, step: Held(slot) "+" t)
//!
//! before:  e = "-"? e "!" / t
//! after:   e = Seeded("-"? e "!" / Unseeded(t))
//! ```

use super::inner_rules;
use crate::grammar::{Argument, Node, Parameter};
use crate::ids::{CycleId, Id, RuleId};
use crate::plan::Take;
use crate::plan::handover::Handover;
use crate::plan::{Expr, Kind, Program, Rule, Table, Wrapper, handover, leftmost, unfold};

/// How many calls are replaced by their rules' bodies to bring the recursion into one rule.
const MOST_EXPANSIONS: usize = 256;
/// Rules in a cycle whose head gets a copy.
const MOST_COPIED: usize = 8;

pub fn lower(program: &mut Program) {
    let cycles = cycles(program);
    if cycles.is_empty() {
        return;
    }
    let mut copies: Vec<(RuleId, Expr)> = Vec::new();
    for cycle in cycles {
        if let Some(rule) = only_way_in(program, &cycle) {
            if let Some(body) = whole_loop(program, rule, &cycle) {
                program.rules[rule].body = body;
                continue;
            }
        } else {
            copies.extend(looping_head(program, &cycle));
        }
        // Precedence needs its loop even if other recursion is left.
        for rule in cycle
            .into_iter()
            .filter(|&rule| program.rules[rule].head.has_levels())
            .collect::<Vec<RuleId>>()
        {
            if let Some(body) = as_loop(
                program,
                rule,
                program.rules[rule].body.clone().into_alternatives(),
            ) {
                program.rules[rule].body = body;
            }
        }
    }
    copies
        .into_iter()
        .for_each(|(head, body)| add_copy(program, head, body));
    program.refresh();
    for (number, cycle) in self::cycles(program).into_iter().enumerate() {
        let number = CycleId::new(number);
        let mut ways = inner_rules::ways(program, &cycle);
        for &rule in &cycle {
            let mut body = program.rules[rule].body.take();
            mark_unseeded(program, &mut body, &cycle, number);
            program.rules[rule].body = body.wrapped(Wrapper::Table(Table::Seeded(number)));
            program.rules[rule].cycle = Some(number);
            if let Some(way) = ways.remove(&rule) {
                inner_rules::enter(program, rule, number, way);
            }
        }
    }
}

/// The body of `rule` as a loop that needs no other rule of its cycle.
fn whole_loop(program: &mut Program, rule: RuleId, cycle: &[RuleId]) -> Option<Expr> {
    let alternatives: Vec<Expr> = gathered(program, rule, cycle)?;
    as_loop(program, rule, alternatives).filter(|body| !leads_into(program, body, cycle))
}

/// Where a small cycle has several ways in: a rule that can be such a loop, and that loop.
fn looping_head(program: &mut Program, cycle: &[RuleId]) -> Option<(RuleId, Expr)> {
    // The copy would lose a description that the other ways in still show.
    let is_apt = |rule: &Rule| {
        let is_described: bool = program.tracks && rule.head.description.is_some();
        !rule.memo && !is_described && !rule.head.has_levels() && rule.head.parameters.is_empty()
    };
    if cycle.len() > MOST_COPIED || !cycle.iter().all(|&rule| is_apt(&program.rules[rule])) {
        return None;
    }
    cycle
        .iter()
        .find_map(|&rule| Some((rule, whole_loop(program, rule, cycle)?)))
}

/// Has all calls of `head` from outside its cycle go to a copy with this `body`. The other ways in
/// still grow seeds.
fn add_copy(program: &mut Program, head: RuleId, body: Expr) {
    let copy: RuleId = program.rules.push(Rule {
        body,
        ..program.rules[head].clone()
    });
    let cycle: &[RuleId] = program.facts.left_calls.component(head);
    for (_, rule) in program
        .rules
        .entries_mut()
        .filter(|(id, _)| !cycle.contains(id))
    {
        rule.body.for_each_call_mut(&mut |call| {
            if call.rule == head {
                call.rule = copy;
            }
        });
    }
}

fn cycles(program: &Program) -> Vec<Vec<RuleId>> {
    let graph = &program.facts.left_calls;
    graph
        .components
        .iter()
        .filter(|component| graph.is_cyclic(component[0]))
        .cloned()
        .collect()
}

fn leads_into(program: &Program, expr: &Expr, cycle: &[RuleId]) -> bool {
    program
        .facts
        .left_callees(expr)
        .iter()
        .any(|callee| cycle.contains(callee))
}

/// The one rule of the cycle that is called from anywhere but the start of its rules.
fn only_way_in(program: &Program, cycle: &[RuleId]) -> Option<RuleId> {
    if let [only] = cycle {
        return Some(*only);
    }
    let all: Vec<RuleId> = program
        .rules
        .iter()
        .flat_map(|rule| rule.body.callees())
        .collect();
    let left: Vec<RuleId> = cycle
        .iter()
        .flat_map(|&rule| program.facts.left_callees(&program.rules[rule].body))
        .collect();
    let count =
        |calls: &[RuleId], rule: RuleId| calls.iter().filter(|&&callee| callee == rule).count();
    let mut entered = cycle
        .iter()
        .copied()
        .filter(|&rule| count(&all, rule) > count(&left, rule));
    entered.next().filter(|_| entered.next().is_none())
}

/// The rule's alternatives, with the other rules of the cycle written out where they start one.
fn gathered(program: &Program, rule: RuleId, cycle: &[RuleId]) -> Option<Vec<Expr>> {
    let mut pending: Vec<Expr> = program.rules[rule]
        .body
        .clone()
        .into_alternatives()
        .into_iter()
        .rev()
        .collect();
    let (mut done, mut expansions) = (Vec::new(), 0);
    while let Some(mut alternative) = pending.pop() {
        let first = leftmost::last_mut(&mut alternative);
        if !matches!(
            &first.kind,
            Kind::Call(call) if call.rule != rule && cycle.contains(&call.rule)
        ) {
            done.push(alternative);
            continue;
        }
        let (_, callee) = unfold::expandable(first, &program.rules).filter(|&(id, callee)| {
            let is_described: bool = callee.head.description.is_some()
                && !super::expectations::only_grows(&callee.body, id, &program.facts);
            !callee.head.quiet
                && (!program.tracks || (callee.head.display_name.is_none() && !is_described))
        })?;
        expansions += 1;
        if expansions > MOST_EXPANSIONS
            || unfold::would_capture(&callee.body, &unfold::early_names(&alternative))
        {
            return None;
        }
        pending.extend(
            unfold::expanded(&alternative, &callee.body)
                .into_iter()
                .rev(),
        );
    }
    Some(done)
}

/// The alternatives that do not start with the rule, then any number of those that do.
fn as_loop(program: &mut Program, rule: RuleId, alternatives: Vec<Expr>) -> Option<Expr> {
    let slot = program.new_slot();
    let written = &program.rules[rule];
    let (mut bases, mut steps) = (Vec::new(), Vec::new());
    for mut alternative in alternatives {
        let (depth, first) = leftmost::spine(&alternative).enumerate().last()?;
        let passes_own =
            |(argument, own): (&Argument, &Parameter)| argument.forwarded() == Some(own.id);
        if !matches!(
            &first.kind,
            Kind::Call(call)
                if call.rule == rule
                && call.arguments.iter().zip(&written.head.parameters).all(passes_own)
        ) {
            bases.push(alternative);
            continue;
        }
        let needs = Some(handover::needed(
            &alternative,
            depth,
            Take::Lend,
            &program.facts,
        ))
        .filter(|&needs| needs != Handover::Impossible)?;
        handover::hoist(
            &mut alternative,
            depth,
            slot,
            if needs == Handover::Clones || written.ty.is_copy() {
                Take::Clone
            } else {
                Take::Lend
            },
        );
        // A round that matches nothing has to be undone, value and all.
        steps.push(Some(alternative).filter(|step| program.facts.consumes(step))?);
    }
    let choice = |alternatives: Vec<Expr>| {
        (!alternatives.is_empty()).then(|| Box::new(written.body.choice_like(alternatives)))
    };
    Some(written.body.like(Kind::Grow {
        slot,
        base: choice(bases)?,
        step: choice(steps)?,
    }))
}

/// Once there is a seed, an alternative that does not use it would only match what it did before.
fn mark_unseeded(program: &Program, expr: &mut Expr, cycle: &[RuleId], number: CycleId) {
    if !leads_into(program, expr, cycle) {
        return;
    }
    if let Kind::Choice(alternatives) = &mut expr.kind {
        let mut requests_round = false;
        for alternative in alternatives.iter_mut().rev() {
            if leads_into(program, alternative, cycle) {
                mark_unseeded(program, alternative, cycle, number);
                requests_round = true;
            } else {
                alternative.wrap(Wrapper::Table(Table::Unseeded {
                    cycle: number,
                    requests_round,
                }));
            }
        }
        return;
    }
    let mut remaining = program.facts.left_children(expr);
    expr.for_each_child_mut(&mut |child| {
        if remaining > 0 {
            mark_unseeded(program, child, cycle, number);
            remaining -= 1;
        }
    });
}
