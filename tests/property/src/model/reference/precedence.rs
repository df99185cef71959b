//! Precedence levels, by Pratt's method.

use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::analysis::end_operands;
use crate::model::grammar::{Associativity, Expr, Grammar, RuleId};

#[derive(Clone, Copy, PartialEq)]
pub struct Level {
    /// The higher, the tighter.
    rank: usize,
    associativity: Associativity,
}

pub struct Alternative<'a> {
    expr: &'a Expr,
    /// `None` outside the levels.
    level: Option<Level>,
    takes_left_operand: bool,
    end_operands: Vec<&'a Expr>,
}

/// An alternative that has matched.
struct Applied<'r, 'a> {
    alternative: &'r Alternative<'a>,
    found: Match,
    has_end_operand: bool,
}

pub fn alternatives(grammar: &Grammar, rule: RuleId) -> Vec<Alternative<'_>> {
    let mut all = Vec::new();
    if !grammar.rules[rule].has_levels() {
        return all;
    }
    for (rank, written) in grammar.rules[rule].body.alternatives().iter().enumerate() {
        let Expr::Level(associativity, operators) = written else {
            all.push(Alternative {
                expr: written,
                level: None,
                takes_left_operand: false,
                end_operands: Vec::new(),
            });
            continue;
        };
        all.extend(operators.iter().map(|expr| Alternative {
            expr,
            level: Some(Level {
                rank,
                associativity: *associativity,
            }),
            takes_left_operand: expr.first_part().is_call_of(rule),
            end_operands: end_operands(grammar, rule, expr),
        }));
    }
    all
}

impl Level {
    fn chains(self) -> bool {
        self.associativity != Associativity::Neither
    }

    fn fits_in_end_operand_of(self, outer: Self) -> bool {
        self.rank > outer.rank || (self == outer && self.associativity == Associativity::Right)
    }
}

impl Alternative<'_> {
    fn may_start(&self, operand_of: Option<Level>) -> bool {
        let is_prefix = !self.end_operands.is_empty();
        let repeats = operand_of.is_some_and(|outer| self.level == Some(outer) && !outer.chains());
        !(self.takes_left_operand || (is_prefix && repeats))
    }

    fn may_extend(&self, left: &Applied<'_, '_>, operand_of: Option<Level>) -> bool {
        self.takes_left_operand
            && self.level.is_some_and(|level| {
                left.may_precede(level)
                    && operand_of.is_none_or(|outer| level.fits_in_end_operand_of(outer))
            })
    }
}

impl Applied<'_, '_> {
    fn may_precede(&self, next: Level) -> bool {
        match self.alternative.level {
            Some(own) if own == next => {
                let Alternative {
                    takes_left_operand,
                    end_operands,
                    ..
                } = self.alternative;
                own.chains() || (!takes_left_operand && end_operands.is_empty())
            }
            Some(own) => next.rank < own.rank || !self.has_end_operand,
            None => true,
        }
    }
}

impl<'r, 'a> Parser<'r, 'a> {
    pub(super) fn is_end_operand(&self, expr: &Expr, frame: &Frame<'a>) -> bool {
        let alternatives = self.reference.leveled_alternatives[frame.rule].iter();
        alternatives
            .flat_map(|alternative| &alternative.end_operands)
            .any(|operand| std::ptr::eq(*operand, expr))
    }

    pub(super) fn climb(
        &mut self,
        frame: &Frame<'a>,
        operand_of: Option<Level>,
        at: usize,
    ) -> Attempt {
        let first_child = self.effects.nodes.len();
        let mut left = None;
        while let Some(applied) = self.first_match(left.as_ref(), operand_of, frame, at)? {
            let found = self.complete(frame.rule, first_child, at, applied.found);
            left = Some(Applied { found, ..applied });
        }
        left.map(|applied| applied.found).ok_or(Stop::Mismatch)
    }

    fn first_match(
        &mut self,
        left: Option<&Applied<'r, 'a>>,
        operand_of: Option<Level>,
        frame: &Frame<'a>,
        at: usize,
    ) -> Result<Option<Applied<'r, 'a>>, Stop> {
        let all = self.reference.leveled_alternatives[frame.rule].iter();
        for alternative in all.filter(|alternative| match left {
            Some(left) => alternative.may_extend(left, operand_of),
            None => alternative.may_start(operand_of),
        }) {
            let left = left.map(|left| left.found.clone());
            let outer = std::mem::take(&mut self.effects.has_end_operand);
            let attempt = self.branch(|parser| parser.apply(alternative, left, frame, at));
            let has_end_operand = std::mem::replace(&mut self.effects.has_end_operand, outer);
            if let Some(found) = attempt? {
                return Ok(Some(Applied {
                    alternative,
                    found,
                    has_end_operand,
                }));
            }
        }
        Ok(None)
    }

    fn apply(
        &mut self,
        alternative: &Alternative<'a>,
        left: Option<Match>,
        frame: &Frame<'a>,
        at: usize,
    ) -> Attempt {
        let frame = &Frame {
            level: alternative.level,
            ..frame.clone()
        };
        let Expr::Sequence(sequence) = alternative.expr else {
            return self.expression(alternative.expr, frame, at);
        };
        let attempt = self.sequence(sequence, frame, at, left);
        self.tried.push((alternative.expr, attempt.is_ok()));
        attempt
    }
}
