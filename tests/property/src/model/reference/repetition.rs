//! Loops.

use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::grammar::{Amount, Collector, Expr, Polarity, Repeat, Terminal};
use crate::model::{code, value};
use std::ops::RangeInclusive;

static ANY: Expr = Expr::Terminal(Terminal::Any);

impl Frame<'_> {
    pub(super) fn amount(&self, amount: &Amount) -> usize {
        match amount {
            Amount::Fixed(count) => *count,
            Amount::From(label) | Amount::Consuming(label) => {
                code::amount_from(&self.variable(label).borrow())
            }
        }
    }
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn repeat(&mut self, repeat: &'a Repeat, frame: &Frame<'a>, at: usize) -> Attempt {
        let max = repeat
            .max
            .as_ref()
            .map_or(usize::MAX, |max| frame.amount(max));
        self.iterate(
            frame.amount(&repeat.min)..=max,
            repeat.collector,
            at,
            |parser, index, mut at| {
                if let Some(delimiter) = repeat.delimiter.as_ref().filter(|_| index > 0) {
                    at = parser.expression(delimiter, frame, at)?.end;
                }
                parser.expression(&repeat.item, frame, at)
            },
        )
    }

    pub(super) fn until(
        &mut self,
        item: &'a Expr,
        min: usize,
        stop: &'a Expr,
        frame: &Frame<'a>,
        at: usize,
    ) -> Attempt {
        let items = self.items_before(item, min, stop, frame, at)?;
        Ok(Match {
            end: self.expression(stop, frame, items.end)?.end,
            ..items
        })
    }

    pub(super) fn search(
        &mut self,
        target: &'a Expr,
        capture: bool,
        frame: &Frame<'a>,
        at: usize,
    ) -> Attempt {
        let pass = |parser: &mut Self| parser.items_before(&ANY, 0, target, frame, at);
        let passed = if capture {
            self.capture(at, pass)
        } else {
            pass(self)
        }?;
        self.expression(target, frame, passed.end)
    }

    /// `(!stop item){min,}`
    fn items_before(
        &mut self,
        item: &'a Expr,
        min: usize,
        stop: &'a Expr,
        frame: &Frame<'a>,
        at: usize,
    ) -> Attempt {
        self.iterate(min..=usize::MAX, None, at, |parser, _, at| {
            parser.spaced(at, |parser, start| {
                parser.lookahead(Polarity::Negative, stop, frame, start)?;
                parser.expression(item, frame, start)
            })
        })
    }

    fn iterate(
        &mut self,
        counts: RangeInclusive<usize>,
        collector: Option<Collector>,
        mut end: usize,
        iteration: impl Fn(&mut Self, usize, usize) -> Attempt,
    ) -> Attempt {
        let mut items = Vec::new();
        while items.len() < *counts.end() {
            let Some(found) = self.branch(|parser| iteration(parser, items.len(), end))? else {
                break;
            };
            items.push(found.value);
            end = found.end;
        }
        if items.len() < *counts.start() {
            return Err(Stop::Mismatch);
        }
        let character = |item: &String| {
            self.input
                .iter()
                .copied()
                .find(|&one| value::element(one) == *item)
        };
        let value = match collector {
            Some(collector) => value::text(
                (collector == Collector::Started)
                    .then_some('>')
                    .into_iter()
                    .chain(items.iter().filter_map(character)),
            ),
            None => value::list(&items),
        };
        Ok(Match { value, end })
    }
}
