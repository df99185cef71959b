//! Keeps the farthest failure and what was expected there.
//!
//! Frames nest: a rule with a display name, a memoised rule and a `#recover` each collect in their
//! own. A frame's entries lie at its farthest offset; any beyond it are causes of named rules.

use crate::Expected;
use crate::error::expected::Expectations;
use crate::log::inline_vec::InlineVec;
use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::Range;

/// No offset reaches this, so a frame that has it as its farthest records nothing.
pub(crate) const MUTED: usize = usize::MAX;

/// Set numbers from here on index the descriptions made at run time.
const DESCRIBED: usize = usize::MAX / 2;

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
}

/// How to go back after a rule with a display name.
#[derive(Clone, Copy)]
pub enum Named {
    Muted(usize),
    Heard(Frame),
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
    descriptions: Vec<Expected>,
    description_numbers: BTreeMap<Expected, usize>,
}

impl Tracker {
    #[inline]
    pub(crate) fn new(floor: usize) -> Self {
        Self {
            frame: Frame {
                farthest: floor,
                first_entry: 0,
                assertion: None,
            },
            floor,
            entries: InlineVec::default(),
            committed: None,
            descriptions: Vec::new(),
            description_numbers: BTreeMap::new(),
        }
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
        if present.len() < FEW || present.all(|index| self.entries.get(index) != entry) {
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
                let (_, inner) = self.close(outer);
                if !matched {
                    self.blame(inner, start, name);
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
        let (inner, entries) = self.close(outer);
        if self.admit(inner.farthest, inner.assertion, entries.len()) {
            entries.for_each(|index| self.add(self.entries.get(index)));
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
        let (inner, entries) = self.close(outer);

        Findings {
            farthest: inner.farthest,
            entries: entries.map(|index| self.entries.get(index)).collect(),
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
        for entry in findings.entries.iter().filter(|entry| entry.at == at) {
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
