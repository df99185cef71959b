//! Expressions of the core form.

use super::{ALL_LEVELS, ByteSet, Code, Expects, RuleId, Terminal, Type};
use crate::report::Place;
use proc_macro2::{Ident, TokenStream};
use std::rc::Rc;

/// Names a match that [`Kind::Share`] or [`Kind::Grow`] holds for the expressions inside it.
pub type Slot = usize;

/// The slot that is the place for the enclosing rule's value.
pub const RESULT: Slot = 0;

#[derive(Clone)]
pub struct Expr {
    pub kind: Kind,
    pub place: Place,
    /// What this node itself records when it fails.
    pub expects: Expects,
    /// Something reads its value.
    pub valued: bool,
    /// Its first part was moved to this slot, so its text starts where the slot's does.
    pub from: Option<Slot>,
}

#[derive(Clone)]
pub enum Kind {
    Empty,
    Fail,
    /// A mistake that has been reported.
    Invalid,
    Terminal(Terminal),
    Pattern(Rc<Pattern>),
    Call(Call),
    Sequence(Sequence),
    Choice(Vec<Expr>),
    /// Picks at most one arm by the next byte. The sets are disjoint.
    Dispatch {
        arms: Vec<(ByteSet, Expr)>,
    },
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    Look {
        negated: bool,
        body: Box<Expr>,
    },
    Predicate {
        negated: bool,
        code: Rc<Code>,
    },
    /// `#call(…)`.
    Matcher(Action),
    /// A part of a sequence.
    Cut,
    DropCapture,
    Wrap(Wrapper, Box<Expr>),
    /// `skip`, then `body`; if that matches nothing, what was skipped is given back.
    Padded {
        skip: Box<Expr>,
        body: Box<Expr>,
    },
    Recover {
        body: Box<Expr>,
        skip: Box<Expr>,
    },
    /// Matches `head` into the slot, then `body`, whose value it has.
    Share {
        slot: Slot,
        head: Box<Expr>,
        /// The slot's value is still whole if `body` fails.
        keeps_head: bool,
        body: Box<Expr>,
    },
    /// Matches `base` into the slot, then `step` into it for as long as that matches.
    Grow {
        slot: Slot,
        base: Box<Expr>,
        step: Box<Expr>,
    },
    /// Matches nothing, and gives the slot's value.
    Reuse {
        slot: Slot,
        cloned: bool,
    },
}

/// Something done around one expression.
#[derive(Clone, PartialEq)]
pub enum Wrapper {
    /// Gives the matched text.
    Text,
    /// Gives `()`.
    Discard,
    /// Gives the start offset with the value.
    Located,
    /// An alternative with no type in common with the others. Reading its value is an error.
    Clashing {
        is_blamed: bool,
    },
    /// Has rustc check the value's type.
    Typed(Type),
    Capture,
    /// Makes a tree node.
    Node(usize),
    /// Drops the tree nodes made inside.
    Prune,
    /// Records only its own expectation, with what failed inside as the cause.
    Named,
    /// Puts the value in the rule's result, which it `replaces` if a slot may be there.
    StoreResult {
        replaces: bool,
    },
    /// Empties the rule's result if this fails.
    ClearResult,
    /// Records nothing from inside.
    Quiet,
    Trace(Rc<str>),
    /// Uses the enclosing rule's memo table.
    Memo,
    /// Grows the enclosing rule's seeds, in this left-recursive cycle.
    Seeded(usize),
    /// Fails once this cycle has a seed here: the alternative would not use it. If it matches
    /// ahead of a recursive one, it `invites` another round.
    Unseeded {
        cycle: usize,
        invites: bool,
    },
    /// Is tried only if one of the levels it `needs` is allowed; afterwards only those it `leaves` are.
    Operator {
        needs: u64,
        leaves: Option<u64>,
    },
}

#[derive(Clone)]
pub struct Call {
    pub rule: RuleId,
    pub arguments: Vec<Argument>,
    /// The precedence levels that the rule may use.
    pub levels: u64,
    /// The rule stores its value straight in the caller's result.
    pub hands_on_result: bool,
}

#[derive(Clone)]
pub enum Argument {
    /// Passes on the value parameter with this number.
    Parameter(usize),
    Code(Rc<Code>),
}

#[derive(Clone)]
pub struct Sequence {
    pub parts: Vec<Part>,
    pub action: Option<Action>,
    /// It binds names before its end, so it needs a block of its own.
    pub scoped: bool,
}

#[derive(Clone)]
pub struct Part {
    pub expr: Expr,
    pub label: Option<Label>,
    pub plucked: bool,
    /// Its value is part of the sequence's.
    pub kept: bool,
}

