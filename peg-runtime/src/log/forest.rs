//! A flat forest that grows as a parse goes and shrinks as it backtracks.
//!
//! Children come before their parent, so a left-recursive rule can wrap what it already matched.
//! A stretch that a memo table or a seed keeps is moved to an archive, and reused by a link.

use super::record::{Record, WideRanges};
use alloc::vec::Vec;
use core::ops::Range;

/// The tag of a record whose range is a stretch of the archive.
const LINK: u32 = u32::MAX;

/// From this many records on it grows by a quarter, as doubling could leave half of it unused.
const LARGE: usize = 1 << 14;

#[derive(Default)]
pub(crate) struct Forest {
    /// Those past `len` were given up, but stay until they are written over.
    records: Vec<Record>,
    len: usize,
    /// How often a record has been written.
    writes: u64,
    archive: Vec<Record>,
    wide: WideRanges,
}

/// Records that may be given up and then wanted again.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lease {
    first: usize,
    after: usize,
    writes: u64,
}

/// A finished forest: each parent before its children, and no links.
#[derive(Clone)]
pub(crate) struct Preorder {
    pub(crate) records: Vec<Record>,
    pub(crate) wide: WideRanges,
}

impl Forest {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Adds a record over all those from `first_child` on.
    #[inline]
    pub(crate) fn close(&mut self, tag: u32, range: Range<usize>, first_child: usize) {
        let descendants: usize = self.len - first_child;
        if let Some(record) = Record::narrow(tag, descendants, &range) {
            if let Some(place) = self.records.get_mut(self.len) {
                *place = record;
                return self.count_write();
            }
            if self.records.len() < self.records.capacity() {
                self.records.push(record);
                return self.count_write();
            }
        }
        self.close_slowly(tag, range, descendants);
    }

    #[cold]
    #[inline(never)]
    fn close_slowly(&mut self, tag: u32, range: Range<usize>, descendants: usize) {
        self.records.truncate(self.len);
        if self.len >= LARGE && self.len == self.records.capacity() {
            self.records.reserve_exact(self.len / 4);
        }
        self.records.push(self.wide.record(tag, descendants, range));
        self.count_write();
    }

    #[inline]
    fn count_write(&mut self) {
        self.len += 1;
        self.writes += 1;
    }

    /// Has the last record stand for one copy of itself, with all below it, for each of its bytes.
    #[inline]
    pub(crate) fn repeat_last(&mut self) {
        if let Some(last) = self.records.get_mut(self.len.wrapping_sub(1))
            && self.wide.range(*last).len() > 1
        {
            last.repeat();
        }
    }

    pub(crate) fn start_of(&self, index: usize) -> usize {
        self.wide.range(self.records[index]).start
    }

    /// Whether the records from `first` on are plainly one node with this range. It misses links.
    #[inline]
    pub(crate) fn is_one_node(&self, first: usize, range: Range<usize>) -> bool {
        let last: Option<&Record> = self.records.get(self.len.wrapping_sub(1));
        last.is_some_and(|last| {
            first + last.descendants() + 1 == self.len && last.is_node_at(range)
        })
    }

    /// The range of the node that is over all the others from `first` on, if one is.
    #[inline]
    pub(crate) fn only_root(&self, first: usize) -> Option<Range<usize>> {
        let (mut last, mut others): (Record, usize) = (
            *self.records.get(self.len.wrapping_sub(1))?,
            self.len.checked_sub(first + 1)?,
        );
        while last.descendants() == others {
            let range: Range<usize> = self.wide.range(last);
            if last.tag != LINK {
                return (!last.is_repeated()).then_some(range);
            }
            (last, others) = (*self.archive.get(range.end - 1)?, range.len() - 1);
        }
        None
    }

    /// Notes the records in this range, which are whole now.
    #[inline]
    pub(crate) fn lease(&self, records: &Range<usize>) -> Lease {
        Lease {
            first: records.start,
            after: records.end,
            writes: self.writes,
        }
    }

