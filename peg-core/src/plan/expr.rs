//! Expressions of the plan.

use super::{Site, Wrapper};
use crate::analyse::{Collection, Facts, Type};
use crate::diagnostics::Place;
use crate::grammar::{
    ByteSet, Call, Code, Count, Expectation, Expects, Label, LabelUse, Node, Pattern, Terminal,
};
use crate::ids::{CycleId, RegionId, ResumeId, RuleId, SlotId};
use std::rc::Rc;

#[derive(Clone)]
pub struct Expr {
    pub kind: Kind,
    pub place: Place,
    /// What this node itself records when it fails.
    pub expects: Expects,
    /// Something reads its value.
    pub valued: bool,
    /// Its first part was moved to this slot, so its text starts where the slot's does.
    pub from: Option<SlotId>,
}

/// Those that the core form has too mean the same here.
#[derive(Clone)]
pub enum Kind {
    Empty,
    /// Stands for alternatives that were passed over, and records what they would have.
    Fail,
    Invalid,
    Terminal(Terminal),
    Pattern(Rc<Pattern>),
    /// As many bytes of the set as there are.
    Run {
        set: ByteSet,
        may_be_empty: bool,
    },
    /// One byte that a dispatch has already tested.
    Advance,
    Call(Call),
    Sequence(Sequence),
    Choice(Vec<Expr>),
    /// Picks at most one arm by the next byte. The sets are disjoint.
    Dispatch {
        arms: Vec<(ByteSet, Expr)>,
    },
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    Lookahead {
        negated: bool,
        gives_value: bool,
        body: Box<Expr>,
    },
    Predicate {
        negated: bool,
        code: Rc<Code>,
    },
    Matcher(Action),
    Cut,
    DropCapture,
    Wrap(Wrapper, Box<Expr>),
    Padded {
        skip: Box<Expr>,
        body: Box<Expr>,
    },
    Recover {
        /// Which expression of the recheck explains its errors, if it does not track them itself.
        region: Option<RegionId>,
        body: Box<Expr>,
        skip: Box<Expr>,
    },
    /// Its number indexes [`Plan::resumptions`](super::Plan::resumptions).
    Resume {
        id: ResumeId,
        blank: Option<RuleId>,
    },
    /// Matches `head` into the slot, then `body`, whose value it has.
    Share {
        slot: SlotId,
        head: Box<Expr>,
        /// The slot's value is still whole if `body` fails.
        keeps_head: bool,
        /// It is then left for the next call of the rule that `head` calls.
        gives_back: bool,
        body: Box<Expr>,
    },
    /// Matches `base` into the slot, then `step` into it for as long as that matches.
    Grow {
        slot: SlotId,
        base: Box<Expr>,
        step: Box<Expr>,
    },
    /// The body of a rule that is not on every cycle of its left recursion. Where that is not being
    /// grown yet, it grows it by the `head` call, and gives the longest match of the `own` call.
    InnerRule {
        cycle: CycleId,
        own: Box<Expr>,
        head: Box<Expr>,
        body: Box<Expr>,
    },
    /// The same where no rule is on every cycle. It offers each match of any of the `calls` to all
    /// of them, and gives this rule's longest.
    Interlocked {
        cycle: CycleId,
        calls: Vec<Expr>,
        body: Box<Expr>,
    },
    /// Matches nothing, and gives the slot's value.
    Held {
        slot: SlotId,
        take: Take,
    },
}

/// How a slot's value is taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Take {
    Move,
    Clone,
    /// Moved, and put back if the sequence that it starts fails.
    Lend,
}

#[derive(Clone)]
pub struct Sequence {
    pub parts: Vec<Part>,
    pub action: Option<Action>,
    /// It binds names before its end, so it needs a block of its own.
    pub scoped: bool,
    /// Where it starts is kept as this slot's origin, for the sites that read its labels.
    pub anchor: Option<SlotId>,
    /// It is a site, which is looked up only once the part at this index is reached.
    pub site: Option<(usize, Rc<Site>)>,
}

#[derive(Clone)]
pub struct Part {
    pub expr: Expr,
    pub label: Option<Label>,
    /// The type of its label.
    pub label_type: Option<Type>,
    /// Its value is part of the sequence's.
    pub kept: bool,
    /// It ends the opener of this pair.
    pub opens: Option<Rc<Pair>>,
    /// It is the closer of this one, or a part of that.
    pub closes: Option<Rc<Pair>>,
}

/// The brackets or keywords around something, for an error to point at the first if the second is
/// missing.
pub struct Pair {
    pub opener: Rc<str>,
    pub closer: Expectation,
}

#[derive(Clone)]
pub struct Action {
    pub code: Rc<Code>,
    pub ty: Type,
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Expr,
    pub delimiter: Option<Expr>,
    pub count: Count,
    /// A round may match nothing, so the loop must watch for that.
    pub may_stall: bool,
    /// Bytes that the item would take one at a time; they are skipped before each round.
    pub scan: Option<ByteSet>,
    /// Where it ends is noted, as a guess at the farthest failure.
    pub notes_reach: bool,
    /// Each item comes with the value of the delimiter before it, if there is one.
    pub keeps_delimiter: bool,
    /// What its items go into, unless that is a new `Vec`.
    pub collection: Option<Collection>,
    /// The block that gives that, unless it is its type's default.
    pub start: Option<Rc<Code>>,
}

impl Expr {
    pub fn new(kind: Kind, place: Place) -> Self {
        Self {
            kind,
            place,
            expects: Expects::default(),
            valued: false,
            from: None,
        }
    }

