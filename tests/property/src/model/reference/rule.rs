//! Calls of rules: display names, quietness and tree nodes.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::precedence::Level;
use super::tree::Node;
use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::grammar::{Reporting, Returns, RuleId, VALUE_PARAMETER};

impl<'a> Parser<'_, 'a> {
    /// `operand_of` is the level of the operator whose end operand this call is.
    pub(super) fn call(
        &mut self,
        id: RuleId,
        argument: Option<usize>,
        operand_of: Option<Level>,
        at: usize,
    ) -> Attempt {
        let mut frame = Frame::new(id);
        let variable = argument.map(|argument| Rc::new(RefCell::new(argument.to_string())));
        frame
            .labels
            .extend(variable.map(|variable| (VALUE_PARAMETER, variable)));
        self.inside_rule(id, at, |parser| parser.enter(&frame, operand_of, at))
    }

    /// Runs under the rule's `#[token]`, `#[quiet]` or display name.
    pub(super) fn inside_rule(
        &mut self,
        id: RuleId,
        at: usize,
        attempt: impl FnOnce(&mut Self) -> Attempt,
    ) -> Attempt {
        let rule = &self.grammar.rules[id];
        let enter = |parser: &mut Self| {
            if rule.token {
                parser.without_skipping(attempt)
            } else {
                attempt(parser)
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

    fn enter(&mut self, frame: &Frame<'a>, operand_of: Option<Level>, at: usize) -> Attempt {
        if let Some(answer) = self.consult_seed(frame.rule, at) {
            answer
        } else if self.grammar.rules[frame.rule].has_levels() {
            self.climb(frame, operand_of, at)
        } else if !self.reference.recursion.is_left_recursive(frame.rule) {
            self.body(frame, at)
        } else if !self.needs_other_rules(frame.rule, at) {
            self.grow(frame, at)
        } else if let Some(head) = self.reference.recursion.head(frame.rule) {
            self.grow_with_head(frame.rule, head, at)
        } else {
            self.grow_together(frame.rule, at)
        }
    }

    pub(super) fn body(&mut self, frame: &Frame<'a>, at: usize) -> Attempt {
        let first_child = self.effects.nodes.len();
        let found = self.expression(&self.grammar.rules[frame.rule].body, frame, at)?;
        Ok(self.complete(frame.rule, first_child, at, found))
    }

    /// A collapsing rule's node gives way to an only child with its range.
    pub(super) fn add_node(&mut self, id: RuleId, first_child: usize, place: Range<usize>) {
        let (rule, offsets) = (&self.grammar.rules[id], self.offsets(place));
        let repeats: bool = matches!(&self.effects.nodes[first_child..], [only] if only.offsets == offsets || offsets.is_empty());
        if !(rule.collapse && repeats) {
            let children: Vec<Node> = self.effects.nodes.split_off(first_child);
            self.effects.nodes.push(Node {
                rule: rule.name.clone(),
                offsets,
                children,
            });
        }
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
        if !rule.transparent {
            self.add_node(id, first_child, at..found.end);
        }
        if rule.returns == Returns::Nothing {
            Match::nothing(found.end)
        } else {
            found
        }
    }
}
