//! Finds recursive rules that are tried twice at one place, which takes exponential time in the
//! nesting.
//!
//! In `a = "(" a ")" "!" / "(" a ")" "?" / "x"`, the inner `a` is matched once for each of the
//! first two alternatives, and so is each `a` inside that.

use super::{Facts, FirstSet};
use crate::diagnostics::Place;
use crate::grammar::{Around, AsRule, Effects, Node, Otherwise, Shape, Terminal};
use crate::ids::{PerRule, RuleId};
use std::collections::BTreeSet;

/// How far two alternatives are followed while they match the same text.
pub(super) const MOST_STEPS: usize = 48;
/// How many earlier alternatives each is compared with.
const MOST_EARLIER: usize = 64;

pub struct Retry {
    pub rule: RuleId,
    /// The rule that tries it twice.
    pub host: RuleId,
    /// The second try.
    pub place: Place,
}

/// What is still to be matched, with the next expression last.
pub type Pending<'a, N> = Vec<&'a N>;

/// What is matched only once anyway.
pub trait Savings<N> {
    /// Whether `rule`, called from `host`, may only give the seed of their left recursion.
    fn is_seed(&self, rule: RuleId, host: RuleId) -> bool;

    /// What two alternatives of a choice in `host` still match separately.
    fn unshared<'a>(
        &'a self,
        _host: RuleId,
        alternatives: &'a [N],
        earlier: usize,
        later: usize,
    ) -> Vec<[Pending<'a, N>; 2]> {
        vec![[vec![&alternatives[earlier]], vec![&alternatives[later]]]]
    }
}

/// One retry for each rule that needs a memo table, given that the `memoised` ones have one. A rule
/// that is retried only inside another retried rule needs none.
pub fn find<R: AsRule>(
    rules: &PerRule<R>,
    facts: &Facts,
    savings: &dyn Savings<R::Expr>,
    mut memoised: PerRule<bool>,
) -> Vec<Retry> {
    let mut all: Vec<Retry> = Vec::new();
    loop {
        let mut found: Vec<Retry> = Vec::new();
        for host in rules.ids().filter(|&host| facts.calls.is_cyclic(host)) {
            let finder = Finder {
                rules,
                facts,
                savings,
                memoised: &memoised,
                host,
            };
            rules[host]
                .body()
                .walk(&mut |expr| finder.inspect(expr, &mut found));
        }
        if found.is_empty() {
            return all;
        }
        all.extend(
            found
                .into_iter()
                .filter(|retry| !std::mem::replace(&mut memoised[retry.rule], true)),
        );
    }
}

struct Finder<'a, R: AsRule> {
    rules: &'a PerRule<R>,
    facts: &'a Facts,
    savings: &'a dyn Savings<R::Expr>,
    memoised: &'a PerRule<bool>,
    host: RuleId,
}

impl<'a, R: AsRule> Finder<'a, R> {
    fn inspect(&self, expr: &'a R::Expr, found: &mut Vec<Retry>) {
        let mut compare = |pair: [Pending<'a, R::Expr>; 2], place: Place| {
            found.extend(self.retried(pair).map(|rule| Retry {
                rule,
                host: self.host,
                place,
            }));
        };
        match expr.shape() {
            Shape::Choice(alternatives) => {
                for (earlier, later) in self.rivals(alternatives) {
                    for pair in self
                        .savings
                        .unshared(self.host, alternatives, earlier, later)
                    {
                        compare(pair, alternatives[later].place());
                    }
                }
            }
            // `(a "!")? a`: what an option, a lookahead or a loop gives back is tried by what
            // follows.
            Shape::Sequence => {
                let parts = expr.children();
                for (index, part) in parts.iter().enumerate() {
                    let given_back = match part.shape() {
                        Shape::Optional(body) | Shape::Lookahead { body, .. } => body,
                        Shape::Repeat {
                            item,
                            delimiter: None,
                            count,
                            ..
                        } if count.is_star_or_plus() => item,
                        _ => continue,
                    };
                    if let (Some(next), true) = (parts.get(index + 1), self.recurses(given_back)) {
                        let rest = parts[index + 1..].iter().take(MOST_STEPS).rev().copied();
                        compare([vec![given_back], rest.collect()], next.place());
                    }
                }
            }
            _ => {}
        }
    }

    /// The pairs of recursive alternatives that can start with the same byte.
    fn rivals(&self, alternatives: &[R::Expr]) -> Vec<(usize, usize)> {
        let recursive = alternatives
            .iter()
            .enumerate()
            .filter(|(_, alternative)| self.recurses(alternative));
        let sets: Vec<(usize, FirstSet)> = recursive
            .map(|(index, alternative)| (index, self.facts.first_set(alternative)))
            .collect();
        let mut pairs = Vec::new();
        for (position, (later, set)) in sets.iter().enumerate() {
            for (earlier, earlier_set) in sets[..position].iter().rev().take(MOST_EARLIER) {
                if set.otherwise != Otherwise::Fails || !earlier_set.fails_on(set.bytes) {
                    pairs.push((*earlier, *later));
                }
            }
        }
        pairs
    }

