//! The classic notation's captures, with a log so that a failed branch leaves none.
//!
//! As in Nim, a capture counts only once it has closed, and then goes before those that it holds.
//! So in `{'a'} {$^1 'b'}`, `$^1` is the `a`.

use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(crate) struct Captures {
    list: Vec<Range<usize>>,
    undo: Vec<Undo>,
}

enum Undo {
    Remove(usize),
    Push(Range<usize>),
    Truncate(usize),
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
                Some(Undo::Remove(index)) => drop(self.list.remove(index)),
                Some(Undo::Truncate(len)) => self.list.truncate(len),
                None => {}
            }
        }
    }

    pub(crate) fn footprint(&self) -> usize {
        size_of_val(&self.list[..]) + size_of_val(&self.undo[..])
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn drop_last(&mut self) {
        self.undo.extend(self.list.pop().map(Undo::Push));
    }

    pub(crate) fn get(&self, index: usize) -> Option<Range<usize>> {
        self.list.get(index).cloned()
    }

    pub(crate) fn from(&self, first: usize) -> &[Range<usize>] {
        self.list.get(first..).unwrap_or_default()
    }

    pub(crate) fn extend(&mut self, saved: &[Range<usize>]) {
        if !saved.is_empty() {
            self.undo.push(Undo::Truncate(self.list.len()));
            self.list.extend_from_slice(saved);
        }
    }

    /// `{}` may have dropped captures since `index` was the next.
    #[inline]
    pub(crate) fn insert(&mut self, index: usize, range: Range<usize>) {
        let index = index.min(self.list.len());
        self.list.insert(index, range);
        self.undo.push(Undo::Remove(index));
    }
}
