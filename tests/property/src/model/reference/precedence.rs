//! Precedence levels, by Pratt's method.

use super::sequence::Operand;
use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::grammar::{Associativity, Expr};

#[derive(Clone, Copy)]
struct Alternative<'a> {
    expr: &'a Expr,
    level: usize,
    /// For an operator that ends with the rule itself.
    trailing: Option<Associativity>,
}

impl Alternative<'_> {
    /// The first level that may not follow this alternative.
    fn ceiling(&self) -> usize {
        match self.trailing {
            Some(Associativity::Left | Associativity::Right) => self.level + 1,
            Some(Associativity::Neither) => self.level,
            None => usize::MAX,
        }
    }
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn climb(&mut self, frame: &Frame<'a>, lowest_level: usize, at: usize) -> Attempt {
        let (operators, operands): (Vec<_>, Vec<_>) = self
            .alternatives_by_level(frame)
            .into_iter()
            .partition(|alternative| alternative.expr.first_part().is_call_of(frame.rule));
        let first_child = self.effects.nodes.len();
        let mut left = None;
        let mut candidates = operands;
        while let Some((found, ceiling)) =
            self.first_match(&candidates, left.as_ref(), frame, at)?
        {
            left = Some(self.complete(frame.rule, first_child, at, found));
            candidates = operators.clone();
            candidates.retain(|operator| (lowest_level..ceiling).contains(&operator.level));
        }
        left.ok_or(Stop::Mismatch)
    }

    fn alternatives_by_level(&self, frame: &Frame<'a>) -> Vec<Alternative<'a>> {
        let mut all = Vec::new();
        for (level, expr) in self.grammar.rules[frame.rule]
            .body
            .alternatives()
            .iter()
            .enumerate()
        {
            let Expr::Level(associativity, operators) = expr else {
                all.push(Alternative {
                    expr,
                    level,
                    trailing: None,
                });
                continue;
            };
            all.extend(operators.iter().map(|expr| {
                let trails = expr
                    .children()
                    .last()
                    .is_some_and(|last| last.is_call_of(frame.rule));
                Alternative {
                    expr,
                    level,
                    trailing: trails.then_some(*associativity),
                }
            }));
        }
        all
    }

    fn first_match(
        &mut self,
        candidates: &[Alternative<'a>],
        left: Option<&Match>,
        frame: &Frame<'a>,
        at: usize,
    ) -> Result<Option<(Match, usize)>, Stop> {
        for candidate in candidates {
            if let Some(found) = self.branch(|parser| parser.apply(candidate, left, frame, at))? {
                return Ok(Some((found, candidate.ceiling())));
            }
        }
        Ok(None)
    }

    fn apply(
        &mut self,
        &Alternative {
            expr,
            level,
            trailing,
        }: &Alternative<'a>,
        left: Option<&Match>,
        frame: &Frame<'a>,
        at: usize,
    ) -> Attempt {
        let Expr::Sequence(sequence) = expr else {
            return self.expression(expr, frame, at);
        };
        let attempt = self.sequence(sequence, frame, at, |index| match trailing {
            _ if index == 0 => left.cloned().map(Operand::Matched),
            _ if index + 1 < sequence.parts.len() => None,
            Some(Associativity::Right) => Some(Operand::FromLevel(level)),
            Some(_) => Some(Operand::FromLevel(level + 1)),
            None => None,
        });
        self.tried.push((expr, attempt.is_ok()));
        attempt
    }
}
