//! Keeps the farthest failure and what was expected there.
//!
//! Frames nest: a rule with a display name or description, a memoised rule and a `#recover` each
//! collect in their own. A frame's entries lie at its farthest offset; any beyond it are causes of
//! named rules.

mod inner_errors;
mod naming;
mod openers;

pub use naming::Named;

use super::forest::Forest;
use crate::Expected;
use crate::error::expectations::Expectations;
use crate::log::inline_vec::InlineVec;
use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::Range;

/// No offset reaches this, so a frame that has it as its farthest records nothing.
pub(crate) const MUTED: usize = usize::MAX;

/// Set numbers from here on index the descriptions made at run time.
const DESCRIBED: usize = usize::MAX / 2;

/// Those from here on index the openers whose closer was tried.
const OPENED: usize = DESCRIBED + DESCRIBED / 4;

/// Those from here on index the errors that were recovered from on the way to the failure.
const RECOVERED: usize = DESCRIBED + DESCRIBED / 2;

/// A frame with fewer entries may hold repeats, which is cheaper than looking for them.
const FEW: usize = 12;

#[derive(Clone, Copy, Default, PartialEq)]
struct Entry {
    at: usize,
    set: usize,
}

/// One level of recording.
#[derive(Clone, Copy)]
pub struct Frame {
    farthest: usize,
    first_entry: usize,
    assertion: Option<usize>,
    /// How many errors had been recovered from when it opened, and when it last recorded a failure.
    first_error: usize,
    errors_behind: usize,
}

/// What a closed frame recorded.
#[derive(Clone)]
pub struct Findings {
    farthest: usize,
    entries: Vec<Entry>,
    pub(crate) assertion: Option<usize>,
}

/// The recorder.
pub struct Tracker {
    frame: Frame,
    floor: usize,
    entries: InlineVec<Entry>,
    /// What failed after a cut in the skip. It stands for all that the frames around it have.
    pub(super) committed: Option<Findings>,
    /// The errors on the present path. Each record's `start` indexes `failures`, unless the log is
    /// silent: see [`ParseLog::caught`](super::ParseLog::caught).
    pub(crate) recovered: Forest,
    pub(crate) failures: Vec<Findings>,
    /// Where each ends, and the number of its pair.
    openers: Vec<(usize, usize)>,
    /// Where the last match of a `#recover(e)` ended, and what it recorded.
    pub(super) previous: Option<(usize, Findings)>,
    descriptions: Vec<Expected>,
    description_numbers: BTreeMap<Expected, usize>,
    described_bytes: usize,
}

impl Tracker {
    #[inline]
    pub(crate) fn new(floor: usize) -> Self {
        Self {
            frame: Frame {
                farthest: floor,
                first_entry: 0,
                assertion: None,
                first_error: 0,
                errors_behind: 0,
            },
            floor,
            entries: InlineVec::default(),
            committed: None,
            recovered: Forest::default(),
            failures: Vec::new(),
            openers: Vec::new(),
            previous: None,
            descriptions: Vec::new(),
            description_numbers: BTreeMap::new(),
            described_bytes: 0,
        }
    }

    pub(crate) fn footprint(&self) -> usize {
        let failures: usize =
            self.failures.len() * (size_of::<Findings>() + FEW * size_of::<Entry>());
        (self.entries.len() + self.openers.len()) * size_of::<Entry>()
            + failures
            + self.recovered.footprint()
            + self.described_bytes
    }

    /// Records that the members of a set were expected at `pos`.
    #[inline]
    pub fn expect(&mut self, pos: usize, set: usize) {
        if pos >= self.frame.farthest {
            self.record(pos, set);
        }
    }

    #[cold]
    #[inline(never)]
    fn record(&mut self, at: usize, set: usize) {
        self.advance(at);
        self.add(Entry { at, set });
        self.frame.errors_behind = self.recovered.len();
    }

    #[inline]
    fn advance(&mut self, to: usize) {
        if to > self.frame.farthest {
            self.frame.farthest = to;
            self.entries.truncate(self.frame.first_entry);
        }
    }

    #[inline]
    fn add(&mut self, entry: Entry) {
        let mut present = self.present();
        if present.len() < FEW
            || entry.set >= OPENED
            || present.all(|index| self.entries.get(index) != entry)
        {
            self.entries.push(entry);
        }
    }

    #[inline]
    fn present(&self) -> Range<usize> {
        self.frame.first_entry..self.entries.len()
    }

    pub(crate) fn describe(&mut self, pos: usize, description: impl FnOnce() -> Expected) {
        if pos >= self.frame.farthest {
            let number = *self
                .description_numbers
                .entry(description())
                .or_insert_with_key(|new| {
                    if let Expected::Literal(text) = new {
                        self.described_bytes += 2 * text.len();
                    }
                    self.descriptions.push(new.clone());
                    self.descriptions.len() - 1
                });
            self.record(pos, DESCRIBED + number);
        }
    }

    /// Records what `fail()` was given. That is mostly what it was given last.
    pub(crate) fn name(&mut self, pos: usize, name: &str) {
        match self.descriptions.last() {
            Some(Expected::Name(last)) if last == name => {
                self.expect(pos, DESCRIBED + self.descriptions.len() - 1)
            }
            _ => self.describe(pos, || Expected::Name(name.into())),
        }
    }

