//! What a running parse shows to its caller's closures.

use std::ops::Range;

/// Where a predicate or a computed count is asked.
#[derive(Debug)]
pub struct Context<'a> {
    pub(crate) rule: &'a str,
    pub(crate) code: &'a str,
    pub(crate) input: &'a str,
    pub(crate) offset: usize,
    pub(crate) labels: &'a [(&'a str, Range<usize>)],
}

impl<'a> Context<'a> {
    /// The rule that it is written in.
    pub fn rule(&self) -> &'a str {
        self.rule
    }

    /// What stands between its braces, trimmed, or the label of `e|label|`. This tells apart
    /// several in one rule.
    pub fn code(&self) -> &'a str {
        self.code
    }

    /// The whole input.
    pub fn input(&self) -> &'a str {
        self.input
    }

    /// How far the parse has got.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The text that an earlier label has matched, if the code names that label.
    pub fn label(&self, name: &str) -> Option<&'a str> {
        let (_, range) = self.labels.iter().rfind(|(own, _)| *own == name)?;
        self.input.get(range.clone())
    }
}

/// One step of [`Grammar::trace`](crate::Grammar::trace).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A rule is tried.
    #[non_exhaustive]
    Try {
        /// Its name.
        rule: &'a str,
        /// Where.
        start: usize,
    },
    /// The innermost rule being tried has matched.
    #[non_exhaustive]
    Match {
        /// Its name.
        rule: &'a str,
        /// What it matched.
        range: Range<usize>,
    },
    /// It has failed.
    #[non_exhaustive]
    Fail {
        /// Its name.
        rule: &'a str,
        /// Where it was tried.
        start: usize,
    },
}
