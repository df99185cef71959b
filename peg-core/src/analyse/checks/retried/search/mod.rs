//! Looks for a recursive rule that is tried twice at one place, from each branch and its rivals.

mod first_calls;
mod lockstep;

use super::common_prefix::CommonPrefixes;
use super::continuations::{self, Next, Pending};
use crate::analyse::{Facts, FirstSet, Graph};
use crate::diagnostics::Place;
use crate::grammar::{Expr, Kind, Node, Otherwise, Rule};
use crate::ids::{PerRule, RuleId};
use std::collections::{BTreeMap, BTreeSet};

/// How many earlier alternatives each is compared with.
const MOST_EARLIER: usize = 64;

pub struct Retry<'a> {
    pub rule: RuleId,
    /// The rule in which `first` is given up.
    pub host: RuleId,
    pub first: &'a Expr,
    pub place: Place,
}

pub struct Search<'a> {
    rules: &'a PerRule<Rule>,
    facts: &'a Facts,
    /// The calls that pass through no memo table.
    calls: &'a Graph,
    prefixes: &'a CommonPrefixes<'a>,
    component: &'a [RuleId],
    /// The calls by which a left recursion gets its last match, and matches nothing again.
    seed_calls: BTreeSet<*const Expr>,
    /// For each rule, its callers and what they match after it.
    returns: BTreeMap<RuleId, Vec<(RuleId, Pending<'a>)>>,
}

impl<'a> Search<'a> {
    pub fn new(
        rules: &'a PerRule<Rule>,
        facts: &'a Facts,
        calls: &'a Graph,
        prefixes: &'a CommonPrefixes<'a>,
        component: &'a [RuleId],
    ) -> Self {
        let mut returns: BTreeMap<RuleId, Vec<(RuleId, Pending<'a>)>> = BTreeMap::new();
        let mut seed_calls: BTreeSet<*const Expr> = BTreeSet::new();
        for &caller in component {
            add_seed_calls(&rules[caller].body, caller, facts, &mut seed_calls);
            continuations::walk(&rules[caller].body, &[], &mut |expr, after| {
                // An operand's caller goes on by its levels, which is not followed here.
                if let Some(callee) = expr
                    .callee()
                    .filter(|&callee| !facts.left_calls.is_cyclic(callee))
                {
                    returns
                        .entry(callee)
                        .or_default()
                        .push((caller, after.to_vec()));
                }
            });
        }
        Self {
            rules,
            facts,
            calls,
            prefixes,
            component,
            seed_calls,
            returns,
        }
    }

    /// What `accept` gives for the first retry that it takes.
    pub fn find<T>(&self, accept: &mut dyn FnMut(Retry<'a>) -> Option<T>) -> Option<T> {
        let mut found: Option<T> = None;
        for &host in self.component.iter().rev() {
            continuations::walk(&self.rules[host].body, &[], &mut |expr, after| {
                if found.is_none() {
                    found = self.rivals(host, expr, after).into_iter().find_map(
                        |(first, place, sides)| {
                            let rule: RuleId = self.retried(sides, host)?;
                            accept(Retry {
                                rule,
                                host,
                                first,
                                place,
                            })
                        },
                    );
                }
            });
        }
        found
    }

    /// Each recursive branch of `expr`, the place to blame, and how it and its rival begin.
    fn rivals(
        &self,
        host: RuleId,
        expr: &'a Expr,
        after: &[Next<'a>],
    ) -> Vec<(&'a Expr, Place, [Pending<'a>; 2])> {
        let then = |rest: Vec<&'a Expr>| -> Pending<'a> {
            after
                .iter()
                .copied()
                .chain(rest.into_iter().map(Next::Match))
                .collect()
        };
        let against = |first: &'a Expr, place: Place, own: Pending<'a>, rest: Vec<&'a Expr>| {
            Vec::from_iter(
                self.recurses(first)
                    .then(|| (first, place, [own, then(rest)])),
            )
        };
        match &expr.kind {
            Kind::Choice(alternatives) => {
                let pairs = self.overlapping(alternatives).into_iter();
                pairs
                    .flat_map(|(earlier, later)| {
                        let unshared = self
                            .prefixes
                            .unshared(host, alternatives, earlier, later)
                            .into_iter();
                        unshared.map(move |[first, second]| {
                            (
                                &alternatives[earlier],
                                alternatives[later].place,
                                [first.into_iter().map(Next::Match).collect(), then(second)],
                            )
                        })
                    })
                    .collect()
            }
            Kind::Optional(body) | Kind::Lookahead { body, .. } => {
                against(body, expr.place, vec![Next::Match(body)], Vec::new())
            }
            Kind::Repeat(repeat) if repeat.count.max.is_none() => {
                let round = std::iter::once(&repeat.item).chain(&repeat.delimiter);
                against(
                    &repeat.item,
                    expr.place,
                    round.map(Next::Match).collect(),
                    Vec::new(),
                )
            }
            Kind::Recover { body, skip } => {
                against(body, skip.place, vec![Next::Match(body)], vec![skip])
            }
            _ => Vec::new(),
        }
    }

    /// Each recursive alternative, with the later ones that can start with the same byte.
    fn overlapping(&self, alternatives: &[Expr]) -> Vec<(usize, usize)> {
        let mut recursive: Vec<(usize, FirstSet)> = Vec::new();
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        for (later, alternative) in alternatives.iter().enumerate() {
            let set = self.facts.first_set(alternative);
            let earlier = recursive.iter().rev().take(MOST_EARLIER);
            let rivals = earlier.filter(|(_, other)| {
                set.otherwise != Otherwise::Fails || !other.fails_on(set.bytes)
            });
            pairs.extend(rivals.map(|&(earlier, _)| (earlier, later)));
            recursive.extend(self.recurses(alternative).then_some((later, set)));
        }
        pairs
    }

    fn is_seed_call(&self, expr: &Expr) -> bool {
        self.seed_calls.contains(&std::ptr::from_ref(expr))
    }

    fn recurses(&self, expr: &Expr) -> bool {
        expr.any(&|node| node.callee().is_some_and(|rule| self.is_costly(rule)))
    }

    fn is_costly(&self, rule: RuleId) -> bool {
        self.calls.are_together(rule, self.component[0])
    }
}

fn add_seed_calls(expr: &Expr, host: RuleId, facts: &Facts, calls: &mut BTreeSet<*const Expr>) {
    if expr
        .callee()
        .is_some_and(|callee| facts.left_calls.are_together(callee, host))
    {
        calls.insert(expr);
    }
    for child in expr.children().into_iter().take(facts.left_children(expr)) {
        add_seed_calls(child, host, facts, calls);
    }
}
