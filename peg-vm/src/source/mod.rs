//! A grammar's text, and its way to the core form.
//!
//! The core's forms cannot be shared between threads, and a [`Grammar`](crate::Grammar) can. So
//! that keeps the text, and reads it again whenever it needs another program.

mod conditions;
mod includes;
#[cfg(feature = "rust-files")]
mod rust_file;
mod strip;

pub use conditions::{COUNT_FIX, PREDICATE_FIX};
pub(crate) use conditions::{Condition, Conditions};
pub(crate) use includes::Includes;
#[cfg(feature = "rust-files")]
pub use rust_file::grammars_in;
pub(crate) use strip::strip;

use crate::{Builder, LoadError, Span};
use pegwright_core::diagnostics::{Diagnostics, Place};
use pegwright_core::ids::{FileId, Id};
use pegwright_core::resolve::{self, Syntax};
use pegwright_core::syntax::ast::Item;
use pegwright_core::written::Settings;
use pegwright_core::{grammar, load, rust};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

pub(crate) struct Source {
    pub(crate) name: Arc<str>,
    pub(crate) text: Arc<str>,
    surface: Surface,
    pub(crate) includes: Includes,
}

pub(crate) enum Surface {
    Text,
    /// The `grammar!` with this module or line in a Rust file, or the only one.
    #[cfg(feature = "rust-files")]
    Rust(Option<String>),
}

/// One reading of a source.
pub(crate) struct Reading {
    pub(crate) grammar: grammar::Grammar,
    pub(crate) syntax: Syntax,
    pub(crate) diagnostics: Diagnostics,
    /// Where in a Rust file each token lies that a place can name.
    tokens: Vec<Range<usize>>,
    /// The texts that spans have been made in.
    texts: RefCell<BTreeMap<FileId, Original>>,
}

/// A text as it was given. The core's copy has `\n` for each `\r\n`.
struct Original {
    name: Arc<str>,
    text: Arc<str>,
    /// Where those lie in that copy.
    shortened: Vec<usize>,
}

impl Source {
    pub(crate) fn new(name: String, text: &str, surface: Surface, includes: Includes) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            surface,
            includes,
        }
    }

    pub(crate) fn open(
        path: &Path,
        surface: Surface,
        builder: &Builder,
    ) -> Result<Self, LoadError> {
        let name: String = path.display().to_string();
        let text: String = load::read(path, "check the path").map_err(|reason| {
            LoadError::of_file(&name, &format!("cannot read `{name}`: {reason}"))
        })?;
        let includes = Includes::new(builder.loader.clone(), Some(path));
        Ok(Self::new(name, &text, surface, includes))
    }

    /// Mistakes in the grammar are left among the reading's diagnostics.
    pub(crate) fn read(&self, adjust: &dyn Fn(&mut Settings)) -> Result<Reading, LoadError> {
        let (mut diagnostics, mut loader) = (Diagnostics::default(), &self.includes);
        let (grammar, syntax, tokens) = match &self.surface {
            Surface::Text => {
                let mut settings = Settings {
                    runs_no_code: true,
                    text_name: Some(self.name.to_string()),
                    with_tree: true,
                    ..Settings::default()
                };
                adjust(&mut settings);
                let (items, mut code) = (vec![Item::text(&self.text)], rust::Unread::default());
                let (grammar, syntax) = resolve::resolve_with_syntax(
                    settings,
                    items,
                    &mut loader,
                    &mut code,
                    &mut diagnostics,
                );
                (grammar, syntax, Vec::new())
            }
            #[cfg(feature = "rust-files")]
            Surface::Rust(module) => {
                let input = rust_file::find_grammar(self, module.as_deref())?;
                let read = pegwright_compiler::resolve_tokens(
                    input,
                    adjust,
                    &mut loader,
                    &mut diagnostics,
                );
                let tokens = read.spans.iter().map(proc_macro2::Span::byte_range);
                (read.grammar, read.syntax, tokens.collect())
            }
        };
        Ok(Reading {
            grammar,
            syntax,
            diagnostics,
            tokens,
            texts: RefCell::default(),
        })
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.surface, Surface::Text)
    }

    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        let is_inside: bool = self.text.get(range.clone()).is_some();
        Span {
            file: self.name.clone(),
            source: self.text.clone(),
            range: if is_inside { range } else { 0..0 },
        }
    }
}

impl Reading {
    pub(crate) fn span(&self, place: Place, source: &Source) -> Span {
        if !place.is_in_text() {
            let ends = self
                .tokens
                .get(place.start)
                .zip(self.tokens.get(place.end.saturating_sub(1)));
            return source
                .span(ends.map_or(0..0, |(first, last)| first.start..last.end.max(first.end)));
        }
        let mut texts = self.texts.borrow_mut();
        let original: &Original = texts
            .entry(place.file)
            .or_insert_with(|| self.original(place.file, source));
        let given = |at: usize| {
            at + original
                .shortened
                .partition_point(|&line_end| line_end < at)
        };
        Span {
            file: original.name.clone(),
            source: original.text.clone(),
            range: given(place.start)..given(place.end),
        }
    }

    fn original(&self, id: FileId, source: &Source) -> Original {
        let file = self.diagnostics.files.get(id);
        let is_main: bool = id.index() == 1 && source.is_text();
        let included: Option<(Arc<str>, Arc<str>)> = source.includes.known(&file.name);
        let (name, text) = match included {
            _ if is_main => (source.name.clone(), source.text.clone()),
            Some(known) => known,
            None => (file.name.as_str().into(), Arc::from(&*file.text)),
        };
        let pairs = text.match_indices("\r\n").enumerate();
        Original {
            shortened: pairs.map(|(earlier, (at, _))| at - earlier).collect(),
            name,
            text,
        }
    }
}
