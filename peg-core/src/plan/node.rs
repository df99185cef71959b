//! The plan's expressions, as the analyses see them.

use super::{Action, Expr, Kind, Log, Report, Sequence, Table, Wrapper};
use crate::analyse::Conversion;
use crate::diagnostics::Place;
use crate::grammar::{
    Around, ByteSet, Code, Effects, Expects, Leaf, Node, Nullability, Otherwise, Shape,
};

/// `$($mutable)?` makes the shared and the mutable version one text.
macro_rules! for_each_child {
    ($expr:expr, $visit:ident, $iter:ident, $($mutable:tt)?) => {
        match &$($mutable)? $expr.kind {
            Kind::Sequence(sequence) => {
                sequence.parts.$iter().for_each(|part| $visit(&$($mutable)? part.expr));
            }
            Kind::Choice(alternatives) => alternatives.$iter().for_each($visit),
            Kind::Dispatch { arms } => arms.$iter().for_each(|(_, arm)| $visit(arm)),
            Kind::Optional(body) | Kind::Lookahead { body, .. } | Kind::Wrap(_, body) => {
                $visit(body);
            }
            Kind::Repeat(repeat) => {
                $visit(&$($mutable)? repeat.item);
                repeat.delimiter.$iter().for_each($visit);
            }
            Kind::Padded { skip: first, body: second }
            | Kind::Recover { body: first, skip: second, .. }
            | Kind::Share { head: first, body: second, .. }
            | Kind::Grow { base: first, step: second, .. } => {
                $visit(first);
                $visit(second);
            }
            Kind::InnerRule { own, head, body, .. } => {
                $visit(own);
                $visit(head);
                $visit(body);
            }
            Kind::Interlocked { calls, body, .. } => {
                calls.$iter().for_each(|call| $visit(call));
                $visit(body);
            }
            Kind::Empty | Kind::Fail | Kind::Invalid | Kind::Terminal(_) | Kind::Pattern(_) => {}
            Kind::Run { .. } | Kind::Advance | Kind::Call(_) | Kind::Held { .. } => {}
            Kind::Predicate { .. } | Kind::Matcher(_) | Kind::Resume { .. } => {}
            Kind::Cut | Kind::DropCapture => {}
        }
    };
}

impl Node for Expr {
    fn shape(&self) -> Shape<'_, Self> {
        let consuming = |bytes: ByteSet| Leaf {
            bytes,
            otherwise: Otherwise::Fails,
            ..Leaf::INVALID
        };
        match &self.kind {
            Kind::Empty | Kind::Held { .. } => Shape::Leaf(Leaf::EMPTY),
            Kind::Fail if self.from.is_none() => Shape::Leaf(consuming(ByteSet::EMPTY)),
            Kind::Fail | Kind::Invalid => Shape::Leaf(Leaf::INVALID),
            Kind::Run {
                set,
                may_be_empty: true,
            } => Shape::Leaf(Leaf {
                bytes: *set,
                ..Leaf::EMPTY
            }),
            Kind::Run { set, .. } => Shape::Leaf(consuming(*set)),
            Kind::Advance => Shape::Leaf(Leaf {
                nullability: Nullability::Never,
                can_fail: false,
                ..Leaf::INVALID
            }),
            Kind::Predicate { .. } => Shape::Leaf(Leaf::PREDICATE),
            Kind::Matcher(_) | Kind::Resume { .. } => Shape::Leaf(Leaf::MATCHER),
            Kind::DropCapture => Shape::Leaf(Leaf::DROP_CAPTURE),
            Kind::Cut => Shape::Cut,
            Kind::Terminal(terminal) => Shape::Terminal(terminal),
            Kind::Pattern(pattern) => Shape::Pattern(pattern),
            Kind::Call(call) => Shape::Call(call),
            Kind::Sequence(_) | Kind::Share { .. } => Shape::Sequence,
            Kind::Choice(alternatives) => Shape::Choice(alternatives),
            Kind::Dispatch { arms } => Shape::Dispatch {
                bytes: arms
                    .iter()
                    .fold(ByteSet::EMPTY, |all, (bytes, _)| all | *bytes),
            },
            Kind::Optional(body) => Shape::Optional(body),
            Kind::Repeat(repeat) => Shape::Repeat {
                item: &repeat.item,
                delimiter: repeat.delimiter.as_ref(),
                count: &repeat.count,
                scanned: repeat.scan,
            },
            Kind::Grow { base, .. } => Shape::Grow { base },
            Kind::Lookahead { negated, body, .. } => Shape::Lookahead {
                negated: *negated,
                body,
            },
            Kind::Wrap(wrapper, body) => Shape::Wrap(around(wrapper), body),
            Kind::InnerRule { body, .. } | Kind::Interlocked { body, .. } => {
                Shape::Wrap(Around::Seeds, body)
            }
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
                action: Some(Action { code, .. }),
                ..
            })
            | Kind::Predicate { code, .. }
            | Kind::Matcher(Action { code, .. }) => vec![code],
            Kind::Repeat(repeat) => repeat
                .start
                .as_deref()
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
            // Its first part has been moved to a slot, so equal remains need not match the same
            // text.
            _ if self.from.or(other.from).is_some() => false,
            (Kind::Empty, Kind::Empty) => true,
            (Kind::Repeat(a), Kind::Repeat(b))
                if a.start.is_some()
                    || b.start.is_some()
                    || (&a.collection, a.keeps_delimiter) != (&b.collection, b.keeps_delimiter) =>
            {
                false
            }
            (
                Kind::Run {
                    set: a,
                    may_be_empty: ours,
                },
                Kind::Run {
                    set: b,
                    may_be_empty: theirs,
                },
            ) => (a, ours) == (b, theirs),
            (Kind::Sequence(a), Kind::Sequence(b)) => {
                let is_plain = |sequence: &Sequence| sequence.action.is_none() && !sequence.scoped;
                is_plain(a)
                    && is_plain(b)
                    && a.parts.iter().zip(&b.parts).all(|(a, b)| a.kept == b.kept)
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

fn around(wrapper: &Wrapper) -> Around {
    match wrapper {
        Wrapper::Value(Conversion::Level(_)) => Around::Writes(Effects::NESTS),
        Wrapper::Value(_)
        | Wrapper::Placement(_)
        | Wrapper::Log(Log::Prune)
        | Wrapper::EndOperand(_)
        | Wrapper::Site(_)
        | Wrapper::OwnFrame
        | Wrapper::Filter(_)
        | Wrapper::LastMatch(_)
        | Wrapper::ShortBlank { .. }
        | Wrapper::Log(Log::Repeated)
        | Wrapper::Table(Table::Pin) => Around::Nothing,
        Wrapper::Log(Log::Capture) => Around::Writes(Effects::CAPTURES),
        Wrapper::Log(Log::Node { .. }) => Around::Writes(Effects::NODES),
        Wrapper::Report(Report::Named | Report::Quiet | Report::QuietUnlessCut) => Around::Mutes,
        Wrapper::Report(Report::Described) => Around::Describes,
        Wrapper::Report(Report::Trace(_)) => Around::Traces,
        Wrapper::Table(Table::Memo { .. }) => Around::Memo,
        Wrapper::Table(Table::Seeded(_) | Table::Unseeded { .. }) => Around::Seeds,
        Wrapper::Operator(operator) => operator.around(),
    }
}
