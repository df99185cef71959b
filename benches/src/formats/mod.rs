//! One folder for each format: an input generator, and a parser in each library.

pub mod arithmetic;
pub mod csv;
pub mod http;
pub mod javascript;
pub mod json;
pub mod language;
pub mod log;
pub mod sql;
mod winnow_text;
pub mod xml;

pub const PEGWRIGHT: &str = "pegwright";
pub const PEG: &str = "rust-peg";
pub const WINNOW: &str = "winnow";
pub const PEST: &str = "pest";
