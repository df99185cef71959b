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
//!
//! With `call = var "()" / call "()"` and `var = "a" / var ".x" / call ".x"`, no rule is on every
//! cycle. Then each match of any of them is offered to all of them, shortest first.

use crate::grammar::{ALL_LEVELS, Argument, Call, Node};
use crate::ids::{CycleId, ParameterId, RuleId};
use crate::limits;
use crate::plan::{Expr, Kind, Program};
use std::collections::{BTreeMap, BTreeSet};

/// How a rule that cannot grow its left recursion by itself has it grown.
pub enum Way {
    /// By this call of the head.
    Head(Call),
    /// By these calls, one for each rule of the component.
    Together(Vec<Call>),
}

pub fn ways(program: &Program, component: &[RuleId]) -> BTreeMap<RuleId, Way> {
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
    let call = |from: RuleId, rule: RuleId| {
        let arguments: Vec<Argument> = arguments(program, from, rule)?;
        Some(Call {
            rule,
            arguments,
            levels: ALL_LEVELS,
        })
    };
    let way = |rule: RuleId| match on_every_cycle.first() {
        Some(&head) => call(rule, head).map(Way::Head),
        None if rules.len() > limits::RULES_GROWN_TOGETHER => None,
        None => {
            let calls: Option<Vec<Call>> = rules.iter().map(|&other| call(rule, other)).collect();
            calls.map(Way::Together)
        }
    };
    // A call with fixed levels could not stand for an operand, which may have any.
    inner
        .into_iter()
        .filter(|&rule| !program.rules[rule].head.has_levels())
        .filter_map(|rule| Some((rule, way(rule)?)))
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

/// Puts the rule's body, which grows its own seed, behind the entry that grows the others'.
pub fn enter(program: &mut Program, rule: RuleId, cycle: CycleId, way: Way) {
    let inner = &mut program.rules[rule];
    let expr = |call: Call| Expr::new(Kind::Call(call), inner.head.place);
    let body = Box::new(inner.body.take());
    inner.body.kind = match way {
        Way::Head(head) => {
            let parameters = inner.head.parameters.iter();
            let arguments: Vec<Argument> = parameters
                .map(|parameter| Argument::Parameter(parameter.id))
                .collect();
            let own = Call {
                rule,
                arguments,
                levels: ALL_LEVELS,
            };
            let [own, head] = [own, head].map(expr).map(Box::new);
            Kind::InnerRule {
                cycle,
                own,
                head,
                body,
            }
        }
        Way::Together(calls) => {
            let calls: Vec<Expr> = calls.into_iter().map(expr).collect();
            Kind::Interlocked { cycle, calls, body }
        }
    };
}
