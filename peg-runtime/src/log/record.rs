//! One entry of a forest, in sixteen bytes however long the input is.

use alloc::vec::Vec;
use core::ops::Range;

/// The bit of a tree node's tag that says that it is repeated.
const REPEATED: u32 = 1 << 30;

/// The `end` of a record whose `start` indexes the [`WideRanges`].
const WIDE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Record {
    pub(crate) tag: u32,
    descendants: u32,
    start: u32,
    end: u32,
}

/// The ranges that lie past 4 GiB.
#[derive(Clone, Default)]
pub(crate) struct WideRanges(Vec<Range<usize>>);

impl Record {
    /// The record, if it fits without the [`WideRanges`].
    #[inline]
    pub(crate) fn narrow(tag: u32, descendants: usize, range: &Range<usize>) -> Option<Self> {
        ((range.start | range.end | descendants) < WIDE as usize).then_some(Self {
            tag,
            descendants: descendants as u32,
            start: range.start as u32,
            end: range.end as u32,
        })
    }

    /// How many neighbouring records lie under this one.
    #[inline]
    pub(crate) fn descendants(self) -> usize {
        self.descendants as usize
    }

    /// The same over so many.
    pub(crate) fn over(self, descendants: usize) -> Self {
        Self {
            descendants: count(descendants),
            ..self
        }
    }

    /// The number of a tree node's rule.
    #[inline]
    pub(crate) fn rule(self) -> usize {
        (self.tag & !REPEATED) as usize
    }

    /// Whether it stands for one node for each byte of its range, as `letter` does in `letter+`.
    /// Each of those has a copy of the records below it, which are one chain.
    #[inline]
    pub(crate) fn is_repeated(self) -> bool {
        self.tag & REPEATED != 0
    }

    /// Whether it is a single node with this range. It may miss one past 4 GiB.
    #[inline]
    pub(crate) fn is_node_at(self, range: Range<usize>) -> bool {
        (self.start as usize..self.end as usize) == range && self.end != WIDE && !self.is_repeated()
    }

    #[inline]
    pub(crate) fn repeat(&mut self) {
        self.tag |= REPEATED;
    }
}

impl WideRanges {
    pub(crate) fn record(&mut self, tag: u32, descendants: usize, range: Range<usize>) -> Record {
        Record::narrow(tag, descendants, &range).unwrap_or_else(|| {
            self.0.push(range);
            Record {
                tag,
                descendants: count(descendants),
                start: count(self.0.len() - 1),
                end: WIDE,
            }
        })
    }

    #[inline]
    pub(crate) fn range(&self, record: Record) -> Range<usize> {
        if record.end == WIDE {
            self.0.get(record.start as usize).cloned().unwrap_or(0..0)
        } else {
            record.start as usize..record.end as usize
        }
    }
}

/// Memory runs out long before there are 2³² records.
fn count(records: usize) -> u32 {
    u32::try_from(records).unwrap_or(u32::MAX)
}