    fn recurses(&self, expr: &R::Expr) -> bool {
        expr.any(&|node| {
            matches!(
                node.shape(),
                Shape::Call(call) if self.facts.calls.are_together(call.rule, self.host)
            )
        })
    }

    /// Follows both from one place, to a rule that both try at one place.
    fn retried(&self, [mut first, mut second]: [Pending<'a, R::Expr>; 2]) -> Option<RuleId> {
        for _ in 0..MOST_STEPS {
            let (tried, retried) = (self.tried_first(&first), self.tried_first(&second));
            if let Some(&rule) = retried.iter().find(|rule| tried.contains(rule)) {
                return Some(rule);
            }
            let (a, b) = (next_atom(&mut first)?, next_atom(&mut second)?);
            if a.is_same_match(b) {
                // Both go through the same text, so whatever recurses in there is tried twice.
                if let Some(rule) = a.callees().into_iter().find(|&rule| self.is_costly(rule)) {
                    return Some(rule);
                }
                continue;
            }
            let (entered_first, entered_second) =
                (self.enter(a, &mut first), self.enter(b, &mut second));
            if !entered_first && !entered_second {
                break;
            }
        }
        None
    }

    /// Puts an atom back or, if it is a call, what that stands for. Gives whether it was a call.
    fn enter(&self, atom: &'a R::Expr, pending: &mut Pending<'a, R::Expr>) -> bool {
        let body = match atom.shape() {
            Shape::Call(call)
                if !self.memoised[call.rule] && !self.savings.is_seed(call.rule, call.rule) =>
            {
                Some(self.rules[call.rule].body())
            }
            _ => None,
        };
        pending.push(body.unwrap_or(atom));
        body.is_some()
    }

    fn is_costly(&self, rule: RuleId) -> bool {
        self.facts.calls.are_together(rule, self.host)
            && !self.memoised[rule]
            && !self.savings.is_seed(rule, self.host)
    }

    /// The costly rules that are tried before anything is consumed, outermost first.
    fn tried_first(&self, pending: &[&R::Expr]) -> Vec<RuleId> {
        let mut unvisited = Vec::new();
        for expr in pending.iter().rev() {
            self.unguarded_callees(expr, &mut unvisited);
            if !self.lets_through(expr) {
                break;
            }
        }
        let (mut seen, mut order, mut next) = (BTreeSet::new(), Vec::new(), 0);
        while let Some(&rule) = unvisited.get(next) {
            next += 1;
            if self.is_costly(rule) && seen.insert(rule) {
                order.push(rule);
                self.unguarded_callees(self.rules[rule].body(), &mut unvisited);
            }
        }
        order
    }

    fn unguarded_callees(&self, expr: &R::Expr, callees: &mut Vec<RuleId>) {
        if let Shape::Call(call) = expr.shape() {
            return callees.push(call.rule);
        }
        let is_choice = matches!(expr.shape(), Shape::Choice(_) | Shape::Recover { .. });
        let mut goes_on = true;
        expr.for_each_child(&mut |child| {
            if goes_on {
                self.unguarded_callees(child, callees);
                goes_on = is_choice || self.lets_through(child);
            }
        });
    }

    /// Whether what follows can be tried at the same place. A predicate or an `&` probably keeps
    /// alternatives apart.
    fn lets_through(&self, expr: &R::Expr) -> bool {
        let selects = matches!(
            expr.shape(),
            Shape::Lookahead { negated: false, .. }
                | Shape::Terminal(Terminal::Start | Terminal::End)
                | Shape::Cut
        );
        self.facts.is_nullable(expr)
            && !selects
            && !(self.facts.can_fail(expr) && self.facts.effects(expr).has(Effects::DECIDES_MATCH))
    }
}

/// Pops the next expression that is more than a container.
fn next_atom<'a, N: Node>(pending: &mut Pending<'a, N>) -> Option<&'a N> {
    loop {
        let expr = pending.pop()?;
        match expr.shape() {
            Shape::Leaf(leaf) if leaf.otherwise == Otherwise::Passes && leaf.bytes.is_empty() => {}
            Shape::Wrap(Around::Memo | Around::Seeds, _) => return None,
            Shape::Sequence | Shape::Wrap(..) | Shape::Padded { .. } => {
                pending.extend(expr.children().into_iter().rev())
            }
            _ => return Some(expr),
        }
    }
}
