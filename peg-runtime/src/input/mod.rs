//! What text and slices have in common.

pub(crate) mod location;
pub(crate) mod source;
pub(crate) mod token_probe;
pub(crate) mod words;

use core::ops::Range;

/// Something a grammar can parse: `str` or a slice. Users cannot name it.
pub trait Input {
    /// The length in bytes or tokens.
    fn end(&self) -> usize;
    /// Whether a match can start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;
    /// The part between two boundaries.
    fn part(&self, range: Range<usize>) -> &Self;
}

impl Input for str {
    #[inline]
    fn end(&self) -> usize {
        self.len()
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }
}

impl<T> Input for [T] {
    #[inline]
    fn end(&self) -> usize {
        self.len()
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }
}
