//! Marks the sites at which a parse remembers its attempts, once it has seen them repeat.
//!
//! ```text
//! before:  list = item "!" / "-"? item "?"           item = "(" list ")" / "x"
//! after:   list = Site(item "!") / "-"? item "?"     item = "(" list ")" / "x"
//! ```
//!
//! A site is a branch that recurses, and whose text may be read again if it fails. Each fails only
//! once at a place, so matching a rule again costs no more than the path that works. A recursive
//! rule that gives no value is a site as a whole, and is not even matched again. Left recursion
//! that grows a seed gives up whole rounds, but its values are `Clone`, so it gets a memo table. So
//! does a rule that is plainly retried, if its value is `Copy`.

mod context;
mod plain;

use crate::analyse::{Concern, GivenBack, Graph, Identity};
use crate::grammar::{Effects, Node};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Program, Rule, Table, Wrapper};
use context::Marker;
use std::collections::BTreeMap;

/// Without recursion, branches that are read again multiply the time only as far as they lie inside
/// one another in the grammar. This many may, unremembered.
const DEEPEST_UNREMEMBERED: usize = 6;

/// The chosen expressions of one rule, by their addresses.
type Chosen = BTreeMap<usize, GivenBack>;

pub fn rewrite(program: &mut Program) {
    for rule in program.rules.ids() {
        if program.rules[rule].cycle.is_some() {
            memoise(program, rule);
        }
    }
    for id in plain::find(program) {
        program.rules[id].is_retried = true;
        let rule: &Rule = &program.rules[id];
        if (!rule.valued || rule.ty.is_copy()) && rule.head.parameters.is_empty() {
            memoise(program, id);
        }
    }
    let calls: Graph = program
        .facts
        .calls
        .with_edges_to(|callee| !program.rules[callee].memo);
    let chosen: PerRule<Chosen> = choose(program, &calls);
    let mut is_entered: PerRule<bool> = program.rules.map(|_| false);
    for (caller, callees) in calls.edges.entries() {
        callees
            .iter()
            .for_each(|&callee| is_entered[callee] |= calls.is_back_edge(caller, callee));
    }
    for component in &calls.components {
        if component.iter().all(|&rule| chosen[rule].is_empty()) {
            continue;
        }
        for &rule in component {
            let is_whole: bool = is_entered[rule]
                && !program.rules[rule].valued
                && program.rules[rule].cycle.is_none();
            Marker::mark(program, rule, &chosen[rule], is_whole);
        }
    }
    program.facts.update_effects(&program.rules);
}

/// Gives it a table, unless that could show.
fn memoise(program: &mut Program, id: RuleId) {
    let (rule, facts): (&Rule, _) = (&program.rules[id], &program.facts);
    let is_identified = |parameter: &crate::grammar::Parameter| {
        program.identities[&parameter.id] != Identity::Unknown
    };
    let is_unnoticed: bool = !facts.effects_of_call(id).has(Effects::COUNTED)
        && facts.capture_reach_of_call(id).is_none()
        && rule.head.parameters.iter().all(is_identified);
    if !rule.memo && is_unnoticed {
        let table = Table::Memo {
            site: program.new_site(),
            is_promised: false,
        };
        program.rules[id].memo = true;
        program.rules[id].body.wrap(Wrapper::Table(table));
    }
}

fn choose(program: &Program, calls: &Graph) -> PerRule<Chosen> {
    let rereading = program.rereading(Concern::Time);
    let mut depths: PerRule<usize> = program.rules.map(|_| 0);
    let mut chosen: PerRule<Chosen> = program.rules.map(|_| Chosen::new());
    for rule in calls.components.concat() {
        let mut reread: Vec<(&Expr, GivenBack)> = rereading.in_rule(rule);
        reread.retain(|&(expr, when)| when != GivenBack::ByItself && !expr.callees().is_empty());
        let all: Chosen = reread
            .iter()
            .map(|&(expr, when)| (expr.address(), when))
            .collect();
        let recurses =
            |callee: &RuleId| calls.are_together(*callee, rule) && !program.rules[*callee].memo;
        let is_costly = |expr: &Expr| {
            expr.callees().iter().any(recurses) || depth(expr, &all, &depths) > DEEPEST_UNREMEMBERED
        };
        // What a branch of a seeded rule gives depends on the seeds.
        if program.rules[rule].cycle.is_none() {
            let costly = reread.iter().filter(|(expr, _)| is_costly(expr));
            chosen[rule] = costly.map(|&(expr, when)| (expr.address(), when)).collect();
        }
        if !calls.is_cyclic(rule) && !program.rules[rule].memo {
            depths[rule] = depth(&program.rules[rule].body, &all, &depths);
        }
    }
    chosen
}

/// How many of the `reread` expressions lie inside one another, also by way of calls.
fn depth(expr: &Expr, reread: &Chosen, depths: &PerRule<usize>) -> usize {
    let mut inside: usize = if let Kind::Call(call) = &expr.kind {
        depths[call.rule]
    } else {
        0
    };
    expr.for_each_child(&mut |child| inside = inside.max(depth(child, reread, depths)));
    inside + usize::from(reread.contains_key(&expr.address()))
}
