//! What a match leaves behind besides its value, and how backtracking takes it away.

use std::ops::Range;

use super::tree::Node;
use super::{Attempt, Match, Parser, Stop};
use crate::model::outcome::Fault;
use crate::model::value::Value;

#[derive(Clone, Default)]
pub struct Effects {
    /// Finished tree nodes that have no parent yet.
    pub nodes: Vec<Node>,
    /// Only those that are closed.
    pub captures: Vec<Range<usize>>,
    /// Whether the operator being matched has matched an end operand.
    pub has_end_operand: bool,
    pub recovered: Vec<Fault>,
    /// What the labels of the `#[node]` alternatives under way have matched.
    pub labelled: Vec<(String, Value)>,
}

pub struct Checkpoint {
    nodes: usize,
    /// A copy, because `{}` can drop a capture made earlier.
    captures: Vec<Range<usize>>,
    has_end_operand: bool,
    recovered: usize,
    labelled: usize,
}

impl Effects {
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            nodes: self.nodes.len(),
            captures: self.captures.clone(),
            has_end_operand: self.has_end_operand,
            recovered: self.recovered.len(),
            labelled: self.labelled.len(),
        }
    }

    /// Goes back to the checkpoint, and returns what was added since.
    pub fn undo(&mut self, checkpoint: &Checkpoint) -> Self {
        let captures = std::mem::replace(&mut self.captures, checkpoint.captures.clone());
        Self {
            nodes: self.nodes.split_off(checkpoint.nodes),
            captures: captures
                .into_iter()
                .skip(checkpoint.captures.len())
                .collect(),
            has_end_operand: std::mem::replace(
                &mut self.has_end_operand,
                checkpoint.has_end_operand,
            ),
            recovered: self.recovered.split_off(checkpoint.recovered),
            labelled: self.labelled.split_off(checkpoint.labelled),
        }
    }

    pub fn redo(&mut self, added: Self) {
        self.nodes.extend(added.nodes);
        self.captures.extend(added.captures);
        self.recovered.extend(added.recovered);
    }
}

impl Parser<'_, '_> {
    /// A point to backtrack to: a plain mismatch leaves nothing behind and gives `None`.
    pub(super) fn branch(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Attempt,
    ) -> Result<Option<Match>, Stop> {
        let checkpoint = self.effects.checkpoint();
        match attempt(self) {
            Err(Stop::Mismatch) => {
                self.effects.undo(&checkpoint);
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    pub(super) fn without_nodes<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.effects.nodes.len();
        let result = attempt(self);
        self.effects.nodes.truncate(count);
        result
    }

    pub(super) fn capture(
        &mut self,
        at: usize,
        attempt: impl FnOnce(&mut Self) -> Attempt,
    ) -> Attempt {
        let index = self.effects.captures.len();
        let end = attempt(self)?.end;
        let captures = &mut self.effects.captures;
        captures.insert(index.min(captures.len()), at..end);
        Ok(self.text_match(at..end))
    }
}