    /// Records that a lookahead, a predicate or the like failed at `pos`.
    #[inline]
    pub fn assertion(&mut self, pos: usize) {
        if self.frame.farthest != MUTED {
            self.frame.assertion = self.frame.assertion.max(Some(pos));
        }
    }

    /// Stops recording until [`Self::unmute`] is given the result.
    #[inline]
    pub fn mute(&mut self) -> usize {
        core::mem::replace(&mut self.frame.farthest, MUTED)
    }

    /// Goes on recording.
    #[inline]
    pub fn unmute(&mut self, farthest: usize) {
        self.frame.farthest = farthest;
    }

    #[inline]
    fn open(&mut self, farthest: usize) -> Frame {
        let inner = Frame {
            farthest,
            first_entry: self.entries.len(),
            assertion: None,
            first_error: self.recovered.len(),
            errors_behind: 0,
        };
        core::mem::replace(&mut self.frame, inner)
    }

    /// Goes back to `outer`. The inner entries stay readable at the indexes given, for copying
    /// down.
    #[inline]
    fn close(&mut self, outer: Frame) -> (Frame, Range<usize>) {
        let entries = self.present();
        self.entries.truncate(entries.start);
        (core::mem::replace(&mut self.frame, outer), entries)
    }

    /// Closes the frame of something that has failed for good, and gives the failure.
    pub(crate) fn conclude(&mut self, outer: Frame) -> Findings {
        let own = self.archive(outer);
        self.committed.take().unwrap_or(own)
    }

    /// Opens a frame that records whatever the outer one ignores. Gives the outer frame.
    #[inline]
    pub fn isolate(&mut self) -> Frame {
        self.open(self.floor)
    }

    /// Closes it, as if it had all been recorded in the outer frame.
    pub fn merge(&mut self, outer: Frame) {
        self.keep_errors_from(self.frame.first_error);
        let (inner, entries) = self.close(outer);
        if self.admit(inner.farthest, inner.assertion, entries.len()) {
            entries.for_each(|index| self.add(self.entries.get(index)));
            self.frame.errors_behind = inner.first_error;
        }
    }

    /// Closes it if it recorded nothing, and gives whether it did so.
    #[inline]
    pub(crate) fn close_if_blank(&mut self, outer: Frame) -> bool {
        let is_blank: bool = !self.expects_something() && self.frame.assertion.is_none();
        if is_blank {
            self.frame = outer;
        }
        is_blank
    }

    /// Closes it, and keeps what it recorded apart.
    pub(crate) fn archive(&mut self, outer: Frame) -> Findings {
        self.keep_errors_from(self.frame.first_error);
        let (inner, entries) = self.close(outer);
        let mut entries: Vec<Entry> = entries.map(|index| self.entries.get(index)).collect();
        // What a table gives twice at each level of nesting would otherwise double there.
        if entries.len() > 2 * FEW {
            self.drop_repeats(&mut entries);
            self.bundle_errors(&mut entries, inner.farthest);
        }
        Findings {
            farthest: inner.farthest,
            entries,
            assertion: inner.assertion,
        }
    }

    /// Records in the present frame what a closed one did.
    pub fn replay(&mut self, findings: &Findings) {
        if self.admit(
            findings.farthest,
            findings.assertion,
            findings.entries.len(),
        ) {
            findings.entries.iter().for_each(|&entry| self.add(entry));
            self.frame.errors_behind = self.recovered.len();
        }
    }

    /// Takes over another frame's offsets. Gives whether its entries count here.
    fn admit(&mut self, farthest: usize, assertion: Option<usize>, entries: usize) -> bool {
        if let Some(pos) = assertion {
            self.assertion(pos);
        }
        let counts = entries > 0 && farthest >= self.frame.farthest;
        if counts {
            self.advance(farthest);
        }
        counts
    }

    #[inline]
    pub(crate) fn expects_something(&self) -> bool {
        self.committed.is_some() || !self.present().is_empty()
    }

    /// What the outermost frame recorded.
    pub(crate) fn finish(&mut self) -> Findings {
        self.conclude(self.frame)
    }

    pub(crate) fn expected(
        &self,
        findings: &Findings,
        at: usize,
        table: &Expectations,
    ) -> Vec<Expected> {
        let mut expected = Vec::new();
        for entry in findings
            .entries
            .iter()
            .filter(|entry| entry.at == at && entry.set < OPENED)
        {
            match entry.set.checked_sub(DESCRIBED) {
                Some(number) => expected.push(self.descriptions[number].clone()),
                None => expected.extend(table.set(entry.set)),
            }
        }
        expected
    }
}

impl Findings {
    pub(crate) fn cause_place(&self) -> Option<usize> {
        let places = self.entries.iter().map(|entry| entry.at);
        places.max().filter(|&at| at > self.farthest)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty() && self.assertion.is_none()
    }

    /// Where the error stands.
    pub(crate) fn place(&self) -> usize {
        if self.entries.is_empty() {
            self.assertion.unwrap_or(0)
        } else {
            self.farthest
        }
    }
}
