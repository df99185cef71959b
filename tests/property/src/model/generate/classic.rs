//! What only the classic notation has.

use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{Comparison, Expr, Terminal};

impl Generator<'_> {
    pub(super) fn classic(&mut self, scope: &Scope) -> Expr {
        let inner = &scope.deeper();
        let nests = scope.depth > 0;
        weighted!(self;
            when(nests, 4) => self.capture(inner),
            when(nests, 5) => self.capture_and_reference(inner),
            when(nests, 4) => self.reference_in_open_capture(inner),
            1 => self.back_reference(),
            when(nests, 3) => Expr::Until {
                item: Box::new(self.expression(inner, Want::Plain)),
                min: self.random.below(3),
                stop: Box::new(self.expression(inner, Want::Plain)),
            },
            when(nests, 2) => Expr::Search {
                target: Box::new(self.expression(inner, Want::Plain)),
                capture: self.random.percent(50),
            },
            // With skipping, "the start" could be before or after the leading blanks.
            when(!self.dialect.skip, 1) => Expr::Terminal(Terminal::Start),
            1 => Expr::Terminal(Terminal::End),
            2 => {
                let text = self.random.pick(&["ab", "aB", "kc", "aé"]);
                Expr::Terminal(Terminal::Literal(text.to_string(), Comparison::IgnoreStyle))
            },
        )
    }

    fn capture(&mut self, scope: &Scope) -> Expr {
        Expr::Capture(Box::new(self.operand(scope, Want::Plain)))
    }

    /// `{}` is made only where there is sure to be a capture of the same sequence to drop.
    fn capture_and_reference(&mut self, scope: &Scope) -> Expr {
        let mut parts = vec![self.capture(scope), self.expression(scope, Want::Plain)];
        parts.extend(weighted!(self;
            3 => vec![self.back_reference()],
            1 => vec![self.back_reference(), Expr::DropCapture],
            1 => {
                let undone_drop = Expr::all_of([Expr::DropCapture, self.terminal()]);
                vec![Expr::Choice(vec![undone_drop, self.back_reference()])]
            },
        ));
        Expr::all_of(parts)
    }

    fn reference_in_open_capture(&mut self, scope: &Scope) -> Expr {
        let open = |parts: Vec<Expr>| Expr::Capture(Box::new(Expr::all_of(parts)));
        let closed = self.capture(scope);
        let mut parts = weighted!(self;
            2 => vec![closed, open(vec![self.terminal(), self.back_reference()])],
            2 => vec![open(vec![closed, self.back_reference()])],
            1 => vec![closed, open(vec![Expr::DropCapture, self.terminal()])],
            1 => vec![open(vec![closed, self.back_reference(), Expr::DropCapture])],
        );
        parts.push(weighted!(self;
            1 => self.back_reference(),
            1 => self.terminal(),
        ));
        Expr::all_of(parts)
    }

    fn back_reference(&mut self) -> Expr {
        Expr::Terminal(Terminal::BackReference {
            number: self.random.weighted(&[(4, 1), (1, 2)]),
            from_last: self.random.percent(50),
            comparison: self.random.weighted(&[
                (3, Comparison::Exact),
                (1, Comparison::IgnoreCase),
                (1, Comparison::IgnoreStyle),
            ]),
        })
    }
}
