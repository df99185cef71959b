//! Lines and columns, worked out only when someone asks.

use alloc::vec::Vec;
use core::fmt;

/// A place in the input. `Display` gives `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Bytes from the start, or tokens on token input, from 0.
    pub offset: usize,
    /// The line, from 1. A line ends with `\n`.
    pub line: usize,
    /// The character in the line, or the byte on byte input, from 1.
    pub column: usize,
}

/// A stretch of the input. `Display` gives the start's `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The first place in it.
    pub start: Position,
    /// The place just after it.
    pub end: Position,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.start.fmt(f)
    }
}

impl Position {
    pub(crate) const START: Self = Self {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// The same place in a text that has so many lines before it, and columns on its first line.
    pub(crate) fn after(self, lines: usize, columns: usize) -> Self {
        Self {
            line: self.line.saturating_add(lines),
            column: self
                .column
                .saturating_add(if self.line == 1 { columns } else { 0 }),
            ..self
        }
    }

    /// The position at `offset`, which is not before this one.
    pub(crate) fn advanced(mut self, input: &[u8], offset: usize, utf8: bool) -> Self {
        let mut passed = input.get(self.offset..offset).unwrap_or_default();
        if let Some(last_newline) = memchr::memrchr(b'\n', passed) {
            self.line += count(passed, |byte| byte == b'\n');
            self.column = 1;
            passed = &passed[last_newline + 1..];
        }
        self.column += passed.len()
            - if utf8 {
                count(passed, is_continuation)
            } else {
                0
            };
        self.offset = offset;
        self
    }
}

/// Sums in bytes, a chunk at a time, which the compiler turns into vector instructions.
fn count(bytes: &[u8], counts: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| {
        chunk
            .iter()
            .fold(0_u8, |sum, &byte| sum.wrapping_add(u8::from(counts(byte))))
    };
    bytes
        .chunks(128)
        .map(|chunk| usize::from(in_chunk(chunk)))
        .sum()
}

pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Tokens count as the columns of one line.
pub(crate) fn token_location(start: usize, end: usize) -> Location {
    let at = |offset: usize| Position {
        offset,
        line: 1,
        column: offset + 1,
    };
    Location {
        start: at(start),
        end: at(end),
    }
}

/// The most bytes that one look-up reads, once the index reaches that far.
const STRIDE: usize = 256;

/// The position at every [`STRIDE`] bytes, as far as anyone has asked.
#[derive(Default)]
pub(crate) struct LineIndex {
    /// The first is at `STRIDE`, so that a short input allocates nothing.
    checkpoints: Vec<Position>,
    /// The first that was asked for. It is often the only one, and then needs no checkpoints.
    first: Option<Position>,
}

impl LineIndex {
    pub(crate) fn position(&mut self, input: &[u8], offset: usize, utf8: bool) -> Position {
        let first: Position = *self
            .first
            .get_or_insert_with(|| Position::START.advanced(input, offset, utf8));
        if (first.offset..first.offset + STRIDE).contains(&offset) {
            return first.advanced(input, offset, utf8);
        }
        let strides = offset / STRIDE;
        while self.checkpoints.len() < strides {
            let last = self.checkpoints.last().copied().unwrap_or(Position::START);
            self.checkpoints
                .push(last.advanced(input, last.offset + STRIDE, utf8));
        }
        let nearest = strides
            .checked_sub(1)
            .map_or(Position::START, |index| self.checkpoints[index]);
        nearest.advanced(input, offset, utf8)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_asked_backwards_match_a_count_from_the_start() {
        let text = "aé中\r\n".repeat(90) + &"😀x".repeat(400);
        let mut index = LineIndex::default();
        for (offset, _) in text.char_indices().rev() {
            let before = &text[..offset];
            let line = before.matches('\n').count() + 1;
            let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
            assert_eq!(
                index.position(text.as_bytes(), offset, true),
                Position {
                    offset,
                    line,
                    column
                }
            );
        }
        assert_eq!(index.checkpoints.len(), (text.len() - 2) / STRIDE);
    }

    #[test]
    fn a_look_up_reads_nothing_before_its_checkpoint() {
        let mut text = [b'a'; 10 * STRIDE];
        let mut index = LineIndex::default();
        index.position(&text, 1, true);
        let far = index.position(&text, 9 * STRIDE + 5, true);
        text[..9 * STRIDE].fill(b'\n');
        assert_eq!(index.position(&text, 9 * STRIDE + 5, true), far);
    }
}
