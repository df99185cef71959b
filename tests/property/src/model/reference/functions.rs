//! The generated functions. Each gives `None` if the reference gave up.

use super::effects::Effects;
use super::{Attempt, Match, Parser, Stop, message};
use crate::model::grammar::RuleId;
use crate::model::outcome::{self, Fault, Function, Outcome};
use crate::model::value::{self, Value};

impl Parser<'_, '_> {
    pub(super) fn function(&mut self, function: Function) -> Option<Outcome> {
        let attempt = match function {
            Function::Parse(rule) => self.whole_input(rule),
            Function::Recover => self.whole_input(0),
            Function::Check => self.whole_input(0).map(|found| Match::nothing(found.end)),
            Function::Prefix => self.entry(0).map(|Match { value, end }| Match {
                value: value::tuple(&[value, self.text(end..self.input.len())]),
                end,
            }),
            Function::Tree => self.tree(),
            Function::Record(at) => {
                self.spaced(at, |parser, start| parser.call(0, None, None, start))
            }
            Function::MatchAtSecond => return self.first_match_among([self.input.len().min(1)]),
            Function::Find => return self.first_match_among(0..=self.input.len()),
        };
        let mut errors = std::mem::take(&mut self.effects.recovered);
        self.end = attempt.as_ref().ok().map(|found| found.end);
        let value = attempt.as_ref().ok().map(|found| found.value.clone());
        if let Err(stop) = attempt {
            errors.push(self.final_fault(stop, function)?);
        }
        errors.sort_by_key(|fault| fault.offset);
        Some(match errors.first() {
            Some(first) if !matches!(function, Function::Recover | Function::Record(_)) => {
                Err(first.clone()).into()
            }
            _ => Outcome { value, errors },
        })
    }

    fn final_fault(&self, stop: Stop, function: Function) -> Option<Fault> {
        let start: usize = if let Function::Record(at) = function {
            at
        } else {
            0
        };
        match stop {
            Stop::Mismatch | Stop::Committed => Some(self.fault(&self.failures, start)),
            Stop::BrokenSkip(failures) => Some(self.fault(&failures, start)),
            Stop::Raised(fault) => Some(fault),
            Stop::GaveUp => None,
        }
    }

    fn entry(&mut self, rule: RuleId) -> Attempt {
        self.spaced(0, |parser, start| parser.call(rule, None, None, start))
    }

    fn whole_input(&mut self, rule: RuleId) -> Attempt {
        let found = self.entry(rule)?;
        match self.skip(found.end)? {
            end if end < self.input.len() => self.mismatch(end, message::END_OF_INPUT.into()),
            _ => Ok(found),
        }
    }

    fn tree(&mut self) -> Attempt {
        let found = self.whole_input(0)?;
        if self.effects.nodes.is_empty() || self.grammar.rules[0].transparent {
            // A quiet or transparent rule makes a node only here, as the root.
            let start = self.skip(0)?;
            self.add_node(0, 0, start..found.end.max(start));
        }
        Ok(Match {
            value: self.effects.nodes[0].describe(&(0..usize::MAX)),
            ..found
        })
    }

    fn first_match_among(&mut self, positions: impl IntoIterator<Item = usize>) -> Option<Outcome> {
        let mut resume = 0;
        for at in positions {
            if at < resume {
                continue;
            }
            match self.match_at(at) {
                Ok(found) => return Some(Ok(Some(found)).into()),
                // Skipped text is not searched.
                Err(Stop::Mismatch) => resume = self.skip(at).map_or(at, |start| start + 1),
                Err(Stop::Committed | Stop::BrokenSkip(_)) => {}
                Err(stop) => return Some(Err(self.final_fault(stop, Function::Find)?).into()),
            }
        }
        Some(Outcome::default())
    }

    fn match_at(&mut self, at: usize) -> Result<Value, Stop> {
        self.effects = Effects::default();
        let start = self.skip(at)?;
        let found = self.call(0, None, None, start)?;
        let captures = self.effects.captures.iter();
        let captures: Vec<_> = captures.map(|capture| self.text(capture.clone())).collect();
        Ok(outcome::describe_match(
            self.offsets(start..found.end),
            &captures,
            &found.value,
        ))
    }
}
