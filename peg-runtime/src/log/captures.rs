//! The classic notation's captures, with a log so that a failed branch leaves none.

use alloc::vec::Vec;
use core::ops::Range;

/// The end of a capture that has not closed yet.
const OPEN: usize = usize::MAX;

#[derive(Default)]
pub(crate) struct Captures {
    list: Vec<Range<usize>>,
    undo: Vec<Undo>,
    archive: Vec<Range<usize>>,
}

enum Undo {
    Pop,
    Push(Range<usize>),
}

impl Captures {
    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.undo.len()
    }

    #[inline]
    pub(crate) fn rewind(&mut self, mark: usize) {
        while self.undo.len() > mark {
            match self.undo.pop() {
                Some(Undo::Push(range)) => self.list.push(range),
                _ => drop(self.list.pop()),
            }
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    #[inline]
    pub(crate) fn open(&mut self, start: usize) -> usize {
        self.push(start..OPEN);
        self.list.len() - 1
    }

    #[inline]
    pub(crate) fn close(&mut self, index: usize, end: usize) {
        // `{}` may have dropped this capture, and a later one taken its index.
        if let Some(capture) = self.list.get_mut(index).filter(|range| range.end == OPEN) {
            capture.end = end;
        }
    }

    pub(crate) fn drop_last(&mut self) {
        self.undo.extend(self.list.pop().map(Undo::Push));
    }

    pub(crate) fn get(&self, index: usize) -> Option<Range<usize>> {
        self.list
            .get(index)
            .filter(|range| range.end != OPEN)
            .cloned()
    }

    /// Keeps a copy of the captures from `first` on, for [`Self::replay`].
    pub(crate) fn save(&mut self, first: usize) -> Range<usize> {
        let start = self.archive.len();
        self.archive
            .extend_from_slice(self.list.get(first..).unwrap_or_default());
        start..self.archive.len()
    }

    pub(crate) fn replay(&mut self, saved: Range<usize>) {
        for index in saved {
            self.push(self.archive[index].clone());
        }
    }

    #[inline]
    fn push(&mut self, range: Range<usize>) {
        self.list.push(range);
        self.undo.push(Undo::Pop);
    }
}
