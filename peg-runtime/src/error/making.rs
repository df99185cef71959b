//! Makes an error of a halt, or of what the tracker found.

use super::Details;
use super::expectations::Expectations;
use super::expected;
use super::hints::Hints;
use crate::action::stop::Reason;
use crate::input::source::{Source, Unit};
use crate::input::words::is_word_byte;
use crate::log::tracker::{Findings, Tracker};
use crate::state::{Halt, State};
use crate::{Error, ErrorKind, Expected, Location};
use alloc::{boxed::Box, string::String, vec, vec::Vec};
use core::ops::Range;

/// Clears whatever halted the parse, and gives the error if it was a limit or an action.
pub(crate) fn halt_error(state: &mut State, source: Source<'_>) -> Option<Error> {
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
        Halt::OutOfMemory(pos) => plain(
            state,
            ErrorKind::OutOfMemory,
            pos..pos,
            "The input takes too much memory to parse.",
        ),
        Halt::Raised(reason, range) => {
            let here = state.locate(source, range.start, range.end);
            match reason {
                Reason::Error(message, place, raised) => {
                    let mut error =
                        error(ErrorKind::Action, place.unwrap_or(here), message, source);
                    error.0.hints.raised = raised;
                    error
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

pub(crate) fn mismatch(
    state: &State,
    tracker: &Tracker,
    findings: &Findings,
    source: Source<'_>,
    table: &Expectations,
) -> Error {
    let at = |offset: usize, expected: Vec<Expected>| {
        let mut error: Error = mismatch_at(state, source, offset, expected);
        error.0.hints.table = Some(table.clone());
        error
    };
    let recorded_at = |offset: usize| {
        let mut error: Error = at(offset, tracker.expected(findings, offset, table));
        let wanted = tracker.openers(findings, offset).filter_map(|(end, pair)| {
            let (text, set) = table.pair(pair);
            Some((
                end,
                text,
                table
                    .set(set)
                    .into_iter()
                    .find(|closer| error.expected().contains(closer))?,
            ))
        });
        error.0.hints.opener = wanted
            .max()
            .and_then(|(end, text, closer)| opener(state, source, end, text, closer));
        error
    };
    let (place, cause) = (findings.place(), findings.cause_place());
    let mut error: Error = recorded_at(place);
    error.0.cause = cause.map(recorded_at);
    error.0.hints.has_idle_cause = cause.is_some_and(|cause| {
        is_one_word(source, place..cause + 1)
            || is_all(source, place..cause, u8::is_ascii_whitespace)
    });
    let farthest: usize = cause.unwrap_or(place);
    let lookahead = findings
        .assertion
        .filter(|&at| at > farthest && !is_one_word(source, farthest..at + 1));
    let matched = findings
        .assertion
        .filter(|&at| at > place && is_one_word(source, place..at + 1));
    let is_keyword = |word: &String| table.literals().contains(&word.as_str());
    error.0.hints.keyword = matched
        .and_then(|end| source.excerpt(place..end))
        .filter(is_keyword)
        .map(Expected::Literal);
    error.0.hints.lookahead = lookahead.map(|offset| at(offset, Vec::new()));
    error
}

pub(super) fn mismatch_at(
    state: &State,
    source: Source<'_>,
    offset: usize,
    expected: Vec<Expected>,
) -> Error {
    let range: Range<usize> = source.unit_at(offset);
    let location: Location = state.locate(source, range.start, range.end);
    expecting(
        ErrorKind::Mismatch,
        location,
        expected,
        source.excerpt(range),
        source,
    )
}

fn is_one_word(source: Source<'_>, range: Range<usize>) -> bool {
    is_all(source, range, is_word_byte)
}

fn is_all(source: Source<'_>, range: Range<usize>, test: fn(&u8) -> bool) -> bool {
    source
        .bytes()
        .and_then(|bytes| bytes.get(range))
        .is_some_and(|bytes| bytes.iter().all(test))
}

/// How much space and comment an opener's rule may have taken after its text.
const MOST_TRAILING: usize = 1024;

fn opener(
    state: &State,
    source: Source<'_>,
    end: usize,
    text: &str,
    closer: Expected,
) -> Option<Error> {
    let range: Range<usize> = match source.bytes() {
        Some(bytes) => {
            let from: usize = end.saturating_sub(MOST_TRAILING);
            let mut windows = bytes.get(from..end)?.windows(text.len());
            let start: usize =
                from + windows.rposition(|window| window.eq_ignore_ascii_case(text.as_bytes()))?;
            start..start + text.len()
        }
        None => end.checked_sub(1)?..end,
    };
    let location: Location = state.locate(source, range.start, range.end);
    Some(expecting(
        ErrorKind::Mismatch,
        location,
        vec![closer],
        source.excerpt(range),
        source,
    ))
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

pub(super) fn error(
    kind: ErrorKind,
    location: Location,
    message: String,
    source: Source<'_>,
) -> Error {
    Error(Box::new(Details {
        kind,
        location,
        message,
        expected: Vec::new(),
        found: None,
        cause: None,
        hints: Hints::default(),
        unit: source.unit(),
        source_range: source.source_range(location.start.offset..location.end.offset),
    }))
}
