//! Expressions of the core form.

use super::{
    Argument, Around, Bound, Code, Count, Declared, Effects, Expects, Label, LabelUse, Leaf, Node,
    Pattern, Shape, Terminal,
};
use crate::diagnostics::Place;
use crate::ids::{ExprId, Id, RuleId};
use crate::written::{Name, VariantHead};
use std::rc::Rc;

/// Every precedence level. A set of levels has bit 0 for the loosest.
pub const ALL_LEVELS: u64 = u64::MAX;

#[derive(Clone)]
pub struct Expr {
    /// Unique in the grammar, from the end of `resolve` on.
    pub id: ExprId,
    pub kind: Kind,
    pub place: Place,
    /// What this node itself records when it fails.
    pub expects: Expects,
}

#[derive(Clone)]
pub enum Kind {
    Empty,
    /// A mistake that has been reported.
    Invalid,
    Terminal(Terminal),
    Pattern(Rc<Pattern>),
    Call(Call),
    Sequence(Sequence),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    /// With `gives_value`, it is `label:&e`.
    Lookahead {
        negated: bool,
        gives_value: bool,
        body: Box<Expr>,
    },
    Predicate {
        negated: bool,
        code: Rc<Code>,
    },
    /// `#call(…)`.
    Matcher(Rc<Code>),
    /// `~`. It stands only as a part of a sequence.
    Cut,
    /// `{}`.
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
    /// The skip of a `#recover(e)`, which the plan works out. `blank` is the `#skip`, if that
    /// applies.
    Resume {
        blank: Option<RuleId>,
    },
}

/// Something done around one expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    /// Gives the matched text.
    Text,
    /// Gives `()`.
    Discard,
    /// Gives the start offset with the value.
    Located,
    /// Adds the matched text to the captures.
    Capture,
    /// Drops the tree nodes made inside.
    Prune,
    /// Records no expectation from inside.
    Quiet,
    /// Records its own expectation in place of those from inside, if it fails where it starts.
    Describe,
    /// One run of `#skip`: quiet, unless it fails after a cut.
    Skip,
    Operator(Operator),
    /// The end operand of an operator that can also end without one, as in `e ("+" e / "!")`. Once
    /// it has matched, the operator leaves only these levels.
    EndOperand(u64),
}

/// An alternative of a precedence level.
#[derive(Clone, Copy, PartialEq)]
pub struct Operator {
    /// It is tried only if one of these levels is allowed.
    pub needs: u64,
    /// Once it has matched, only these levels are.
    pub leaves: Option<u64>,
}

#[derive(Clone)]
pub struct Call {
    pub rule: RuleId,
    pub arguments: Vec<Argument>,
    /// The precedence levels that the rule may use.
    pub levels: u64,
}

#[derive(Clone)]
pub struct Sequence {
    pub parts: Vec<Part>,
    pub action: Option<Rc<Code>>,
    /// Code among its parts sees one of its labels, or a pattern's binding.
    pub binds_early: bool,
    /// It is an alternative of a `#[node]` rule, and has `=> Name` or attributes.
    pub variant: Option<Rc<VariantHead>>,
}

#[derive(Clone)]
pub struct Part {
    pub expr: Expr,
    pub label: Option<Label>,
    /// It is marked `@`.
    pub plucked: bool,
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Expr,
    pub delimiter: Option<Expr>,
    pub count: Count,
    /// A round that matches nothing is no mistake, and ends the loop. Only the skip is like that.
    pub allows_empty_round: bool,
    /// What `#into` says of it.
    pub collector: Option<Collector>,
}

/// What a repetition's items go into.
#[derive(Clone)]
pub enum Collector {
    Type(Declared),
    Start(Rc<Code>),
}

impl Expr {
    pub fn new(kind: Kind, place: Place) -> Self {
        Self {
            id: ExprId::new(0),
            kind,
            place,
            expects: Expects::default(),
        }
    }

    pub fn call(rule: RuleId, arguments: Vec<Argument>, place: Place) -> Self {
        Self::new(
            Kind::Call(Call {
                rule,
                arguments,
                levels: ALL_LEVELS,
            }),
            place,
        )
    }

