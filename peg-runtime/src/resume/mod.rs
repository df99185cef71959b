//! Finds where `#recover(e)` goes on after `e` has failed.
//!
//! It reads from where `e` began, a token at a time, and asks the grammar [`Question`]s about each.
//! Strings, comments and bracketed groups count as one token. Where brackets do not balance, the
//! indentation says which of them is the mistake.

mod groups;
mod lines;
mod nesting;
mod reader;

pub(crate) use groups::Survey;

use crate::retry::Retries;
use crate::state::State;
use lines::Line;
use reader::{Ask, Reader, Sort, Token};

/// What generated code can match at an offset, running none of the user's code.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// Space and comments.
    Blank,
    /// A string, or anything else that can hold any character.
    Opaque,
    /// What may stand where `e` does not.
    Instead,
    /// The first token of what follows `e`.
    Follow,
    /// That of another `e`.
    Start,
    /// One of those that starts nothing else.
    Keyword,
    /// All of `e`.
    Whole,
    /// A sign that ends `e`, such as `;`.
    Terminator,
    /// A bracket or a keyword that ends a block.
    Closer,
    /// What stands between one `e` and the next, and never after the last.
    Delimiter,
    /// The opening bracket of the pair with this number.
    Opens(u8),
    /// Its closing one.
    Closes(u8),
}

/// What the grammar says of one `#recover(e)`.
#[derive(Clone, Copy)]
pub struct ResumeSettings {
    /// Another `e` can follow at once.
    pub repeats: bool,
    /// It has a [`Question::Terminator`].
    pub is_terminated: bool,
    /// What follows passes over blanks itself.
    pub skips: bool,
    /// How many pairs of brackets there are.
    pub pairs: u8,
    /// It is in a record of a stream, which has no end to look for a closer in.
    pub is_in_record: bool,
}

/// How many times `e` may be tried in vain, each of which can take as long as the rest of the
/// input.
const MOST_MISSES: usize = 4;

/// About what reading the wreckage costs, for a stream that has to do it again.
const STEPS_FOR_A_BYTE: usize = 8;

/// The end of the wreckage that starts at `start`, unless this is no error or has no end.
/// `bytes` is the input, unless that is tokens.
#[inline(never)]
pub fn resume(
    state: &mut State,
    bytes: Option<&[u8]>,
    length: usize,
    start: usize,
    settings: ResumeSettings,
    ask: &mut Ask<'_>,
) -> Option<usize> {
    if state.is_cut_short(start) {
        return None;
    }
    // The questions have sites of their own, and say nothing of how far the parse has got.
    let (retries, reached) = (
        core::mem::replace(&mut state.retries, Retries::new()),
        state.reached,
    );
    let mut reader = Reader {
        state,
        bytes,
        length,
        pairs: settings.pairs,
        is_in_record: settings.is_in_record,
        ask,
    };
    let end: Option<usize> = if !reader.is_error(start) {
        None
    } else if settings.repeats && reader.survey().nesting.is_hopeless(start) {
        reader.is_at_end(length).then_some(length)
    } else {
        Wreckage::new(reader, start, settings).end()
    };
    (state.retries, state.reached) = (retries, reached);
    if state.record.is_starved {
        state.note_work(STEPS_FOR_A_BYTE.saturating_mul(length - start));
    }
    end.filter(|_| !state.halted())
}

struct Wreckage<'a, 'b> {
    reader: Reader<'a, 'b>,
    settings: ResumeSettings,
    start: usize,
    /// That on which it starts.
    line: Line,
    misses: usize,
    /// The lines before this have no closer that could end it.
    searched: usize,
}

impl<'a, 'b> Wreckage<'a, 'b> {
    fn new(mut reader: Reader<'a, 'b>, start: usize, settings: ResumeSettings) -> Self {
        let first: usize = reader.after_blanks(start);
        let mut line: Line = reader.line(first);
        // It may be the rest of what starts the line.
        line.is_first |=
            settings.repeats && !settings.is_terminated && !reader.has(Question::Start, first);
        Self {
            line,
            reader,
            settings,
            start,
            misses: 0,
            searched: 0,
        }
    }

