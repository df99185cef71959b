//! `miette::Diagnostic` for [`Error`].

use crate::Error;
use alloc::{boxed::Box, string::String};
use miette::{Diagnostic, LabeledSpan};

impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let place =
            LabeledSpan::new_primary_with_span(Some(String::from("here")), self.source_range()?);
        let cause = self
            .cause()
            .and_then(|cause| Some(LabeledSpan::at(cause.source_range()?, cause.message())));
        Some(Box::new(core::iter::once(place).chain(cause)))
    }
}