    /// A sequence without labels. Each flag says whether that part is plucked.
    pub fn sequence(parts: impl IntoIterator<Item = (Self, bool)>, place: Place) -> Self {
        let parts: Vec<Part> = parts
            .into_iter()
            .map(|(expr, plucked)| Part {
                expr,
                label: None,
                plucked,
            })
            .collect();
        Self::new(
            Kind::Sequence(Sequence {
                parts,
                action: None,
                binds_early: false,
                variant: None,
            }),
            place,
        )
    }

    pub fn expecting(self, expects: Expects) -> Self {
        Self { expects, ..self }
    }

    pub fn wrapped(self, wrapper: Wrapper) -> Self {
        let place = self.place;
        Self::new(Kind::Wrap(wrapper, Box::new(self)), place)
    }

    /// At least `min` times.
    pub fn repeated(self, min: usize) -> Self {
        let (place, count) = (
            self.place,
            Count {
                min: Bound::Number(min),
                max: None,
            },
        );
        let repeat = Repeat {
            item: self,
            delimiter: None,
            count,
            allows_empty_round: false,
            collector: None,
        };
        Self::new(Kind::Repeat(Box::new(repeat)), place)
    }

    /// The labels in it that no code reads, but for those which an action could.
    pub fn unread_labels(&self) -> Vec<&Name> {
        let mut all: Vec<&Name> = Vec::new();
        if let Kind::Sequence(sequence) = &self.kind {
            if sequence.action.is_some() {
                return all;
            }
            let unread = sequence
                .parts
                .iter()
                .filter(|part| part.label_use() == LabelUse::Unread);
            all.extend(unread.filter_map(|part| Some(&part.label.as_ref()?.name)));
        }
        self.for_each_child(&mut |child| all.extend(child.unread_labels()));
        all
    }

    /// Moves the expression out, leaving a placeholder.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(Kind::Invalid, self.place))
    }

    /// Its alternatives, or itself as the only one.
    pub fn alternatives(&self) -> &[Self] {
        match &self.kind {
            Kind::Choice(alternatives) => alternatives,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn into_alternatives(self) -> Vec<Self> {
        match self.kind {
            Kind::Choice(alternatives) => alternatives,
            _ => vec![self],
        }
    }
}

impl Call {
    /// Whether both give the rule that they call the same.
    pub fn has_same_arguments(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Argument, &Argument)| {
            a.forwarded().is_some() && a.forwarded() == b.forwarded()
        };
        self.levels == other.levels && self.arguments.iter().zip(&other.arguments).all(is_same)
    }
}

impl Repeat {
    /// The block whose value its items are added to.
    pub fn start(&self) -> Option<&Code> {
        match &self.collector {
            Some(Collector::Start(code)) => Some(code),
            _ => None,
        }
    }
}

impl Operator {
    pub fn around(self) -> Around {
        Around::Operator {
            is_conditional: self.needs != ALL_LEVELS,
        }
    }
}

impl Sequence {
    pub fn has_pluck(&self) -> bool {
        self.parts.iter().any(|part| part.plucked)
    }
}

impl Part {
    /// Whether it is a lookahead, which adds nothing to a tuple even if it has a label.
    pub fn is_lookahead(&self) -> bool {
        let unpadded = if let Kind::Padded { body, .. } = &self.expr.kind {
            body
        } else {
            &self.expr
        };
        matches!(unpadded.kind, Kind::Lookahead { .. })
    }

    pub fn label_use(&self) -> LabelUse {
        self.label
            .as_ref()
            .map_or(LabelUse::Unread, |label| label.usage)
    }
}

/// `$($mutable)?` makes the shared and the mutable version one text.
macro_rules! for_each_child {
    ($expr:expr, $visit:ident, $iter:ident, $($mutable:tt)?) => {
        match &$($mutable)? $expr.kind {
            Kind::Sequence(sequence) => {
                sequence.parts.$iter().for_each(|part| $visit(&$($mutable)? part.expr));
            }
            Kind::Choice(alternatives) => alternatives.$iter().for_each($visit),
            Kind::Optional(body) | Kind::Lookahead { body, .. } | Kind::Wrap(_, body) => {
                $visit(body);
            }
            Kind::Repeat(repeat) => {
                $visit(&$($mutable)? repeat.item);
                repeat.delimiter.$iter().for_each($visit);
            }
            Kind::Padded { skip: first, body: second }
            | Kind::Recover { body: first, skip: second } => {
                $visit(first);
                $visit(second);
            }
            Kind::Empty | Kind::Invalid | Kind::Terminal(_) | Kind::Pattern(_) | Kind::Call(_) => {}
            Kind::Predicate { .. } | Kind::Matcher(_) | Kind::Resume { .. } => {}
            Kind::Cut | Kind::DropCapture => {}
        }
    };
}

