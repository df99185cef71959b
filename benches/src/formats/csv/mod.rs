//! CSV with quoted fields. A field is borrowed as written, less its outer quotes.

mod generate;
mod with_peg;
pub mod with_pegwright;
mod with_winnow;

pub use generate::generate;

use super::{PEG, PEGWRIGHT, WINNOW};
use crate::harness::Parser;

pub const MALFORMED: &[&str] = &["a,\"b\n", "a\"b\n", "\"a\"b\n", "a\rb\n"];

pub fn parsers<'a>() -> Vec<Parser<'a, str, Vec<Vec<&'a str>>>> {
    vec![
        (PEGWRIGHT, |text| with_pegwright::grammar::parse(text).ok()),
        (PEG, |text| with_peg::grammar::file(text).ok()),
        (WINNOW, with_winnow::parse),
    ]
}
