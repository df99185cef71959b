//! Turns the end of a parse into its errors.

use crate::action::stop::Reason;
use crate::error::Details;
use crate::error::expected::{self, Expectations};
use crate::input::source::{Source, Unit};
use crate::log::ParseLog;
use crate::log::tracker::{Findings, Tracker};
use crate::state::{Halt, State};
use crate::{Error, ErrorKind, Expected, Location};
use alloc::{boxed::Box, string::String, vec, vec::Vec};
use core::ops::Range;

/// The error of a parse that failed without tracking. `recheck` matches the input again, tracking
/// and running no user code.
#[cold]
pub fn diagnose(
    state: &mut State,
    source: Source<'_>,
    table: &Expectations,
    recheck: &mut dyn FnMut(&mut State, &mut ParseLog),
) -> Error {
    // Ignoring failures before the place that the first pass reached keeps the second nearly as
    // fast.
    // That place is only a guess: if nothing failed there or later, everything is looked at.
    let mut floor = state.reached;
    loop {
        if let Some(error) = halt_error(state, source) {
            return error;
        }
        let mut log = ParseLog::tracking(floor);
        state.refill_steps();
        recheck(state, &mut log);
        if floor == 0 || log.tracker.expects_something() {
            return last_error(state, &mut log.tracker, source, table);
        }
        floor = 0;
    }
}

/// The value of a parse that tracked as it went, or its first error.
#[inline]
pub fn first_error<T>(
    outcome: Option<T>,
    state: &mut State,
    log: &mut ParseLog,
    source: Source<'_>,
    table: &Expectations,
) -> Result<T, Error> {
    match outcome {
        Some(value) if log.recovered.len() == 0 => Ok(value),
        _ => Err(all_errors(outcome.is_some(), state, log, source, table).swap_remove(0)),
    }
}

/// Every error of a parse that tracked as it went, in the order of the input.
pub fn all_errors(
    matched: bool,
    state: &mut State,
    log: &mut ParseLog,
    source: Source<'_>,
    table: &Expectations,
) -> Vec<Error> {
    let mut errors: Vec<Error> = core::mem::take(&mut log.recovered)
        .into_preorder()
        .iter()
        .map(|record| {
            mismatch(
                state,
                &log.tracker,
                &log.failures[record.start],
                source,
                table,
            )
        })
        .collect();
    if !matched {
        errors.push(last_error(state, &mut log.tracker, source, table));
    }
    errors.sort_by_key(|error| error.location().start.offset);
    errors
}

/// Clears whatever halted the parse, and gives the error if it was a limit or an action.
pub fn halt_error(state: &mut State, source: Source<'_>) -> Option<Error> {
    let plain = |state: &State, kind: ErrorKind, range: Range<usize>, message: &str| {
        error(
            kind,
            state.locate(source, range.start, range.end),
            message.into(),
            source,
        )
    };
    Some(match *state.halt.take()? {
        Halt::Cut => return None,
        Halt::TooDeep(pos) => plain(
            state,
            ErrorKind::TooDeep,
            pos..pos,
            "The input is nested too deeply.",
        ),
        Halt::OutOfSteps(pos) => plain(
            state,
            ErrorKind::OutOfSteps,
            pos..pos,
            "The input takes too many steps to parse.",
        ),
        Halt::Raised(reason, range) => {
            let here = state.locate(source, range.start, range.end);
            match reason {
                Reason::Error(message, place) => {
                    error(ErrorKind::Action, place.unwrap_or(here), message, source)
                }
                Reason::Expected(what, place) => expecting(
                    ErrorKind::Action,
                    place.unwrap_or(here),
                    vec![Expected::Name(what)],
                    source.excerpt(range),
                    source,
                ),
                Reason::Fail(what) => expecting(
                    ErrorKind::Mismatch,
                    here,
                    vec![Expected::Name(what)],
                    source.excerpt(range),
                    source,
                ),
            }
        }
    })
}

fn last_error(
    state: &mut State,
    tracker: &mut Tracker,
    source: Source<'_>,
    table: &Expectations,
) -> Error {
    halt_error(state, source).unwrap_or_else(|| {
        let findings = tracker.finish();
        mismatch(state, tracker, &findings, source, table)
    })
}

fn mismatch(
    state: &State,
    tracker: &Tracker,
    findings: &Findings,
    source: Source<'_>,
    table: &Expectations,
) -> Error {
    let at = |offset: usize| {
        let range = source.unit_at(offset);
        let location = state.locate(source, range.start, range.end);
        expecting(
            ErrorKind::Mismatch,
            location,
            tracker.expected(findings, offset, table),
            source.excerpt(range),
            source,
        )
    };
    let mut error = at(findings.place());
    error.0.cause = tracker.cause_place(findings).map(at);
    error
}

fn expecting(
    kind: ErrorKind,
    location: Location,
    mut expected: Vec<Expected>,
    found: Option<String>,
    source: Source<'_>,
) -> Error {
    expected::sort(&mut expected);
    let message = expected::sentence(&expected, found.as_deref(), source.unit() == Unit::Byte);
    let mut error = error(kind, location, message, source);
    error.0.expected = expected;
    error.0.found = found;
    error
}

fn error(kind: ErrorKind, location: Location, message: String, source: Source<'_>) -> Error {
    Error(Box::new(Details {
        kind,
        location,
        message,
        expected: Vec::new(),
        found: None,
        cause: None,
        unit: source.unit(),
        source_range: source.source_range(location.start.offset..location.end.offset),
    }))
}
