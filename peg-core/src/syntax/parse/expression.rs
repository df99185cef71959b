//! Choices, sequences, labels and prefix operators.

use super::{Parsed, Parser};
use crate::limits;
use crate::syntax::ast::{Expr, Kind, Label, Name, Notation, Part};
use crate::syntax::token::Tok;

impl Parser<'_> {
    pub(super) fn choice(&mut self) -> Parsed<Expr> {
        let start = self.place();
        let mut alternatives = vec![self.alternative(Vec::new())?];
        while let Some(attributes) = self.slash() {
            alternatives.push(self.alternative(attributes)?);
        }
        Ok(if alternatives.len() == 1 {
            alternatives.remove(0)
        } else {
            self.finish(start, Kind::Choice(alternatives))
        })
    }

    /// Parses something that stands inside the present expression.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = (self.depth, self.in_count, self.in_capture);
        self.deepen()?;
        let inner = parse(self)?;
        (self.depth, self.in_count, self.in_capture) = outer;
        Ok(inner)
    }

    pub(super) fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > limits::EXPRESSION_DEPTH {
            let message = format!(
                "this expression is nested more than {} deep; move the inner part to a rule of \
                 its own",
                limits::EXPRESSION_DEPTH
            );
            return Err(self.fail(self.place(), message));
        }
        Ok(())
    }

    pub(super) fn sequence(&mut self) -> Parsed<Expr> {
        let start = self.place();
        let mut parts = vec![self.part()?];
        while self.starts_part() {
            parts.push(self.part()?);
        }
        let mut action = None;
        if let Some(Tok::Code(block)) = self.peek() {
            self.refuse_count_in_braces()?;
            self.refuse_conditional_action()?;
            action = block.clone().filter(|_| !self.lexed.ignores_actions());
            self.next += 1;
            if self.starts_part() && !matches!(self.peek(), Some(Tok::Reported)) {
                return Err(self.fail(
                    self.previous_place(),
                    "an action must come last in its sequence; put it in parentheses with the \
                     parts it belongs to",
                ));
            }
        }
        if let (Some(part), Some(_)) = (parts.iter().find(|part| part.plucked), &action) {
            let message = "`@` has no effect beside an action, which gives the value; replace it \
                           with a label, or remove the action";
            self.diagnostics.error(part.expr.place, message);
            return Ok(self.finish(start, Kind::Invalid));
        }
        Ok(match &parts[..] {
            [
                Part {
                    plucked: false,
                    label: None,
                    ..
                },
            ] if action.is_none() => parts.remove(0).expr,
            _ => self.finish(start, Kind::Sequence(parts, action)),
        })
    }

    pub(super) fn starts_part(&self) -> bool {
        match self.peek() {
            Some(Tok::Punct(c)) => "(.&!$@~^{".contains(*c),
            Some(Tok::DotDot) => self.is_two_dots(),
            Some(
                Tok::Name(_)
                | Tok::Literal(_)
                | Tok::Class(_)
                | Tok::Pattern(_)
                | Tok::Builtin(_)
                | Tok::BackReference(_)
                | Tok::Reported,
            ) => true,
            _ => false,
        }
    }

    fn part(&mut self) -> Parsed<Part> {
        if self.eat('~') {
            return Ok(Part {
                plucked: false,
                label: None,
                expr: self.finish(self.previous_place(), Kind::Cut),
            });
        }
        let plucked = self.notation == Notation::Pegjs && self.eat('@');
        let label = self.label()?.filter(|label| {
            !self.lexed.ignores_actions() || self.condition_words.contains(&*label.name.text)
        });
        Ok(Part {
            plucked,
            label,
            expr: self.prefixed()?,
        })
    }

    fn label(&mut self) -> Parsed<Option<Label>> {
        let mutable = matches!(
            (self.peek(), self.kind(1)),
            (Some(Tok::Name(word)), Some(Tok::Name(_))) if word == "mut"
        );
        let ahead = usize::from(mutable);
        let (Some(Tok::Name(text)), true) = (self.kind(ahead), self.is(ahead + 1, ':')) else {
            return Ok(None);
        };
        self.next += ahead;
        let name = Name {
            text: text.clone(),
            place: self.place(),
        };
        if self.notation == Notation::Classic {
            return Err(self.fail(
                name.place,
                "a `<-` rule has no labels or actions; write this rule with `=`, or call it from \
                 one",
            ));
        }
        self.next += 2;
        Ok(Some(Label { name, mutable }))
    }

    fn prefixed(&mut self) -> Parsed<Expr> {
        let start = self.place();
        let is_classic = self.notation == Notation::Classic;
        let length = match self.peek() {
            Some(Tok::Punct('&' | '!')) => 1,
            Some(Tok::Punct('$')) if !is_classic => 1,
            Some(Tok::Punct('@')) if is_classic => 1 + usize::from(self.is(1, '@')),
            _ if self.is_captured_search() => 3,
            _ => return self.suffixed(),
        };
        let (negated, is_look, is_text) = (
            self.is(0, '!'),
            self.is(0, '!') || self.is(0, '&'),
            self.is(0, '$'),
        );
        self.next += length;
        if let (Some(Tok::Code(block)), true) = (self.peek(), is_look) {
            let code = block.clone();
            self.next += 1;
            return Ok(self.finish(
                start,
                code.map_or(Kind::Undroppable("a predicate"), |code| Kind::Predicate {
                    negated,
                    code,
                }),
            ));
        }
        let body = Box::new(self.nested(Self::prefixed)?);
        let kind = match (is_look, is_text) {
            (true, _) => Kind::Lookahead { negated, body },
            (_, true) => Kind::Text(body),
            _ => Kind::Search {
                target: body,
                captured: length > 1,
            },
        };
        Ok(self.finish(start, kind))
    }

    pub(super) fn is_captured_search(&self) -> bool {
        self.is(0, '{') && self.is(1, '@') && self.is(2, '}')
    }
}
