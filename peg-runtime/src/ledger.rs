//! What a parse writes down besides its value: expectations, tree nodes, captures, recovered errors.
//! A parser that needs none of them has no ledger.

use crate::Expected;
use crate::action::{Reason, Stop};
use crate::captures::Captures;
use crate::growth::Growth;
use crate::journal::Journal;
use crate::source::Source;
use crate::state::State;
use crate::tracker::{Findings, MUTED, Scope, Tracker};
use alloc::vec::Vec;
use core::ops::Range;

/// The notes of one parse.
pub struct Ledger {
    /// The farthest failure.
    pub tracker: Tracker,
    pub(crate) nodes: Journal,
    pub(crate) captures: Captures,
    /// Each record's `start` indexes `failures`.
    pub(crate) recovered: Journal,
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

/// A point from which what follows can be withdrawn and replayed.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub(crate) mark: Mark,
    first_capture: usize,
}

/// What one match wrote.
pub(crate) struct Effects {
    nodes: Range<usize>,
    captures: Range<usize>,
    recovered: Range<usize>,
}

impl Ledger {
    /// A ledger that records failures at `floor` and beyond.
    #[inline]
    pub fn tracking(floor: usize) -> Self {
        Self {
            tracker: Tracker::new(floor),
            nodes: Journal::default(),
            captures: Captures::default(),
            recovered: Journal::default(),
            failures: Vec::new(),
            growth: Growth::default(),
        }
    }

    /// A ledger that records no failure.
    #[inline]
    pub fn silent() -> Self {
        Self::tracking(MUTED)
    }

    /// The present point.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { nodes: self.nodes.len(), captures: self.captures.mark(), recovered: self.recovered.len() }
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

    /// Opens a capture and gives its index.
    #[inline]
    pub fn open_capture(&mut self, start: usize) -> usize {
        self.captures.open(start)
    }

    /// Closes the capture with this index.
    #[inline]
    pub fn close_capture(&mut self, index: usize, end: usize) {
        self.captures.close(index, end);
    }

    /// `{}`.
    pub fn drop_capture(&mut self) {
        self.captures.drop_last();
    }

    /// Where the capture with this number, counted from 1, lies.
    #[inline]
    pub fn capture(&self, number: usize, from_last: bool) -> Option<Range<usize>> {
        let (minuend, subtrahend) = if from_last { (self.captures.len(), number) } else { (number, 1) };
        self.captures.get(minuend.checked_sub(subtrahend)?)
    }

    /// Records that a back reference did not find its capture's text at `pos`.
    pub fn missed_capture(&mut self, source: Source<'_>, pos: usize, capture: Option<Range<usize>>) {
        match capture {
            Some(range) => self.tracker.describe(pos, || Expected::Literal(source.excerpt(range).unwrap_or_default())),
            None => self.tracker.assertion(pos),
        }
    }

    /// Acts on an action that gave no value: `fail()` is a mismatch, the others end the parse.
    pub fn stop(&mut self, state: &mut State, stop: Stop, start: usize, end: usize) {
        match *stop.0 {
            Reason::Fail(description) => self.tracker.describe(start, || Expected::Name(description)),
            _ => state.stop(stop, start, end),
        }
    }

    /// Ends the scope of a `#recover` whose expression failed, and undoes what that wrote.
    pub fn failure(&mut self, outer: Scope, start: usize, mark: Mark) -> Findings {
        self.rewind(mark);
        let mut findings = self.tracker.archive(outer);
        findings.assertion = findings.assertion.max(Some(start));
        findings
    }

    /// Records a failure as an error that the parse has recovered from.
    pub fn recover(&mut self, failure: Findings) {
        let index = self.failures.len();
        self.recovered.close(0, index..index, self.recovered.len());
        self.failures.push(failure);
    }

    /// Whether a rule of this left-recursive cycle is being grown at `pos`.
    #[inline]
    pub fn is_growing(&self, cycle: usize, pos: usize) -> bool {
        self.growth.place == Some((cycle, pos))
    }

    /// Whether it is, and already has a seed.
    #[inline]
    pub fn has_seed(&self, cycle: usize, pos: usize) -> bool {
        self.growth.past_first_round && self.is_growing(cycle, pos)
    }

    pub(crate) fn origin(&self) -> Origin {
        Origin { mark: self.mark(), first_capture: self.captures.len() }
    }

    pub(crate) fn withdraw(&mut self, origin: Origin) -> Effects {
        let captures = self.captures.save(origin.first_capture);
        self.captures.rewind(origin.mark.captures);
        Effects {
            nodes: self.nodes.withdraw(origin.mark.nodes),
            captures,
            recovered: self.recovered.withdraw(origin.mark.recovered),
        }
    }

    pub(crate) fn replay(&mut self, effects: &Effects) {
        self.nodes.replay(effects.nodes.clone());
        self.captures.replay(effects.captures.clone());
        self.recovered.replay(effects.recovered.clone());
    }
}

impl Effects {
    pub(crate) fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.captures.is_empty() && self.recovered.is_empty()
    }
}
