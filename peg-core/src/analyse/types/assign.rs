//! Hands the expected types down: to actions, to the parts a sequence keeps, and to choices that
//! give their text.

use super::{Conversion, Type, Typer, of_expr::Agreement};
use crate::grammar::{Code, Expr, Kind, LabelUse, Part, Rule, Sequence, Wrapper};

/// Where an expression's value goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Destination {
    /// Into the value of a rule that declares no type.
    Undeclared,
    Declared,
    /// Into a label, or a part of a declared type.
    Local,
    Nowhere,
}

impl Typer {
    pub(super) fn assign_rule(&mut self, rule: &Rule, ty: &Type, gives_text: bool) {
        if gives_text {
            for alternative in rule.body.alternatives() {
                self.give_text(alternative, Destination::Undeclared);
            }
        } else if rule.head.declared.is_none() {
            self.assign(&rule.body, ty, Destination::Undeclared);
        } else {
            for alternative in rule.body.alternatives() {
                if is_action(alternative) {
                    self.assign(alternative, ty, Destination::Declared);
                } else if *ty == Type::Unit {
                    self.assign_own(alternative, Destination::Nowhere);
                    self.convert(alternative, Conversion::Discard);
                } else {
                    self.assign(alternative, ty, Destination::Declared);
                    self.convert(alternative, Conversion::Checked(ty.clone()));
                }
            }
        }
    }

    pub(super) fn assign(&mut self, expr: &Expr, expected: &Type, destination: Destination) {
        let is_undeclared = destination == Destination::Undeclared;
        if let Kind::Sequence(sequence) = &expr.kind {
            self.type_labels(sequence);
        }
        match &expr.kind {
            Kind::Matcher(code) => {
                self.exprs[expr.id].action = Some(action_type(code, expected, destination))
            }
            Kind::Sequence(Sequence {
                parts,
                action: Some(code),
                ..
            }) => {
                self.exprs[expr.id].action = Some(action_type(code, expected, destination));
                parts.iter().for_each(|part| self.assign_aside(part));
            }
            Kind::Sequence(sequence) => self.assign_sequence(sequence, expected, destination),
            Kind::Choice(alternatives) => {
                let agreement = self.common_type(alternatives, is_undeclared).1;
                let gives_text = *expected == Type::Text
                    && agreement == Agreement::AsText
                    && destination != Destination::Declared;
                for (index, alternative) in alternatives.iter().enumerate() {
                    if gives_text {
                        self.give_text(alternative, destination)
                    } else {
                        self.assign(alternative, expected, destination)
                    }
                    if let (Agreement::Clash(odd_one), Type::Unknown) = (agreement, expected) {
                        self.convert(
                            alternative,
                            Conversion::Clash {
                                is_blamed: index == odd_one,
                            },
                        );
                    }
                }
            }
            Kind::Optional(body) => self.assign_part(body, expected, 0, destination),
            Kind::Recover { body, skip } => {
                self.assign_part(body, expected, 0, destination);
                self.assign_own(skip, Destination::Nowhere);
            }
            Kind::Repeat(repeat) => self.assign_repeat(expr, repeat, expected, destination),
            Kind::Wrap(Wrapper::Text | Wrapper::Discard | Wrapper::Located, body)
            | Kind::Lookahead {
                body,
                gives_value: false,
                ..
            } => self.assign_own(body, Destination::Nowhere),
            Kind::Wrap(_, body) | Kind::Padded { body, .. } | Kind::Lookahead { body, .. } => {
                self.assign(body, expected, destination)
            }
            _ => {}
        }
    }

    pub(super) fn type_labels(&mut self, sequence: &Sequence) {
        for part in sequence.parts.iter().filter(|part| part.label.is_some()) {
            self.exprs[part.expr.id].label = Some(self.type_of(&part.expr, false));
        }
    }

    fn assign_sequence(&mut self, sequence: &Sequence, expected: &Type, destination: Destination) {
        let types = self.part_types(sequence, destination == Destination::Undeclared);
        let has_pluck = sequence.has_pluck();
        let (count, mut index) = (types.iter().flatten().count(), 0);
        for (part, ty) in sequence.parts.iter().zip(types) {
            let is_kept = ty.is_some();
            self.exprs[part.expr.id].is_kept = is_kept;
            match (is_kept, count) {
                // The whole may be lost to a clash and never read, while the label is.
                (true, _) if *expected == Type::Unknown && part.label_use() != LabelUse::Unread => {
                    self.assign_aside(part)
                }
                (true, 1) => {
                    self.assign(&part.expr, expected, destination);
                    let typing = &mut self.exprs[part.expr.id];
                    if let (Some(label), Some(collection)) = (&mut typing.label, &typing.collection)
                    {
                        *label = collection.ty.closed(&Type::Inferred);
                    }
                }
                (true, _) => self.assign_part(&part.expr, expected, index, destination),
                (false, _) if has_pluck => self.assign_aside(part),
                (false, _) => self.assign_own(&part.expr, destination),
            }
            index += usize::from(is_kept);
        }
    }

    /// For a part that is not in its sequence's value.
    pub(super) fn assign_aside(&mut self, part: &Part) {
        let destination = if part.label_use() == LabelUse::Unread {
            Destination::Nowhere
        } else {
            Destination::Local
        };
        self.assign_own(&part.expr, destination);
    }

    /// For the `index`th part of a tuple, `Vec` or `Option`.
    pub(super) fn assign_part(
        &mut self,
        expr: &Expr,
        whole: &Type,
        index: usize,
        destination: Destination,
    ) {
        match whole.parts().get(index).filter(|_| !whole.is_named()) {
            Some(expected) => self.assign(expr, expected, destination),
            None if *whole == Type::Unknown => self.assign(expr, whole, destination),
            None => self.assign_own(expr, destination),
        }
    }

    /// For an expression of which nothing is expected.
    pub(super) fn assign_own(&mut self, expr: &Expr, destination: Destination) {
        let open = if destination == Destination::Undeclared {
            Type::Unit
        } else {
            Type::Inferred
        };
        let own = self
            .type_of(expr, destination == Destination::Undeclared)
            .closed(&open);
        self.assign(
            expr,
            &own,
            if destination == Destination::Declared {
                Destination::Local
            } else {
                destination
            },
        );
    }

    pub(super) fn convert(&mut self, expr: &Expr, conversion: Conversion) {
        self.exprs[expr.id].conversions.push(conversion);
    }

    fn give_text(&mut self, expr: &Expr, destination: Destination) {
        if self.type_of(expr, destination == Destination::Undeclared) == Type::Open {
            return self.assign(expr, &Type::Text, destination);
        }
        self.assign_own(expr, destination);
        self.convert(expr, Conversion::Text);
    }
}

pub(super) fn action_type(code: &Code, expected: &Type, destination: Destination) -> Type {
    match (destination, expected) {
        (Destination::Undeclared, Type::Unit) => Type::Open,
        // Alternatives that nobody reads need not agree. A declared sibling may still help rustc
        // infer.
        (Destination::Nowhere, Type::Declared(..) | Type::Node(..)) if !code.is_statement => {
            expected.clone()
        }
        (Destination::Nowhere, _) => Type::Inferred,
        _ => expected.clone(),
    }
}

pub(super) fn is_action(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Wrap(Wrapper::Operator(_) | Wrapper::Describe, body) => is_action(body),
        Kind::Sequence(sequence) => sequence.action.is_some(),
        _ => false,
    }
}
