//! Lets a left recursion be entered at a rule that is not on every one of its cycles.
//!
//! With `call = e "()"`, `field = e ".f"` and `e = call / field / "a"`, growing `call` by itself
//! never gets past a `field`. So `e` is grown instead, as the head, and `call` is tried with each
//! of its seeds:
//!
//! ```text
//! a().f()    e:    a      a()    a().f      a().f()
//!            call: a()    -      a().f()    -          and the longest is its match
//! ```

use crate::grammar::{ALL_LEVELS, Argument, Call, Node};
use crate::ids::{CycleId, ParameterId, RuleId};
use crate::plan::{Expr, Kind, Program};
use std::collections::{BTreeMap, BTreeSet};

/// The call of the head that each inner rule of the `component` needs.
pub fn head_calls(program: &Program, component: &[RuleId]) -> BTreeMap<RuleId, Call> {
    let edges = |rule: RuleId| -> Vec<RuleId> {
        let calls = &program.facts.left_calls;
        calls.edges[rule]
            .iter()
            .copied()
            .filter(|&callee| calls.are_together(callee, rule))
            .collect()
    };
    let edges: BTreeMap<RuleId, Vec<RuleId>> =
        component.iter().map(|&rule| (rule, edges(rule))).collect();
    if edges.values().all(|callees| callees.len() == 1) {
        return BTreeMap::new();
    }
    let mut callers: BTreeMap<RuleId, usize> = BTreeMap::new();
    edges
        .values()
        .flatten()
        .for_each(|&callee| *callers.entry(callee).or_default() += 1);
    let mut rules = component.to_vec();
    rules.sort_by_key(|&rule| {
        (
            program.rules[rule].head.definition.is_none(),
            program.rules[rule].head.definition,
            rule,
        )
    });
    let (on_every_cycle, inner): (Vec<RuleId>, Vec<RuleId>) = rules
        .iter()
        .partition(|&&rule| is_acyclic_without(rule, &edges, callers.clone()));
    let most_called = || inner.iter().rev().max_by_key(|rule| callers[rule]);
    let Some(&head) = on_every_cycle.first().or_else(most_called) else {
        return BTreeMap::new();
    };
    let call = |&rule: &RuleId| {
        Some((
            rule,
            Call {
                rule: head,
                arguments: arguments(program, rule, head)?,
                levels: ALL_LEVELS,
            },
        ))
    };
    // A call with fixed levels could not stand for an operand, which may have any.
    inner
        .iter()
        .filter(|&&rule| rule != head && !program.rules[rule].head.has_levels())
        .filter_map(call)
        .collect()
}

/// Kahn's method: takes away the rules that nothing calls, until none is left.
fn is_acyclic_without(
    removed: RuleId,
    edges: &BTreeMap<RuleId, Vec<RuleId>>,
    mut callers: BTreeMap<RuleId, usize>,
) -> bool {
    callers.remove(&removed);
    let mut gone = vec![removed];
    while let Some(rule) = gone.pop() {
        for callee in &edges[&rule] {
            if callers.get_mut(callee).is_some_and(|count| {
                *count -= 1;
                *count == 0
            }) {
                callers.remove(callee);
                gone.push(*callee);
            }
        }
    }
    callers.is_empty()
}

/// What `head` is given when `inner` leads to it, if that is only `inner`'s own parameters.
fn arguments(program: &Program, inner: RuleId, head: RuleId) -> Option<Vec<Argument>> {
    let parameters = |rule: RuleId| -> Vec<ParameterId> {
        program.rules[rule]
            .head
            .parameters
            .iter()
            .map(|parameter| parameter.id)
            .collect()
    };
    if parameters(head).is_empty() {
        return Some(Vec::new());
    }
    let (mut unvisited, mut seen) = (vec![(inner, parameters(inner))], BTreeSet::from([inner]));
    while let Some((rule, given)) = unvisited.pop() {
        if rule == head {
            return Some(given.into_iter().map(Argument::Parameter).collect());
        }
        let known: BTreeMap<ParameterId, ParameterId> =
            parameters(rule).into_iter().zip(given).collect();
        for call in left_calls(program, &program.rules[rule].body) {
            let given: Option<Vec<ParameterId>> = call
                .arguments
                .iter()
                .map(|argument| known.get(&argument.forwarded()?).copied())
                .collect();
            unvisited.extend(
                given
                    .filter(|_| seen.insert(call.rule))
                    .map(|given| (call.rule, given)),
            );
        }
    }
    None
}

fn left_calls<'a>(program: &Program, expr: &'a Expr) -> Vec<&'a Call> {
    if let Kind::Call(call) = &expr.kind {
        return vec![call];
    }
    let left = expr
        .children()
        .into_iter()
        .take(program.facts.left_children(expr));
    left.flat_map(|child| left_calls(program, child)).collect()
}

/// Puts the rule's body, which grows its own seed, behind the entry that grows the head's.
pub fn enter_by_head(program: &mut Program, rule: RuleId, cycle: CycleId, head: Call) {
    let inner = &mut program.rules[rule];
    let arguments = inner
        .head
        .parameters
        .iter()
        .map(|parameter| Argument::Parameter(parameter.id));
    let own = Call {
        rule,
        arguments: arguments.collect(),
        levels: ALL_LEVELS,
    };
    let [own, head] =
        [own, head].map(|call| Box::new(Expr::new(Kind::Call(call), inner.head.place)));
    let body = Box::new(inner.body.take());
    inner.body.kind = Kind::InnerRule {
        cycle,
        own,
        head,
        body,
    };
}