impl Node for Expr {
    fn shape(&self) -> Shape<'_, Self> {
        match &self.kind {
            Kind::Empty => Shape::Leaf(Leaf::EMPTY),
            Kind::Invalid => Shape::Leaf(Leaf::INVALID),
            Kind::Predicate { .. } => Shape::Leaf(Leaf::PREDICATE),
            Kind::Matcher(_) | Kind::Resume { .. } => Shape::Leaf(Leaf::MATCHER),
            Kind::DropCapture => Shape::Leaf(Leaf::DROP_CAPTURE),
            Kind::Cut => Shape::Cut,
            Kind::Terminal(terminal) => Shape::Terminal(terminal),
            Kind::Pattern(pattern) => Shape::Pattern(pattern),
            Kind::Call(call) => Shape::Call(call),
            Kind::Sequence(_) => Shape::Sequence,
            Kind::Choice(alternatives) => Shape::Choice(alternatives),
            Kind::Optional(body) => Shape::Optional(body),
            Kind::Repeat(repeat) => Shape::Repeat {
                item: &repeat.item,
                delimiter: repeat.delimiter.as_ref(),
                count: &repeat.count,
                scanned: None,
            },
            Kind::Lookahead { negated, body, .. } => Shape::Lookahead {
                negated: *negated,
                body,
            },
            Kind::Wrap(Wrapper::Capture, body) => {
                Shape::Wrap(Around::Writes(Effects::CAPTURES), body)
            }
            Kind::Wrap(Wrapper::Quiet | Wrapper::Skip, body) => Shape::Wrap(Around::Mutes, body),
            Kind::Wrap(Wrapper::Operator(operator), body) => Shape::Wrap(operator.around(), body),
            Kind::Wrap(Wrapper::Describe, body) => Shape::Wrap(Around::Describes, body),
            Kind::Wrap(_, body) => Shape::Wrap(Around::Nothing, body),
            Kind::Padded { body, .. } => Shape::Padded { body },
            Kind::Recover { skip, .. } => Shape::Recover { skip },
        }
    }

    fn place(&self) -> Place {
        self.place
    }

    fn expects(&self) -> &Expects {
        &self.expects
    }

    fn own_code(&self) -> Vec<&Code> {
        match &self.kind {
            Kind::Sequence(Sequence {
                action: Some(code), ..
            })
            | Kind::Predicate { code, .. }
            | Kind::Matcher(code) => vec![code],
            Kind::Repeat(repeat) => repeat
                .start()
                .into_iter()
                .chain(repeat.count.code())
                .collect(),
            _ => self.shape().code(),
        }
    }

    fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        for_each_child!(self, visit, iter,);
    }

    fn for_each_child_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        for_each_child!(self, visit, iter_mut, mut);
    }

    fn is_same_node(&self, other: &Self) -> bool {
        match (&self.kind, &other.kind) {
            (Kind::Empty, Kind::Empty) => true,
            (Kind::Repeat(a), Kind::Repeat(b))
                if a.collector.is_some() || b.collector.is_some() =>
            {
                false
            }
            (Kind::Sequence(a), Kind::Sequence(b)) => {
                let is_plain =
                    |sequence: &Sequence| sequence.action.is_none() && !sequence.binds_early;
                is_plain(a)
                    && is_plain(b)
                    && a.parts
                        .iter()
                        .zip(&b.parts)
                        .all(|(a, b)| a.plucked == b.plucked)
            }
            (Kind::Lookahead { gives_value: a, .. }, Kind::Lookahead { gives_value: b, .. })
                if a != b =>
            {
                false
            }
            (Kind::Wrap(a, _), Kind::Wrap(b, _)) => {
                a == b && !matches!(a, Wrapper::Operator(_) | Wrapper::EndOperand(_))
            }
            _ => self.shape().is_same(&other.shape()),
        }
    }
}
