//! A grammar that has been read and checked.

use crate::source::{Conditions, Reading, Source};
use crate::{Builder, Grammar, LoadError, Message, Severity};
use pegwright_core::analyse;
use pegwright_core::diagnostics::{Diagnostic, Lint, did_you_mean};
use pegwright_core::grammar::Node;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

/// Bytes in a grammar's text, and expressions in it once its parameters are spelt out. They bound
/// the time that loading takes.
const MOST_BYTES: usize = 1 << 20;
const MOST_EXPRESSIONS: usize = 100_000;

/// A grammar without mistakes, which may yet lack what it needs to parse: closures for its
/// predicates, or text as its input.
#[derive(Clone)]
pub struct Outline {
    pub(crate) builder: Builder,
    pub(crate) source: Arc<Source>,
    /// The name of each rule, and whether a parse can start from it.
    pub(crate) names: Arc<[String]>,
    takes_no_arguments: Arc<[bool]>,
    warnings: Arc<[Message]>,
    /// It reads text and has no code that decides a match, so it can run with any start and no
    /// closures.
    pub(crate) is_self_sufficient: bool,
}

impl Outline {
    pub(crate) fn new(builder: &Builder, source: Source) -> Result<Self, LoadError> {
        let too_large = |what: String| {
            LoadError::of_file(
                &source.name,
                &format!(
                    "`{}` has more than {what}; split it, or compile it with `grammar!`",
                    source.name
                ),
            )
        };
        if source.text.len() > MOST_BYTES {
            return Err(too_large(format!("{} MiB", MOST_BYTES >> 20)));
        }
        let mut reading: Reading = source.read(&|_| {})?;
        let sizes = reading.grammar.rules.iter().map(|rule| rule.body.size());
        if sizes.sum::<usize>() > MOST_EXPRESSIONS {
            return Err(too_large(format!("{MOST_EXPRESSIONS} expressions")));
        }
        analyse::analyse(&reading.grammar, &mut reading.diagnostics);
        reading.diagnostics.sort();
        let message = |severity: Severity, diagnostic: &Diagnostic| {
            Message::new(
                severity,
                &diagnostic.message,
                reading.span(diagnostic.place, &source),
            )
        };
        let errors = reading
            .diagnostics
            .errors
            .iter()
            .map(|error| message(Severity::Error, error));
        let warnings = reading.diagnostics.warnings.iter();
        let warnings = warnings.map(|warning| message(Severity::Warning, &warning.diagnostic));
        if errors.len() > 0 {
            // A spelling that means something else may be why the rest cannot be read.
            let doubts = reading
                .diagnostics
                .warnings
                .iter()
                .filter(|warning| warning.lint == Lint::DoubtfulSpelling);
            let doubts = doubts.map(|warning| message(Severity::Warning, &warning.diagnostic));
            return Err(LoadError(errors.chain(doubts).collect()));
        }
        let rules = || reading.syntax.rules.iter();
        Ok(Self {
            builder: builder.clone(),
            names: rules().map(|rule| rule.name.text.clone()).collect(),
            takes_no_arguments: rules().map(|rule| rule.parameters.is_empty()).collect(),
            warnings: warnings.chain(node_mistakes(&source)).collect(),
            is_self_sufficient: Conditions::are_needless(&reading),
            source: Arc::new(source),
        })
    }

    /// What is doubtful in it.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// The rules that a parse can start from, in the order they are written.
    pub fn rules(&self) -> impl Iterator<Item = &str> {
        let each = self.names.iter().zip(self.takes_no_arguments.iter());
        each.filter(|&(_, &can_start)| can_start)
            .map(|(name, _)| name.as_str())
    }

    /// The files that it includes, which the command watches.
    #[doc(hidden)]
    pub fn included_files(&self) -> Vec<PathBuf> {
        self.source.includes.paths()
    }

    /// Gets it ready to parse.
    ///
    /// # Errors
    ///
    /// If the builder names a rule that it lacks, or it needs a closure that was not given, or it
    /// does not read text.
    pub fn into_grammar(self) -> Result<Grammar, LoadError> {
        let Builder {
            start,
            predicates,
            counts,
            ..
        } = &self.builder;
        let with_closures = predicates
            .keys()
            .chain(counts.keys())
            .filter(|&name| name != "skip");
        let unknown: Option<&String> = start
            .iter()
            .chain(with_closures)
            .find(|name| !self.names.contains(name));
        let wording: String = match (unknown, start) {
            (Some(name), _) => match did_you_mean(name, self.names.iter().map(String::as_str)) {
                Some(near) => format!("there is no rule `{name}`; did you mean `{near}`?"),
                None => format!("there is no rule `{name}`"),
            },
            (_, Some(start)) if self.rules().all(|rule| rule != start) => {
                format!("the rule `{start}` has parameters; start from a rule that calls it")
            }
            _ => return Grammar::from_outline(self),
        };
        Err(LoadError::of_file(&self.source.name, &wording))
    }

    /// Reads it again, with a start for every job.
    pub(crate) fn read(&self) -> Result<Reading, LoadError> {
        self.source.read(&|settings| {
            (settings.with_prefix, settings.with_search, settings.trace) = (true, true, false);
            settings.collapse |= self.builder.collapses;
            settings.ignores_case = self.builder.ignores_case;
            settings.start.clone_from(&self.builder.start);
        })
    }
}

/// What `grammar!` would say of the `#[node]` rules in a text. Running it needs none of that, so the
/// usual reading drops their labels and variants, and these are only warnings.
fn node_mistakes(source: &Source) -> Vec<Message> {
    let is_wanted: bool = source.is_text() && source.text.contains("#[node");
    let reading = is_wanted.then(|| source.read(&|settings| settings.runs_no_code = false).ok());
    let Some(mut reading) = reading
        .flatten()
        .filter(|reading| reading.diagnostics.errors.is_empty())
    else {
        return Vec::new();
    };
    analyse::analyse(&reading.grammar, &mut reading.diagnostics);
    let errors = reading.diagnostics.errors.iter().map(|error| {
        (
            format!("`grammar!` will refuse this: {}", error.message),
            error.place,
        )
    });
    let dropped = reading
        .diagnostics
        .warnings
        .iter()
        .filter(|warning| warning.lint == Lint::DroppedValue);
    let dropped =
        dropped.map(|warning| (warning.diagnostic.message.clone(), warning.diagnostic.place));
    errors
        .chain(dropped)
        .map(|(wording, place)| {
            Message::new(Severity::Warning, &wording, reading.span(place, source))
        })
        .collect()
}

impl fmt::Debug for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outline")
            .field("name", &self.source.name)
            .finish_non_exhaustive()
    }
}
