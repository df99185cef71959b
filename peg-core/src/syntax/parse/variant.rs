//! What an alternative of a `#[node]` rule can have: attributes before it, and `=> Name` after.

use super::{Parsed, Parser};
use crate::syntax::ast::{Expr, Kind, Name, Rule, Snippet, VariantHead};
use crate::syntax::attributes;
use crate::syntax::token::Tok;
use crate::written::NO_FIELD_ATTRIBUTES;

impl Parser<'_> {
    /// Takes a `/` if one comes next, and gives the attributes before it.
    pub(super) fn slash(&mut self) -> Option<Vec<Snippet>> {
        let start: usize = self.next;
        let attributes: Vec<Snippet> = self.variant_attributes();
        let found: bool = self.eat('/');
        if !found {
            self.next = start;
        }
        found.then_some(attributes)
    }

    fn variant_attributes(&mut self) -> Vec<Snippet> {
        let mut all: Vec<Snippet> = Vec::new();
        while let Some(Tok::Attribute(attribute)) = self.peek().filter(|_| self.in_node) {
            all.push(attribute.clone());
            self.next += 1;
        }
        all
    }

    pub(super) fn alternative(&mut self, mut attributes: Vec<Snippet>) -> Parsed<Expr> {
        attributes.extend(self.variant_attributes());
        let mut expr: Expr = self.sequence()?;
        self.refuse_field_attributes()?;
        let name: Option<Name> = self.variant_name(&expr)?;
        for attribute in &attributes {
            let (word, _) = attributes::parts(attribute);
            if !attributes::is_foreign(&word) || word == "derive" {
                let message = format!(
                    "`#[{word}]` cannot stand before an alternative; move it before the rule"
                );
                return Err(self.fail(attribute.place, message));
            }
        }
        if self.lexed.ignores_actions() {
            return Ok(expr);
        }
        if name.is_some() {
            let start = expr.place;
            let head = VariantHead { name, attributes };
            return Ok(self.finish(start, Kind::Variant(head, Box::new(expr))));
        }
        if !attributes.is_empty() {
            give_attributes(&mut expr, attributes);
        }
        Ok(expr)
    }

    fn refuse_field_attributes(&mut self) -> Parsed<()> {
        let start: usize = self.next;
        if let Some(first) = self.variant_attributes().first()
            && self.is(1, ':')
        {
            return Err(self.fail(first.place, NO_FIELD_ATTRIBUTES));
        }
        self.next = start;
        Ok(())
    }

    fn variant_name(&mut self, body: &Expr) -> Parsed<Option<Name>> {
        // `=> { … }` is another tool's action.
        if !(self.is(0, '=') && self.is(1, '>')) || matches!(self.kind(2), Some(Tok::Code(_))) {
            return Ok(None);
        }
        let arrow = self.place();
        self.next += 2;
        let Some(Tok::Name(text)) = self.peek() else {
            return Err(self.unexpected("the name of a variant"));
        };
        let name = Name {
            text: text.clone(),
            place: self.place(),
        };
        self.next += 1;
        if matches!(body.kind, Kind::Sequence(_, Some(_)))
            || matches!(self.peek(), Some(Tok::Code(_)))
        {
            let message = "an alternative has an action or `=> Name`, not both; labels make the \
                           fields, and a rule with a `-> Type` can compute one";
            return Err(self.fail(arrow.to(name.place), message));
        }
        if self.starts_part() || self.is(0, ':') {
            let message = "only a name follows `=>`, and it ends the alternative; labels or `@` \
                           make the fields, as in `\"-\" operand:expr => Negation`";
            return Err(self.fail(self.place(), message));
        }
        self.first_variant.get_or_insert(arrow.to(name.place));
        Ok(Some(name))
    }

    /// Makes a rule's head and its variants agree, so that one mistake is one error.
    pub(super) fn with_variants(&mut self, mut rule: Rule) -> Rule {
        if self.lexed.ignores_actions() {
            rule.attributes.node = false;
            rule.attributes.for_type.clear();
        } else if let Some(place) = self.first_variant.filter(|_| !rule.attributes.node) {
            let message = "`=> Name` names a variant of a derived type; put `#[node]` on the rule, \
                           or write an action as `expression { … }`";
            self.diagnostics.error(place, message);
            rule.attributes.node = rule.ty.is_none();
            rule.body.kind = Kind::Invalid;
        }
        rule
    }
}

/// Those before a level or a group are its first alternative's.
fn give_attributes(expr: &mut Expr, attributes: Vec<Snippet>) {
    match &mut expr.kind {
        Kind::Level(_, inner) => give_attributes(inner, attributes),
        Kind::Choice(alternatives) => give_attributes(&mut alternatives[0], attributes),
        Kind::Variant(head, _) => drop(head.attributes.splice(..0, attributes)),
        kind => {
            let body = Expr {
                kind: std::mem::replace(kind, Kind::Invalid),
                place: expr.place,
            };
            expr.kind = Kind::Variant(
                VariantHead {
                    name: None,
                    attributes,
                },
                Box::new(body),
            );
        }
    }
}