    /// Takes them up again, if they come next and nothing has been written since.
    #[inline]
    pub(crate) fn reclaim(&mut self, lease: Lease) -> bool {
        if lease.first == lease.after {
            return true;
        }
        let is_whole: bool = (self.len, self.writes) == (lease.first, lease.writes);
        if is_whole {
            self.len = lease.after;
        }
        is_whole
    }

    /// Moves the records from `first` on to the archive.
    #[inline]
    pub(crate) fn withdraw(&mut self, first: usize) -> Range<usize> {
        let start: usize = self.archive.len();
        if first < self.len {
            self.archive.extend(&self.records[first..self.len]);
            self.len = first;
        }
        start..self.archive.len()
    }

    #[inline]
    pub(crate) fn replay(&mut self, archived: Range<usize>) {
        if !archived.is_empty() {
            self.close(LINK, archived, self.len);
        }
    }

    /// Like [`Self::replay`], but with the records themselves rather than a link.
    pub(crate) fn copy(&mut self, archived: Range<usize>) {
        self.records.truncate(self.len);
        self.records.extend(&self.archive[archived]);
        (self.len, self.writes) = (self.records.len(), self.writes + 1);
    }

    pub(crate) fn footprint(&self) -> usize {
        (self.records.capacity() + self.archive.capacity()) * size_of::<Record>()
    }

    /// The same once every link has been written out.
    pub(crate) fn finished_footprint(&self) -> usize {
        if self.archive.is_empty() {
            return self.footprint();
        }
        // A link leads only to earlier records of the archive, so one pass adds them all up.
        let mut before: Vec<usize> = alloc::vec![0];
        for &record in self.archive.iter().chain(&self.records[..self.len]) {
            let range: Range<usize> = self.wide.range(record);
            let own: usize = if record.tag == LINK {
                before[range.end] - before[range.start]
            } else {
                1
            };
            let Some(all) = before[before.len() - 1].checked_add(own) else {
                return usize::MAX;
            };
            before.push(all);
        }
        let records: usize = before[before.len() - 1] - before[self.archive.len()];
        records.saturating_mul(size_of::<Record>())
    }

    pub(crate) fn into_preorder(mut self) -> Preorder {
        self.records.truncate(self.len);
        if !self.archive.is_empty() {
            self.records = self.without_links();
        }
        // Going backwards, a parent waits until its children are written, so no unread record is
        // overwritten.
        let mut records: Vec<Record> = self.records;
        // Each comes with the first descendant of the one that waited before it.
        let (mut waiting, mut due): (Vec<(Record, usize)>, usize) = (Vec::new(), usize::MAX);
        let mut written: usize = records.len();
        for index in (0..records.len()).rev() {
            let record: Record = records[index];
            if record.descendants() > 0 {
                waiting.push((record, due));
                due = index - record.descendants();
                continue;
            }
            written -= 1;
            records[written] = record;
            while due == index
                && let Some((parent, outer)) = waiting.pop()
            {
                due = outer;
                written -= 1;
                records[written] = parent;
            }
        }
        Preorder {
            records,
            wide: self.wide,
        }
    }

    /// The records with what each link stands for in its place.
    fn without_links(&self) -> Vec<Record> {
        let mut out: Vec<Record> = Vec::with_capacity(self.records.len() + self.archive.len());
        // Where each record of the stretches being copied began in `out`.
        let mut origins: Vec<usize> = Vec::new();
        // What is left of each of those stretches, and how many origins lie before its own.
        let mut stretches: Vec<(&[Record], usize)> = alloc::vec![(&self.records, 0)];
        while let Some((rest, earlier)) = stretches.last_mut() {
            let Some((&record, later)) = rest.split_first() else {
                origins.truncate(*earlier);
                stretches.pop();
                continue;
            };
            *rest = later;
            origins.push(out.len());
            if record.tag == LINK {
                stretches.push((&self.archive[self.wide.range(record)], origins.len()));
            } else {
                let first: usize = origins[origins.len() - 1 - record.descendants()];
                out.push(record.over(out.len() - first));
            }
        }
        out
    }
}

impl Preorder {
    /// Each record's tag and range.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, Range<usize>)> {
        let each = self.records.iter();
        each.map(|&record| (record.tag, self.wide.range(record)))
    }
}
