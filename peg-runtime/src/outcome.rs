//! Turns the end of a parse into its errors.

use crate::error::expectations::Expectations;
use crate::error::making::{halt_error, mismatch};
use crate::input::source::Source;
use crate::log::tracker::{Findings, Tracker};
use crate::log::{PREVIOUS, ParseLog};
use crate::state::State;
use crate::{Error, ErrorKind, Expected};
use alloc::{collections::BTreeSet, vec::Vec};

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
            let findings: Findings = log.tracker.finish();
            return halt_error(state, source)
                .unwrap_or_else(|| mismatch(state, &log.tracker, &findings, source, table));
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
    if matched && log.tracker.recovered.len() == 0 {
        return Vec::new();
    }
    let halt: Option<Error> = halt_error(state, source);
    state.refill_steps();
    let mut errors = Errors::new(source, table);
    // One log and one table serve them all, as one may lie in the text that another has read.
    let mut tracking = ParseLog::tracking(0);
    state.begin_recheck();
    let mut opened = None;
    for (tag, caught) in core::mem::take(&mut log.tracker.recovered)
        .into_preorder()
        .iter()
    {
        let (outer, mark) = opened
            .take()
            .unwrap_or_else(|| (tracking.tracker.isolate(), tracking.mark()));
        state.verdicts.cursor = Some(caught.end);
        recheck(state, &mut tracking, Some(tag & !PREVIOUS), caught.start);
        if let Some(limit) = halt_error(state, source) {
            errors.all.push(limit);
            break;
        }
        if tag & PREVIOUS != 0 {
            opened = Some((outer, mark));
            continue;
        }
        let findings: Findings = tracking.failure(outer, caught.start, mark);
        errors.add(state, &tracking.tracker, &findings);
    }
    if let Some(halt) = halt {
        errors.all.push(halt);
    } else if !matched {
        // The errors on the way to the last may lie anywhere, so nothing is ignored.
        state.refill_steps();
        state.verdicts.cursor = Some(0);
        recheck(state, &mut tracking, None, 0);
        errors.add_last(state, &mut tracking.tracker);
    }
    errors.sorted()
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
    let (mut errors, tracker) = (Errors::new(source, table), &mut log.tracker);
    tracker.keep_errors_from(0);
    for (_, record) in core::mem::take(&mut tracker.recovered)
        .into_preorder()
        .iter()
    {
        errors.add(state, tracker, &tracker.failures[record.start]);
    }
    if !matched {
        errors.add_last(state, tracker);
    }
    errors.sorted()
}

/// The errors of one parse.
struct Errors<'a> {
    source: Source<'a>,
    table: &'a Expectations,
    all: Vec<Error>,
    /// Those that were found behind another. They may be among the others too.
    inner: Vec<Error>,
    seen: BTreeSet<usize>,
    said: BTreeSet<(usize, Option<usize>, Vec<Expected>)>,
}

impl<'a> Errors<'a> {
    fn new(source: Source<'a>, table: &'a Expectations) -> Self {
        Self {
            source,
            table,
            all: Vec::new(),
            inner: Vec::new(),
            seen: BTreeSet::new(),
            said: BTreeSet::new(),
        }
    }

    fn add(&mut self, state: &State, tracker: &Tracker, failure: &Findings) {
        let error =
            |findings: &Findings| mismatch(state, tracker, findings, self.source, self.table);
        for inner in tracker.inner_errors(failure, &mut self.seen) {
            // Retries can find one error many times.
            let said = (
                inner.place(),
                inner.cause_place(),
                tracker.expected(inner, inner.place(), self.table),
            );
            self.inner
                .extend(self.said.insert(said).then(|| error(inner)));
        }
        self.all.push(error(failure));
    }

    /// Adds what ended the parse.
    fn add_last(&mut self, state: &mut State, tracker: &mut Tracker) {
        match halt_error(state, self.source) {
            Some(halt) => self.all.push(halt),
            None => {
                let findings: Findings = tracker.finish();
                self.add(state, tracker, &findings);
            }
        }
    }

    /// In the order of the input.
    fn sorted(mut self) -> Vec<Error> {
        let offset = |error: &Error| error.location().start.offset;
        let mut places: BTreeSet<usize> = self.all.iter().map(offset).collect();
        self.inner.sort_by(|a, b| a.message().cmp(b.message()));
        self.all.extend(
            self.inner
                .into_iter()
                .filter(|error| places.insert(offset(error))),
        );
        self.all.sort_by_key(offset);
        if self.table.has_one_error_a_place() {
            self.all.dedup_by(|later, earlier| {
                later.kind() == ErrorKind::Mismatch && offset(later) == offset(earlier)
            });
        }
        self.all
    }
}
