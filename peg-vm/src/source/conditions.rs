//! Pairs each predicate and computed count with the closure that stands for its code.

use super::{Reading, Source};
use crate::builder::Closure;
use crate::{Builder, LoadError, Message, Severity};
use pegwright_core::analyse::Graph;
use pegwright_core::diagnostics::Place;
use pegwright_core::grammar::{Code, Expr, Kind, Node};
use pegwright_core::ids::{FileId, PerRule};
use pegwright_core::input::InputKind;
use pegwright_core::syntax::ast;
use std::collections::BTreeMap;

/// What a message advises where a predicate has no closure.
pub const PREDICATE_FIX: &str = "give a closure with `Builder::predicate`";
/// The same for a computed count.
pub const COUNT_FIX: &str = "give a closure with `Builder::count`";

#[derive(Clone)]
pub(crate) enum Condition {
    Predicate(Written, Closure<bool>),
    Count(Written, Closure<usize>),
}

#[derive(Clone)]
pub(crate) struct Written {
    pub(crate) rule: String,
    pub(crate) code: String,
}

/// Those that the start rule can reach, by where their code starts.
pub(crate) struct Conditions(BTreeMap<(FileId, usize), Condition>);

impl Conditions {
    /// Fails with an error for each piece of code that nothing stands for.
    pub(crate) fn bind(
        reading: &Reading,
        source: &Source,
        builder: &Builder,
    ) -> Result<Self, LoadError> {
        let (grammar, owners) = (&reading.grammar, owners(reading));
        let mut mistakes: BTreeMap<(FileId, usize), Message> = BTreeMap::new();
        let mut refuse = |place: Place, wording: &str| {
            let message = Message::new(Severity::Error, wording, reading.span(place, source));
            mistakes.insert(key(place), message);
        };
        if grammar.input() != InputKind::Text {
            let wording =
                "this grammar reads bytes or tokens, and one that is loaded at run time reads text";
            refuse(grammar.settings.place, wording);
        }
        let is_live: PerRule<bool> =
            Graph::of_calls(&grammar.rules).reachable([grammar.entries[0].whole]);
        let mut all: BTreeMap<(FileId, usize), Condition> = BTreeMap::new();
        let written = |code: &Code| Written {
            rule: owners
                .get(&key(code.place))
                .copied()
                .unwrap_or("skip")
                .into(),
            code: code.text.trim().trim_start_matches("r#").into(),
        };
        for (_, rule) in grammar.rules.entries().filter(|&(id, _)| is_live[id]) {
            rule.body.walk(&mut |expr| {
                for code in deciding_code(&expr.kind) {
                    match condition(&expr.kind, written(code), builder) {
                        Ok(condition) => drop(all.insert(key(code.place), condition)),
                        Err(wording) => refuse(code.place, &wording),
                    }
                }
            });
        }
        match mistakes.is_empty() {
            true => Ok(Self(all)),
            false => Err(LoadError(mistakes.into_values().collect())),
        }
    }

    pub(crate) fn are_needless(reading: &Reading) -> bool {
        let has_code = |expr: &Expr| !deciding_code(&expr.kind).is_empty();
        reading.grammar.input() == InputKind::Text
            && !reading
                .grammar
                .rules
                .iter()
                .any(|rule| rule.body.any(&has_code))
    }

    pub(crate) fn of(&self, code: &Code) -> Option<&Condition> {
        self.0.get(&key(code.place))
    }
}

fn deciding_code(kind: &Kind) -> Vec<&Code> {
    match kind {
        Kind::Predicate { code, .. } | Kind::Matcher(code) => vec![code],
        Kind::Repeat(repeat) => repeat.count.code(),
        _ => Vec::new(),
    }
}

fn key(place: Place) -> (FileId, usize) {
    (place.file, place.start)
}

fn condition(kind: &Kind, written: Written, builder: &Builder) -> Result<Condition, String> {
    let rule: &str = &written.rule;
    match kind {
        Kind::Predicate { .. } => match builder
            .predicates
            .get(rule)
            .or(builder.any_predicate.as_ref())
        {
            Some(holds) => Ok(Condition::Predicate(written, holds.clone())),
            None => Err(format!(
                "the rule `{rule}` has a predicate, whose code cannot be run here; {PREDICATE_FIX}"
            )),
        },
        Kind::Repeat(_) => match builder.counts.get(rule) {
            Some(count) => Ok(Condition::Count(written, count.clone())),
            None => Err(format!(
                "the rule `{rule}` has a computed count, whose code cannot be run here; {COUNT_FIX}"
            )),
        },
        _ => Err(format!(
            "the rule `{rule}` has a hand-written matcher, which cannot be run here; write it as a rule"
        )),
    }
}

/// The rule that each piece of code is written in. The core form may have moved it to another.
fn owners(reading: &Reading) -> BTreeMap<(FileId, usize), &str> {
    let mut all: BTreeMap<(FileId, usize), &str> = BTreeMap::new();
    for rule in &reading.syntax.rules {
        rule.body.walk(&mut |expr| {
            let places: Vec<Place> = match &expr.kind {
                ast::Kind::Predicate { code, .. } | ast::Kind::Matcher(code) => vec![code.place],
                ast::Kind::Repeat(repeat) => repeat
                    .count
                    .bounds()
                    .filter_map(ast::Bound::place)
                    .collect(),
                _ => Vec::new(),
            };
            all.extend(
                places
                    .into_iter()
                    .map(|place| (key(place), &*rule.name.text)),
            );
        });
    }
    all
}
