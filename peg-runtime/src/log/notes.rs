//! All that one attempt wrote in the log, kept so that a table can stand in for the attempt.

use super::ParseLog;
use super::saved::{Origin, Saved};
use super::tracker::{Findings, Frame};
use alloc::boxed::Box;

/// An attempt that is under way.
pub(crate) struct Trial {
    outer: Frame,
    origin: Origin,
}

pub(crate) struct Notes {
    findings: Findings,
    /// What failed after a cut in the skip.
    committed: Option<Findings>,
    saved: Saved,
}

impl ParseLog {
    /// A trial records its expectations even under a lookahead, as a later use may need them.
    #[inline]
    pub(crate) fn begin_trial(&mut self) -> Trial {
        Trial {
            outer: self.tracker.isolate(),
            origin: self.origin(),
        }
    }

    /// Ends one that is not kept.
    pub(crate) fn drop_trial(&mut self, trial: &Trial) {
        self.tracker.merge(trial.outer);
    }

    /// Ends one that is. Most have no notes.
    #[inline]
    pub(crate) fn end_trial(&mut self, trial: &Trial, matched: bool) -> Option<Box<Notes>> {
        if self.mark() == trial.origin.mark && self.tracker.close_if_blank(trial.outer) {
            return None;
        }
        self.take_notes(trial, matched)
    }

    fn take_notes(&mut self, trial: &Trial, matched: bool) -> Option<Box<Notes>> {
        let mut notes = Notes {
            findings: self.tracker.archive(trial.outer),
            committed: self.tracker.committed.take(),
            saved: if matched {
                self.withdraw(trial.origin)
            } else {
                self.withdraw_errors(trial.origin)
            },
        };
        // A site builds its values afresh, and a memo table keeps their height itself.
        notes.saved.height = 0;
        self.repeat(&notes);
        let is_blank: bool =
            notes.findings.is_empty() && notes.committed.is_none() && notes.saved.is_empty();
        (!is_blank).then(|| Box::new(notes))
    }

    pub(crate) fn repeat(&mut self, notes: &Notes) {
        self.tracker.replay(&notes.findings);
        self.tracker.committed.clone_from(&notes.committed);
        self.replay(&notes.saved);
    }
}
