//! Gathers errors and warnings as data, so that one mistake does not hide the next.

mod files;
mod lint;
mod place;
mod suggest;

pub use files::{File, Files};
pub use lint::{Lint, LintLevels};
pub use place::Place;
pub use suggest::did_you_mean;

use crate::ids::RustId;
use std::collections::BTreeSet;

/// Past this many, further errors are more likely echoes than news.
const MOST_ERRORS: usize = 50;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub place: Place,
    /// What is wrong and what to write.
    pub message: String,
}

pub struct Warning {
    pub lint: Lint,
    pub diagnostic: Diagnostic,
    /// The lint attributes in force there that are meant for rustc.
    pub attributes: Vec<RustId>,
}

#[derive(Default)]
pub struct Diagnostics {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Warning>,
    pub files: Files,
    /// A rule with parameters is checked once for each use, but its mistakes are told once.
    seen: BTreeSet<([usize; 4], String)>,
}

impl Diagnostics {
    pub fn error(&mut self, place: Place, message: impl Into<String>) {
        if !self.is_full() {
            let error = self.if_new(place, message.into());
            self.errors.extend(error);
        }
    }

    /// Whether further errors are dropped, so that a costly message need not be worked out.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= MOST_ERRORS
    }

    pub fn warn(&mut self, lint: Lint, levels: &LintLevels, place: Place, message: &str) {
        let message = format!("{message} (or put `#[allow({})]` on the rule)", lint.name());
        self.warn_outside_rules(lint, levels, place, message);
    }

    /// For a warning that no rule's attribute can allow.
    pub fn warn_outside_rules(
        &mut self,
        lint: Lint,
        levels: &LintLevels,
        place: Place,
        message: String,
    ) {
        if levels.allowed.contains(&lint) {
            return;
        }
        if let Some(diagnostic) = self.if_new(place, message) {
            self.warnings.push(Warning {
                lint,
                diagnostic,
                attributes: levels.attributes.clone(),
            });
        }
    }

    /// Puts them in the order of the grammar rather than of the stages.
    pub fn sort(&mut self) {
        self.errors
            .sort_by_key(|error| self.files.reading_order(error.place));
        self.warnings
            .sort_by_key(|warning| self.files.reading_order(warning.diagnostic.place));
    }

    /// Forgets the errors after the first `count`, to read the same text another way.
    pub fn retract(&mut self, count: usize) {
        for error in self.errors.drain(count..) {
            self.seen
                .remove(&(self.files.reading_order(error.place), error.message));
        }
    }

    fn if_new(&mut self, place: Place, message: String) -> Option<Diagnostic> {
        let is_new = self
            .seen
            .insert((self.files.reading_order(place), message.clone()));
        is_new.then_some(Diagnostic { place, message })
    }
}
