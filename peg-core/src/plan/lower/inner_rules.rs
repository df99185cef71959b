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
use crate::plan::{Expr, Kind, Program, Table, Wrapper};
use std::collections::{BTreeMap, BTreeSet};

/// The rule that a left recursion grows from.
pub struct Head {
    rule: RuleId,
    /// The other rules that some cycle avoids.
    inner: Vec<RuleId>,
    /// If it is not, the inner rules grow seeds of their own inside its rounds.
    is_on_every_cycle: bool,
}

/// Nothing if the `component` is one cycle, as any of its rules can then grow it.
pub fn head(program: &Program, component: &[RuleId]) -> Option<Head> {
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
        return None;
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
    let (on_every_cycle, mut inner): (Vec<RuleId>, Vec<RuleId>) = rules
        .iter()
        .partition(|&&rule| is_acyclic_without(rule, &edges, callers.clone()));
    let most_called = || inner.iter().rev().max_by_key(|rule| callers[rule]);
    let head: RuleId = *on_every_cycle.first().or_else(most_called)?;
    inner.retain(|&rule| rule != head);
    Some(Head {
        rule: head,
        inner,
        is_on_every_cycle: !on_every_cycle.is_empty(),
    })
}

impl Head {
    /// The call of the head that each inner rule needs.
    pub fn calls(&self, program: &Program) -> Vec<(RuleId, Call)> {
        let call = |&rule: &RuleId| {
            let arguments: Vec<Argument> = arguments(program, rule, self.rule)?;
            Some((
                rule,
                Call {
                    rule: self.rule,
                    arguments,
                    levels: ALL_LEVELS,
                },
            ))
        };
        // A call with fixed levels could not stand for an operand, which may have any.
        self.inner
            .iter()
            .filter(|&&rule| !program.rules[rule].head.has_levels())
            .filter_map(call)
            .collect()
    }

    /// With `call = e "()" / call "!"` and `e` as the head, `call` grows a seed of its own inside
    /// each of `e`'s rounds. To that seed, `e "()"` is a way out like any other.
    pub fn mark_bases(&self, program: &Program, rule: RuleId, body: &mut Expr) {
        let Kind::Choice(alternatives) = &mut body.kind else {
            return;
        };
        if self.is_on_every_cycle || rule == self.rule {
            return;
        }
        let grows: Vec<bool> = alternatives
            .iter()
            .map(|one| self.is_avoided(program, one, rule))
            .collect();
        if !grows.contains(&true) {
            return;
        }
        for (index, alternative) in alternatives
            .iter_mut()
            .enumerate()
            .filter(|&(index, _)| !grows[index])
        {
            let requests_round: bool = grows[index..].contains(&true);
            alternative.wrap(Wrapper::Table(Table::InnerBase { requests_round }));
        }
    }

    /// Whether `expr` can lead to `rule` without passing the head.
    fn is_avoided(&self, program: &Program, expr: &Expr, rule: RuleId) -> bool {
        let calls = &program.facts.left_calls;
        let (mut unvisited, mut seen) = (
            program.facts.left_callees(expr),
            BTreeSet::from([self.rule]),
        );
        while let Some(next) = unvisited.pop() {
            if calls.are_together(next, rule) && seen.insert(next) {
                unvisited.extend(&calls.edges[next]);
            }
        }
        seen.contains(&rule)
    }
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
