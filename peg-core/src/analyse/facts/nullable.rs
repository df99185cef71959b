//! Whether an expression can match nothing, whether it can fail, and what it calls before
//! consuming.

use super::Facts;
use crate::grammar::{Around, Node, Nullability, Shape, Terminal};
use crate::ids::RuleId;

/// The captures that are sure to allow the empty text, as `{"a"*}` does.
#[derive(Default)]
pub struct EmptyCaptures {
    /// Every capture in the grammar does.
    pub all: bool,
    /// For `$1`, `$2` and so on, as far as it is known which capture those are.
    pub first: Vec<bool>,
}

impl Facts {
    pub fn nullability(&self, expr: &impl Node) -> Nullability {
        match expr.shape() {
            Shape::Leaf(leaf) => leaf.nullability,
            Shape::Terminal(Terminal::Start | Terminal::End)
            | Shape::Cut
            | Shape::Optional(_)
            | Shape::Lookahead { .. } => Nullability::Nullable,
            Shape::Terminal(&Terminal::BackReference {
                number, from_last, ..
            }) => {
                let EmptyCaptures { all, first } = &self.empty_captures;
                if *all || (!from_last && first.get(number - 1) == Some(&true)) {
                    Nullability::Nullable
                } else {
                    Nullability::AtRunTime
                }
            }
            Shape::Terminal(_) | Shape::Pattern(_) => Nullability::Never,
            Shape::Call(call) => self.nullability[call.rule],
            Shape::Repeat {
                item,
                delimiter,
                count,
                ..
            } => match (count.least(), delimiter) {
                (Some(0), _) => Nullability::Nullable,
                (None, _) => self.nullability(item).max(Nullability::AtRunTime),
                (Some(1), _) | (_, None) => self.nullability(item),
                (_, Some(delimiter)) => self.nullability(item).min(self.nullability(delimiter)),
            },
            Shape::Wrap(_, body) | Shape::Padded { body } | Shape::Grow { base: body } => {
                self.nullability(body)
            }
            Shape::Choice(_) | Shape::Dispatch { .. } | Shape::Recover { .. } => {
                let mut most = Nullability::Never;
                expr.for_each_child(&mut |child| most = most.max(self.nullability(child)));
                most
            }
            Shape::Sequence => {
                let mut least = Nullability::Nullable;
                expr.for_each_child(&mut |child| {
                    if least != Nullability::Never {
                        least = least.min(self.nullability(child));
                    }
                });
                least
            }
        }
    }

    pub fn consumes(&self, expr: &impl Node) -> bool {
        self.nullability(expr) == Nullability::Never
    }

    pub fn is_nullable(&self, expr: &impl Node) -> bool {
        self.nullability(expr) == Nullability::Nullable
    }

    /// Whether it can end in a mismatch, after which something else is tried. A halt is none.
    pub fn can_fail(&self, expr: &impl Node) -> bool {
        let calls_fail = || expr.own_code().iter().any(|code| code.fails);
        match expr.shape() {
            Shape::Leaf(leaf) => leaf.can_fail,
            Shape::Cut | Shape::Optional(_) => false,
            Shape::Terminal(_)
            | Shape::Pattern(_)
            | Shape::Dispatch { .. }
            | Shape::Lookahead { .. }
            | Shape::Wrap(Around::Seeds | Around::Operator { .. }, _) => true,
            Shape::Call(call) => self.can_fail[call.rule] || calls_fail(),
            Shape::Sequence => {
                // Past a cut, a failure is a halt.
                let mut verdict: Option<bool> = None;
                expr.for_each_child(&mut |part| {
                    verdict = verdict.or_else(|| match part.shape() {
                        Shape::Cut => Some(false),
                        _ => self.can_fail(part).then_some(true),
                    });
                });
                verdict.unwrap_or_else(calls_fail)
            }
            Shape::Choice(alternatives) => alternatives
                .iter()
                .all(|alternative| self.can_fail(alternative)),
            Shape::Repeat { count, .. } => count.least() != Some(0) || calls_fail(),
            Shape::Wrap(_, body)
            | Shape::Padded { body }
            | Shape::Grow { base: body }
            | Shape::Recover { skip: body } => self.can_fail(body),
        }
    }

    /// The rules that it can call where it starts.
    pub fn left_callees(&self, expr: &impl Node) -> Vec<RuleId> {
        if let Shape::Call(call) = expr.shape() {
            return vec![call.rule];
        }
        let left = expr.children().into_iter().take(self.left_children(expr));
        left.flat_map(|child| self.left_callees(child)).collect()
    }

    /// Whether it can call a rule of `host`'s left recursion where it starts.
    pub fn is_left_recursive(&self, expr: &impl Node, host: RuleId) -> bool {
        let callees: Vec<RuleId> = self.left_callees(expr);
        callees
            .iter()
            .any(|&callee| self.left_calls.are_together(callee, host))
    }

    /// How many of its children can be tried where it starts: 2 for `a? b c`.
    ///
    /// What is empty only at run time counts as consuming: the stack limit covers the rest.
    pub fn left_children(&self, expr: &impl Node) -> usize {
        let in_turn = matches!(
            expr.shape(),
            Shape::Sequence | Shape::Repeat { .. } | Shape::Padded { .. } | Shape::Grow { .. }
        );
        let (mut count, mut consumed) = (0, false);
        expr.for_each_child(&mut |child| {
            count += usize::from(!consumed);
            consumed = consumed || (in_turn && !self.is_nullable(child));
        });
        count
    }
}
