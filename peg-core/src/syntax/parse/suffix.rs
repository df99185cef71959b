//! Repetition: `? * +`, Peggy's `|…|` and the classic `{…}`.

use super::{Parsed, Parser};
use crate::limits;
use crate::syntax::ast::{Bound, Count, Expr, Kind, Name, Notation, Repeat};
use crate::syntax::token::{Actions, Tok};

impl Parser<'_> {
    pub(super) fn suffixed(&mut self) -> Parsed<Expr> {
        let start = self.place();
        let outer_depth = self.depth;
        let mut expr = self.primary()?;
        while self.starts_suffix() {
            self.refuse_separator_operator()?;
            // A suffix lies around what was read before it, so the depth of that counts too.
            self.depth = outer_depth + height(&expr);
            self.deepen()?;
            self.depth = outer_depth;
            let kind = self.suffix(expr)?;
            expr = self.finish(start, kind);
        }
        Ok(expr)
    }

    fn starts_suffix(&self) -> bool {
        match self.peek() {
            Some(Tok::Punct('?' | '*' | '+')) => true,
            Some(Tok::Punct('|')) => {
                self.notation == Notation::Pegjs && !self.in_count && self.looks_like_count()
            }
            Some(Tok::Punct('{')) => {
                let touches = self
                    .token(0)
                    .is_some_and(|brace| brace.touches != Some(false));
                touches && !self.is(1, '}') && !self.is_captured_search()
            }
            _ => false,
        }
    }

    fn looks_like_count(&self) -> bool {
        match self.kind(1) {
            Some(Tok::Number(_) | Tok::DotDot | Tok::Code(_)) => true,
            Some(Tok::Name(_)) => matches!(self.kind(2), Some(Tok::Punct('|' | ',') | Tok::DotDot)),
            _ => false,
        }
    }

    fn suffix(&mut self, item: Expr) -> Parsed<Kind> {
        let at_least =
            |min: usize, item: Expr| repeat(item, Count::Between(Bound::Number(min), None), None);
        if self.eat('?') {
            Ok(Kind::Optional(Box::new(item)))
        } else if self.eat('*') {
            Ok(at_least(0, item))
        } else if self.eat('+') {
            Ok(at_least(1, item))
        } else if self.is(0, '|') {
            self.nested(|parser| parser.peggy_count(item))
        } else {
            self.nested(|parser| parser.classic_count(item))
        }
    }

    fn peggy_count(&mut self, item: Expr) -> Parsed<Kind> {
        let (start, first_token) = (self.place(), self.next);
        self.next += 1;
        let min = self.bound()?;
        let is_range = matches!(self.peek(), Some(Tok::DotDot));
        self.next += usize::from(is_range);
        let max = if is_range { self.bound()? } else { None };
        let is_code =
            |token: &crate::syntax::token::Token| matches!(token.kind, Tok::Code(_) | Tok::Name(_));
        let needs_code = self.lexed.tokens[first_token..self.next]
            .iter()
            .any(is_code);
        self.in_count = true;
        let delimiter = if self.eat(',') {
            Some(self.choice()?)
        } else {
            None
        };
        if !self.eat('|') {
            return Err(self.unexpected("`|` to close the count"));
        }
        if needs_code && self.lexed.actions == Actions::Dropped {
            return Ok(Kind::Undroppable("a computed count"));
        }
        let count = match min {
            Some(exact) if !is_range => Count::Exactly(exact),
            _ => Count::Between(min.unwrap_or(Bound::Number(0)), max),
        };
        Ok(self.checked(start, item, count, delimiter))
    }

    fn classic_count(&mut self, item: Expr) -> Parsed<Kind> {
        let start = self.place();
        self.next += 1;
        self.in_capture = true;
        let min = self.number()?;
        if let (Some(exact), true) = (min, self.eat('}')) {
            return Ok(repeat(item, Count::Exactly(Bound::Number(exact)), None));
        }
        let has_comma = self.eat(',');
        if min.is_some() && !has_comma {
            return Err(self.unexpected("`,` or `}`"));
        }
        let min = min.unwrap_or(0);
        if has_comma && matches!(self.peek(), Some(Tok::Number(_) | Tok::Punct('}'))) {
            let max = self.number()?.map(Bound::Number);
            self.expect('}')?;
            return Ok(self.checked(start, item, Count::Between(Bound::Number(min), max), None));
        }
        let stop = Box::new(self.choice()?);
        self.expect('}')?;
        Ok(Kind::Until {
            item: Box::new(item),
            min,
            stop,
            is_bare: !has_comma,
        })
    }

    fn checked(
        &mut self,
        start: crate::diagnostics::Place,
        item: Expr,
        count: Count,
        delimiter: Option<Expr>,
    ) -> Kind {
        if let Count::Between(Bound::Number(min), Some(Bound::Number(max))) = count
            && min > max
        {
            let message = format!(
                "this count is reversed: it asks for at least {min} and at most {max}; put the \
                 smaller number first"
            );
            self.diagnostics
                .error(start.to(self.previous_place()), message);
            return Kind::Invalid;
        }
        repeat(item, count, delimiter)
    }

    fn bound(&mut self) -> Parsed<Option<Bound>> {
        let place = self.place();
        let bound = match self.peek() {
            Some(Tok::Name(text)) => Some(Bound::Label(Name {
                text: text.clone(),
                place,
            })),
            Some(Tok::Code(block)) => block.clone().map(Bound::Code),
            _ => return Ok(self.number()?.map(Bound::Number)),
        };
        self.next += 1;
        Ok(bound)
    }

    fn number(&mut self) -> Parsed<Option<usize>> {
        let Some(&Tok::Number(number)) = self.peek() else {
            return Ok(None);
        };
        if number > limits::COUNT {
            return Err(self.fail(
                self.place(),
                format!(
                    "a count can be at most {}; leave the upper bound out for any number",
                    limits::COUNT
                ),
            ));
        }
        self.next += 1;
        Ok(usize::try_from(number).ok())
    }
}

fn repeat(item: Expr, count: Count, delimiter: Option<Expr>) -> Kind {
    Kind::Repeat(Box::new(Repeat {
        item,
        count,
        delimiter,
    }))
}

/// How many suffixes lie inside one another in `expr`.
fn height(expr: &Expr) -> usize {
    let mut tallest = 0;
    expr.for_each_child(&mut |child| tallest = tallest.max(height(child)));
    tallest
        + usize::from(matches!(
            expr.kind,
            Kind::Optional(_) | Kind::Repeat(_) | Kind::Until { .. }
        ))
}
