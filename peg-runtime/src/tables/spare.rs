//! One rule's last match, kept for the alternative that is about to try it again.
//!
//! In `assignment = target "=" assignment / sum`, where a `sum` starts with a `target` too, the
//! first alternative gives its `target` back when no `=` follows. The second then takes that value
//! rather than build it again. It is moved both times, so it needs no `Clone`.

use crate::log::ParseLog;
use crate::log::forest::Lease;
use crate::state::State;
use core::ops::Range;

/// A match that was given back, or that may yet be.
pub struct Spare<T> {
    /// No offset equals it if the match wrote something that could not be written again.
    start: usize,
    end: usize,
    height: usize,
    nodes: Range<usize>,
    /// Both are there once it is given back.
    value: Option<T>,
    lease: Lease,
}

/// How things stood when a rule was entered.
pub struct Entrance {
    start: usize,
    nodes: usize,
    /// Verdicts and recovered errors.
    written: usize,
}

impl<T> Default for Spare<T> {
    fn default() -> Self {
        Self {
            start: usize::MAX,
            end: 0,
            height: 0,
            nodes: 0..0,
            value: None,
            lease: Lease::default(),
        }
    }
}

impl Entrance {
    /// At `start`.
    #[inline]
    pub fn new(state: &State, log: &ParseLog, start: usize) -> Self {
        Self {
            start,
            nodes: log.nodes.len(),
            written: written(state, log),
        }
    }
}

impl<T> Spare<T> {
    /// The value and end of the match at `pos`, if that was given back.
    #[inline]
    pub fn take(&mut self, log: &mut ParseLog, pos: usize) -> Option<(T, usize)> {
        if self.start != pos || self.value.is_none() || !log.nodes.reclaim(self.lease) {
            return None;
        }
        log.height = log.height.max(self.height);
        Some((self.value.take()?, self.end))
    }

    /// The rule has matched up to `end`.
    #[inline]
    pub fn matched(&mut self, state: &State, log: &ParseLog, entrance: &Entrance, end: usize) {
        let is_quiet: bool = entrance.written == written(state, log);
        self.start = if is_quiet { entrance.start } else { usize::MAX };
        (self.end, self.height) = (end, log.height);
        self.nodes = entrance.nodes..log.nodes.len();
        self.value = None;
    }

    /// Keeps the value of the match at `start`, unless the rule has matched elsewhere since.
    #[inline]
    pub fn give_back(&mut self, log: &ParseLog, start: usize, value: T) {
        if self.start == start {
            (self.value, self.lease) = (Some(value), log.nodes.lease(&self.nodes));
        }
    }
}

#[inline]
fn written(state: &State, log: &ParseLog) -> usize {
    state.verdicts.position() + log.tracker.recovered.len()
}
