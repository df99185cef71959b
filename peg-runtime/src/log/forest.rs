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
pub(crate) struct Forest {
    records: Vec<Record>,
    archive: Vec<Record>,
}

impl Forest {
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
        self.records.push(Record {
            tag,
            descendants,
            start: range.start,
            end: range.end,
        });
    }

    pub(crate) fn start_of(&self, index: usize) -> usize {
        self.records[index].start
    }

    /// Like [`Self::replay`], but with the records themselves rather than a link.
    pub(crate) fn copy(&mut self, archived: Range<usize>) {
        self.records.extend_from_slice(&self.archive[archived]);
    }

    /// The record that is over all the others from `first` on, if one is.
    #[inline]
    pub(crate) fn only_root(&self, first: usize) -> Option<Record> {
        let mut stretch: &[Record] = self.records.get(first..)?;
        loop {
            let (&last, others) = stretch.split_last()?;
            if last.descendants as usize != others.len() {
                return None;
            }
            if last.tag != LINK {
                return Some(last);
            }
            stretch = &self.archive[last.start..last.end];
        }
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
        if !self.archive.is_empty() {
            self.records = self.without_links();
        }
        // Going backwards, a parent waits until its children are written, so no unread record is
        // overwritten.
        let mut records = self.records;
        let mut waiting: Vec<(Record, usize)> = Vec::new();
        let mut written = records.len();
        for index in (0..records.len()).rev() {
            waiting.push((records[index], index - records[index].descendants as usize));
            while let Some((record, _)) =
                waiting.pop_if(|(_, first_descendant)| *first_descendant == index)
            {
                written -= 1;
                records[written] = record;
            }
        }
        records
    }

    /// The records with what each link stands for in its place.
    fn without_links(&self) -> Vec<Record> {
        let mut out: Vec<Record> = Vec::with_capacity(self.records.len());
        // For each stretch being copied: what is left of it, and where each of its earlier records
        // began in `out`.
        let mut stretches: Vec<(&[Record], Vec<usize>)> = alloc::vec![(&self.records, Vec::new())];
        while let Some((rest, origins)) = stretches.last_mut() {
            let Some((&record, later)) = rest.split_first() else {
                stretches.pop();
                continue;
            };
            *rest = later;
            origins.push(out.len());
            if record.tag == LINK {
                stretches.push((&self.archive[record.start..record.end], Vec::new()));
            } else {
                let first = origins[origins.len() - 1 - record.descendants as usize];
                out.push(Record {
                    descendants: count(out.len() - first),
                    ..record
                });
            }
        }
        out
    }
}

/// Memory runs out long before a node has 2³² descendants.
#[inline]
fn count(records: usize) -> u32 {
    u32::try_from(records).unwrap_or(u32::MAX)
}
