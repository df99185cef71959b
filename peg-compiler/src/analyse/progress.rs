//! Whether an expression can match nothing, whether it can fail, and what it calls before consuming.

use super::Facts;
use crate::form::{Expr, Kind, RuleId, Terminal, Wrapper};

/// Whether a match can be empty.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emptiness {
    Never,
    /// It depends on a capture, a computed count or a hand-written matcher.
    AtRunTime,
    Possible,
}

impl Facts {
    pub fn emptiness(&self, expr: &Expr) -> Emptiness {
        let mut children = (Emptiness::Never, Emptiness::Possible);
        match &expr.kind {
            Kind::Fail | Kind::Invalid | Kind::Pattern(_) => Emptiness::Never,
            Kind::Terminal(
                Terminal::Start | Terminal::End | Terminal::MayStart(_) | Terminal::Run { may_be_empty: true, .. },
            )
            | Kind::Empty
            | Kind::Optional(_)
            | Kind::Look { .. }
            | Kind::Predicate { .. }
            | Kind::Cut
            | Kind::DropCapture
            | Kind::Reuse { .. } => Emptiness::Possible,
            Kind::Terminal(Terminal::BackReference { .. }) | Kind::Matcher(_) => Emptiness::AtRunTime,
            Kind::Terminal(_) => Emptiness::Never,
            Kind::Call(call) => self.emptiness[call.rule],
            Kind::Repeat(repeat) => match (repeat.least(), &repeat.delimiter) {
                (Some(0), _) => Emptiness::Possible,
                (None, _) => self.emptiness(&repeat.item).max(Emptiness::AtRunTime),
                (Some(1), _) | (_, None) => self.emptiness(&repeat.item),
                (_, Some(delimiter)) => self.emptiness(&repeat.item).min(self.emptiness(delimiter)),
            },
            Kind::Wrap(_, body) | Kind::Padded { body, .. } | Kind::Grow { base: body, .. } => self.emptiness(body),
            Kind::Choice(_) | Kind::Dispatch { .. } | Kind::Recover { .. } => {
                expr.for_each_child(&mut |child| children.0 = children.0.max(self.emptiness(child)));
                children.0
            }
            Kind::Sequence(_) | Kind::Share { .. } => {
                expr.for_each_child(&mut |child| {
                    if children.1 != Emptiness::Never {
                        children.1 = children.1.min(self.emptiness(child));
                    }
                });
                children.1
            }
        }
    }

    pub fn consumes(&self, expr: &Expr) -> bool {
        self.emptiness(expr) == Emptiness::Never
    }

    /// Whether it can end in a mismatch, after which something else is tried. A halt is none.
    pub fn can_fail(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Terminal(Terminal::Run { may_be_empty: true, .. } | Terminal::Advance)
            | Kind::Empty
            | Kind::Optional(_)
            | Kind::Cut
            | Kind::DropCapture
            | Kind::Reuse { .. } => false,
            Kind::Fail
            | Kind::Invalid
            | Kind::Terminal(_)
            | Kind::Pattern(_)
            | Kind::Dispatch { .. }
            | Kind::Look { .. }
            | Kind::Predicate { .. }
            | Kind::Matcher(_)
            | Kind::Wrap(Wrapper::Seeded(_) | Wrapper::Unseeded { .. } | Wrapper::Operator { .. }, _) => true,
            Kind::Call(call) => self.can_fail[call.rule] || calls_fail(expr),
            Kind::Sequence(sequence) => {
                let deciding =
                    sequence.parts.iter().find(|part| matches!(part.expr.kind, Kind::Cut) || self.can_fail(&part.expr));
                deciding.map_or_else(|| calls_fail(expr), |part| !matches!(part.expr.kind, Kind::Cut))
            }
            Kind::Choice(alternatives) => alternatives.iter().all(|alternative| self.can_fail(alternative)),
            Kind::Repeat(repeat) => repeat.least() != Some(0) || calls_fail(expr),
            Kind::Wrap(_, body)
            | Kind::Padded { body, .. }
            | Kind::Grow { base: body, .. }
            | Kind::Recover { skip: body, .. } => self.can_fail(body),
            Kind::Share { head, body, .. } => self.can_fail(head) || self.can_fail(body),
        }
    }

    pub fn left_callees(&self, expr: &Expr) -> Vec<RuleId> {
        if let Kind::Call(call) = &expr.kind {
            return vec![call.rule];
        }
        let (mut callees, mut remaining) = (Vec::new(), self.left_children(expr));
        expr.for_each_child(&mut |child| {
            if remaining > 0 {
                remaining -= 1;
                callees.extend(self.left_callees(child));
            }
        });
        callees
    }

    /// How many of its children can be tried where it starts.
    ///
    /// What is empty only at run time counts as consuming: the stack limit covers the rest.
    pub fn left_children(&self, expr: &Expr) -> usize {
        let in_turn = matches!(
            expr.kind,
            Kind::Sequence(_) | Kind::Repeat(_) | Kind::Padded { .. } | Kind::Share { .. } | Kind::Grow { .. }
        );
        let (mut count, mut consumed) = (0, false);
        expr.for_each_child(&mut |child| {
            count += usize::from(!consumed);
            consumed = consumed || (in_turn && self.emptiness(child) != Emptiness::Possible);
        });
        count
    }
}

fn calls_fail(expr: &Expr) -> bool {
    expr.own_code().iter().any(|code| code.fails)
}
