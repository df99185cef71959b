//! What replaces the expectations inside it: a display name, a description, or a skip with a cut.

use super::{Entry, Frame, Tracker};
use core::ops::Range;

/// How to go back after a rule with a display name.
#[derive(Clone, Copy)]
pub enum Named {
    /// It records nothing. This was the farthest failure.
    Muted(usize),
    /// It records in a frame of its own, inside this one.
    Heard(Frame),
}

impl Tracker {
    /// Enters a rule with a display name. One that starts before the farthest failure cannot be
    /// reported, so it is only muted.
    #[inline]
    pub fn enter_named(&mut self, start: usize) -> Named {
        if start >= self.frame.farthest {
            Named::Heard(self.open(start))
        } else {
            Named::Muted(self.mute())
        }
    }

    /// Leaves it. If the rule failed, its name is expected, with its deepest failure as the cause.
    #[inline]
    pub fn leave_named(&mut self, named: Named, start: usize, name: usize, matched: bool) {
        match named {
            Named::Muted(farthest) => self.unmute(farthest),
            Named::Heard(outer) => {
                let (frame, inner) = self.close(outer);
                if !matched {
                    self.blame(inner, start, name);
                    self.frame.errors_behind = frame.first_error;
                }
            }
        }
    }

    #[inline(never)]
    fn blame(&mut self, inner: Range<usize>, start: usize, name: usize) {
        let deepest = inner
            .clone()
            .map(|index| self.entries.get(index).at)
            .max()
            .filter(|&at| at > start);
        self.advance(start);
        for index in inner {
            let entry = self.entries.get(index);
            if Some(entry.at) == deepest {
                self.add(entry);
            }
        }
        self.add(Entry {
            at: start,
            set: name,
        });
    }

    /// Enters a skip that holds a cut. Gives the outer frame.
    #[inline]
    pub fn enter_skip(&mut self) -> Frame {
        self.open(0)
    }

    /// Leaves it. A skip only fails after a cut; `nothing` is the empty set of expectations.
    #[inline]
    pub fn leave_skip(&mut self, outer: Frame, start: usize, nothing: usize, matched: bool) {
        if matched {
            self.close(outer);
        } else {
            // A quiet comment rule leaves only an assertion, which any expectation would outrank.
            self.expect(self.frame.assertion.unwrap_or(start), nothing);
            self.committed = Some(self.archive(outer));
        }
    }

    /// Enters what has a description. One that starts before the farthest failure cannot show.
    #[inline]
    pub fn enter_described(&mut self, start: usize) -> Option<Frame> {
        (start >= self.frame.farthest).then(|| self.open(start))
    }

    /// Leaves it. If it failed with nothing past its start, the description is expected there.
    #[inline]
    pub fn leave_described(
        &mut self,
        outer: Option<Frame>,
        start: usize,
        description: usize,
        matched: bool,
    ) {
        let Some(outer) = outer else { return };
        if matched || self.frame.farthest > start || self.frame.assertion > Some(start) {
            self.merge(outer);
        } else {
            self.leave_named(Named::Heard(outer), start, description, false);
        }
    }
}
