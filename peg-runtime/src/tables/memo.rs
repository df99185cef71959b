//! One rule's memo table.

use crate::log::ParseLog;
use crate::log::saved::{Origin, Saved};
use crate::log::tracker::{Findings, Frame};
use alloc::{boxed::Box, vec, vec::Vec};

/// Marks the end of a bucket's chain.
const NONE: usize = usize::MAX;

/// What a rule gave at each place where it was tried. `K` holds its arguments.
///
/// Offsets hash to themselves. Neighbours then share cache lines, and offsets can only collide by
/// lying far apart, which bounds all the chains together by the input's length.
pub struct Memo<K, T> {
    buckets: Vec<usize>,
    entries: Vec<Entry<K, T>>,
}

struct Entry<K, T> {
    start: usize,
    key: K,
    next: usize,
    outcome: Option<(T, usize)>,
    /// Most entries have none, and stay small.
    notes: Option<Box<(Findings, Saved)>>,
}

/// A first try that is under way.
pub struct Attempt {
    outer: Frame,
    origin: Origin,
}

impl<K, T> Default for Memo<K, T> {
    fn default() -> Self {
        Self {
            buckets: Vec::new(),
            entries: Vec::new(),
        }
    }
}

impl<K: PartialEq, T> Memo<K, T> {
    /// The known outcome, with its notes written again, or else the start of a first try.
    ///
    /// A first try records its expectations even under a lookahead, as a later use may need them.
    pub fn recall(
        &self,
        log: &mut ParseLog,
        start: usize,
        key: &K,
        clone: impl Fn(&T) -> T,
    ) -> Result<Option<(T, usize)>, Attempt> {
        let mut index = self
            .buckets
            .get(self.bucket(start))
            .copied()
            .unwrap_or(NONE);
        while let Some(entry) = self.entries.get(index) {
            if entry.start == start && entry.key == *key {
                if let Some(notes) = &entry.notes {
                    log.tracker.replay(&notes.0);
                    log.replay(&notes.1);
                }
                return Ok(entry
                    .outcome
                    .as_ref()
                    .map(|(value, end)| (clone(value), *end)));
            }
            index = entry.next;
        }
        Err(Attempt {
            outer: log.tracker.isolate(),
            origin: log.origin(),
        })
    }

    /// Ends a first try. One that was `halted` says nothing about the next, and is not kept.
    pub fn remember(
        &mut self,
        log: &mut ParseLog,
        attempt: Attempt,
        halted: bool,
        start: usize,
        key: K,
        outcome: Option<(T, usize)>,
    ) {
        if halted {
            log.tracker.merge(attempt.outer);
            return;
        }
        let findings = log.tracker.archive(attempt.outer);
        let saved = log.withdraw(attempt.origin);
        log.tracker.replay(&findings);
        log.replay(&saved);
        let notes =
            (!findings.is_empty() || !saved.is_empty()).then(|| Box::new((findings, saved)));
        self.entries.push(Entry {
            start,
            key,
            next: NONE,
            outcome,
            notes,
        });
        let mut unlinked = self.entries.len() - 1;
        if self.entries.len() > self.buckets.len() {
            self.buckets = vec![NONE; (self.buckets.len() * 4).max(16)];
            unlinked = 0;
        }
        for index in unlinked..self.entries.len() {
            let bucket = self.bucket(self.entries[index].start);
            self.entries[index].next = core::mem::replace(&mut self.buckets[bucket], index);
        }
    }

    fn bucket(&self, start: usize) -> usize {
        start & self.buckets.len().wrapping_sub(1)
    }
}
