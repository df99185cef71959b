//! Hands the expected types down: to actions, to the parts a sequence keeps, and to choices that give their text.

use super::{Typer, of_expr::Agreement};
use crate::form::{Code, Expr, Kind, LabelUse, Part, Rule, Sequence, Type, Wrapper};

/// Where an expression's value goes.
#[derive(Clone, Copy, PartialEq)]
enum Flow {
    /// Into the value of a rule that declares no type.
    Undeclared,
    Declared,
    /// Into a label, or a part of a declared type.
    Local,
    Nowhere,
}

impl Typer {
    pub(super) fn assign_rule(&self, rule: &mut Rule, gives_text: bool) {
        if gives_text {
            for alternative in rule.body.alternatives_mut() {
                self.give_text(alternative, Flow::Undeclared);
            }
        } else if rule.declared.is_none() {
            self.assign(&mut rule.body, &rule.ty, Flow::Undeclared);
        } else {
            for alternative in rule.body.alternatives_mut() {
                if is_action(alternative) {
                    self.assign(alternative, &rule.ty, Flow::Declared);
                } else if rule.ty == Type::Unit {
                    self.assign_own(alternative, Flow::Nowhere);
                    alternative.wrap(Wrapper::Discard);
                } else {
                    self.assign(alternative, &rule.ty, Flow::Declared);
                    alternative.wrap(Wrapper::Typed(rule.ty.clone()));
                }
            }
        }
    }

    fn assign(&self, expr: &mut Expr, expected: &Type, flow: Flow) {
        let is_undeclared = flow == Flow::Undeclared;
        match &mut expr.kind {
            Kind::Matcher(action) => action.ty = action_type(&action.code, expected, flow),
            Kind::Sequence(sequence) => self.assign_sequence(sequence, expected, flow),
            Kind::Choice(alternatives) => {
                let agreement = self.common_type(alternatives, is_undeclared).1;
                let gives_text = *expected == Type::Text && agreement == Agreement::AsText && flow != Flow::Declared;
                for (index, alternative) in alternatives.iter_mut().enumerate() {
                    if gives_text {
                        self.give_text(alternative, flow)
                    } else {
                        self.assign(alternative, expected, flow)
                    }
                    if let (Agreement::Clash(odd_one), Type::Unknown) = (agreement, expected) {
                        alternative.wrap(Wrapper::Clashing { is_blamed: index == odd_one });
                    }
                }
            }
            Kind::Optional(body) => self.assign_part(body, expected, 0, flow),
            Kind::Recover { body, skip } => {
                self.assign_part(body, expected, 0, flow);
                self.assign_own(skip, Flow::Nowhere);
            }
            Kind::Repeat(repeat) => {
                self.assign_part(&mut repeat.item, expected, 0, flow);
                repeat.delimiter.iter_mut().for_each(|delimiter| self.assign_own(delimiter, Flow::Nowhere));
            }
            Kind::Wrap(Wrapper::Text | Wrapper::Discard | Wrapper::Located, body) | Kind::Look { body, .. } => {
                self.assign_own(body, Flow::Nowhere)
            }
            Kind::Wrap(_, body) | Kind::Padded { body, .. } => self.assign(body, expected, flow),
            _ => {}
        }
    }

    fn assign_sequence(&self, sequence: &mut Sequence, expected: &Type, flow: Flow) {
        if let Some(action) = &mut sequence.action {
            action.ty = action_type(&action.code, expected, flow);
            return sequence.parts.iter_mut().for_each(|part| self.assign_aside(part));
        }
        let types = self.part_types(sequence, flow == Flow::Undeclared);
        let has_pluck = sequence.parts.iter().any(|part| part.plucked);
        let (count, mut index) = (types.iter().flatten().count(), 0);
        for (part, ty) in sequence.parts.iter_mut().zip(types) {
            part.kept = ty.is_some();
            match (part.kept, count) {
                (true, 1) => self.assign(&mut part.expr, expected, flow),
                (true, _) => self.assign_part(&mut part.expr, expected, index, flow),
                (false, _) if has_pluck => self.assign_aside(part),
                (false, _) => self.assign_own(&mut part.expr, flow),
            }
            index += usize::from(part.kept);
        }
    }

    /// For a part that is not in its sequence's value.
    fn assign_aside(&self, part: &mut Part) {
        let flow = if part.label_use() == LabelUse::Unread { Flow::Nowhere } else { Flow::Local };
        self.assign_own(&mut part.expr, flow);
    }

    /// For the `index`th part of a tuple, `Vec` or `Option`.
    fn assign_part(&self, expr: &mut Expr, whole: &Type, index: usize, flow: Flow) {
        match whole.parts().get(index).filter(|_| !matches!(whole, Type::Declared(..))) {
            Some(expected) => self.assign(expr, expected, flow),
            None if *whole == Type::Unknown => self.assign(expr, whole, flow),
            None => self.assign_own(expr, flow),
        }
    }

    /// For an expression of which nothing is expected.
    fn assign_own(&self, expr: &mut Expr, flow: Flow) {
        let open = if flow == Flow::Undeclared { Type::Unit } else { Type::Inferred };
        let own = self.type_of(expr, flow == Flow::Undeclared).closed(&open);
        self.assign(expr, &own, if flow == Flow::Declared { Flow::Local } else { flow });
    }

    fn give_text(&self, expr: &mut Expr, flow: Flow) {
        if self.type_of(expr, flow == Flow::Undeclared) == Type::Open {
            return self.assign(expr, &Type::Text, flow);
        }
        self.assign_own(expr, flow);
        expr.wrap(Wrapper::Text);
    }
}

fn action_type(code: &Code, expected: &Type, flow: Flow) -> Type {
    match (flow, expected) {
        (Flow::Undeclared, Type::Unit) => Type::Open,
        // Alternatives that nobody reads need not agree. A declared sibling may still help rustc infer.
        (Flow::Nowhere, Type::Declared(..)) if !code.is_statement() => expected.clone(),
        (Flow::Nowhere, _) => Type::Inferred,
        _ => expected.clone(),
    }
}

fn is_action(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Wrap(Wrapper::Operator { .. }, body) => is_action(body),
        Kind::Sequence(sequence) => sequence.action.is_some(),
        _ => false,
    }
}
