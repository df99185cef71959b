//! The runtime of pegwright's generated parsers. Depend on `pegwright`, which re-exports it.
//!
//! | Module | Holds |
//! |---|---|
//! | `input` | text, bytes and tokens; lines and columns |
//! | `matching` | literals, classes, case folding and the vector scan |
//! | `state` | what every parse carries: its limits, and what halted it |
//! | `log` | what some parses write down: expectations, nodes, captures, recovered errors |
//! | `tables` | memo tables, spares and the seeds of left recursion |
//! | `retry` | what keeps backtracking polynomial |
//! | `resume` | where `#recover(e)` goes on after an error |
//! | `verdicts` | what the user's code decided, for the recheck that finds an error |
//! | `action` | what stands around the user's code |
//! | `outcome`, `error` | the end of a parse, and its errors |
//! | `tree`, `search`, `stream` | what those submodules of a grammar give |

#![no_std]
#![deny(unsafe_code, missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod action;
mod error;
mod input;
mod log;
mod matching;
mod outcome;
mod resume;
mod retry;
mod search;
mod state;
mod stream;
mod tables;
mod tree;
mod verdicts;

pub use action::raising::Raised;
pub use error::expected::Expected;
pub use error::{Error, ErrorKind, Explanation};
pub use input::location::{Location, Position};
pub use input::source::Spanned;
pub use search::Match;
pub use search::replace::Replacer;
pub use tree::{Children, Node, Tree};

/// What generated code calls. It changes with every release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__in_own_frame as in_own_frame;
    pub use crate::action::checks::{Count, NoArgumentValue, NoValue};
    pub use crate::action::collector::{Collector, Empty, General, Piece, Takes};
    pub use crate::action::editor::placeholder;
    pub use crate::action::lists::{append, make_room, prepend, push_text};
    pub use crate::action::raising;
    pub use crate::action::result::{peek, put, take};
    pub use crate::action::stop::Stop;
    pub use crate::error::expectations::{
        CompiledExpectations, Expectation, Expectations, LoadedExpectations,
    };
    pub use crate::input::source::{Source, TokenInfo};
    pub use crate::input::token_probe::{NoSpan, Probe, ShowAny, ShowDebug, ShowDisplay, WithSpan};
    pub use crate::log::tracker::{Findings, Frame, Named};
    pub use crate::log::{Mark, ParseLog};
    pub use crate::matching::fold::{folded_bytes, folded_text, folded_word};
    pub use crate::matching::openings::Openings;
    pub use crate::matching::scan::{
        ByteClass, Scanner, next_in, scan, scan_portable, short_blank,
    };
    pub use crate::matching::terminal::{
        TextToken, char_at, char_in, char_width, exact, in_ranges, literal, utf8_at,
    };
    pub use crate::outcome::{all_errors, diagnose, diagnose_all, end_try, value_or_first};
    pub use crate::resume::{Question, ResumeSettings, resume};
    pub use crate::retry::UNREMEMBERED;
    pub use crate::search::{Searcher, Starts, Tried, replace::expand, tried};
    pub use crate::state::State;
    pub use crate::state::depth::level_bytes;
    pub use crate::state::stack::DEFAULT_STACK;
    pub use crate::state::trace::{trace_enter, trace_leave};
    pub use crate::stream::{DEFAULT_RECORD, Parser, Pulled, Pushed, Read, Run, Stream};
    pub use crate::tables::cloning::{Memoised, Seed};
    pub use crate::tables::memo::{Attempt, Memo};
    pub use crate::tables::seeds::{Longest, Seeds, together::Together};
    pub use crate::tables::spare::{Entrance, Spare};
    pub use crate::tree::{tree, without_skipped_edges};

    pub use alloc::{boxed::Box, string::String, vec::Vec};
    pub use core::marker::PhantomData;
    pub use core::ops::{FnMut, Range};
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};
    pub use core::{clone::Clone, default::Default, fmt::Display, iter::Iterator};
}
