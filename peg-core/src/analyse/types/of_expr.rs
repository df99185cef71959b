//! The type of an expression, from those of its parts.

use super::{Type, Typer};
use crate::grammar::{Expr, Kind, Part, Sequence, Terminal, Wrapper};
use crate::input::InputKind;

impl Typer {
    /// With `open_is_unit`, the expression is in the value of a rule that declares no type.
    pub(super) fn type_of(&self, expr: &Expr, open_is_unit: bool) -> Type {
        let inner = |body: &Expr| Box::new(self.type_of(body, open_is_unit));
        match &expr.kind {
            Kind::Invalid => Type::Unknown,
            Kind::Terminal(terminal) => match terminal {
                Terminal::Class(_) if self.input == InputKind::Bytes => Type::Byte,
                Terminal::Class(_) | Terminal::Utf8(_) => Type::Char,
                Terminal::AnyToken => Type::Token,
                Terminal::Start | Terminal::End => Type::Unit,
                _ => Type::Text,
            },
            Kind::Pattern(_) => Type::Token,
            Kind::Call(call) => self.types[call.rule].clone(),
            Kind::Resume { .. } => Type::Unit,
            Kind::Matcher(_)
            | Kind::Sequence(Sequence {
                action: Some(_), ..
            }) => Type::Open,
            Kind::Sequence(sequence) => {
                let mut kept: Vec<Type> = self
                    .part_types(sequence, open_is_unit)
                    .into_iter()
                    .flatten()
                    .collect();
                match kept.len() {
                    0 => Type::Unit,
                    1 => kept.remove(0),
                    _ => Type::Tuple(kept),
                }
            }
            Kind::Choice(alternatives) => self.common_type(alternatives, open_is_unit).0,
            Kind::Optional(body) | Kind::Recover { body, .. } => Type::Option(inner(body)),
            Kind::Repeat(repeat) => self.type_of_repeat(repeat, open_is_unit),
            Kind::Wrap(Wrapper::Text, _) => Type::Text,
            Kind::Wrap(Wrapper::Discard, _) => Type::Unit,
            Kind::Wrap(Wrapper::Located, body) => Type::Tuple(vec![Type::Offset, *inner(body)]),
            Kind::Wrap(_, body)
            | Kind::Padded { body, .. }
            | Kind::Lookahead {
                body,
                gives_value: true,
                ..
            } => *inner(body),
            _ => Type::Unit,
        }
    }

    /// For each part of a sequence without an action, its type if the sequence keeps its value.
    pub(super) fn part_types(&self, sequence: &Sequence, open_is_unit: bool) -> Vec<Option<Type>> {
        let has_pluck = sequence.has_pluck();
        let type_if_kept = |part: &Part| {
            if has_pluck {
                return part.plucked.then(|| self.type_of(&part.expr, open_is_unit));
            }
            let ty = self.type_of(&part.expr, open_is_unit);
            let is_unit = ty == Type::Unit
                || part.is_lookahead()
                || (ty == Type::Open
                    && sequence.parts.len() > 1
                    && (open_is_unit || is_statement(&part.expr)));
            (!is_unit).then_some(ty)
        };
        sequence.parts.iter().map(type_if_kept).collect()
    }

    /// The type of a choice, and how it comes about.
    pub(super) fn common_type(
        &self,
        alternatives: &[Expr],
        open_is_unit: bool,
    ) -> (Type, Agreement) {
        let types: Vec<Type> = alternatives
            .iter()
            .map(|alternative| self.type_of(alternative, open_is_unit))
            .collect();
        if let Some(common) = types
            .iter()
            .try_fold(Type::Pending, |common, ty| join(&common, ty))
        {
            return (common, Agreement::Same);
        }
        match types.iter().find(|ty| ty.any(&Type::is_named)) {
            None => (Type::Text, Agreement::AsText),
            Some(declared) => match types
                .iter()
                .position(|other| surely_differ(declared, other))
            {
                Some(odd_one) => (Type::Unknown, Agreement::Clash(odd_one)),
                // Two spellings may name one type, so rustc has the last word.
                None => (declared.clone(), Agreement::Same),
            },
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Agreement {
    Same,
    /// The alternatives differ, so the value is the matched text.
    AsText,
    /// The one with this index differs from one with a declared type, so the value cannot be read.
    Clash(usize),
}

fn surely_differ(a: &Type, b: &Type) -> bool {
    let may_be_anything = |ty: &Type| match ty {
        Type::Declared(declared, _) => !declared.is_primitive(),
        _ => {
            ty.any(&|part| *part == Type::Pending)
                || matches!(ty, Type::Open | Type::Inferred | Type::Unknown)
        }
    };
    match (a, b) {
        _ if may_be_anything(a) || may_be_anything(b) => false,
        (Type::Node(ours, _), Type::Node(theirs, _)) if ours != theirs => true,
        (Type::Node(..), Type::Node(..))
        | (Type::Vec(_), Type::Vec(_))
        | (Type::Option(_), Type::Option(_))
        | (Type::Tuple(_), Type::Tuple(_)) => {
            a.parts().len() != b.parts().len()
                || a.parts()
                    .iter()
                    .zip(b.parts())
                    .any(|(a, b)| surely_differ(a, b))
        }
        _ => a != b,
    }
}

/// The type that both can have.
fn join(a: &Type, b: &Type) -> Option<Type> {
    Some(match (a, b) {
        (Type::Unknown, _) | (_, Type::Unknown) => Type::Unknown,
        (Type::Pending, other) | (other, Type::Pending) => other.clone(),
        (Type::Open, other) | (other, Type::Open) => other.clone(),
        (Type::Vec(a), Type::Vec(b)) => Type::Vec(Box::new(join(a, b)?)),
        (Type::Option(a), Type::Option(b)) => Type::Option(Box::new(join(a, b)?)),
        (Type::Tuple(a), Type::Tuple(b)) if a.len() == b.len() => Type::Tuple(
            a.iter()
                .zip(b)
                .map(|(a, b)| join(a, b))
                .collect::<Option<_>>()?,
        ),
        _ if a == b => a.clone(),
        _ => return None,
    })
}

/// Whether it is an action that plainly gives `()`.
fn is_statement(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Padded { body, .. } => is_statement(body),
        Kind::Sequence(Sequence {
            action: Some(action),
            ..
        }) => action.is_statement,
        _ => false,
    }
}
