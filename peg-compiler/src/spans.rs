//! The macro's spans, by the numbers that the core knows them by.

use pegwright_core::diagnostics::{Files, Place};
use proc_macro2::{Span, TokenTree};

pub struct Spans(Vec<Span>);

impl Default for Spans {
    /// The first is [`Place::WHOLE`].
    fn default() -> Self {
        Self(vec![Span::call_site()])
    }
}

impl Spans {
    pub fn into_all(self) -> Vec<Span> {
        self.0
    }

    pub fn place(&mut self, span: Span, files: &mut Files) -> Place {
        self.0.push(span);
        let start = span.start();
        files.add_token(start.line, start.column + 1)
    }

    pub fn place_of(&mut self, trees: &[TokenTree], files: &mut Files) -> Place {
        match trees {
            [] => Place::WHOLE,
            [only] => self.place(only.span(), files),
            [first, .., last] => self
                .place(first.span(), files)
                .to(self.place(last.span(), files)),
        }
    }

    /// The place of `span`, which lies in the Rust at `whole`. Rust from a text has no spans of its
    /// own.
    pub fn within(&mut self, whole: Place, span: Span, files: &mut Files) -> Place {
        if whole.is_in_text() {
            whole
        } else {
            self.place(span, files)
        }
    }

    /// The first and the last token of `anchor`, which is among the macro's tokens.
    pub fn ends(&self, anchor: Place) -> (Span, Span) {
        (self.0[anchor.start], self.0[anchor.end - 1])
    }

    /// The first token of `place`, or the literal that brings its text in.
    pub fn first(&self, place: Place, files: &Files) -> Span {
        self.ends(files.anchor(place)).0
    }
}
