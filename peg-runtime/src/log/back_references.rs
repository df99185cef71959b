//! What generated code does with captures: makes them, and looks them up for `$1` and `$^1`.

use super::ParseLog;
use crate::Expected;
use crate::input::source::Source;
use alloc::vec::Vec;
use core::ops::Range;

impl ParseLog {
    /// The index that a capture which opens here will have.
    #[inline]
    pub fn open_capture(&self) -> usize {
        self.captures.len()
    }

    /// Closes it.
    #[inline]
    pub fn close_capture(&mut self, index: usize, start: usize, end: usize) {
        self.captures.insert(index, start..end);
    }

    /// `{}`.
    pub fn drop_capture(&mut self) {
        self.captures.drop_last();
    }

    /// Where the capture with this number, counted from 1, lies.
    #[inline]
    pub fn capture(&self, number: usize, from_last: bool) -> Option<Range<usize>> {
        let (minuend, subtrahend) = if from_last {
            (self.captures.len(), number)
        } else {
            (number, 1)
        };
        self.captures.get(minuend.checked_sub(subtrahend)?)
    }

    /// All that an attempt can tell of the captures before it, if it reads only the `first` and
    /// the `last` so many.
    pub fn captures_in_sight<'input>(
        &self,
        input: &'input [u8],
        first: usize,
        last: usize,
    ) -> Vec<&'input [u8]> {
        let all: &[Range<usize>] = self.captures.from(0);
        let (head, rest) = all.split_at(first.min(all.len()));
        let seen = head.iter().chain(&rest[rest.len().saturating_sub(last)..]);
        seen.map(|range| input.get(range.clone()).unwrap_or_default())
            .collect()
    }

    /// Records that a back reference did not find its capture's text at `pos`.
    pub fn missed_capture(
        &mut self,
        source: Source<'_>,
        pos: usize,
        capture: Option<Range<usize>>,
    ) {
        match capture {
            Some(range) => self.tracker.describe(pos, || {
                Expected::Literal(source.excerpt(range).unwrap_or_default())
            }),
            None => self.tracker.assertion(pos),
        }
    }
}
