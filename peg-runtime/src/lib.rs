//! The runtime of pegwright's generated parsers. Depend on `pegwright`, which re-exports it.

#![no_std]
#![deny(unsafe_code, missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod action;
mod captures;
mod cloning;
#[cfg(feature = "miette")]
mod diagnostic;
mod error;
mod expected;
mod fold;
mod growth;
mod inline_vec;
mod input;
mod journal;
mod ledger;
mod location;
mod memo;
mod outcome;
mod render;
mod replace;
mod result;
mod scan;
mod search;
mod source;
mod stack;
mod state;
mod terminal;
mod trace;
mod tracker;
mod tree;
mod words;

pub use error::{Error, ErrorKind};
pub use expected::Expected;
pub use location::{Location, Position};
pub use replace::Replacer;
pub use search::Match;
pub use source::Spanned;
pub use tree::{Children, Node, Tree};

/// What generated code calls. It changes with every release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__pegwright_error as error;
    pub use crate::action::{Stop, no_value, to_count};
    pub use crate::cloning::{clone_memoised, clone_seed};
    pub use crate::expected::{Expectation, Expectations};
    pub use crate::fold::{folded_bytes, folded_text};
    pub use crate::growth::Seeds;
    pub use crate::ledger::Ledger;
    pub use crate::memo::Memo;
    pub use crate::outcome::{all_errors, diagnose, first_error, halt_error};
    pub use crate::result::{peek, put, take};
    pub use crate::scan::{ByteSet, next_in, scan, scan_portable};
    pub use crate::search::{Searcher, Starts, Tried, tried};
    pub use crate::source::{NoSpan, Probe, ShowAny, ShowDebug, ShowDisplay, Source, TokenInfo, WithSpan};
    pub use crate::stack::DEFAULT_STACK;
    pub use crate::state::State;
    pub use crate::terminal::{char_at, char_in, char_width, exact, in_ranges, literal, token_is, utf8_at};
    pub use crate::trace::{trace_enter, trace_leave};
    pub use crate::tree::tree;
    pub use crate::words::Words;
    pub use crate::{__pegwright_expected as expected, __pegwright_fail as fail};
    pub use alloc::{string::String, vec::Vec};
    pub use core::marker::PhantomData;
    pub use core::ops::{FnMut, Range};
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};
    pub use core::{clone::Clone, default::Default, iter::Iterator};
}
