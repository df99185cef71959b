//! The core's diagnostics, with the macro's spans.

use crate::spans::Spans;
use pegwright_core::diagnostics::{Diagnostic, Files};
use proc_macro2::Span;

/// An error or a warning about a run of the macro's tokens.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The first token at fault.
    pub first: Span,
    /// The last token at fault.
    pub last: Span,
    /// What is wrong and what to write.
    pub message: String,
}

impl Report {
    /// rustc can only point at the literal that brings a text in, so the message shows the line.
    pub(crate) fn new(diagnostic: &Diagnostic, spans: &Spans, files: &Files) -> Self {
        let (first, last) = spans.ends(files.anchor(diagnostic.place));
        let message = match files.excerpt(diagnostic.place) {
            Some(excerpt) => format!("{}\n{excerpt}", diagnostic.message),
            None => diagnostic.message.clone(),
        };
        Self {
            first,
            last,
            message,
        }
    }
}
