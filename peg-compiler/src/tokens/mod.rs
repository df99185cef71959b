//! The token surface: the header, and a lexer that regroups what Rust's lexer made.

mod class;
mod header;
mod lexer;
mod literal;
mod parameters;
mod spacing;
pub mod type_end;

use crate::rust::UserRust;
use crate::trees::{flatten, is_punct, too_deep};
use pegwright_core::diagnostics::{Diagnostics, Place};
use pegwright_core::limits;
use pegwright_core::syntax::{self, ast::Item};
use pegwright_core::written::{Settings, Snippet};
use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// Gives tokens their places, and keeps the Rust among them.
struct Reader<'a> {
    rust: &'a mut UserRust,
    diagnostics: &'a mut Diagnostics,
}

/// Reads the macro's input. What the header says of Rust is left with `rust`.
pub fn read(
    input: TokenStream,
    rust: &mut UserRust,
    diagnostics: &mut Diagnostics,
) -> (Settings, Vec<Item>) {
    let mut reader = Reader { rust, diagnostics };
    if let Some(span) = too_deep(input.clone()) {
        let message = format!(
            "brackets are nested more than {} deep; move the inner part to a rule of its own",
            limits::BRACKET_DEPTH
        );
        reader.error_at(span, message);
        return (Settings::default(), Vec::new());
    }
    let trees = without_angles(flatten(input));
    let (settings, rest) = reader.header(&trees);
    let lexed = lexer::lex(rest, settings.input, reader);
    (settings, syntax::items(&lexed, diagnostics))
}

impl Reader<'_> {
    fn place(&mut self, span: Span) -> Place {
        self.rust.spans.place(span, &mut self.diagnostics.files)
    }

    fn place_of(&mut self, trees: &[TokenTree]) -> Place {
        self.rust.spans.place_of(trees, &mut self.diagnostics.files)
    }

    fn error_at(&mut self, span: Span, message: impl Into<String>) {
        let place = self.place(span);
        self.diagnostics.error(place, message);
    }

    fn error(&mut self, trees: &[TokenTree], message: impl Into<String>) {
        let place = self.place_of(trees);
        self.diagnostics.error(place, message);
    }

    /// The inside of `brackets`, reported at `whole`.
    fn snippet(&mut self, brackets: Group, whole: &[TokenTree]) -> Snippet {
        let place = self.place_of(whole);
        self.rust.keep(brackets, place)
    }
}

fn without_angles(mut trees: Vec<TokenTree>) -> Vec<TokenTree> {
    if is_punct(trees.first(), '<') && is_punct(trees.last(), '>') {
        trees.pop();
        trees.remove(0);
    }
    trees
}
