//! Calls of rules: display names, quietness and tree nodes.

use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::grammar::{Reporting, Returns, RuleId, VALUE_PARAMETER};

impl<'a> Parser<'_, 'a> {
    /// `lowest_level` matters only to a rule with precedence levels.
    pub(super) fn call(
        &mut self,
        id: RuleId,
        argument: Option<usize>,
        lowest_level: usize,
        at: usize,
    ) -> Attempt {
        if let Some(answer) = self.consult_seed(id, at) {
            return answer;
        }
        let mut frame = Frame::new(id);
        frame
            .labels
            .extend(argument.map(|argument| (VALUE_PARAMETER, argument.to_string())));
        let rule = &self.grammar.rules[id];
        let enter = |parser: &mut Self| {
            if rule.token {
                parser.without_skipping(|parser| parser.enter(&frame, lowest_level, at))
            } else {
                parser.enter(&frame, lowest_level, at)
            }
        };
        let failed = |attempt: &Attempt| matches!(attempt, Err(Stop::Mismatch | Stop::Committed));
        match &rule.reporting {
            Reporting::Everything => enter(self),
            Reporting::Quiet => {
                let attempt = self.quietly(enter);
                if failed(&attempt) {
                    self.failures.assert_at(at);
                }
                attempt
            }
            Reporting::DisplayName(name) => {
                let (attempt, inside) = self.scoped(enter);
                if failed(&attempt) {
                    self.failures.expect_name(at, name.clone(), inside);
                }
                attempt
            }
        }
    }

    fn enter(&mut self, frame: &Frame<'a>, lowest_level: usize, at: usize) -> Attempt {
        if self.grammar.rules[frame.rule].has_levels() {
            self.climb(frame, lowest_level, at)
        } else if self.reference.recursion.is_left_recursive(frame.rule) {
            self.grow(frame, at)
        } else {
            self.body(frame, at)
        }
    }

    pub(super) fn body(&mut self, frame: &Frame<'a>, at: usize) -> Attempt {
        let first_child = self.effects.nodes.len();
        let found = self.expression(&self.grammar.rules[frame.rule].body, frame, at)?;
        Ok(self.complete(frame.rule, first_child, at, found))
    }

    /// Makes a node over those from `first_child` on, and the rule's value.
    pub(super) fn complete(
        &mut self,
        id: RuleId,
        first_child: usize,
        at: usize,
        found: Match,
    ) -> Match {
        let rule = &self.grammar.rules[id];
        let mut words = vec![
            rule.name.clone(),
            format!("{:?}", self.offsets(at..found.end)),
        ];
        words.extend(self.effects.nodes.drain(first_child..));
        self.effects.nodes.push(format!("({})", words.join(" ")));
        if rule.returns == Returns::Nothing {
            Match::nothing(found.end)
        } else {
            found
        }
    }
}
