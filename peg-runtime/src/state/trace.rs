//! The log that `#[trace]` prints.

use crate::input::source::Source;
use crate::state::State;
use core::fmt::Arguments;

/// Beyond this depth the log is indented no further, so that its size stays linear.
const DEEPEST_INDENT: usize = 40;

/// Logs that a rule is tried.
pub fn trace_enter(state: &mut State, source: Source<'_>, rule: &str, pos: usize) {
    let at = state.locate(source, pos, pos);
    log(state.trace_depth, format_args!("try {rule} at {at}"));
    state.trace_depth += 1;
}

/// Logs that the rule tried at `start` matched up to `end`, or failed.
pub fn trace_leave(
    state: &mut State,
    source: Source<'_>,
    rule: &str,
    start: usize,
    end: Option<usize>,
) {
    state.trace_depth -= 1;
    let at = state.locate(source, start, end.unwrap_or(start));
    match end {
        Some(_) => log(
            state.trace_depth,
            format_args!("match {rule} at {}..{}", at.start, at.end),
        ),
        None => log(state.trace_depth, format_args!("fail {rule} at {at}")),
    }
}

fn log(depth: usize, line: Arguments<'_>) {
    let indent = 2 * depth.min(DEEPEST_INDENT);
    #[cfg(feature = "std")]
    std::eprintln!("{:indent$}{line}", "");
    // Without `std` there is no standard error to print to.
    #[cfg(not(feature = "std"))]
    let _ = (indent, line);
}
