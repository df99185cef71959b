//! The recursive rules that are called where a try stands, before it consumes anything.

use super::{Next, Search};
use crate::grammar::{Call, Effects, Expr, Kind, Node, Terminal};
use crate::ids::RuleId;
use std::collections::BTreeSet;

const MOST_CALLS: usize = 160;

impl<'a> Search<'a> {
    /// The costly calls that are made before anything is consumed, outermost first.
    pub(super) fn tried_first(&self, pending: &[Next<'a>]) -> Vec<&'a Call> {
        let mut unvisited: Vec<&'a Call> = Vec::new();
        for next in pending.iter().rev() {
            match *next {
                Next::Again(
                    expr @ Expr {
                        kind: Kind::Repeat(repeat),
                        ..
                    },
                ) if repeat.delimiter.is_none() => self.unguarded_calls(expr, &mut unvisited),
                Next::Match(expr) => {
                    self.unguarded_calls(expr, &mut unvisited);
                    if !self.lets_through(expr) {
                        break;
                    }
                }
                _ => break,
            }
        }
        let (mut seen, mut order, mut next): (BTreeSet<RuleId>, Vec<&'a Call>, usize) =
            (BTreeSet::new(), Vec::new(), 0);
        while let Some(&call) = unvisited.get(next).filter(|_| next < MOST_CALLS) {
            next += 1;
            if self.is_costly(call.rule) && seen.insert(call.rule) {
                order.push(call);
                // What it passes on is not known to be the same on both sides.
                if call.arguments.is_empty() {
                    self.unguarded_calls(&self.rules[call.rule].body, &mut unvisited);
                }
            }
        }
        order
    }

    fn unguarded_calls(&self, expr: &'a Expr, calls: &mut Vec<&'a Call>) {
        if let Kind::Call(call) = &expr.kind {
            return calls.extend((!self.is_seed_call(expr)).then_some(call));
        }
        let is_choice: bool = matches!(expr.kind, Kind::Choice(_) | Kind::Recover { .. });
        let mut goes_on: bool = true;
        expr.for_each_child(&mut |child| {
            if goes_on && calls.len() < MOST_CALLS {
                self.unguarded_calls(child, calls);
                goes_on = is_choice || self.lets_through(child);
            }
        });
    }

    /// Whether what follows can be tried at the same place. A predicate or a lookahead probably
    /// keeps alternatives apart.
    fn lets_through(&self, expr: &Expr) -> bool {
        let selects: bool = matches!(
            expr.kind,
            Kind::Lookahead { .. } | Kind::Terminal(Terminal::Start | Terminal::End) | Kind::Cut
        );
        self.facts.is_nullable(expr)
            && !selects
            && !(self.facts.can_fail(expr) && self.facts.effects(expr).has(Effects::DECIDES_MATCH))
    }
}
