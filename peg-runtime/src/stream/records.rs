//! Where the next record starts, and whether it is all there.

use super::buffer::Piecewise;
use super::progress::Progress;
use super::run::{Parser, Run};
use crate::action::raising::Kept;
use crate::error::in_stream::{self, SURROUNDINGS};
use crate::{Error, ErrorKind, Position};
use alloc::{boxed::Box, collections::VecDeque, format, string::String, vec::Vec};

/// Why no more input will come.
pub(super) enum Ending {
    Finished,
    NotUtf8,
    Unreadable(String, Option<Kept>),
}

/// What lies after the part of the text that a record may have.
#[derive(Clone, Copy, PartialEq)]
enum Beyond {
    More,
    Nothing,
    /// More than the limit allows, or what could not be read.
    Fault,
}

pub(super) enum Readiness {
    /// The stream has ended, perhaps with an error.
    Ended(Option<Error>),
    /// Parsing now gives the final outcome.
    Complete,
    /// It does unless it starves, and then this is the error.
    Doubtful(Error),
}

/// Its methods are given the text at hand.
pub struct Records {
    /// Where the next record starts in the text.
    start: usize,
    /// The bytes of the stream before the text.
    forgotten: usize,
    /// A place in the text, at or before `start`, with its line and column in the stream.
    located: Position,
    limit: usize,
    /// The start of a character that the last piece ended with, or what is not UTF-8.
    partial: Vec<u8>,
    ending: Option<Ending>,
    /// It is there once the record has starved.
    progress: Option<Box<Progress>>,
    pub(super) errors: VecDeque<Error>,
    pub(super) is_done: bool,
}

impl Records {
    pub(super) fn new(limit: usize) -> Self {
        Self {
            start: 0,
            forgotten: 0,
            located: Position::START,
            limit,
            partial: Vec::new(),
            ending: None,
            progress: None,
            errors: VecDeque::new(),
            is_done: false,
        }
    }

    pub(super) fn add<I: ?Sized + Piecewise>(&mut self, buffer: &mut I::Buffer, bytes: &[u8]) {
        if self.is_done || self.ending.is_some() {
            return;
        }
        // Moving no more than is dropped keeps the work linear.
        if self.start >= buffer.end() - self.start + 2 * SURROUNDINGS {
            let length: usize = self.forget(&**buffer);
            I::drop_front(buffer, length);
        }
        if I::decode(buffer, &mut self.partial, bytes).is_err() {
            self.ending = Some(Ending::NotUtf8);
        }
    }

    pub(super) fn end_input(&mut self, ending: Ending) {
        let is_inside_character: bool =
            matches!(ending, Ending::Finished) && !self.partial.is_empty();
        self.ending.get_or_insert(if is_inside_character {
            Ending::NotUtf8
        } else {
            ending
        });
    }

    /// Gives how much of the text is no longer needed. The caller must then drop that.
    pub(super) fn forget<I: ?Sized + Piecewise>(&mut self, text: &I) -> usize {
        let length: usize = text.floor(self.start.saturating_sub(SURROUNDINGS));
        self.locate(text);
        self.start -= length;
        self.located.offset = self.start;
        self.forgotten = self.forgotten.saturating_add(length);
        length
    }

