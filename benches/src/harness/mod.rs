//! Checking, timing and reporting; nothing here knows a grammar.

pub mod agreement;
pub mod census;
pub mod chart;
pub mod heap;
pub mod lpeg;
pub mod random;
pub mod report;
pub mod statistics;
pub mod timing;

/// A library's name, and its parser for one format.
pub type Parser<'a, Input, Value> = (&'static str, fn(&'a Input) -> Option<Value>);
