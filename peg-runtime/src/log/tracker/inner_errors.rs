//! Keeps the errors that a construct recovered from before it failed.
//!
//! In `{ x; ?; x;` the block recovers from `?`, and then lacks its `}`. Its branch is abandoned,
//! errors and all. But those that lay on the way to the farthest failure become entries of that
//! failure, and are reported if it is.

use super::{Entry, Findings, MUTED, RECOVERED, Tracker};
use alloc::{collections::BTreeSet, vec, vec::Vec};

impl Tracker {
    /// Forgets the errors on the present path, but for the first `count`.
    #[inline]
    pub(crate) fn abandon_errors(&mut self, count: usize) {
        if count < self.recovered.len() {
            self.keep_errors_from(count);
            self.recovered.truncate(count);
        }
    }

    /// Has the farthest failure hold the errors from `first` on that came before it.
    pub(crate) fn keep_errors_from(&mut self, first: usize) {
        let (at, behind) = (self.frame.farthest, self.frame.errors_behind);
        for index in (first..behind).filter(|_| at != MUTED) {
            self.entries.push(Entry {
                at,
                set: RECOVERED + self.recovered.start_of(index),
            });
        }
        self.frame.errors_behind = behind.min(first);
    }

    /// Puts one failure at `at` in place of the errors that lie behind it, so that they are not
    /// copied at each level around.
    #[cold]
    pub(super) fn bundle_errors(&mut self, entries: &mut Vec<Entry>, at: usize) {
        let errors: Vec<Entry> = entries
            .extract_if(.., |entry| entry.at == at && entry.set >= RECOVERED)
            .collect();
        if !errors.is_empty() {
            entries.push(Entry {
                at,
                set: RECOVERED + self.failures.len(),
            });
            self.failures.push(Findings {
                farthest: at,
                entries: errors,
                assertion: None,
            });
        }
        entries.shrink_to_fit();
    }

    /// Whether it records failures.
    pub(crate) fn is_on(&self) -> bool {
        self.floor != MUTED
    }

    /// The errors that `failure` holds, and those that they hold, unless they have been `seen`.
    pub(crate) fn inner_errors<'a>(
        &'a self,
        failure: &'a Findings,
        seen: &mut BTreeSet<usize>,
    ) -> Vec<&'a Findings> {
        let (mut all, mut unvisited): (Vec<&Findings>, Vec<&Findings>) =
            (Vec::new(), vec![failure]);
        while let Some(outer) = unvisited.pop() {
            let own = outer
                .entries
                .iter()
                .filter(|entry| entry.at == outer.farthest);
            for index in own.filter_map(|entry| entry.set.checked_sub(RECOVERED)) {
                let inner: &Findings = &self.failures[index];
                // One at the same place says nothing new, but what it holds does.
                if inner.place() <= outer.place() && seen.insert(index) {
                    all.extend((inner.place() < outer.place()).then_some(inner));
                    unvisited.push(inner);
                }
            }
        }
        all
    }
}
