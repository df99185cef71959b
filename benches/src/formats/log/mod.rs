//! Searching a log for patterns that start with a literal.

mod generate;
pub mod with_pegwright;

use std::ops::Range;
use std::sync::LazyLock;

pub use generate::generate;
use regex::Regex;

use super::PEGWRIGHT;
use crate::harness::Parser;

pub const REGEX: &str = "regex";

static FAILURE: LazyLock<Regex> = LazyLock::new(|| compile(r"ERROR \[[a-z]+\] code=[0-9]+"));
static CLIENT: LazyLock<Regex> = LazyLock::new(|| compile(r"client=[0-9]+(?:\.[0-9]+){3}"));

type Searcher<'a> = Parser<'a, str, Vec<Range<usize>>>;

/// A rare match times the skipping between matches; a frequent one times the cost of each.
pub fn searches<'a>() -> [(&'static str, [Searcher<'a>; 2]); 2] {
    [
        (
            "rare match",
            [
                (PEGWRIGHT, with_pegwright::failures),
                (REGEX, |log| ranges(&FAILURE, log)),
            ],
        ),
        (
            "frequent match",
            [
                (PEGWRIGHT, with_pegwright::clients),
                (REGEX, |log| ranges(&CLIENT, log)),
            ],
        ),
    ]
}

fn compile(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

fn ranges(regex: &Regex, log: &str) -> Option<Vec<Range<usize>>> {
    Some(regex.find_iter(log).map(|found| found.range()).collect())
}
