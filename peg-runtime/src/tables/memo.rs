//! One rule's memo table.

use crate::log::ParseLog;
use crate::log::notes::{Notes, Trial};
use crate::state::State;
use alloc::{boxed::Box, vec, vec::Vec};

/// Marks the end of a bucket's chain.
const NONE: usize = usize::MAX;

/// What a rule gave at each place where it was tried. `K` holds its arguments.
///
/// Offsets hash to themselves. Neighbours then share cache lines, and offsets can only collide by
/// lying far apart, which bounds all the chains together by the input's length.
///
/// It forgets only what cannot be reached again.
pub struct Memo<K, T> {
    buckets: Vec<usize>,
    entries: Vec<Entry<K, T>>,
}

struct Entry<K, T> {
    start: usize,
    key: K,
    next: usize,
    outcome: Option<(T, usize)>,
    /// The first of the verdicts that it logged, or `NONE`.
    first_verdict: usize,
    /// That of its value, if that is a derived tree.
    height: usize,
    notes: Option<Box<Notes>>,
}

/// A first try that is under way.
pub struct Attempt {
    trial: Trial,
    first_verdict: usize,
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
    /// About how many bytes it holds.
    pub fn footprint(&self) -> usize {
        self.entries.len() * (size_of::<Entry<K, T>>() + size_of::<Notes>())
    }

    /// The known outcome, with its notes written again, or else the start of a first try.
    pub fn recall(
        &self,
        state: &mut State,
        log: &mut ParseLog,
        site: usize,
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
                log.height = log.height.max(entry.height);
                if let Some(notes) = &entry.notes {
                    log.repeat(notes);
                }
                if entry.first_verdict != NONE {
                    state.verdicts.write_link(site, start, entry.first_verdict);
                }
                return Ok(entry
                    .outcome
                    .as_ref()
                    .map(|(value, end)| (clone(value), *end)));
            }
            index = entry.next;
        }
        Err(Attempt {
            trial: log.begin_trial(),
            first_verdict: state.verdicts.position(),
        })
    }

    /// Ends a first try. One that was halted says nothing about the next, and is not kept.
    pub fn remember(
        &mut self,
        state: &State,
        log: &mut ParseLog,
        attempt: Attempt,
        start: usize,
        key: K,
        outcome: Option<(T, usize)>,
    ) {
        if state.halted() {
            return log.drop_trial(&attempt.trial);
        }
        let notes: Option<Box<Notes>> = log.end_trial(&attempt.trial, outcome.is_some());
        let has_verdicts: bool = attempt.first_verdict != state.verdicts.position();
        let first_verdict: usize = if has_verdicts {
            attempt.first_verdict
        } else {
            NONE
        };
        self.add(
            log,
            Entry {
                start,
                key,
                next: NONE,
                outcome,
                first_verdict,
                notes,
                height: log.height,
            },
        );
    }

    /// Keeps a try that began before the table was in use. It must have written nothing down.
    pub fn remember_late(
        &mut self,
        log: &ParseLog,
        start: usize,
        key: K,
        outcome: Option<(T, usize)>,
    ) {
        self.add(
            log,
            Entry {
                start,
                key,
                next: NONE,
                outcome,
                first_verdict: NONE,
                notes: None,
                height: log.height,
            },
        );
    }

    fn add(&mut self, log: &ParseLog, entry: Entry<K, T>) {
        if self.entries.len() >= self.buckets.len() {
            self.make_room(log.pinned.min(entry.start));
        }
        self.entries.push(entry);
        self.link(self.entries.len() - 1);
    }

    /// Forgets what starts before `horizon`, and grows unless that frees half.
    fn make_room(&mut self, horizon: usize) {
        self.entries.retain(|entry| entry.start >= horizon);
        self.buckets = vec![NONE; (2 * self.entries.len()).max(64).next_power_of_two()];
        (0..self.entries.len()).for_each(|index| self.link(index));
    }

    fn link(&mut self, index: usize) {
        let bucket: usize = self.bucket(self.entries[index].start);
        self.entries[index].next = core::mem::replace(&mut self.buckets[bucket], index);
    }

    fn bucket(&self, start: usize) -> usize {
        start & self.buckets.len().wrapping_sub(1)
    }
}
