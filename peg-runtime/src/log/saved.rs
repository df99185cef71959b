//! Takes what one match wrote out of the log, to write it again whenever the match is reused.

use super::{Mark, ParseLog};
use alloc::vec::Vec;
use core::ops::Range;

/// A point from which what follows can be withdrawn and replayed.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub(crate) mark: Mark,
    first_capture: usize,
}

/// What one match wrote.
pub struct Saved {
    nodes: Range<usize>,
    captures: Vec<Range<usize>>,
    recovered: Range<usize>,
    pub(super) height: usize,
}

impl ParseLog {
    #[inline]
    pub(crate) fn origin(&self) -> Origin {
        Origin {
            mark: self.mark(),
            first_capture: self.captures.len(),
        }
    }

    #[inline]
    pub(crate) fn withdraw(&mut self, origin: Origin) -> Saved {
        let captures = self.captures.from(origin.first_capture).to_vec();
        self.withdrawn_captures = self
            .withdrawn_captures
            .saturating_add(size_of_val(&captures[..]));
        self.captures.rewind(origin.mark.captures);
        Saved {
            nodes: self.nodes.withdraw(origin.mark.nodes),
            captures,
            height: self.height,
            recovered: self.withdraw_recovered(origin),
        }
    }

    /// After a failure, only the errors that were recovered from can still matter.
    pub(crate) fn withdraw_errors(&mut self, origin: Origin) -> Saved {
        Saved {
            nodes: 0..0,
            captures: Vec::new(),
            height: 0,
            recovered: self.withdraw_recovered(origin),
        }
    }

    #[inline]
    fn withdraw_recovered(&mut self, origin: Origin) -> Range<usize> {
        if origin.mark.recovered == self.tracker.recovered.len() {
            return 0..0;
        }
        self.tracker.keep_errors_from(origin.mark.recovered);
        self.tracker.recovered.withdraw(origin.mark.recovered)
    }

    #[inline]
    pub(crate) fn replay(&mut self, saved: &Saved) {
        self.nodes.replay(saved.nodes.clone());
        self.captures.extend(&saved.captures);
        self.height = self.height.max(saved.height);
        // A failure must be able to name each error that lies behind it.
        if self.tracker.is_on() {
            self.tracker.recovered.copy(saved.recovered.clone());
        } else {
            self.tracker.recovered.replay(saved.recovered.clone());
        }
    }
}

impl Saved {
    pub(crate) fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.captures.is_empty() && self.recovered.is_empty()
    }
}