    fn end(mut self) -> Option<usize> {
        let mut last: Option<Token> = None;
        while !self.reader.state.halted() {
            let end: usize = last.map_or(self.start, |token| token.end);
            let pos: usize = self.reader.after_blanks(end);
            let stop: usize = if self.settings.skips { end } else { pos };
            let follows: bool = self.reader.has(Question::Follow, pos);
            if self.reader.is_at_end(pos) {
                return (follows || self.settings.repeats).then_some(stop);
            }
            let new_line: Option<Line> = last.and_then(|_| self.reader.new_line(pos));
            if let Some(closer) = new_line.and_then(|line| self.end_of_body(pos, line)) {
                last = Some(closer);
                continue;
            }
            // The line break after a bad line is its own, and no blank line.
            let is_open: bool =
                self.settings.repeats && last.is_some_and(|last| last.sort != Sort::Terminator);
            if follows
                && !self.is_stray(pos, new_line)
                && !(is_open && self.reader.has(Question::Terminator, pos))
            {
                return Some(stop);
            }
            if self.settings.repeats
                && last.is_some_and(|last| self.starts_again(pos, last, new_line))
            {
                return Some(stop);
            }
            let token: Token = self.reader.token_or_group(pos, self.settings.repeats);
            if token.sort == Sort::Space {
                last = Some(Token {
                    end: token.end,
                    ..last.unwrap_or(token)
                });
            } else if matches!(token.sort, Sort::Closer(_))
                && new_line.is_some()
                && !self.settings.repeats
            {
                // What is around has ended, and what should follow never came.
                return None;
            } else {
                last = Some(token);
            }
        }
        None
    }

    /// The closer after the deeper lines that start at `pos`, as when `if a` lacks its `{`.
    fn end_of_body(&mut self, pos: usize, line: Line) -> Option<Token> {
        if !self.line.is_first || line.indent <= self.line.indent || pos < self.searched {
            return None;
        }
        let (next, indent) = lines::next_shallower(self.reader.bytes?, pos, self.line.indent + 1);
        self.searched = next;
        self.reader.state.look(next, self.reader.length);
        let end: usize = self
            .reader
            .matches(Question::Closer, next)
            .filter(|_| indent == self.line.indent)?;
        Some(Token {
            start: next,
            end,
            sort: Sort::Group,
        })
    }

    /// Whether this closer is a part of the mistake, as the block around goes on to a later one.
    fn is_stray(&mut self, pos: usize, new_line: Option<Line>) -> bool {
        let Line { indent, is_first } = self.line;
        let is_doubtful: bool = self.settings.repeats
            && is_first
            && indent > 0
            && new_line.is_none_or(|line| line.indent >= indent);
        is_doubtful && self.reader.has(Question::Closer, pos) && {
            let end: usize = self.reader.end_of_block(pos, indent);
            !self.reader.is_at_end(end) && self.reader.has(Question::Follow, end)
        }
    }

    fn starts_again(&mut self, pos: usize, last: Token, new_line: Option<Line>) -> bool {
        let is_level: bool = new_line.is_some_and(|line| line.indent <= self.line.indent);
        let is_start: bool = self.reader.has(Question::Start, pos);
        if last.sort == Sort::Terminator {
            return is_level || is_start;
        }
        // The `if` of `else if` is no start.
        if !is_start
            || (last.sort == Sort::Word
                && new_line.is_none()
                && !self.reader.has(Question::Start, last.start))
        {
            return false;
        }
        let is_keyword: bool = self.reader.has(Question::Keyword, pos);
        let is_after_group: bool = last.sort == Sort::Group;
        let is_sure: bool = (is_level
            && (is_keyword || is_after_group || !self.settings.is_terminated))
            || (is_keyword && is_after_group);
        let is_in_open_block: bool = matches!(last.sort, Sort::Opener(_)) && new_line.is_some();
        let is_after_stray: bool = matches!(last.sort, Sort::Closer(_)) && last.start == self.start;
        is_sure
            || ((is_after_stray || is_level || is_keyword || is_after_group || is_in_open_block)
                && self.is_whole(pos))
    }

    fn is_whole(&mut self, pos: usize) -> bool {
        let is_whole: bool =
            self.misses < MOST_MISSES && self.reader.ask(Question::Whole, pos).is_some();
        self.misses += usize::from(!is_whole);
        is_whole
    }
}
