//! The argument of `#skip`.

use super::{Generator, weighted, when};
use crate::model::grammar::Expr;

impl Generator<'_> {
    pub(super) fn skip(&mut self) -> Expr {
        weighted!(self;
            2 => self.blanks(),
            1 => self.lexical_rule(Self::blanks),
        )
    }

    fn blanks(&mut self) -> Expr {
        let space = Expr::literal(" ");
        weighted!(self;
            2 => space,
            2 => Expr::at_least(self.random.below(2), Expr::Choice(vec![space, Expr::literal("_")])),
            1 => Expr::Choice(vec![space, Expr::all_of([Expr::literal("_"), self.terminal()])]),
            when(self.dialect.cut, 5) => Expr::Choice(vec![space, self.comment()]),
            when(self.dialect.cut, 3) => {
                Expr::Choice(vec![space, self.lexical_rule(Self::comment)])
            },
        )
    }

    /// Something that must be finished once it is begun.
    fn comment(&mut self) -> Expr {
        let mut parts = vec![Expr::literal("_"), Expr::Cut];
        parts.extend(weighted!(self;
            2 => vec![self.terminal()],
            1 => vec![self.lexical_rule(|this| Expr::all_of([this.letter(), this.letter()]))],
            2 => vec![Expr::at_least(0, self.anything_but()), self.letter()],
            2 => vec![self.terminal(), Expr::Lookahead(self.polarity(), Box::new(self.terminal()))],
        ));
        Expr::all_of(parts)
    }
}