    /// A sequence without labels. Each flag says whether that part is kept.
    pub fn sequence(parts: impl IntoIterator<Item = (Self, bool)>, place: Place) -> Self {
        let parts: Vec<Part> = parts
            .into_iter()
            .map(|(expr, kept)| Part {
                expr,
                label: None,
                label_type: None,
                kept,
                opens: None,
                closes: None,
            })
            .collect();
        let valued = parts.iter().any(|part| part.kept && part.expr.valued);
        Self {
            valued,
            ..Self::new(
                Kind::Sequence(Sequence {
                    parts,
                    action: None,
                    scoped: false,
                    anchor: None,
                    site: None,
                }),
                place,
            )
        }
    }

    /// A new node that is like `self` in its place and in being read.
    pub fn like(&self, kind: Kind) -> Self {
        Self {
            valued: self.valued,
            ..Self::new(kind, self.place)
        }
    }

    pub fn choice_like(&self, alternatives: Vec<Self>) -> Self {
        self.like(Kind::Choice(alternatives))
    }

    pub fn expecting(self, expects: Expects) -> Self {
        Self { expects, ..self }
    }

    pub fn wrapped(self, wrapper: Wrapper) -> Self {
        let outer = self.like(Kind::Empty);
        Self {
            kind: Kind::Wrap(wrapper, Box::new(self)),
            ..outer
        }
    }

    /// Moves the expression out, leaving a placeholder.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, self.like(Kind::Invalid))
    }

    pub fn wrap(&mut self, wrapper: Wrapper) {
        *self = self.take().wrapped(wrapper);
    }

    /// Its alternatives, or itself as the only one.
    pub fn alternatives_mut(&mut self) -> &mut [Self] {
        match self.kind {
            Kind::Choice(ref mut alternatives) => alternatives,
            _ => std::slice::from_mut(self),
        }
    }

    /// Its children that are tried to see whether they match. Of a list, that is the delimiter.
    pub fn attempts_mut(&mut self) -> &mut [Self] {
        match &mut self.kind {
            Kind::Choice(alternatives) => alternatives,
            Kind::Optional(body) | Kind::Lookahead { body, .. } => std::slice::from_mut(body),
            Kind::Repeat(repeat) => {
                std::slice::from_mut(repeat.delimiter.as_mut().unwrap_or(&mut repeat.item))
            }
            _ => &mut [],
        }
    }

    pub fn into_alternatives(self) -> Vec<Self> {
        match self.kind {
            Kind::Choice(alternatives) => alternatives,
            _ => vec![self],
        }
    }

    /// Tells it from every other node of its program, until it is moved. Wrapping a node moves none
    /// of its children.
    pub fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    pub fn for_each_call_mut(&mut self, visit: &mut dyn FnMut(&mut Call)) {
        self.rewrite(&mut |expr| {
            if let Kind::Call(call) = &mut expr.kind {
                visit(call);
            }
        });
    }

    /// Its own code that is there only to give its value.
    pub fn value_code(&self) -> Option<&Code> {
        match &self.kind {
            Kind::Sequence(sequence) => sequence.action.as_ref().map(|action| &*action.code),
            Kind::Repeat(repeat) => repeat.start.as_deref(),
            _ => None,
        }
    }

    pub fn drop_value_code(&mut self) {
        match &mut self.kind {
            Kind::Sequence(sequence) => sequence.action = None,
            Kind::Repeat(repeat) => repeat.start = None,
            _ => {}
        }
    }

    /// Whether it can change which levels the operator that it is in leaves.
    pub fn has_end_operand(&self) -> bool {
        match &self.kind {
            Kind::Wrap(Wrapper::EndOperand(_), _) => true,
            Kind::Wrap(Wrapper::Operator(operator), _) if operator.leaves.is_some() => false,
            _ => self.children().into_iter().any(Self::has_end_operand),
        }
    }

    /// Whether anything in it reads the value that `slot` holds.
    pub fn reads_slot(&self, slot: SlotId) -> bool {
        self.any(&|node| {
            node.valued && matches!(node.kind, Kind::Held { slot: read, .. } if read == slot)
        })
    }
}

impl Repeat {
    /// Whether it is `*` or `+`.
    pub fn is_plain(&self) -> bool {
        self.count.is_star_or_plus() && self.delimiter.is_none() && self.start.is_none()
    }
}

impl Sequence {
    /// The pair that the part at `index` opens, if its closer can fail and the opener's end is
    /// known.
    pub fn pair_opened_by(&self, index: usize, facts: &Facts) -> Option<&Pair> {
        let pair: &Pair = self.parts[index].opens.as_deref()?;
        // If the next part was matched ahead of time too, the offset is past that.
        let is_held = |expr: &Expr| matches!(expr.kind, Kind::Held { .. });
        let is_known: bool = !self.parts.get(index + 1)?.expr.any(&is_held);
        let mut later = self.parts[index..].iter();
        (is_known && later.any(|part| part.may_fail_to_close(pair, facts))).then_some(pair)
    }
}

impl Part {
    pub fn may_fail_to_close(&self, pair: &Pair, facts: &Facts) -> bool {
        self.closes
            .as_deref()
            .is_some_and(|own| std::ptr::eq(own, pair))
            && facts.can_fail(&self.expr)
    }

    pub fn label_use(&self) -> LabelUse {
        self.label
            .as_ref()
            .map_or(LabelUse::Unread, |label| label.usage)
    }
}
