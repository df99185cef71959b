//! What the core form and the plan have in common, so that one analysis serves both.
//!
//! The checks need to know whether a rule can match nothing, and so do the rewrites, of rules that
//! they have changed. Each form describes its nodes by a [`Shape`], and the analyses read only
//! that.

use super::{
    Argument, ByteSet, Call, Code, Count, Effects, Expectation, Expects, Pattern, Terminal,
};
use crate::diagnostics::Place;
use crate::ids::RuleId;

/// How a node matches, with nothing of its value.
pub enum Shape<'a, N> {
    Leaf(Leaf),
    Cut,
    Terminal(&'a Terminal),
    Pattern(&'a Pattern),
    Call(&'a Call),
    /// Its children, one after another.
    Sequence,
    Choice(&'a [N]),
    /// At most one of its children, picked by the next byte. It fails on any but `bytes`.
    Dispatch {
        bytes: ByteSet,
    },
    Optional(&'a N),
    Repeat {
        item: &'a N,
        delimiter: Option<&'a N>,
        count: &'a Count,
        scanned: Option<ByteSet>,
    },
    /// `base`, then its other child as often as that matches.
    Grow {
        base: &'a N,
    },
    Lookahead {
        negated: bool,
        body: &'a N,
    },
    Wrap(Around, &'a N),
    Padded {
        body: &'a N,
    },
    Recover {
        skip: &'a N,
    },
}

/// All that an analysis needs to know of a node without children.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub nullability: Nullability,
    pub can_fail: bool,
    /// The bytes on which it could move on.
    pub bytes: ByteSet,
    pub otherwise: Otherwise,
    pub effects: Effects,
}

/// Whether a match can be empty.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nullability {
    Never,
    /// It depends on a capture, a computed count or a hand-written matcher.
    AtRunTime,
    Nullable,
}

/// What an expression does on a byte that it cannot start with, and at the end of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Otherwise {
    Fails,
    /// It matches nothing.
    Passes,
    /// It depends on more than the byte, or runs code.
    Unknown,
}

/// What a wrapper does that bears on matching.
#[derive(Clone, Copy)]
pub enum Around {
    Nothing,
    /// Makes a capture, a tree node or a level of a derived tree.
    Writes(Effects),
    /// Records its own expectation in place of those from inside.
    Mutes,
    /// Does that only if it fails where it starts.
    Describes,
    Traces,
    /// May take the outcome from a memo table.
    Memo,
    /// May take the outcome from a seed of left recursion, or fail because there is one.
    Seeds,
    /// With `is_conditional`, fails unless its precedence level is allowed.
    Operator {
        is_conditional: bool,
    },
}

impl Leaf {
    pub const EMPTY: Self = Self {
        nullability: Nullability::Nullable,
        can_fail: false,
        bytes: ByteSet::EMPTY,
        otherwise: Otherwise::Passes,
        effects: Effects::NONE,
    };
    pub const PREDICATE: Self = Self {
        can_fail: true,
        bytes: ByteSet::ALL,
        otherwise: Otherwise::Unknown,
        ..Self::EMPTY
    };
    pub const INVALID: Self = Self {
        nullability: Nullability::Never,
        ..Self::PREDICATE
    };
    pub const MATCHER: Self = Self {
        nullability: Nullability::AtRunTime,
        effects: Effects::HALTS,
        ..Self::PREDICATE
    };
    pub const DROP_CAPTURE: Self = Self {
        can_fail: false,
        effects: Effects::DROPS_CAPTURE,
        ..Self::PREDICATE
    };
}

impl<'a, N> Shape<'a, N> {
    /// The guard, arguments or counts that it holds.
    pub fn code(&self) -> Vec<&'a Code> {
        match self {
            Self::Pattern(pattern) => pattern.guard.as_deref().into_iter().collect(),
            Self::Call(call) => call.arguments.iter().filter_map(Argument::code).collect(),
            Self::Repeat { count, .. } => count.code(),
            _ => Vec::new(),
        }
    }

    /// Whether they are alike but for their children, where the shape alone can tell.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Choice(_), Self::Choice(_))
            | (Self::Optional(_), Self::Optional(_))
            | (Self::Padded { .. }, Self::Padded { .. }) => true,
            (Self::Terminal(a), Self::Terminal(b)) => a == b,
            (Self::Pattern(a), Self::Pattern(b)) => a.is_same(b),
            (Self::Call(a), Self::Call(b)) => a.rule == b.rule && a.has_same_arguments(b),
            (
                Self::Repeat {
                    count: a,
                    scanned: ours,
                    ..
                },
                Self::Repeat {
                    count: b,
                    scanned: theirs,
                    ..
                },
            ) => a.is_same(b) && ours == theirs,
            (Self::Lookahead { negated: a, .. }, Self::Lookahead { negated: b, .. }) => a == b,
            _ => false,
        }
    }
}

/// A rule of either form.
pub trait AsRule {
    type Expr: Node;

    fn body(&self) -> &Self::Expr;
    /// What calling it does besides matching the body.
    fn own_effects(&self) -> Effects;
}

/// An expression of either form.
pub trait Node: Sized {
    fn shape(&self) -> Shape<'_, Self>;
    fn place(&self) -> Place;
    /// What this node itself records when it fails.
    fn expects(&self) -> &Expects;
    /// The user's code in this node itself.
    fn own_code(&self) -> Vec<&Code>;
    /// Visits the children in the order they are matched.
    fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(&'a Self));
    fn for_each_child_mut(&mut self, visit: &mut dyn FnMut(&mut Self));
    /// [`Self::is_same_match`], but for the children and the expectations.
    fn is_same_node(&self, other: &Self) -> bool;

    fn children(&self) -> Vec<&Self> {
        let mut children = Vec::new();
        self.for_each_child(&mut |child| children.push(child));
        children
    }

    /// Visits every node, parents first.
    fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.for_each_child(&mut |child| child.walk(visit));
    }

    /// Visits every node, children first.
    fn rewrite(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        self.for_each_child_mut(&mut |child| child.rewrite(visit));
        visit(self);
    }

    fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        let mut found = test(self);
        self.for_each_child(&mut |child| found = found || child.any(test));
        found
    }

    /// Whether it is the test for the end of the input, `!.`.
    fn is_end(&self) -> bool {
        match self.shape() {
            Shape::Lookahead {
                negated: true,
                body,
            } => body.expects().items == [Expectation::Any],
            shape => matches!(shape, Shape::Terminal(Terminal::End)),
        }
    }

    fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    /// The rules it calls, with repeats.
    fn callees(&self) -> Vec<RuleId> {
        let mut callees = Vec::new();
        self.walk(&mut |expr| {
            if let Shape::Call(call) = expr.shape() {
                callees.push(call.rule);
            }
        });
        callees
    }

    /// Whether anything in it, not counting the rules it calls, is Rust code or binds a name.
    fn has_code(&self) -> bool {
        self.any(&|expr| {
            !expr.own_code().is_empty()
                || matches!(expr.shape(), Shape::Pattern(pattern) if !pattern.bindings.is_empty())
        })
    }

    /// Whether they match and record alike and give the same value, though only one may be read.
    /// Anything that holds code is like nothing else.
    fn is_same_match(&self, other: &Self) -> bool {
        if !self.is_same_node(other) || self.expects() != other.expects() {
            return false;
        }
        let (ours, theirs) = (self.children(), other.children());
        ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.is_same_match(b))
    }
}
