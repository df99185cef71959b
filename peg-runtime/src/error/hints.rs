//! What an error knows beyond PEG.js's message.

use super::expectations::Expectations;
use super::in_stream::Excerpt;
use crate::action::raising::Kept;
use crate::{Error, Expected};

#[derive(Clone, Default)]
pub(super) struct Hints {
    pub(super) table: Option<Expectations>,
    /// A lookahead that failed past the word where any terminal did.
    pub(super) lookahead: Option<Error>,
    /// What an expected closer would close, as an error that expects the closer and finds the
    /// opener.
    pub(super) opener: Option<Error>,
    /// The cause is in the same word as the error, or only space lies between.
    pub(super) has_idle_cause: bool,
    /// The keyword that matched here, but for a lookahead inside the word, as `then` does in
    /// `thenn`.
    pub(super) keyword: Option<Expected>,
    pub(super) raised: Option<Kept>,
    /// In a stream, the text around it.
    pub(super) excerpt: Option<Excerpt>,
}

/// Errors with one message and place are equal, whatever else they know.
impl PartialEq for Hints {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Hints {}

/// The places that a report for people shows.
pub(super) struct Places<'a> {
    pub(super) main: &'a Error,
    pub(super) cause: Option<&'a Error>,
    pub(super) opener: Option<&'a Error>,
}

impl Error {
    pub(super) fn all_expected(&self) -> impl Iterator<Item = &Expected> {
        self.expected().iter().chain(&self.0.hints.keyword)
    }

    pub(super) fn places(&self) -> Places<'_> {
        let main: &Self = self.0.hints.lookahead.as_ref().unwrap_or(self);
        let cause: Option<&Self> = main.cause().filter(|_| !main.0.hints.has_idle_cause);
        let opener: Option<&Self> = cause.unwrap_or(main).0.hints.opener.as_ref();
        let is_elsewhere = |opener: &&Self| opener.location().start != main.location().start;
        Places {
            main,
            cause,
            opener: opener.filter(is_elsewhere),
        }
    }
}
