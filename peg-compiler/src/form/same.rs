//! Whether two expressions are the same.

use super::{Argument, Bound, Expr, Kind};

impl Expr {
    /// Whether they match and record alike and give the same value, though only one may be read.
    /// Anything that holds code or belongs to a slot is like nothing else.
    pub fn is_same_match(&self, other: &Self) -> bool {
        let is_same_node = match (&self.kind, &other.kind) {
            (Kind::Empty, Kind::Empty)
            | (Kind::Choice(_), Kind::Choice(_))
            | (Kind::Optional(_), Kind::Optional(_)) => true,
            (Kind::Padded { .. }, Kind::Padded { .. }) => true,
            (Kind::Terminal(a), Kind::Terminal(b)) => a == b,
            (Kind::Pattern(a), Kind::Pattern(b)) => {
                !self.has_code() && !other.has_code() && a.pattern.to_string() == b.pattern.to_string()
            }
            (Kind::Call(a), Kind::Call(b)) => {
                let is_same = |pair: (&Argument, &Argument)| matches!(pair, (Argument::Parameter(a), Argument::Parameter(b)) if a == b);
                a.rule == b.rule && a.levels == b.levels && a.arguments.iter().zip(&b.arguments).all(is_same)
            }
            (Kind::Sequence(a), Kind::Sequence(b)) => {
                let keep_alike = a.parts.iter().zip(&b.parts).all(|(a, b)| a.kept == b.kept);
                a.action.is_none() && b.action.is_none() && !a.scoped && !b.scoped && keep_alike
            }
            (Kind::Repeat(a), Kind::Repeat(b)) => {
                let is_same_max = match (&a.max, &b.max) {
                    (None, None) => true,
                    (Some(Bound::Number(a)), Some(Bound::Number(b))) => a == b,
                    _ => false,
                };
                is_same_max && a.least().is_some() && a.least() == b.least() && a.scan == b.scan
            }
            (Kind::Look { negated: a, .. }, Kind::Look { negated: b, .. }) => a == b,
            (Kind::Wrap(a, _), Kind::Wrap(b, _)) => a == b && !matches!(a, super::Wrapper::Operator { .. }),
            _ => false,
        };
        if !is_same_node || self.expects != other.expects || self.from.or(other.from).is_some() {
            return false;
        }
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        self.for_each_child(&mut |child| ours.push(child));
        other.for_each_child(&mut |child| theirs.push(child));
        ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.is_same_match(b))
    }
}
