//! One integer expression a line, evaluated while it is parsed.

mod generate;
mod with_peg;
pub mod with_pegwright;
mod with_winnow;

pub use generate::generate;

use super::{PEG, PEGWRIGHT, WINNOW};
use crate::harness::Parser;

pub const MALFORMED: &[&str] = &["1 +\n", "(1\n", "1 2\n", "* 1\n", "99999999999999999999\n"];

pub fn parsers<'a>() -> Vec<Parser<'a, str, Vec<i64>>> {
    vec![
        (PEGWRIGHT, |text| with_pegwright::grammar::parse(text).ok()),
        (PEG, |text| with_peg::grammar::lines(text).ok()),
        (WINNOW, with_winnow::parse),
    ]
}

/// Random expressions do divide by zero.
fn divide(dividend: i64, divisor: i64) -> i64 {
    dividend.checked_div(divisor).unwrap_or(0)
}
