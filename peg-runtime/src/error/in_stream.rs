//! The errors of a stream. Each keeps the text around it, as the caller no longer has the input.

use super::making::{error, mismatch_at};
use crate::action::raising::Kept;
use crate::input::source::Source;
use crate::state::State;
use crate::{Error, ErrorKind, Location, Position};
use alloc::{boxed::Box, string::String, vec::Vec};
use core::ops::Range;

/// The bytes that are kept on each side of an error, which is more than a report looks at.
pub(crate) const SURROUNDINGS: usize = 256;

#[derive(Clone)]
pub(super) struct Excerpt {
    /// Its offset in the stream.
    start: usize,
    bytes: Box<[u8]>,
}

impl Error {
    /// The text that [`Self::shown_range`] is in.
    pub(super) fn shown_text<'a>(&'a self, input: &'a [u8]) -> &'a [u8] {
        self.0
            .hints
            .excerpt
            .as_ref()
            .map_or(input, |excerpt| &excerpt.bytes)
    }

    pub(super) fn shown_range(&self) -> Option<Range<usize>> {
        let before: usize = self
            .0
            .hints
            .excerpt
            .as_ref()
            .map_or(0, |excerpt| excerpt.start);
        self.source_range()
            .map(|range| range.start - before..range.end.saturating_sub(before))
    }
}

/// Moves the lines and columns of an error's places to after `origin`, and gives each its excerpt
/// of the `text`, which has `before` bytes of the stream before it.
pub(crate) fn place(error: &mut Error, origin: Position, text: &[u8], before: usize) {
    let details = &mut *error.0;
    let Location { start, end } = &mut details.location;
    [*start, *end] =
        [*start, *end].map(|position| position.after(origin.line - 1, origin.column - 1));
    // An action may have given a place in an earlier record.
    let at: Option<usize> = start
        .offset
        .checked_sub(before)
        .filter(|&at| at <= text.len());
    let around: Range<usize> = at.map_or(0..0, |at| {
        at.saturating_sub(SURROUNDINGS)..text.len().min(at + SURROUNDINGS)
    });
    details.hints.excerpt = Some(Excerpt {
        start: start.offset - at.map_or(0, |at| at - around.start),
        bytes: text[around].into(),
    });
    let others = [
        &mut details.cause,
        &mut details.hints.lookahead,
        &mut details.hints.opener,
    ];
    others
        .into_iter()
        .flatten()
        .for_each(|other| place(other, origin, text, before));
}

/// An error that is the input's fault, and not the grammar's.
pub(crate) fn fault(
    kind: ErrorKind,
    at: Position,
    message: String,
    raised: Option<Kept>,
    is_text: bool,
) -> Error {
    let mut made: Error = error(
        kind,
        Location { start: at, end: at },
        message,
        source(&[], is_text),
    );
    made.0.hints.raised = raised;
    made
}

/// That of a rule that has matched none of the `input`, which starts at this offset.
pub(crate) fn no_progress(input: &[u8], is_text: bool, offset: usize) -> Error {
    let mut state = State::new(0);
    state.begin_record(
        Position {
            offset,
            ..Position::START
        },
        false,
        None,
    );
    mismatch_at(
        &state,
        source(&input[..input.len().min(4)], is_text),
        0,
        Vec::new(),
    )
}

fn source(bytes: &[u8], is_text: bool) -> Source<'_> {
    match is_text {
        true => Source::Text(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())),
        false => Source::Bytes(bytes),
    }
}
