//! Gathers errors and warnings from every stage, so that one mistake does not hide the next.

mod place;
mod suggest;

pub use place::{Place, Source, TextRange};
pub use suggest::did_you_mean;

use proc_macro2::{Span, TokenStream};
use std::collections::BTreeSet;

/// Past this many, further errors are more likely echoes than news.
const MOST_ERRORS: usize = 50;

/// An error or a warning about a run of the macro's tokens.
#[derive(Clone, Debug)]
pub struct Report {
    /// The first token at fault.
    pub first: Span,
    /// The last token at fault.
    pub last: Span,
    /// What is wrong and what to write.
    pub message: String,
    /// Which text it is in, and where, if those tokens bring one in.
    in_text: Option<(usize, usize)>,
}

/// A kind of warning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lint {
    UnreachableAlternative,
    StarvingLoop,
    UnusedRule,
    RetriedRule,
}

impl Lint {
    pub const ALL: [Self; 4] = [Self::UnreachableAlternative, Self::StarvingLoop, Self::UnusedRule, Self::RetriedRule];

    /// Its name in `#[allow(…)]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableAlternative => "unreachable_alternative",
            Self::StarvingLoop => "starving_loop",
            Self::UnusedRule => "unused_rule",
            Self::RetriedRule => "retried_rule",
        }
    }
}

/// The lint attributes of a rule.
#[derive(Clone, Default)]
pub struct LintLevels {
    pub allowed: Vec<Lint>,
    /// Those meant for rustc and clippy.
    pub attributes: TokenStream,
}

pub struct Warning {
    pub lint: Lint,
    pub report: Report,
    pub attributes: TokenStream,
}

#[derive(Default)]
pub struct Diagnostics {
    pub errors: Vec<Report>,
    pub warnings: Vec<Warning>,
    pub sources: Vec<Source>,
    /// A rule with parameters is checked once for each use, but its mistakes are told once.
    seen: BTreeSet<String>,
}

impl Diagnostics {
    pub fn error(&mut self, place: Place, message: impl Into<String>) {
        if !self.is_full() {
            let report = self.report(place, message.into());
            self.errors.extend(report);
        }
    }

    /// Whether further errors are dropped, so that a costly message need not be worked out.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= MOST_ERRORS
    }

    pub fn warn(&mut self, lint: Lint, levels: &LintLevels, place: Place, message: &str) {
        if levels.allowed.contains(&lint) {
            return;
        }
        let message = format!("{message} (or put `#[allow({})]` on the rule)", lint.name());
        if let Some(report) = self.report(place, message) {
            self.warnings.push(Warning { lint, report, attributes: levels.attributes.clone() });
        }
    }

    /// Names a second place inside a message.
    pub fn position(&self, place: Place) -> String {
        match place.text {
            Some(range) => self.sources[range.source].position(range.start),
            None => format!("line {}, column {}", place.first.start().line, place.first.start().column + 1),
        }
    }

    /// Puts the reports in the order of the grammar rather than of the stages.
    pub fn sort(&mut self) {
        self.errors.sort_by_key(|report| (report.first.start(), report.in_text));
        self.warnings.sort_by_key(|warning| (warning.report.first.start(), warning.report.in_text));
    }

    /// Forgets the errors after the first `count`, to read the same text another way.
    pub fn retract(&mut self, count: usize) {
        for report in self.errors.drain(count..) {
            self.seen.remove(&identity(&report));
        }
    }

    fn report(&mut self, place: Place, mut message: String) -> Option<Report> {
        if let Some(range) = place.text {
            message = format!("{message}\n{}", self.sources[range.source].excerpt(range));
        }
        let report = Report {
            first: place.first,
            last: place.last,
            message,
            in_text: place.text.map(|range| (range.source, range.start)),
        };
        self.seen.insert(identity(&report)).then_some(report)
    }
}

fn identity(report: &Report) -> String {
    format!("{:?}{}", report.first.start(), report.message)
}
