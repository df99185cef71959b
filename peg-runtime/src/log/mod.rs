//! What a parse writes down besides its value: expectations, tree nodes, captures, recovered
//! errors.
//!
//! Before a branch that may fail, generated code takes a [`Mark`], and rewinds to it if the branch
//! does.
//! Expectations are never rewound, as the farthest failure is wanted whichever branch it was on.
//! A parser that needs none of these has no log.

mod back_references;
mod captures;
pub(crate) mod forest;
pub(crate) mod growth;
mod inline_vec;
mod recovery;
pub(crate) mod saved;
pub(crate) mod tracker;

use crate::Expected;
use crate::action::stop::{Reason, Stop};
use crate::state::State;
use alloc::vec::Vec;
use captures::Captures;
use forest::Forest;
use growth::Growth;
use tracker::{Findings, MUTED, Tracker};

/// The notes of one parse.
pub struct ParseLog {
    /// The farthest failure.
    pub tracker: Tracker,
    pub(crate) nodes: Forest,
    pub(crate) captures: Captures,
    /// Each record's `start` indexes `failures`.
    pub(crate) recovered: Forest,
    pub(crate) failures: Vec<Findings>,
    pub(crate) growth: Growth,
}

/// A point to come back to.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    nodes: usize,
    captures: usize,
    recovered: usize,
}

impl ParseLog {
    /// A log that records failures at `floor` and beyond.
    #[inline]
    pub fn tracking(floor: usize) -> Self {
        Self {
            tracker: Tracker::new(floor),
            nodes: Forest::default(),
            captures: Captures::default(),
            recovered: Forest::default(),
            failures: Vec::new(),
            growth: Growth::default(),
        }
    }

    /// A log that records no failure.
    #[inline]
    pub fn silent() -> Self {
        Self::tracking(MUTED)
    }

    /// The present point.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark {
            nodes: self.nodes.len(),
            captures: self.captures.mark(),
            recovered: self.recovered.len(),
        }
    }

    /// Undoes a failed branch.
    #[inline]
    pub fn rewind(&mut self, mark: Mark) {
        self.keep_captures(mark);
        self.captures.rewind(mark.captures);
    }

    /// Undoes all but the captures, as after `&`.
    #[inline]
    pub fn keep_captures(&mut self, mark: Mark) {
        self.prune(mark);
        self.recovered.truncate(mark.recovered);
    }

    /// Undoes only the tree nodes, as after `$`.
    #[inline]
    pub fn prune(&mut self, mark: Mark) {
        self.nodes.truncate(mark.nodes);
    }

    /// Adds a node over the nodes since `mark`.
    #[inline]
    pub fn node(&mut self, rule: u32, start: usize, end: usize, mark: Mark) {
        self.nodes.close(rule, start..end, mark.nodes);
    }

    /// Acts on an action that gave no value: `fail()` is a mismatch, the others end the parse.
    pub fn stop(&mut self, state: &mut State, stop: Stop, start: usize, end: usize) {
        match *stop.0 {
            Reason::Fail(description) => {
                self.tracker.describe(start, || Expected::Name(description))
            }
            _ => state.stop(stop, start, end),
        }
    }
}
