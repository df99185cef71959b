//! The errors that `#recover` has caught.

use super::tracker::{Findings, Frame};
use super::{Mark, ParseLog};

impl ParseLog {
    /// Ends the frame of a `#recover` whose expression failed, and undoes what that wrote.
    pub fn failure(&mut self, outer: Frame, start: usize, mark: Mark) -> Findings {
        self.rewind(mark);
        let mut findings = self.tracker.conclude(outer);
        findings.assertion = findings.assertion.max(Some(start));
        findings
    }

    /// Records a failure as an error that the parse has recovered from.
    pub fn recover(&mut self, failure: Findings) {
        let index = self.failures.len();
        self.recovered.close(0, index..index, self.recovered.len());
        self.failures.push(failure);
    }
}
