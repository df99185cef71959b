//! The errors that `#recover` has caught.
//!
//! In `local x = ?`, the statement `local x` matches, and the next fails at `=`. The mistake is
//! where the first gave up. So an error of `#recover(e)` takes in what the match before it
//! recorded.

use super::tracker::{Findings, Frame};
use super::{Mark, ParseLog};
use core::ops::Range;

/// In a record's tag: it is no error, but the match before the one that the next record has.
pub(crate) const PREVIOUS: u32 = 1 << 30;

pub(super) struct Attempt {
    region: u32,
    range: Range<usize>,
    first_verdict: usize,
}

impl ParseLog {
    /// Notes a match of the `#recover(e)` with this number, for a recheck.
    #[inline]
    pub fn matched(&mut self, region: u32, range: Range<usize>, first_verdict: usize) {
        self.previous = Some(Attempt {
            region,
            range,
            first_verdict,
        });
    }

    /// Has the error that is about to be [caught](Self::caught) at `start` take that in.
    pub fn recheck_previous(&mut self, start: usize) {
        if let Some(previous) = self
            .previous
            .take()
            .filter(|previous| previous.range.end <= start)
        {
            self.caught(
                previous.region | PREVIOUS,
                previous.range.start,
                previous.first_verdict,
            );
        }
    }

    /// The same two, where failures are tracked. This one ends the match's frame.
    pub fn keep_match(&mut self, outer: Frame, end: usize) {
        let findings: Findings = self.tracker.archive(outer);
        self.tracker.replay(&findings);
        self.tracker.previous = Some((end, findings));
    }

    /// Comes before [`Self::failure`].
    pub fn replay_previous(&mut self, start: usize) {
        if let Some((_, findings)) = self
            .tracker
            .previous
            .take()
            .filter(|&(end, _)| end <= start)
        {
            self.tracker.replay(&findings);
        }
    }

    /// Ends the frame of a `#recover` whose expression failed, and undoes what that wrote.
    pub fn failure(&mut self, outer: Frame, start: usize, mark: Mark) -> Findings {
        let mut findings = self.tracker.conclude(outer);
        self.rewind(mark);
        findings.assertion = findings.assertion.max(Some(start));
        findings
    }

    /// Records that the `#recover` with this number caught a failure at `start`, for a recheck to
    /// explain. Its verdicts begin at `first_verdict`.
    pub fn caught(&mut self, region: u32, start: usize, first_verdict: usize) {
        self.tracker
            .recovered
            .close(region, start..first_verdict, self.tracker.recovered.len());
    }

    /// Records a failure as an error that the parse has recovered from.
    pub fn recover(&mut self, failure: Findings) {
        let index = self.tracker.failures.len();
        self.tracker
            .recovered
            .close(0, index..index, self.tracker.recovered.len());
        self.tracker.failures.push(failure);
    }
}