    /// Gives nothing if the record needs more input. Otherwise it gives the value, if there is one.
    #[inline]
    pub(super) fn try_record<'a, A, I: ?Sized + Piecewise, T>(
        &mut self,
        text: &'a I,
        parser: &mut Parser<'a, '_, A, I, T>,
    ) -> Option<Option<T>> {
        if self.is_done {
            return Some(None);
        }
        if !parser.is_stateful && self.progress.is_none() && self.start < text.end() {
            if let Some(value) = self.parse(text, parser, false) {
                return Some(value);
            }
            self.progress = Some(Box::default());
        }
        let readiness: Readiness = self.measure(text, parser)?;
        Some(self.conclude(text, parser, readiness))
    }

    /// Gives nothing if the record needs more input.
    pub(super) fn measure<A, I: ?Sized + Piecewise, T>(
        &mut self,
        text: &I,
        parser: &mut Parser<'_, '_, A, I, T>,
    ) -> Option<Readiness> {
        let (input, beyond) = self.window(text);
        match (beyond, input.end()) {
            (Beyond::More, 0) => return None,
            (Beyond::Nothing, 0) => return Some(Readiness::Ended(None)),
            (Beyond::Fault, 0) => return Some(Readiness::Ended(Some(self.fault(text)))),
            (Beyond::Nothing, _) => return Some(Readiness::Complete),
            (Beyond::More, length)
                if self
                    .progress
                    .as_mut()
                    .is_some_and(|progress| !progress.is_due(length)) =>
            {
                return None;
            }
            _ => {}
        }
        let mut run: Run = self.new_run(text, parser.locates, false);
        run.progress = self.progress.take();
        let has_matched: bool = (parser.extent)(parser.arguments, input, &mut run);
        let has_recovered: bool = run.has_recovered
            || run
                .progress
                .as_ref()
                .is_some_and(|progress| progress.has_recovered);
        if let Some(limit) = run
            .errors
            .pop()
            .filter(|error| error.kind() != ErrorKind::Action)
        {
            return Some(Readiness::Doubtful(self.placed(
                text,
                limit,
                parser.locates,
            )));
        }
        if run.is_settled(!has_matched || has_recovered) {
            return Some(Readiness::Complete);
        }
        if beyond == Beyond::More {
            self.progress
                .insert(run.progress.unwrap_or_default())
                .has_recovered = has_recovered;
            return None;
        }
        // An action, which the extent program leaves out, may end the parse before the fault. Had
        // the input come at once, that would have been found, unless the grammar is stateful.
        let fault: Error = self.fault(text);
        Some(if parser.is_stateful {
            Readiness::Ended(Some(fault))
        } else {
            Readiness::Doubtful(fault)
        })
    }

    pub(super) fn conclude<'a, A, I: ?Sized + Piecewise, T>(
        &mut self,
        text: &'a I,
        parser: &mut Parser<'a, '_, A, I, T>,
        readiness: Readiness,
    ) -> Option<T> {
        self.progress = None;
        let (is_final, error): (bool, Option<Error>) = match readiness {
            Readiness::Ended(error) => return self.stop(error),
            Readiness::Complete => (true, None),
            Readiness::Doubtful(error) => (false, Some(error)),
        };
        self.parse(text, parser, is_final)
            .unwrap_or_else(|| self.stop(error))
    }

    /// Gives nothing if it starves, unless that `is_final`. Otherwise it moves on past the record.
    #[inline]
    fn parse<'a, A, I: ?Sized + Piecewise, T>(
        &mut self,
        text: &'a I,
        parser: &mut Parser<'a, '_, A, I, T>,
        is_final: bool,
    ) -> Option<Option<T>> {
        let (input, beyond) = self.window(text);
        let mut run: Run =
            self.new_run(text, parser.locates, is_final || beyond == Beyond::Nothing);
        let outcome: Option<(T, usize)> = (parser.values)(parser.arguments, input, &mut run);
        if !run.is_settled(!run.errors.is_empty()) {
            return None;
        }
        if !run.errors.is_empty() {
            self.keep_errors(text, run.errors, parser.locates);
        }
        Some(match outcome {
            Some((value, end @ 1..)) => {
                self.start += end;
                Some(value)
            }
            _ => self.stop_at_no_record(text, parser),
        })
    }

    #[cold]
    fn stop_at_no_record<A, I: ?Sized + Piecewise, T>(
        &mut self,
        text: &I,
        parser: &mut Parser<'_, '_, A, I, T>,
    ) -> Option<T> {
        let (input, beyond) = self.window(text);
        let mut run = Run::new(self.origin(text), true);
        let is_mismatch: bool = self
            .errors
            .iter()
            .all(|error| error.kind() == ErrorKind::Mismatch);
        if beyond == Beyond::Nothing
            && is_mismatch
            && (parser.is_blank)(parser.arguments, input, &mut run)
        {
            self.errors.clear();
        } else if self.errors.is_empty() {
            let error: Error =
                in_stream::no_progress(input.as_ref(), I::IS_TEXT, self.origin(text).offset);
            self.keep_errors(text, Vec::from([error]), false);
        }
        self.stop(None)
    }

    fn stop<T>(&mut self, error: Option<Error>) -> Option<T> {
        self.errors.extend(error);
        self.is_done = true;
        None
    }

    /// The text that the record may have. It is the same however much more has come.
    #[inline]
    fn window<'a, I: ?Sized + Piecewise>(&self, text: &'a I) -> (&'a I, Beyond) {
        let rest: &I = text.part(self.start..text.end());
        match self.ending {
            _ if rest.end() > self.limit => (rest.part(0..rest.floor(self.limit)), Beyond::Fault),
            None => (rest, Beyond::More),
            Some(Ending::Finished) => (rest, Beyond::Nothing),
            Some(_) => (rest, Beyond::Fault),
        }
    }

    /// Lines are counted for each record only if the grammar `locates`.
    #[inline]
    fn new_run<I: ?Sized + Piecewise>(&mut self, text: &I, locates: bool, is_final: bool) -> Run {
        let offset: usize = self.forgotten.saturating_add(self.start);
        Run::new(
            if locates {
                self.origin(text)
            } else {
                Position {
                    offset,
                    ..Position::START
                }
            },
            is_final,
        )
    }

    fn locate<I: ?Sized + Piecewise>(&mut self, text: &I) {
        self.located = self.located.advanced(text.as_ref(), self.start, I::IS_TEXT);
    }

    /// Where the record starts in the stream.
    fn origin<I: ?Sized + Piecewise>(&mut self, text: &I) -> Position {
        self.locate(text);
        Position {
            offset: self.forgotten.saturating_add(self.start),
            ..self.located
        }
    }

    #[cold]
    fn keep_errors<I: ?Sized + Piecewise>(
        &mut self,
        text: &I,
        errors: Vec<Error>,
        has_lines: bool,
    ) {
        for error in errors {
            let error: Error = self.placed(text, error, has_lines);
            self.errors.push_back(error);
        }
    }

    /// Unless it `has_lines` of the stream, the error counts them from the record's start.
    fn placed<I: ?Sized + Piecewise>(
        &mut self,
        text: &I,
        mut error: Error,
        has_lines: bool,
    ) -> Error {
        let origin: Position = if has_lines {
            Position::START
        } else {
            self.origin(text)
        };
        in_stream::place(&mut error, origin, text.as_ref(), self.forgotten);
        error
    }

    /// The error for [`Beyond::Fault`].
    fn fault<I: ?Sized + Piecewise>(&mut self, text: &I) -> Error {
        self.locate(text);
        let (kind, offset, message, raised) = match &self.ending {
            _ if text.end() - self.start > self.limit => {
                let message = format!(
                    "The record that starts here is longer than the limit of {} bytes.",
                    self.limit
                );
                (ErrorKind::TooLarge, self.start, message, None)
            }
            Some(Ending::Unreadable(message, raised)) => {
                (ErrorKind::Read, text.end(), message.clone(), raised.clone())
            }
            _ => {
                let is_first: bool = self.forgotten == 0 && text.end() == 0;
                (
                    ErrorKind::InvalidUtf8,
                    text.end(),
                    not_utf8(&self.partial, is_first),
                    None,
                )
            }
        };
        let at: Position = self.located.advanced(text.as_ref(), offset, I::IS_TEXT);
        let at = Position {
            offset: self.forgotten.saturating_add(offset),
            ..at
        };
        self.placed(
            text,
            in_stream::fault(kind, at, message, raised, I::IS_TEXT),
            true,
        )
    }
}

fn not_utf8(bytes: &[u8], is_first: bool) -> String {
    match bytes {
        [0xFE | 0xFF, ..] if is_first => {
            "The input is not UTF-8. It starts as UTF-16 does; save it as UTF-8.".into()
        }
        [first, ..] if str::from_utf8(bytes).is_err_and(|error| error.error_len().is_some()) => {
            format!("The input is not UTF-8 here, at the byte 0x{first:02X}.")
        }
        _ => "The input is not UTF-8: it ends inside a character.".into(),
    }
}
