//! `miette::Diagnostic` for [`Error`].

use super::hints::Places;
use crate::Error;
use alloc::{boxed::Box, string::String};
use miette::{Diagnostic, LabeledSpan};

impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let Places {
            main,
            cause,
            opener,
        } = self.places();
        let place =
            LabeledSpan::new_primary_with_span(Some(String::from("here")), main.source_range()?);
        let cause =
            cause.and_then(|cause| Some(LabeledSpan::at(cause.source_range()?, cause.message())));
        let opener =
            opener.and_then(|opener| Some(LabeledSpan::at(opener.source_range()?, "opened here")));
        Some(Box::new(core::iter::once(place).chain(cause).chain(opener)))
    }
}
