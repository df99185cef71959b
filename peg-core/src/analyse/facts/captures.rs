//! How far an expression reaches into the captures that were made before it.
//!
//! `{"="*} "[" @("]" $^1 "]") {}` reads and drops only a capture of its own, so to its callers it
//! is like any other token. `$^1` alone matches differently from one time to the next.

use super::Facts;
use crate::grammar::{Around, AsRule, Effects, Node, Shape, Terminal};
use crate::ids::{PerRule, RuleId};

/// Rounds in which a cycle of rules must settle. One that does not drops more with each call.
const MOST_ROUNDS: usize = 8;

const UNBOUNDED: isize = i32::MAX as isize;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct CaptureReach {
    /// It may read so many of the earliest captures.
    pub first: usize,
    /// It may read or drop so many of the latest.
    pub last: usize,
    /// A match leaves at least this many more than there were.
    gain: isize,
}

impl CaptureReach {
    /// Whether it matches the same, whatever was captured before.
    pub fn is_none(self) -> bool {
        self.first == 0 && self.last == 0
    }

    fn then(self, next: Self) -> Self {
        let beyond: usize = if next.last == 0 {
            0
        } else {
            next.last.saturating_add_signed(-self.gain)
        };
        Self {
            first: self.first.max(next.first),
            last: self.last.max(beyond).min(UNBOUNDED.unsigned_abs()),
            gain: self.gain.saturating_add(next.gain).max(-UNBOUNDED),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            first: self.first.max(other.first),
            last: self.last.max(other.last),
            gain: self.gain.min(other.gain),
        }
    }

    fn unbounded(self) -> Self {
        Self {
            last: UNBOUNDED.unsigned_abs(),
            gain: -UNBOUNDED,
            ..self
        }
    }

    fn repeated(self) -> Self {
        if self.gain < 0 {
            self.unbounded()
        } else {
            self.or(Self::default())
        }
    }
}

impl Facts {
    pub fn capture_reach(&self, expr: &impl Node) -> CaptureReach {
        let none = CaptureReach::default();
        let children = expr.children();
        let mut each = children.iter().map(|&child| self.capture_reach(child));
        match expr.shape() {
            Shape::Terminal(&Terminal::BackReference {
                number,
                from_last: true,
                ..
            }) => CaptureReach {
                last: number,
                ..none
            },
            Shape::Terminal(&Terminal::BackReference { number, .. }) => CaptureReach {
                first: number,
                ..none
            },
            Shape::Leaf(leaf) if leaf.effects.has(Effects::DROPS) => CaptureReach {
                last: 1,
                gain: -1,
                ..none
            },
            Shape::Call(call) => self.capture_reach[call.rule],
            Shape::Wrap(Around::Writes(Effects::CAPTURES), body) => self
                .capture_reach(body)
                .then(CaptureReach { gain: 1, ..none }),
            Shape::Wrap(_, body)
            | Shape::Lookahead {
                negated: false,
                body,
            } => self.capture_reach(body),
            Shape::Lookahead { body, .. } => CaptureReach {
                gain: 0,
                ..self.capture_reach(body)
            },
            Shape::Sequence | Shape::Padded { .. } => each.fold(none, CaptureReach::then),
            Shape::Repeat { .. } | Shape::Grow { .. } => {
                let first: CaptureReach = each.next().unwrap_or(none);
                first.or(each.fold(first, CaptureReach::or).repeated())
            }
            Shape::Optional(_) => each.fold(none, CaptureReach::or),
            _ => each.reduce(CaptureReach::or).unwrap_or(none),
        }
    }

    pub fn capture_reach_of_call(&self, rule: RuleId) -> CaptureReach {
        self.capture_reach[rule]
    }

    pub(super) fn find_capture_reach(&mut self, rules: &PerRule<impl AsRule>) {
        for component in self.calls.components.clone() {
            let first: RuleId = component[0];
            if !self.effects[first].has(Effects::CAPTURES | Effects::READS_CAPTURES) {
                continue;
            }
            if !self.calls.is_cyclic(first) {
                self.capture_reach[first] = self.capture_reach(rules[first].body());
            } else if (0..MOST_ROUNDS).all(|_| self.widen(rules, &component)) {
                let each = component.iter().map(|&rule| self.capture_reach[rule]);
                let all: CaptureReach = each
                    .fold(CaptureReach::default(), CaptureReach::or)
                    .unbounded();
                component
                    .iter()
                    .for_each(|&rule| self.capture_reach[rule] = all);
            }
        }
    }

    /// Gives whether anything changed.
    fn widen(&mut self, rules: &PerRule<impl AsRule>, component: &[RuleId]) -> bool {
        let mut changed: bool = false;
        for &rule in component {
            let wider: CaptureReach = self
                .capture_reach(rules[rule].body())
                .or(self.capture_reach[rule]);
            changed |= std::mem::replace(&mut self.capture_reach[rule], wider) != wider;
        }
        changed
    }
}
