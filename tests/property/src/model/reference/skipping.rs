//! `#skip`.

use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::grammar::Expr;

impl<'a> Parser<'_, 'a> {
    /// Skips first, and gives the skipped text back if nothing is matched after it.
    pub(super) fn spaced(
        &mut self,
        at: usize,
        attempt: impl FnOnce(&mut Self, usize) -> Attempt,
    ) -> Attempt {
        let start = self.skip(at)?;
        let found = attempt(self, start)?;
        Ok(if found.end == start {
            Match { end: at, ..found }
        } else {
            found
        })
    }

    pub(super) fn skip(&mut self, at: usize) -> Result<usize, Stop> {
        let Some(blank) = self.grammar.skip.as_ref().filter(|_| self.skipping) else {
            return Ok(at);
        };
        let (attempt, mut inside) = self.scoped(|parser| {
            parser
                .without_nodes(|parser| parser.without_skipping(|parser| parser.blanks(blank, at)))
        });
        if matches!(attempt, Err(Stop::Committed)) {
            inside.expect_nothing(inside.assertion.unwrap_or(at));
            return Err(Stop::BrokenSkip(inside));
        }
        Ok(attempt?.end)
    }

    fn blanks(&mut self, blank: &'a Expr, mut at: usize) -> Attempt {
        loop {
            match self.branch(|parser| parser.expression(blank, &Frame::new(0), at))? {
                Some(found) if found.end > at => at = found.end,
                _ => return Ok(Match::nothing(at)),
            }
        }
    }

    pub(super) fn without_skipping(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Attempt,
    ) -> Attempt {
        let outer = std::mem::replace(&mut self.skipping, false);
        let result = attempt(self);
        self.skipping = outer;
        result
    }
}
