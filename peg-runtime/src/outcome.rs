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
        state.begin_recheck();
        recheck(state, &mut log);
        if floor == 0 || log.tracker.expects_something() {
            return last_error(state, &mut log.tracker, source, table);
        }
        floor = 0;
    }
}

/// Matches again with tracking: at an offset, the expression of the `#recover` with this number, or
/// else the whole input.
type Recheck<'a> = dyn FnMut(&mut State, &mut ParseLog, Option<u32>, usize) + 'a;

/// Every error of a parse that recovered without tracking, in the order of the input. Of one that
/// `matched`, only what each `#recover` caught is matched again.
pub fn diagnose_all(
    matched: bool,
    state: &mut State,
    log: &mut ParseLog,
    source: Source<'_>,
    table: &Expectations,
    recheck: &mut Recheck<'_>,
) -> Vec<Error> {
    if matched && log.recovered.len() == 0 {
        return Vec::new();
    }
    let halt: Option<Error> = halt_error(state, source);
    state.refill_steps();
    let mut errors: Vec<Error> = Vec::new();
    // One log and one table serve them all, as one may lie in the text that another has read.
    let mut tracking = ParseLog::tracking(0);
    state.begin_recheck();
    for caught in core::mem::take(&mut log.recovered).into_preorder() {
        let (outer, mark) = (tracking.tracker.isolate(), tracking.mark());
        state.verdicts.cursor = Some(caught.end);
        recheck(state, &mut tracking, Some(caught.tag), caught.start);
        if let Some(limit) = halt_error(state, source) {
            errors.push(limit);
            break;
        }
        let findings: Findings = tracking.failure(outer, caught.start, mark);
        errors.push(mismatch(state, &tracking.tracker, &findings, source, table));
    }
    if !matched {
        let whole = &mut |state: &mut State, log: &mut ParseLog| recheck(state, log, None, 0);
        errors.push(halt.unwrap_or_else(|| diagnose(state, source, table, whole)));
    }
    errors.sort_by_key(|error| error.location().start.offset);
    errors
}

/// The value of a parse, or the first of its `errors`. It has one or the other.
#[inline]
pub fn value_or_first<T>(outcome: Option<T>, mut errors: Vec<Error>) -> Result<T, Error> {
    match outcome {
        Some(value) if errors.is_empty() => Ok(value),
        _ => Err(errors.swap_remove(0)),
    }
}

/// Ends one try of a search. It reports no mismatch, so its verdicts are never read.
#[inline]
pub fn end_try(state: &mut State, source: Source<'_>) -> Option<Error> {
    state.verdicts.clear();
    if state.halted() {
        halt_error(state, source)
    } else {
        None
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
fn halt_error(state: &mut State, source: Source<'_>) -> Option<Error> {
    let plain = |state: &State, kind: ErrorKind, range: Range<usize>, message: &str| {
        error(
            kind,
            state.locate(source, range.start, range.end),
            message.into(),
            source,
        )
    };
    let halt: Halt = *state.halt.take()?;
    state.retries.abandon();
    Some(match halt {
        Halt::Cut => return None,
        Halt::TooDeep(pos) => plain(
            state,
            ErrorKind::TooDeep,
            pos..pos,
            "The input is nested too deeply.",
        ),
        Halt::TooTall(pos) => plain(
            state,
            ErrorKind::TooDeep,
            pos..pos,
            "The input makes too deep a syntax tree.",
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
    error.0.cause = findings.cause_place().map(at);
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
