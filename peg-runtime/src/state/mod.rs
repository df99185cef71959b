//! What every parse carries: its limits, what halted it, and the index behind `location()`.

pub(crate) mod depth;
mod interpreted;
mod last_matches;
mod record;
pub(crate) mod stack;
pub(crate) mod trace;

use crate::Location;
use crate::action::stop::{Cause, Reason, Stop};
use crate::input::Input;
use crate::input::location::{LineIndex, token_location};
use crate::input::source::Source;
use crate::resume::Survey;
use crate::retry::Retries;
use crate::verdicts::Verdicts;
use alloc::{boxed::Box, format};
use core::{cell::RefCell, ops::Range};
use last_matches::LastMatches;
use record::Record;
use stack::{Budget, Limit};

/// A failure that no alternative may swallow.
pub(crate) enum Halt {
    Cut,
    TooDeep(usize),
    TooTall(usize),
    OutOfSteps(usize),
    OutOfMemory(usize),
    Raised(Reason, Range<usize>),
}

/// The state of one parse.
pub struct State {
    pub(crate) halt: Option<Box<Halt>>,
    /// A guess at the farthest failure, from below.
    pub(crate) reached: usize,
    stack: Limit,
    last_matches: LastMatches,
    pub(crate) retries: Retries,
    pub(crate) verdicts: Verdicts,
    depth_limit: usize,
    step_limit: u64,
    steps_left: u64,
    pub(crate) trace_depth: usize,
    lines: RefCell<LineIndex>,
    pub(crate) survey: Option<Box<Survey>>,
    pub(crate) record: Record,
}

impl State {
    /// The state at the start of a parse that may take `steps`.
    #[inline]
    pub fn new(steps: u64) -> Self {
        Self {
            halt: None,
            reached: 0,
            stack: Limit::default(),
            last_matches: LastMatches::default(),
            retries: Retries::new(),
            verdicts: Verdicts::default(),
            depth_limit: usize::MAX,
            step_limit: steps,
            steps_left: steps,
            trace_depth: 0,
            lines: RefCell::default(),
            survey: None,
            record: Record::default(),
        }
    }

    /// Allows the parse `bytes` of stack from here, while the result lives.
    #[inline]
    pub fn claim_stack(&mut self, bytes: usize) -> Budget {
        self.stack.claim(bytes)
    }

    /// Whether the last failure was a halt rather than a mismatch.
    #[inline]
    pub fn halted(&self) -> bool {
        self.halt.is_some()
    }

    /// Halts if the stack limit is passed. On WebAssembly, its ballast must be in the rule's frame.
    #[cfg_attr(any(not(debug_assertions), target_family = "wasm"), inline(always))]
    pub fn too_deep(&mut self, pos: usize) -> bool {
        let here: usize = stack::here();
        self.stack.is_due(here) && self.descend(here, pos)
    }

    #[cold]
    #[inline(never)]
    fn descend(&mut self, here: usize, pos: usize) -> bool {
        let passed: bool = !self.stack.has_room(here);
        if passed {
            self.overflow(pos);
        }
        passed
    }

    #[cold]
    #[inline(never)]
    fn overflow(&mut self, pos: usize) {
        stack::note_overflow();
        self.halt(Halt::TooDeep(pos));
    }

    /// Takes a step, and one more for every 16 of `bytes`. Halts if there are not that many left.
    #[inline]
    pub fn out_of_steps(&mut self, bytes: usize, pos: usize) -> bool {
        let left = self.steps_left.checked_sub(1 + bytes as u64 / 16);
        match left {
            Some(left) => self.steps_left = left,
            None => self.halt(Halt::OutOfSteps(pos)),
        }
        left.is_none()
    }

    pub(crate) fn refill_steps(&mut self) {
        self.steps_left = self.step_limit;
    }

    /// Prepares to match again, from the first verdict.
    pub(crate) fn begin_recheck(&mut self) {
        self.verdicts.cursor = Some(0);
        self.retries.restart(self.verdicts.has_links());
    }

    /// Where the verdicts of what is matched next begin.
    #[inline]
    pub fn next_verdict(&self) -> usize {
        self.verdicts.position()
    }

    /// Notes that something failed at `pos` or later.
    #[inline]
    pub fn reach(&mut self, pos: usize) {
        self.reached = self.reached.max(pos);
    }

    /// Halts because something failed after a cut.
    pub fn cut(&mut self) {
        self.halt(Halt::Cut);
    }

    pub(crate) fn is_cut(&self) -> bool {
        matches!(self.halt.as_deref(), Some(Halt::Cut))
    }

    /// Clears a cut. Gives whether the failure can be recovered from.
    pub fn catch_cut(&mut self) -> bool {
        self.halt.take_if(|halt| matches!(**halt, Halt::Cut));
        !self.halted()
    }

    /// Halts because the action of `start..end` said so.
    #[cold]
    pub fn stop(&mut self, stop: Stop, start: usize, end: usize) {
        if let Cause::Raised(reason) = stop.0 {
            self.halt(Halt::Raised(*reason, start..end));
        }
    }

    #[cold]
    #[inline(never)]
    fn halt(&mut self, halt: Halt) {
        self.halt = Some(Box::new(halt));
    }

    /// Runs a hand-written matcher. It is apart from [`Self::accept`], as the matcher may borrow
    /// the state.
    #[inline]
    pub fn call<'input, I: ?Sized, T>(
        input: &'input I,
        pos: usize,
        matcher: impl FnOnce(&'input I, usize) -> Option<(T, usize)>,
    ) -> Option<(T, usize)> {
        stack::take_overflow();
        matcher(input, pos)
    }

    /// Checks what a hand-written matcher gave at `pos`.
    #[inline]
    pub fn accept<I: ?Sized + Input, T>(
        &mut self,
        input: &I,
        pos: usize,
        outcome: Option<(T, usize)>,
    ) -> Option<(T, usize)> {
        match outcome {
            Some((_, end)) if end < pos || !input.is_boundary(end) => self.bad_end(pos, end),
            Some(_) => return outcome,
            None if stack::take_overflow() => self.overflow(pos),
            None => {}
        }
        None
    }

    #[cold]
    fn bad_end(&mut self, pos: usize, end: usize) {
        let message = format!(
            "A hand-written matcher that started at offset {pos} gave the end offset {end}, which \
             is before its start, past the input or inside a character."
        );
        self.halt(Halt::Raised(Reason::Error(message, None, None), pos..pos));
    }

    /// `location()`.
    pub fn locate(&self, source: Source<'_>, start: usize, end: usize) -> Location {
        let (bytes, utf8) = match source {
            Source::Text(text) => (text.as_bytes(), true),
            Source::Bytes(bytes) => (bytes, false),
            Source::Tokens(_) => return token_location(start, end),
        };
        let mut lines = self.lines.borrow_mut();
        Location {
            start: self.position_in_stream(lines.position(bytes, start, utf8)),
            end: self.position_in_stream(lines.position(bytes, end, utf8)),
        }
    }
}
