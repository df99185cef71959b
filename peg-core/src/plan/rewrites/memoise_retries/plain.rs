//! Finds the recursive rules that are plainly tried twice at one place. Such grammars repeat
//! themselves on ordinary input too, so a table for the rule is better than sites.
//!
//! In `a = "(" a ")" "!" / "-"? "(" a ")" / "x"`, the inner `a` is matched once for each of the
//! first two alternatives, and so is each `a` inside that.

use crate::analyse::{Facts, FirstSet};
use crate::grammar::{Around, Effects, Node, Otherwise, Shape, Terminal};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Program, Rule};
use std::collections::BTreeSet;

/// How far two alternatives are followed while they match the same text.
const MOST_STEPS: usize = 48;
/// How many earlier alternatives each is compared with.
const MOST_EARLIER: usize = 12;

/// How many calls, or alternatives of a called rule, are looked at from one place.
const MOST_CALLS: usize = 96;

/// What is still to be matched, with the next expression last.
type Pending<'a> = Vec<&'a Expr>;

/// A rule that is retried only inside another retried rule is left out.
pub fn find(program: &Program) -> Vec<RuleId> {
    let (rules, facts) = (&program.rules, &program.facts);
    let mut memoised: PerRule<bool> = rules.map(|rule| rule.memo);
    let mut all: Vec<RuleId> = Vec::new();
    loop {
        let mut found: Vec<RuleId> = Vec::new();
        for host in rules.ids().filter(|&host| facts.calls.is_cyclic(host)) {
            let finder = Finder {
                rules,
                facts,
                memoised: &memoised,
                host,
            };
            rules[host]
                .body
                .walk(&mut |expr| finder.inspect(expr, &mut found));
        }
        if found.is_empty() {
            return all;
        }
        all.extend(
            found
                .into_iter()
                .filter(|&rule| !std::mem::replace(&mut memoised[rule], true)),
        );
    }
}

struct Finder<'a> {
    rules: &'a PerRule<Rule>,
    facts: &'a Facts,
    memoised: &'a PerRule<bool>,
    host: RuleId,
}

impl<'a> Finder<'a> {
    fn inspect(&self, expr: &'a Expr, found: &mut Vec<RuleId>) {
        match expr.shape() {
            Shape::Choice(alternatives) => {
                let pair = |(earlier, later): (usize, usize)| {
                    [vec![&alternatives[earlier]], vec![&alternatives[later]]]
                };
                let retried = self
                    .rivals(alternatives)
                    .into_iter()
                    .filter_map(|both| self.retried(pair(both)));
                found.extend(retried.take(MOST_EARLIER));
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
                    if self.recurses(given_back) {
                        let rest = parts[index + 1..].iter().take(MOST_STEPS).rev().copied();
                        found.extend(self.retried([vec![given_back], rest.collect()]));
                    }
                }
            }
            _ => {}
        }
    }

    /// The pairs of recursive alternatives that can start with the same byte.
    fn rivals(&self, alternatives: &[Expr]) -> Vec<(usize, usize)> {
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

    fn recurses(&self, expr: &Expr) -> bool {
        expr.any(&|node| {
            matches!(
                node.shape(),
                Shape::Call(call) if self.facts.calls.are_together(call.rule, self.host)
            )
        })
    }

    /// Follows both from one place, to a rule that both try at one place.
    fn retried(&self, [mut first, mut second]: [Pending<'a>; 2]) -> Option<RuleId> {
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
    fn enter(&self, atom: &'a Expr, pending: &mut Pending<'a>) -> bool {
        let body = match atom.shape() {
            Shape::Call(call)
                if !self.memoised[call.rule] && self.rules[call.rule].cycle.is_none() =>
            {
                Some(&self.rules[call.rule].body)
            }
            _ => None,
        };
        let body = body
            .filter(|body| !matches!(body.shape(), Shape::Choice(all) if all.len() > MOST_CALLS));
        pending.push(body.unwrap_or(atom));
        body.is_some()
    }

    fn is_costly(&self, rule: RuleId) -> bool {
        self.facts.calls.are_together(rule, self.host)
            && !self.memoised[rule]
            && self.rules[rule].cycle.is_none()
    }

    /// The costly rules that are tried before anything is consumed, outermost first.
    fn tried_first(&self, pending: &[&Expr]) -> Vec<RuleId> {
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
                self.unguarded_callees(&self.rules[rule].body, &mut unvisited);
            }
        }
        order
    }

    fn unguarded_callees(&self, expr: &Expr, callees: &mut Vec<RuleId>) {
        if let Shape::Call(call) = expr.shape() {
            return callees.push(call.rule);
        }
        if let Shape::Choice(alternatives) = expr.shape() {
            let room: usize = MOST_CALLS.saturating_sub(callees.len());
            return alternatives
                .iter()
                .take(room)
                .for_each(|one| self.unguarded_callees(one, callees));
        }
        let is_recovery = matches!(expr.shape(), Shape::Recover { .. });
        let mut goes_on = true;
        expr.for_each_child(&mut |child| {
            if goes_on {
                self.unguarded_callees(child, callees);
                goes_on = is_recovery || self.lets_through(child);
            }
        });
    }

    /// Whether what follows can be tried at the same place. A predicate or an `&` probably keeps
    /// alternatives apart.
    fn lets_through(&self, expr: &Expr) -> bool {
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
fn next_atom<'a>(pending: &mut Pending<'a>) -> Option<&'a Expr> {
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
