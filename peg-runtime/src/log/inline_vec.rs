//! A list that allocates only once it outgrows a small array.

use alloc::vec::Vec;

const INLINE: usize = 24;

#[derive(Default)]
pub(crate) struct InlineVec<T> {
    head: [T; INLINE],
    tail: Vec<T>,
    len: usize,
}

impl<T: Copy> InlineVec<T> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> T {
        self.head
            .get(index)
            .copied()
            .unwrap_or_else(|| self.tail[index - INLINE])
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        match self.head.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => self.spill(item),
        }
        self.len += 1;
    }

    #[cold]
    fn spill(&mut self, item: T) {
        match self.tail.get_mut(self.len - INLINE) {
            Some(slot) => *slot = item,
            None => self.tail.push(item),
        }
    }

    /// Items beyond `len` can still be read with [`Self::get`] until they are pushed over.
    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}
