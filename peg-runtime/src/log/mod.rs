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
pub(crate) mod notes;
pub(crate) mod record;
mod recovery;
pub(crate) mod saved;
pub(crate) mod tracker;

use crate::action::stop::Stop;
use crate::state::State;

pub(crate) use recovery::PREVIOUS;

use captures::Captures;
use core::ops::Range;
use forest::Forest;
use growth::Growth;
use recovery::Attempt;
use tracker::{MUTED, Tracker};

/// The notes of one parse.
pub struct ParseLog {
    /// The farthest failure.
    pub tracker: Tracker,
    pub(crate) nodes: Forest,
    pub(crate) captures: Captures,
    /// The bytes of all the captures that were ever kept for reuse.
    pub(crate) withdrawn_captures: usize,
    pub(crate) growth: Growth,
    /// The first offset that the parse may come back to and read on from.
    pub(crate) pinned: usize,
    /// That of the tallest derived tree that the present rule has been given.
    pub height: usize,
    /// The last match of a `#recover(e)`, unless that is in the tracker.
    previous: Option<Attempt>,
}

/// A point to come back to.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mark {
    nodes: usize,
    captures: usize,
    recovered: usize,
}

impl Mark {
    /// Its parts, for a machine to keep in its registers.
    #[inline]
    pub fn to_numbers(self) -> [usize; 3] {
        [self.nodes, self.captures, self.recovered]
    }

    /// The mark with those parts.
    #[inline]
    pub fn from_numbers([nodes, captures, recovered]: [usize; 3]) -> Self {
        Self {
            nodes,
            captures,
            recovered,
        }
    }

    /// How many tree nodes there were.
    #[inline]
    pub fn nodes(self) -> usize {
        self.nodes
    }
}

impl ParseLog {
    /// A log that records failures at `floor` and beyond.
    #[inline]
    pub fn tracking(floor: usize) -> Self {
        Self {
            tracker: Tracker::new(floor),
            nodes: Forest::default(),
            captures: Captures::default(),

            withdrawn_captures: 0,
            growth: Growth::default(),
            pinned: usize::MAX,
            height: 0,
            previous: None,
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
            recovered: self.tracker.recovered.len(),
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
        self.prune(mark.nodes);
        self.tracker.abandon_errors(mark.recovered);
    }

    /// All that marks the present point if only tree nodes are written.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Drops the tree nodes from `first` on, as after `$`.
    #[inline]
    pub fn prune(&mut self, first: usize) {
        self.nodes.truncate(first);
    }

    /// Adds a node over those from `first` on. Inlining it would triple the time to build a tree
    /// parser.
    #[inline(never)]
    pub fn node(&mut self, rule: u32, start: usize, end: usize, first: usize) {
        self.nodes.close(rule, start..end, first);
    }

    /// The same, unless there is just one, and it has the same range.
    #[inline(never)]
    pub fn collapsing_node(&mut self, rule: u32, start: usize, end: usize, first: usize) {
        if first == self.nodes.len() {
            self.node(rule, start, end, first);
        } else if !self.nodes.is_one_node(first, start..end) {
            self.node_unless_alone(rule, start, end, first);
        }
    }

    #[inline(never)]
    fn node_unless_alone(&mut self, rule: u32, start: usize, end: usize, first: usize) {
        // An empty node may lie past some skipped text that was then given back.
        let repeats = |child: Range<usize>| child == (start..end) || start == end;
        if !self.nodes.only_root(first).is_some_and(repeats) {
            self.node(rule, start, end, first);
        }
    }

    /// Has the last node, which is over a run of bytes, stand for one such node for each of them.
    #[inline]
    pub fn repeat_node(&mut self) {
        self.nodes.repeat_last();
    }

    /// Acts on an action that gave no value: `fail()` is a mismatch, the others end the parse.
    pub fn stop(&mut self, state: &mut State, stop: Stop, start: usize, end: usize) {
        match stop.description() {
            Some(description) => self.tracker.name(start, description.as_str()),
            None => state.stop(stop, start, end),
        }
    }

    /// In a recheck: whether the action at `start` went without calling `fail()`.
    pub fn replay_action(&mut self, state: &mut State, known: Option<&str>, start: usize) -> bool {
        let passed: bool = state.verdicts.read();
        if !passed {
            let description: &str = known.unwrap_or_else(|| state.verdicts.read_description());
            self.tracker.name(start, description);
        }
        passed
    }

    /// Keeps memo tables from forgetting `pos` until [`Self::unpin`] is given the result.
    #[inline]
    pub fn pin(&mut self, pos: usize) -> usize {
        let outer: usize = self.pinned;
        self.pinned = outer.min(pos);
        outer
    }

    /// The parse can no longer come back there.
    #[inline]
    pub fn unpin(&mut self, outer: usize) {
        self.pinned = outer;
    }
}
