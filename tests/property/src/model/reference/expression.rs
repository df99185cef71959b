//! Expressions.

use super::{Attempt, Frame, MAX_NESTING, MAX_STEPS, MAX_VALUE_LENGTH, Match, Parser, Stop};
use crate::model::grammar::{Expr, Polarity};
use crate::model::{code, value};

impl<'a> Parser<'_, 'a> {
    pub(super) fn expression(&mut self, expr: &'a Expr, frame: &Frame<'a>, at: usize) -> Attempt {
        if self.tried.len() > MAX_STEPS || self.nesting > MAX_NESTING {
            return Err(Stop::GaveUp);
        }
        self.nesting += 1;
        let attempt = match expr {
            Expr::Predicate(..)
            | Expr::Cut
            | Expr::DropCapture
            | Expr::Optional(_)
            | Expr::Repeat(_) => self.unspaced(expr, frame, at),
            _ => self.spaced(at, |parser, start| parser.unspaced(expr, frame, start)),
        };
        self.nesting -= 1;
        self.effects.has_end_operand |= attempt.is_ok() && self.is_end_operand(expr, frame);
        self.tried.push((expr, attempt.is_ok()));
        match attempt {
            Ok(found) if found.value.len() > MAX_VALUE_LENGTH => Err(Stop::GaveUp),
            other => other,
        }
    }

    fn unspaced(&mut self, expr: &'a Expr, frame: &Frame<'a>, at: usize) -> Attempt {
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal, at),
            Expr::Call(rule, argument) => {
                let argument = argument.as_ref().map(|amount| frame.amount(amount));
                let operand_of = frame.level.filter(|_| self.is_end_operand(expr, frame));
                self.call(*rule, argument, operand_of, at)
            }
            Expr::Argument(_, inner) => self.expression(inner, frame, at),
            Expr::Sequence(sequence) => self.sequence(sequence, frame, at, None),
            Expr::Choice(_) => self.choice(expr, frame, at),
            Expr::Level(..) => unreachable!("levels are matched by climbing"),
            Expr::Optional(inner) => {
                let found = self.branch(|parser| parser.expression(inner, frame, at))?;
                let end = found.as_ref().map_or(at, |found| found.end);
                Ok(Match {
                    value: value::option(found.map(|found| found.value)),
                    end,
                })
            }
            Expr::Repeat(repeat) => self.repeat(repeat, frame, at),
            Expr::Until { item, min, stop } => self.until(item, *min, stop, frame, at),
            Expr::Search { target, capture } => self.search(target, *capture, frame, at),
            Expr::Lookahead(polarity, inner) => self.lookahead(*polarity, inner, frame, at),
            Expr::Predicate(_, body) => {
                if code::objects_to(&self.run(body, frame, at..at)) {
                    let next = self.skip(at)?;
                    return self.failed_assertion(next);
                }
                Ok(Match::nothing(at))
            }
            Expr::Text(inner) => {
                let found = self.without_skipping(|parser| {
                    parser.without_nodes(|parser| parser.expression(inner, frame, at))
                })?;
                Ok(self.text_match(at..found.end))
            }
            Expr::Cut => Ok(Match::nothing(at)),
            Expr::Recover { attempt, skip } => self.recover(attempt, skip, frame, at),
            Expr::Capture(inner) => self.capture(at, |parser| parser.expression(inner, frame, at)),
            Expr::DropCapture => {
                self.effects.captures.pop();
                Ok(Match::nothing(at))
            }
        }
    }

    fn choice(&mut self, choice: &'a Expr, frame: &Frame<'a>, at: usize) -> Attempt {
        let alternatives = self.open_alternatives(choice, frame.rule, at);
        for (index, alternative) in alternatives.iter().enumerate() {
            if let Some(found) = self.branch(|parser| parser.expression(alternative, frame, at))? {
                self.note_untried(alternative, &alternatives[index + 1..], frame.rule, at);
                return Ok(self.value_of_choice(choice, at, found));
            }
        }
        Err(Stop::Mismatch)
    }

    fn value_of_choice(&self, choice: &Expr, at: usize, found: Match) -> Match {
        let mut giving_text = self.reference.choices_giving_text.iter();
        if giving_text.any(|other| std::ptr::eq(*other, choice)) {
            return self.text_match(at..found.end);
        }
        found
    }

    pub(super) fn lookahead(
        &mut self,
        polarity: Polarity,
        inner: &'a Expr,
        frame: &Frame<'a>,
        at: usize,
    ) -> Attempt {
        let recovered = self.effects.recovered.len();
        let attempt =
            self.quietly(|parser| parser.branch(|parser| parser.expression(inner, frame, at)));
        if matches!(attempt, Err(Stop::Committed)) {
            self.failures.assert_at(at);
        }
        let matched = attempt?.is_some();
        self.effects.recovered.truncate(recovered);
        if matched != (polarity == Polarity::Positive) {
            return self.failed_assertion(at);
        }
        Ok(Match::nothing(at))
    }

    fn recover(
        &mut self,
        attempt: &'a Expr,
        skip: &'a Expr,
        frame: &Frame<'a>,
        at: usize,
    ) -> Attempt {
        let checkpoint = self.effects.checkpoint();
        let inside = match self.scoped(|parser| parser.expression(attempt, frame, at)) {
            (Err(Stop::Mismatch | Stop::Committed), inside)
            | (Err(Stop::BrokenSkip(inside)), _) => inside,
            (result, inside) => {
                self.failures.merge(inside);
                return result.map(|found| Match {
                    value: value::option(Some(found.value)),
                    ..found
                });
            }
        };
        self.effects.undo(&checkpoint);
        let skipped = self.quietly(|parser| parser.expression(skip, frame, at));
        if skipped.is_ok() {
            let fault = self.fault(&inside, at);
            self.ever_recovered.push(fault.clone());
            self.effects.recovered.push(fault);
        } else {
            self.failures.merge(inside);
        }
        Ok(Match {
            value: value::option(None),
            end: skipped?.end,
        })
    }
}
