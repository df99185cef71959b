//! Reads tokens by asking the grammar.

use super::Question;
use super::lines::{self, Line};
use crate::input::location::is_continuation;
use crate::input::words::is_word_byte;
use crate::state::State;

/// How many may stand between a delimiter and the item that it lacks.
const MOST_SPACES: usize = 8;

/// Gives the end of a match.
pub type Ask<'a> = dyn FnMut(&mut State, Question, usize) -> Option<usize> + 'a;

pub(super) struct Reader<'a, 'b> {
    pub(super) state: &'a mut State,
    pub(super) bytes: Option<&'a [u8]>,
    pub(super) length: usize,
    pub(super) pairs: u8,
    pub(super) is_in_record: bool,
    pub(super) ask: &'a mut Ask<'b>,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    /// For a group, that of its closer.
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) sort: Sort,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Opener(u8),
    Closer(u8),
    /// From an opener to its closer.
    Group,
    Terminator,
    Word,
    /// One that the grammar does not call blank.
    Space,
    Other,
}

impl Reader<'_, '_> {
    pub(super) fn ask(&mut self, question: Question, pos: usize) -> Option<usize> {
        if self.state.halted() {
            None
        } else {
            (self.ask)(self.state, question, pos)
        }
    }

    /// In a stream, the answer may change with more input.
    pub(super) fn is_at_end(&mut self, pos: usize) -> bool {
        self.state.look(pos, self.length);
        pos >= self.length
    }

    /// The same, but `end` does not match the start of `ending`.
    pub(super) fn matches(&mut self, question: Question, pos: usize) -> Option<usize> {
        let end: usize = self.ask(question, pos)?;
        let word = self
            .bytes
            .filter(|bytes| end > pos + 1 && is_word_byte(&bytes[end - 1]));
        word.is_none_or(|bytes| self.is_at_end(end) || !is_word_byte(&bytes[end]))
            .then_some(end)
    }

    pub(super) fn has(&mut self, question: Question, pos: usize) -> bool {
        self.matches(question, pos).is_some()
    }

    pub(super) fn after_blanks(&mut self, pos: usize) -> usize {
        self.ask(Question::Blank, pos).unwrap_or(pos)
    }

    /// Whether `e` was wanted here. At the end of `{ a; b; }` it was only tried.
    pub(super) fn is_error(&mut self, pos: usize) -> bool {
        !self.is_at_end(pos)
            && (self.ask(Question::Instead, pos).is_none() || self.is_after_delimiter(pos))
    }

    fn is_after_delimiter(&mut self, pos: usize) -> bool {
        let last: Option<usize> = match self.bytes {
            Some(bytes) => (pos.saturating_sub(MOST_SPACES)..pos)
                .rfind(|&last| !bytes[last].is_ascii_whitespace())
                .filter(|&last| bytes[last].is_ascii_punctuation()),
            None => pos.checked_sub(1),
        };
        // It might be the end of a comment, which would be on an earlier line.
        last.is_some_and(|last| {
            self.has(Question::Delimiter, last)
                && self.new_line(pos).is_none()
                && self.has(Question::Follow, pos)
        })
    }

    pub(super) fn line(&self, pos: usize) -> Line {
        self.bytes
            .map_or_else(Line::default, |bytes| lines::around(bytes, pos))
    }

    /// The line of `pos`, if its text starts there.
    pub(super) fn new_line(&self, pos: usize) -> Option<Line> {
        let bytes: &[u8] = self.bytes.filter(|bytes| !b" \t".contains(&bytes[pos]))?;
        let before: &u8 = bytes[..pos].iter().rfind(|byte| !b" \t".contains(byte))?;
        (*before == b'\n').then(|| self.line(pos))
    }

    pub(super) fn token(&mut self, start: usize) -> Token {
        let known = [
            (Question::Opaque, Sort::Other),
            (Question::Terminator, Sort::Terminator),
        ];
        let brackets = (0..self.pairs).flat_map(|pair| {
            [
                (Question::Opens(pair), Sort::Opener(pair)),
                (Question::Closes(pair), Sort::Closer(pair)),
            ]
        });
        let asked = known
            .into_iter()
            .chain(brackets)
            .find_map(|(question, sort)| {
                Some((self.ask(question, start).filter(|&end| end > start)?, sort))
            });
        let (end, sort) = asked.unwrap_or_else(|| {
            let rest: &[u8] = self.bytes.map_or(&[], |bytes| &bytes[start..]);
            let run = |test: fn(&u8) -> bool| {
                start + 1 + rest.iter().skip(1).take_while(|byte| test(byte)).count()
            };
            match rest.first() {
                Some(byte) if is_word_byte(byte) => (run(is_word_byte), Sort::Word),
                Some(byte) if byte.is_ascii_whitespace() => (start + 1, Sort::Space),
                Some(byte) if !byte.is_ascii() => (run(|&byte| is_continuation(byte)), Sort::Other),
                _ => (start + 1, Sort::Other),
            }
        });
        Token { start, end, sort }
    }
}
