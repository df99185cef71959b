//! A flat forest that grows as a parse goes and shrinks as it backtracks.
//!
//! Children come before their parent, so a left-recursive rule can wrap what it already matched.
//! A stretch that a memo table or a seed keeps is moved to an archive, and reused by a link.

use alloc::vec::Vec;
use core::ops::Range;

/// The tag of a record whose `start..end` is a stretch of the archive.
const LINK: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Record {
    pub(crate) tag: u32,
    /// How many neighbouring records lie under this one.
    pub(crate) descendants: u32,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

#[derive(Default)]
pub(crate) struct Journal {
    records: Vec<Record>,
    archive: Vec<Record>,
}

impl Journal {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.records.len()
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.records.truncate(len);
    }

    /// Adds a record over all those from `first_child` on.
    #[inline]
    pub(crate) fn close(&mut self, tag: u32, range: Range<usize>, first_child: usize) {
        let descendants = count(self.records.len() - first_child);
        self.records.push(Record { tag, descendants, start: range.start, end: range.end });
    }

    /// Moves the records from `first` on to the archive.
    pub(crate) fn withdraw(&mut self, first: usize) -> Range<usize> {
        let start = self.archive.len();
        self.archive.extend(self.records.drain(first..));
        start..self.archive.len()
    }

    pub(crate) fn replay(&mut self, archived: Range<usize>) {
        if !archived.is_empty() {
            self.close(LINK, archived, self.records.len());
        }
    }

    /// The records with each parent before its children, and no links.
    pub(crate) fn into_preorder(mut self) -> Vec<Record> {
        self.records.shrink_to_fit();
        let mut reversed: Vec<Record> = Vec::with_capacity(self.records.len());
        // For each open parent or link: its earlier siblings, itself, and where its output began.
        let mut open: Vec<(&[Record], Record, usize)> = Vec::new();
        let mut siblings: &[Record] = &self.records;
        loop {
            if let Some((&last, before)) = siblings.split_last() {
                let (earlier, children) = before.split_at(before.len() - last.descendants as usize);
                siblings = if last.tag == LINK { &self.archive[last.start..last.end] } else { children };
                if siblings.is_empty() {
                    reversed.push(last);
                    siblings = earlier;
                } else {
                    open.push((earlier, last, reversed.len()));
                }
            } else if let Some((earlier, parent, first)) = open.pop() {
                if parent.tag != LINK {
                    reversed.push(Record { descendants: count(reversed.len() - first), ..parent });
                }
                siblings = earlier;
            } else {
                reversed.reverse();
                return reversed;
            }
        }
    }
}

/// Memory runs out long before a node has 2³² descendants.
#[inline]
fn count(records: usize) -> u32 {
    u32::try_from(records).unwrap_or(u32::MAX)
}
