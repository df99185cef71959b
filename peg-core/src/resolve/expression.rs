//! Spells the expressions of one rule in the core form.

use super::Resolver;
use super::scope::Scope;
use crate::diagnostics::Place;
use crate::grammar::Role;
use crate::grammar::{
    Bound, Count, Expectation, Expects, Expr, Kind, Label, LabelUse, Part, Repeat, Sequence,
    Wrapper,
};
use crate::syntax::ast::{self};

impl Resolver<'_> {
    /// It recurses, and unoptimised every arm adds to its frame, so the arms are only calls.
    pub(super) fn expression(&mut self, expr: &ast::Expr, scope: &mut Scope) -> Expr {
        let kind = match &expr.kind {
            ast::Kind::Call(call) => return self.call(call, expr.place, scope),
            ast::Kind::Sequence(parts, action) => self.sequence(parts, action.as_ref(), scope),
            ast::Kind::Choice(alternatives) => self.choice(alternatives, scope),
            ast::Kind::Repeat(repeat) => self
                .repeat(repeat, scope)
                .map_or(Kind::Invalid, Kind::Repeat),
            _ => return self.operator(expr, scope),
        };
        Expr::new(kind, expr.place)
    }

    fn operator(&mut self, expr: &ast::Expr, scope: &mut Scope) -> Expr {
        let place = expr.place;
        let node = |kind: Kind| Expr::new(kind, place);
        match &expr.kind {
            ast::Kind::Optional(body) => {
                node(Kind::Optional(Box::new(self.expression(body, scope))))
            }
            ast::Kind::Until {
                item, min, stop, ..
            } => {
                let item = self.expression(item, scope);
                let (items, stop) = self.until(item, *min, stop, place, scope);
                Expr::sequence([(items, true), (stop, false)], place)
            }
            ast::Kind::Search { target, captured } => {
                let (skipped, target) = self.until(self.any(place), 0, target, place, scope);
                Expr::sequence(
                    [
                        (if *captured { capture(skipped) } else { skipped }, false),
                        (target, false),
                    ],
                    place,
                )
            }
            ast::Kind::Lookahead { negated, body } => node(Kind::Lookahead {
                negated: *negated,
                gives_value: false,
                body: Box::new(self.expression(body, scope)),
            })
            .expecting(Expects::ASSERTION),
            ast::Kind::Text(body) => Expr {
                place,
                ..self.expression(body, scope).wrapped(Wrapper::Prune)
            }
            .wrapped(Wrapper::Text),
            ast::Kind::Capture(body) => {
                let outer = std::mem::replace(&mut scope.in_capture, true);
                let body = self.expression(body, scope);
                scope.in_capture = outer;
                Expr {
                    place,
                    ..capture(body)
                }
            }
            ast::Kind::Recover(body, skip) => {
                let body: Expr = self.expression(body, scope);
                let skip: Expr = skip.as_ref().map_or_else(
                    || node(Kind::Resume { blank: None }),
                    |skip| self.expression(skip, scope),
                );
                node(Kind::Recover {
                    body: Box::new(body),
                    skip: Box::new(skip.wrapped(Wrapper::Quiet).wrapped(Wrapper::Prune)),
                })
            }
            ast::Kind::Into(collector, body) => self.collected(collector, body, scope),
            ast::Kind::Variant(head, body) => self.variant(expr, head, body, scope),
            ast::Kind::Describe(description, body) => {
                let body = Box::new(self.expression(body, scope));
                node(Kind::Wrap(Wrapper::Describe, body))
                    .expecting(Expectation::Name(description.as_str().into()).into())
            }
            _ => self.leaf(expr, scope),
        }
    }

    fn leaf(&mut self, expr: &ast::Expr, scope: &mut Scope) -> Expr {
        let place = expr.place;
        let node = |kind: Kind| Expr::new(kind, place);
        let asserting = |kind: Kind| node(kind).expecting(Expects::ASSERTION);
        match &expr.kind {
            ast::Kind::Literal(literal) => self.literal(literal, scope.mode, place),
            ast::Kind::Class(class) => self.class(class, place),
            ast::Kind::Pattern(pattern) => self.pattern(pattern, place, scope),
            ast::Kind::Any => self.any(place),
            ast::Kind::Start => super::terminals::start(place),
            ast::Kind::End => super::terminals::end(place),
            ast::Kind::BackReference(reference) => {
                self.back_reference(*reference, scope.mode, place)
            }
            ast::Kind::DropCapture => node(Kind::DropCapture),
            ast::Kind::Cut => self.invalid(
                place,
                "`~` needs something after it to commit to; write `a ~ b`".into(),
            ),
            ast::Kind::Builtin(name) => self.builtin(name),
            ast::Kind::Matcher(code) => self
                .matcher(code, scope)
                .map_or(node(Kind::Invalid), |code| asserting(Kind::Matcher(code))),
            ast::Kind::Predicate { negated, code } => {
                self.code(code, scope, None)
                    .map_or(node(Kind::Invalid), |code| {
                        asserting(Kind::Predicate {
                            negated: *negated,
                            code,
                        })
                    })
            }
            ast::Kind::Level(..) => self.invalid(
                place,
                "a precedence level must be a whole alternative of its rule; write `name = \
                 #left(…) / #left(…) / operand`"
                    .into(),
            ),
            _ => node(Kind::Invalid),
        }
    }

    fn choice(&mut self, written: &[ast::Expr], scope: &mut Scope) -> Kind {
        let mut alternatives = Vec::new();
        for alternative in written {
            alternatives.extend(self.expression(alternative, scope).into_alternatives());
        }
        Kind::Choice(alternatives)
    }

    pub(super) fn invalid(&mut self, place: Place, message: String) -> Expr {
        self.diagnostics.error(place, message);
        Expr::new(Kind::Invalid, place)
    }

    fn sequence(
        &mut self,
        written: &[ast::Part],
        action: Option<&ast::Snippet>,
        scope: &mut Scope,
    ) -> Kind {
        if let Some((place, message)) = self.foreign_syntax(written, action, scope) {
            return self.invalid(place, message.into()).kind;
        }
        let first_own = scope.labels.len();
        let makes_fields: bool = scope.makes_fields;
        scope.makes_fields &= action.is_none();
        let (mut parts, mut binding_indexes) = (Vec::new(), Vec::new());
        let mut binds_early = false;
        for part in written {
            let expr = match part.expr.kind {
                ast::Kind::Cut => Expr::new(Kind::Cut, part.expr.place),
                _ => self.expression(&part.expr, scope),
            };
            if let Kind::Pattern(pattern) = &expr.kind {
                for name in &pattern.bindings {
                    self.bind(name.text.clone(), name.place, scope);
                    binds_early = true;
                }
            }
            let label = part
                .label
                .as_ref()
                .and_then(|label| self.label(label, scope));
            binding_indexes.push(label.as_ref().map(|_| scope.labels.len() - 1));
            parts.push(Part {
                expr,
                label,
                plucked: part.plucked,
            });
        }
        let lowered_action = action.and_then(|code| self.code(code, scope, Some(first_own)));
        for (part, index) in parts.iter_mut().zip(binding_indexes) {
            if let (Some(label), Some(index)) = (&mut part.label, index) {
                label.usage = scope.labels[index].usage;
                binds_early |= label.usage == LabelUse::Inside;
                if let Kind::Lookahead {
                    negated: false,
                    gives_value,
                    ..
                } = &mut part.expr.kind
                {
                    *gives_value =
                        part.plucked || scope.makes_fields || label.usage != LabelUse::Unread;
                }
            }
        }
        scope.labels.truncate(first_own);
        scope.makes_fields = makes_fields;
        if action.is_some() && lowered_action.is_none() {
            return Kind::Invalid;
        }
        Kind::Sequence(Sequence {
            parts,
            action: lowered_action,
            binds_early,
            variant: None,
        })
    }

    fn label(&mut self, label: &ast::Label, scope: &mut Scope) -> Option<Label> {
        let ast::Name { text, place } = &label.name;
        let name = self.rust.is_identifier(text).then(|| label.name.clone());
        if name.is_some() {
            self.bind(text.clone(), *place, scope);
        } else if text != "_" {
            self.diagnostics.error(
                *place,
                format!("`{text}` cannot be a variable in Rust; rename this label"),
            );
        }
        name.map(|name| Label {
            name,
            mutable: label.mutable,
            usage: LabelUse::Unread,
        })
    }

    fn repeat(&mut self, repeat: &ast::Repeat, scope: &mut Scope) -> Option<Box<Repeat>> {
        let item = self.expression(&repeat.item, scope);
        let delimiter = repeat
            .delimiter
            .as_ref()
            .map(|delimiter| self.expression(delimiter, scope));
        let (min, max) = match &repeat.count {
            ast::Count::Exactly(ast::Bound::Number(exact)) => {
                (Bound::Number(*exact), Some(Bound::Number(*exact)))
            }
            ast::Count::Exactly(exact) => (self.bound(exact, scope)?, Some(Bound::Min)),
            ast::Count::Between(min, None) => (self.bound(min, scope)?, None),
            ast::Count::Between(min, Some(max)) => {
                (self.bound(min, scope)?, Some(self.bound(max, scope)?))
            }
        };
        Some(Box::new(Repeat {
            item,
            delimiter,
            count: Count { min, max },
            allows_empty_round: false,
            collector: None,
        }))
    }

    fn bound(&mut self, bound: &ast::Bound, scope: &mut Scope) -> Option<Bound> {
        let name = match bound {
            ast::Bound::Number(number) => return Some(Bound::Number(*number)),
            ast::Bound::Code(code) => return self.code(code, scope, None).map(Bound::Code),
            ast::Bound::Label(name) => name,
        };
        if !self.visible_names(scope).contains(&name.text) {
            let message = if self.gathered.by_name.contains_key(&name.text) {
                format!(
                    "`|{}|` is a count, and `|` is not choice here; write `/`",
                    name.text
                )
            } else {
                format!(
                    "there is no label `{0}` before this count; write `{0}:…` earlier in the \
                     sequence, or `|{{ expression }}|` for Rust",
                    name.text
                )
            };
            self.diagnostics.error(name.place, message);
            return None;
        }
        self.variable(name, scope).map(Bound::Code)
    }

    /// The two parts of `(!stop item)* stop`.
    fn until(
        &mut self,
        item: Expr,
        min: usize,
        stop: &ast::Expr,
        place: Place,
        scope: &Scope,
    ) -> (Expr, Expr) {
        let rule = self.lift(stop, Role::Helper, scope);
        let stop = self.forwarding_call(rule, stop.place);
        let not_stop = Expr::new(
            Kind::Lookahead {
                negated: true,
                gives_value: false,
                body: Box::new(stop.clone()),
            },
            place,
        )
        .expecting(Expects::ASSERTION);
        (
            Expr::sequence([(not_stop, false), (item, true)], place).repeated(min),
            stop,
        )
    }
}

fn capture(body: Expr) -> Expr {
    body.wrapped(Wrapper::Capture).wrapped(Wrapper::Text)
}
