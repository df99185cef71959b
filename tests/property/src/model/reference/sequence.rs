//! Sequences, and the code in them.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::code;
use crate::model::grammar::{Action, Code, Expr, Helper, Meddling, Objection, Sequence};
use crate::model::outcome::FaultKind;
use crate::model::value::{self, Value};

impl<'a> Parser<'_, 'a> {
    /// An operator's `left_operand` was matched before the operator was tried.
    pub(super) fn sequence(
        &mut self,
        sequence: &'a Sequence,
        frame: &Frame<'a>,
        start: usize,
        mut left_operand: Option<Match>,
    ) -> Attempt {
        let mut frame = frame.clone();
        let mut kept = Vec::new();
        let mut end = start;
        let mut committed = false;
        let first_labelled: usize = self.effects.labelled.len();
        let is_in_node: bool = self.grammar.rules[frame.rule].is_node();
        for part in &sequence.parts {
            let attempt = match left_operand.take() {
                Some(found) => Ok(found),
                None => self.expression(&part.expr, &frame, end),
            };
            let found = commit_if(committed, attempt)?;
            committed |= matches!(part.expr, Expr::Cut);
            end = found.end;
            let is_kept = part.plucked || (sequence.keeps(part) && found.value != value::UNIT);
            let variable = Rc::new(RefCell::new(found.value));
            if let Some(label) = &part.label {
                self.effects
                    .labelled
                    .extend(is_in_node.then(|| (label.clone(), variable.borrow().clone())));
                frame.labels.push((label, Rc::clone(&variable)));
            }
            kept.extend(is_kept.then_some(variable));
        }
        let mut kept: Vec<_> = kept
            .iter()
            .map(|variable| variable.borrow().clone())
            .collect();
        if is_in_node
            && self.grammar.rules[frame.rule]
                .operators()
                .iter()
                .any(|one| matches!(one, Expr::Sequence(own) if std::ptr::eq(own, sequence)))
        {
            let labelled: Vec<(String, Value)> = self.effects.labelled.split_off(first_labelled);
            let value: Value = self.node(frame.rule, sequence, &labelled, kept.pop(), start..end);
            return Ok(Match { value, end });
        }
        match &sequence.action {
            Some(action) => commit_if(committed, self.action(action, &frame, start..end)),
            None if kept.len() == 1 => Ok(Match {
                value: kept.remove(0),
                end,
            }),
            None => Ok(Match {
                value: value::tuple(&kept),
                end,
            }),
        }
    }

    fn action(&mut self, action: &Action, frame: &Frame<'a>, place: Range<usize>) -> Attempt {
        let run = self.run(&action.code, frame, place.clone());
        let message = match action.objection.filter(|_| code::objects_to(&run)) {
            None if action.makes_value => {
                return Ok(Match {
                    value: run,
                    end: place.end,
                });
            }
            None => return Ok(Match::nothing(place.end)),
            Some(Objection::Fail) => return self.mismatch(place.start, action.reason()),
            Some(Objection::Error | Objection::QuestionMark) => action.reason(),
            Some(Objection::Expected) => self.sentence(&action.reason(), place.clone()),
        };
        Err(Stop::Raised(self.fault_at(
            FaultKind::Action,
            place.start,
            message,
        )))
    }

    pub(super) fn run(&mut self, code: &Code, frame: &Frame<'a>, place: Range<usize>) -> Value {
        let helper = code.helper.map(|helper| match helper {
            Helper::Text => self.text(place),
            Helper::Range => value::range(self.offsets(place)),
            Helper::Offset => self.offset(place.start).to_string(),
            Helper::Location => value::tuple(&[place.start, place.end].map(|at| self.position(at))),
        });
        if let Some((Meddling::Mark, label)) = &code.meddling {
            frame
                .variable(label)
                .replace_with(|made| value::marked(made));
        }
        let labels = code
            .labels
            .iter()
            .map(|label| frame.variable(label).borrow().clone());
        let run = code::describe_run(code.id, &Vec::from_iter(helper.into_iter().chain(labels)));
        let runs = if code.stateful {
            &mut self.runs.stateful
        } else {
            &mut self.runs.other
        };
        runs.push(run.clone());
        run
    }

    fn position(&self, at: usize) -> Value {
        let lines: Vec<_> = self.input[..at]
            .split(|&character| character == '\n')
            .collect();
        value::position(
            self.offset(at),
            lines.len(),
            lines[lines.len() - 1].len() + 1,
        )
    }
}

fn commit_if(committed: bool, attempt: Attempt) -> Attempt {
    match attempt {
        Err(Stop::Mismatch) if committed => Err(Stop::Committed),
        other => other,
    }
}
