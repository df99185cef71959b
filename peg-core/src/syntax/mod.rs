//! Text or tokens -> one syntax tree that keeps places and spelling.
//!
//! The text surface has its lexer here. The macro's back end has one for the token surface, which
//! gives the same [`token::Token`]s, and one parser reads those.

pub mod ast;
pub mod attributes;
pub mod class;
pub mod escape;
mod parse;
pub mod rust_literal;
mod text;
pub mod token;

pub use parse::items;
pub use text::NOT_RUST;

use crate::diagnostics::{Diagnostics, LintLevels, Place};
use crate::ids::FileId;
use crate::input::InputKind;
use crate::rust::RustReader;
use ast::Item;
use text::{Braces, Text};
use token::Actions;

/// Reads a text that `diagnostics` holds.
pub fn read_text(
    file: FileId,
    input: InputKind,
    actions: Actions,
    lints: &LintLevels,
    rust: &mut dyn RustReader,
    diagnostics: &mut Diagnostics,
) -> Vec<Item> {
    let content = diagnostics.files.get(file).text.clone();
    let anchor = diagnostics.files.anchor(Place {
        file,
        start: 0,
        end: 0,
    });
    let mut read = |braces: Braces, diagnostics: &mut Diagnostics| {
        let text = Text {
            content: &content,
            file,
            anchor,
            input,
            braces,
            actions,
            lints,
        };
        let (lexed, is_pattern) = text.lex(rust, diagnostics);
        if is_pattern {
            parse::pattern(&lexed, diagnostics)
        } else {
            parse::items(&lexed, diagnostics)
        }
    };
    if actions == Actions::Kept {
        return read(Braces::Rust, diagnostics);
    }
    // PEG.js itself only counts braces, so that is right for whatever a reading as JavaScript trips
    // on.
    let known = diagnostics.errors.len();
    let perhaps_rust: Option<Braces> =
        (actions == Actions::DroppedButConditions).then_some(Braces::Rust);
    for braces in [Braces::JavaScript]
        .into_iter()
        .chain(perhaps_rust)
        .chain([Braces::Counted])
    {
        let items = read(braces, diagnostics);
        if diagnostics.errors.len() == known {
            return items;
        }
        diagnostics.retract(known);
    }
    read(Braces::JavaScript, diagnostics)
}