#[derive(Clone)]
pub struct Label {
    pub name: Ident,
    pub mutable: bool,
    pub usage: LabelUse,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum LabelUse {
    Unread,
    /// Only the sequence's own action reads it.
    Action,
    /// Code among the later parts does.
    Inside,
}

#[derive(Clone)]
pub struct Action {
    pub code: Rc<Code>,
    pub ty: Type,
}

pub struct Pattern {
    pub pattern: TokenStream,
    pub bindings: Vec<Ident>,
    pub guard: Option<Rc<Code>>,
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Expr,
    pub delimiter: Option<Expr>,
    pub min: Bound,
    pub max: Option<Bound>,
    /// A round may match nothing, so the loop must watch for that.
    pub may_stall: bool,
    /// Bytes that the item would take one at a time; they are skipped before each round.
    pub scan: Option<ByteSet>,
    /// Where it ends is noted, as a guess at the farthest failure.
    pub notes_reach: bool,
}

#[derive(Clone)]
pub enum Bound {
    Number(usize),
    Code(Rc<Code>),
    /// As a maximum: whatever the minimum came to.
    Min,
}

impl Expr {
    pub fn new(kind: Kind, place: Place) -> Self {
        Self { kind, place, expects: Expects::default(), valued: false, from: None }
    }

    pub fn call(rule: RuleId, place: Place) -> Self {
        Self::call_with(rule, Vec::new(), place)
    }

    pub fn call_with(rule: RuleId, arguments: Vec<Argument>, place: Place) -> Self {
        Self::new(Kind::Call(Call { rule, arguments, levels: ALL_LEVELS, hands_on_result: false }), place)
    }

    /// A sequence without labels. Each flag says whether that part is plucked.
    pub fn sequence(parts: impl IntoIterator<Item = (Self, bool)>, place: Place) -> Self {
        let parts: Vec<Part> =
            parts.into_iter().map(|(expr, plucked)| Part { expr, label: None, plucked, kept: plucked }).collect();
        let valued = parts.iter().any(|part| part.kept && part.expr.valued);
        Self { valued, ..Self::new(Kind::Sequence(Sequence { parts, action: None, scoped: false }), place) }
    }

    /// A choice that is like `self` in its place and in being read.
    pub fn choice_like(&self, alternatives: Vec<Self>) -> Self {
        self.like(Kind::Choice(alternatives))
    }

    /// A new node that is like `self` in its place and in being read.
    pub fn like(&self, kind: Kind) -> Self {
        Self { valued: self.valued, ..Self::new(kind, self.place) }
    }

    pub fn expecting(self, expects: Expects) -> Self {
        Self { expects, ..self }
    }

    pub fn wrapped(self, wrapper: Wrapper) -> Self {
        let outer = self.like(Kind::Empty);
        Self { kind: Kind::Wrap(wrapper, Box::new(self)), ..outer }
    }

    pub fn repeated(self, min: usize) -> Self {
        let place = self.place;
        Self::new(Kind::Repeat(Box::new(Repeat::new(self, Bound::Number(min), None))), place)
    }

    /// Moves the expression out, leaving a placeholder.
    pub fn take(&mut self) -> Self {
        let placeholder = self.like(Kind::Invalid);
        std::mem::replace(self, placeholder)
    }

    pub fn wrap(&mut self, wrapper: Wrapper) {
        *self = self.take().wrapped(wrapper);
    }

    /// Its alternatives, or itself as the only one.
    pub fn alternatives_mut(&mut self) -> &mut [Self] {
        if !matches!(self.kind, Kind::Choice(_)) {
            return std::slice::from_mut(self);
        }
        match &mut self.kind {
            Kind::Choice(alternatives) => alternatives,
            _ => &mut [],
        }
    }

    pub fn into_alternatives(self) -> Vec<Self> {
        match self.kind {
            Kind::Choice(alternatives) => alternatives,
            _ => vec![self],
        }
    }
}

impl Repeat {
    pub fn new(item: Expr, min: Bound, max: Option<Bound>) -> Self {
        Self { item, delimiter: None, min, max, may_stall: false, scan: None, notes_reach: false }
    }

    /// The minimum, unless code computes it.
    pub fn least(&self) -> Option<usize> {
        match self.min {
            Bound::Number(min) => Some(min),
            _ => None,
        }
    }

    /// Whether it is `*` or `+`.
    pub fn is_plain(&self) -> bool {
        self.max.is_none() && self.delimiter.is_none() && self.least().is_some_and(|min| min <= 1)
    }

    pub fn is_never_tried(&self) -> bool {
        matches!(self.max, Some(Bound::Number(0)))
    }
}

impl Part {
    pub fn label_use(&self) -> LabelUse {
        self.label.as_ref().map_or(LabelUse::Unread, |label| label.usage)
    }
}
