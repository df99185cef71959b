//! Finds the alternatives that no input has matched.
//!
//! Each alternative gets a probe at its end: a predicate that always holds, and tells that it was
//! reached.

use crate::job::Job;
use crate::machine::Observer;
use crate::source::Reading;
use crate::{Error, Grammar, Span};
use pegwright_core::analyse::Graph;
use pegwright_core::diagnostics::Place;
use pegwright_core::grammar::{Code, Expr, Kind, Node};
use pegwright_core::ids::{FileId, Id, PerRule, RustId};
use pegwright_core::syntax::ast;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Which of a grammar's alternatives have matched, over several inputs.
#[derive(Clone, Debug)]
pub struct Coverage {
    grammar: Grammar,
    alternatives: Vec<Alternative>,
    is_taken: Vec<bool>,
}

/// One way through a choice.
#[derive(Clone, Debug)]
pub struct Alternative {
    rule: String,
    span: Span,
}

/// The alternatives that the start rule can reach, numbered in the order they are written.
pub(crate) struct Numbers<'a> {
    by_place: BTreeMap<(FileId, usize, usize), usize>,
    written: Vec<(&'a str, Place)>,
}

impl Grammar {
    /// A count of its alternatives, none of which has matched yet.
    pub fn coverage(&self) -> Coverage {
        let outline = self.outline();
        let alternatives: Vec<Alternative> = outline.read().map_or_else(
            |_| Vec::new(),
            |reading| {
                let alternative = |&(rule, place): &(&str, Place)| Alternative {
                    rule: rule.into(),
                    span: reading.span(place, &outline.source),
                };
                Numbers::new(&reading.grammar, &reading.syntax)
                    .written
                    .iter()
                    .map(alternative)
                    .collect()
            },
        );
        Coverage {
            grammar: self.clone(),
            is_taken: vec![false; alternatives.len()],
            alternatives,
        }
    }
}

impl Coverage {
    /// Checks an input, and notes each alternative that matches on the way, even on a branch that
    /// is then given up.
    ///
    /// # Errors
    ///
    /// As for [`Grammar::check`]. The alternatives are noted all the same.
    pub fn add(&mut self, input: &str) -> Result<(), Error> {
        self.grammar.check_for(
            Job::Coverage,
            input,
            Observer::Alternatives(&mut self.is_taken),
        )
    }

    /// For each alternative, whether this one input matches it. Nothing is noted.
    #[cfg(feature = "sample")]
    pub(crate) fn taken_by(&self, input: &str) -> Vec<bool> {
        let mut is_taken: Vec<bool> = vec![false; self.alternatives.len()];
        // What matched before an error counts too.
        let _ = self
            .grammar
            .check_for(Job::Coverage, input, Observer::Alternatives(&mut is_taken));
        is_taken
    }

    #[cfg(feature = "sample")]
    pub(crate) fn include(&mut self, taken: &[bool]) {
        self.is_taken
            .iter_mut()
            .zip(taken)
            .for_each(|(own, &other)| *own |= other);
    }

    /// Every alternative that the start rule can reach.
    pub fn all(&self) -> &[Alternative] {
        &self.alternatives
    }

    /// Those that have never matched.
    pub fn missed(&self) -> impl Iterator<Item = &Alternative> {
        let each = self.alternatives.iter().zip(&self.is_taken);
        each.filter(|&(_, &is_taken)| !is_taken)
            .map(|(alternative, _)| alternative)
    }
}

impl Alternative {
    /// The rule that it is written in.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// Its text.
    pub fn span(&self) -> &Span {
        &self.span
    }
}

impl<'a> Numbers<'a> {
    pub(crate) fn new(
        grammar: &pegwright_core::grammar::Grammar,
        syntax: &'a pegwright_core::resolve::Syntax,
    ) -> Self {
        let is_live: PerRule<bool> =
            Graph::of_calls(&grammar.rules).reachable([grammar.entries[0].whole]);
        let mut by_place: BTreeMap<(FileId, usize, usize), Option<usize>> = BTreeMap::new();
        for (_, rule) in grammar.rules.entries().filter(|&(id, _)| is_live[id]) {
            rule.body.walk(&mut |expr| {
                if let Kind::Choice(alternatives) = &expr.kind {
                    by_place.extend(alternatives.iter().map(|one| (key(one.place), None)));
                }
            });
        }
        // The core form also has choices that nobody wrote, as in `\n`.
        let mut written: Vec<(&str, Place)> = Vec::new();
        let skip = syntax.skip.iter().map(|skip| ("skip", skip));
        for (rule, body) in skip.chain(
            syntax
                .rules
                .iter()
                .map(|rule| (&*rule.name.text, &rule.body)),
        ) {
            body.walk(&mut |expr: &ast::Expr| {
                let ast::Kind::Choice(alternatives) = &expr.kind else {
                    return;
                };
                for alternative in alternatives {
                    alternative.walk(&mut |inner| {
                        if is_whole_of(alternative, inner)
                            && let Some(number @ None) = by_place.get_mut(&key(inner.place))
                        {
                            *number = Some(written.len());
                            written.push((rule, inner.place));
                        }
                    });
                }
            });
        }
        let by_place = by_place
            .into_iter()
            .filter_map(|(place, number)| Some((place, number?)));
        Self {
            by_place: by_place.collect(),
            written,
        }
    }

    /// That of one of a choice's alternatives in the core form.
    pub(crate) fn of(&self, alternative: &Expr) -> Option<usize> {
        self.by_place.get(&key(alternative.place)).copied()
    }
}

/// The core form may give an alternative the place of what a level or a variant holds.
fn is_whole_of(alternative: &ast::Expr, inner: &ast::Expr) -> bool {
    std::ptr::eq(alternative, inner)
        || matches!(&alternative.kind, ast::Kind::Level(_, body) | ast::Kind::Variant(_, body) if is_whole_of(body, inner))
}

fn key(place: Place) -> (FileId, usize, usize) {
    (place.file, place.start, place.end)
}

/// The code of a probe has no text, and the number of its alternative as its id.
pub(crate) fn add_probes(reading: &mut Reading) {
    let numbers = Numbers::new(&reading.grammar, &reading.syntax);
    for rule in reading.grammar.rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            let Kind::Choice(alternatives) = &mut expr.kind else {
                return;
            };
            for alternative in alternatives {
                if let Some(number) = numbers.of(alternative) {
                    let (place, code) = (
                        alternative.place,
                        Code::inert(RustId::new(number), Place::WHOLE),
                    );
                    let probe = Expr::new(
                        Kind::Predicate {
                            negated: false,
                            code: Rc::new(code),
                        },
                        place,
                    );
                    *alternative =
                        Expr::sequence([(alternative.take(), false), (probe, false)], place);
                }
            }
        });
    }
}
