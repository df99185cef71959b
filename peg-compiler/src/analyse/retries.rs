//! Finds recursive rules that are tried twice at one place, which takes exponential time in the nesting.

use super::{Effects, Emptiness, Facts, Otherwise};
use crate::form::{Expr, Kind, Rule, RuleId, Terminal, Wrapper};
use crate::report::Place;
use std::collections::BTreeSet;

/// How far two alternatives are followed while they match the same text.
const MOST_STEPS: usize = 48;
/// How many earlier alternatives each is compared with.
const MOST_EARLIER: usize = 64;

pub struct Retry {
    pub rule: RuleId,
    /// The rule that tries it twice.
    pub host: RuleId,
    /// The second try.
    pub place: Place,
}

struct Finder<'a> {
    rules: &'a [Rule],
    facts: &'a Facts,
    /// Whether a rule's second try costs nothing, as it has a memo table.
    is_remembered: &'a dyn Fn(RuleId) -> bool,
    host: RuleId,
    found: Vec<Retry>,
}

pub fn retries(rules: &[Rule], facts: &Facts, is_remembered: &dyn Fn(RuleId) -> bool) -> Vec<Retry> {
    let mut finder = Finder { rules, facts, is_remembered, host: 0, found: Vec::new() };
    for (host, rule) in rules.iter().enumerate().filter(|&(host, _)| facts.calls.is_cyclic(host)) {
        finder.host = host;
        rule.body.walk(&mut |expr| finder.inspect(expr));
    }
    finder.found
}

impl<'a> Finder<'a> {
    fn inspect(&mut self, expr: &'a Expr) {
        match &expr.kind {
            Kind::Choice(alternatives) => {
                let recursive = alternatives.iter().filter(|alternative| self.recurses(alternative));
                let opened: Vec<(&Expr, super::Opening)> =
                    recursive.map(|alternative| (alternative, self.facts.opening(alternative))).collect();
                for (index, (later, opening)) in opened.iter().enumerate() {
                    for (earlier, earlier_opening) in opened[..index].iter().rev().take(MOST_EARLIER) {
                        if opening.otherwise != Otherwise::Fails || !earlier_opening.fails_on(opening.bytes) {
                            self.compare(vec![earlier], vec![later], later.place);
                        }
                    }
                }
            }
            Kind::Sequence(sequence) => {
                for (index, part) in sequence.parts.iter().enumerate() {
                    let given_back = match &part.expr.kind {
                        Kind::Optional(body) | Kind::Look { body, .. } => body,
                        Kind::Repeat(repeat) if repeat.is_plain() => &repeat.item,
                        _ => continue,
                    };
                    if let (Some(next), true) = (sequence.parts.get(index + 1), self.recurses(given_back)) {
                        let rest = sequence.parts[index + 1..].iter().take(MOST_STEPS).rev().map(|part| &part.expr);
                        self.compare(vec![given_back], rest.collect(), next.expr.place);
                    }
                }
            }
            _ => {}
        }
    }

    fn recurses(&self, expr: &Expr) -> bool {
        expr.any(&|node| matches!(&node.kind, Kind::Call(call) if self.facts.calls.are_together(call.rule, self.host)))
    }

    /// Follows two lists of expressions, each with its first at the end, from one place.
    fn compare(&mut self, mut first: Vec<&'a Expr>, mut second: Vec<&'a Expr>, place: Place) {
        for _ in 0..MOST_STEPS {
            let (tried, retried) = (self.tried_first(&first), self.tried_first(&second));
            if let Some(&rule) = retried.iter().find(|rule| tried.contains(rule)) {
                return self.found.push(Retry { rule, host: self.host, place });
            }
            let (Some(a), Some(b)) = (self.next_atom(&mut first), self.next_atom(&mut second)) else { return };
            if a.is_same_match(b) {
                // Both go through the same text, so whatever recurses in there is tried twice.
                if let Some(rule) = a.callees().into_iter().find(|&rule| self.is_costly(rule)) {
                    return self.found.push(Retry { rule, host: self.host, place });
                }
                continue;
            }
            let (entered_first, entered_second) = (self.enter(a, &mut first), self.enter(b, &mut second));
            if !entered_first && !entered_second {
                return;
            }
        }
    }

    /// Pops the next expression that is more than a container.
    fn next_atom(&self, list: &mut Vec<&'a Expr>) -> Option<&'a Expr> {
        loop {
            let expr = list.pop()?;
            match &expr.kind {
                Kind::Empty | Kind::Reuse { .. } => {}
                Kind::Wrap(Wrapper::Memo | Wrapper::Unseeded { .. } | Wrapper::Seeded(_), _) => return None,
                Kind::Sequence(_) | Kind::Wrap(..) | Kind::Padded { .. } | Kind::Share { .. } => {
                    let known = list.len();
                    expr.for_each_child(&mut |child| list.push(child));
                    list[known..].reverse();
                }
                _ => return Some(expr),
            }
        }
    }

    /// Puts an atom back or, if it is a call, what that stands for. Gives whether it was a call.
    fn enter(&self, atom: &'a Expr, list: &mut Vec<&'a Expr>) -> bool {
        let body = match &atom.kind {
            Kind::Call(call) if !(self.is_remembered)(call.rule) => Some(&self.rules[call.rule].body),
            _ => None,
        };
        list.push(body.unwrap_or(atom));
        body.is_some()
    }

    fn is_costly(&self, rule: RuleId) -> bool {
        let is_seed = self.rules[self.host].cycle.is_some() && self.rules[rule].cycle == self.rules[self.host].cycle;
        self.facts.calls.are_together(rule, self.host) && !(self.is_remembered)(rule) && !is_seed
    }

    /// The costly rules that are tried before anything is consumed, outermost first.
    fn tried_first(&self, list: &[&Expr]) -> Vec<RuleId> {
        let mut unvisited = Vec::new();
        for expr in list.iter().rev() {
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
        if let Kind::Call(call) = &expr.kind {
            return callees.push(call.rule);
        }
        let is_choice = matches!(expr.kind, Kind::Choice(_) | Kind::Recover { .. });
        let mut goes_on = true;
        expr.for_each_child(&mut |child| {
            if goes_on {
                self.unguarded_callees(child, callees);
                goes_on = is_choice || self.lets_through(child);
            }
        });
    }

    /// Whether what follows can be tried at the same place. A predicate or an `&` probably keeps alternatives apart.
    fn lets_through(&self, expr: &Expr) -> bool {
        let selects = matches!(
            expr.kind,
            Kind::Look { negated: false, .. } | Kind::Terminal(Terminal::Start | Terminal::End) | Kind::Cut
        );
        self.facts.emptiness(expr) == Emptiness::Possible
            && !selects
            && !(self.facts.can_fail(expr) && self.facts.effects(expr).has(Effects::STEERS))
    }
}
