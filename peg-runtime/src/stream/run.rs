//! One run of a generated program on the text at hand.

use super::progress::Progress;
use crate::error::making::halt_error;
use crate::input::source::Source;
use crate::state::State;
use crate::{Error, Position};
use alloc::{boxed::Box, vec::Vec};

/// A grammar's programs for one rule, and the arguments `A` of its header.
pub struct Parser<'input, 'p, A, I: ?Sized, T> {
    /// Those arguments.
    pub arguments: &'p mut A,
    /// Gives the record's value and its end.
    pub values: fn(&mut A, &'input I, &mut Run) -> Option<(T, usize)>,
    /// Runs the extent program, and gives whether that matched.
    pub extent: for<'x> fn(&'x mut A, &'x I, &mut Run) -> bool,
    /// The same for nothing but what `#skip` passes over.
    pub is_blank: for<'x> fn(&'x mut A, &'x I, &mut Run) -> bool,
    /// Running `values` twice on one record would show.
    pub is_stateful: bool,
    /// Some code calls `location()`.
    pub locates: bool,
}

/// What a run is told, and what it tells.
pub struct Run {
    /// Where the record starts. The line and column are those of the stream only if the grammar
    /// locates.
    origin: Position,
    /// The outcome stands even if the run starves.
    is_final: bool,
    pub(super) progress: Option<Box<Progress>>,
    pub(super) is_starved: bool,
    pub(super) is_refused_at_end: bool,
    pub(super) has_recovered: bool,
    pub(super) errors: Vec<Error>,
}

impl Run {
    #[inline]
    pub(super) fn new(origin: Position, is_final: bool) -> Self {
        Self {
            origin,
            is_final,
            progress: None,
            is_starved: false,
            is_refused_at_end: false,
            has_recovered: false,
            errors: Vec::new(),
        }
    }

    /// Comes before the run.
    #[inline]
    pub fn begin(&mut self, state: &mut State) {
        state.begin_record(self.origin, !self.is_final, self.progress.take());
    }

    /// Whether the run's errors are worth working out.
    #[inline]
    pub fn counts(&self, state: &State) -> bool {
        self.is_final || !state.record.is_starved
    }

    /// Comes after a run for values.
    #[inline]
    pub fn end(&mut self, state: &State, errors: Vec<Error>) {
        self.is_starved = state.record.is_starved;
        self.is_refused_at_end = state.record.is_refused_at_end;
        self.errors = errors;
    }

    /// Comes after a run of the extent program, whose only error is what halted it.
    pub fn end_extent(&mut self, state: &mut State, source: Source<'_>) {
        let halt: Option<Error> = (!state.record.is_starved)
            .then(|| halt_error(state, source))
            .flatten();
        self.end(state, Vec::from_iter(halt));
        self.has_recovered = state.record.has_recovered;
        self.progress = state.record.progress.take();
    }

    /// Whether no more input could change the outcome. An error quotes the character at its place,
    /// so one at the very end must wait for that.
    #[inline]
    pub(super) fn is_settled(&self, has_errors: bool) -> bool {
        self.is_final || !(self.is_starved || (has_errors && self.is_refused_at_end))
    }
}
