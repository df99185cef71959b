//! The errors that `#recover` has caught.

use super::tracker::{Findings, Frame};
use super::{Mark, ParseLog};

impl ParseLog {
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
