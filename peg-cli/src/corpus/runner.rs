//! Runs one case.

use super::expectation::Shape;
use super::file::Case;
use pegwright_vm::{Alternative, Coverage, Error, ErrorKind, Grammar, LoadError};
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

pub struct Runner {
    /// By the rule that a case starts from, if it names one.
    starts: BTreeMap<Option<String>, Start>,
    counts_coverage: bool,
}

struct Start {
    grammar: Grammar,
    coverage: Option<Coverage>,
}

pub enum Verdict {
    Passed,
    Skipped,
    /// Both trees, indented.
    Differs {
        expected: String,
        actual: String,
    },
    Refused {
        error: Error,
        input: String,
    },
    /// It should have been refused.
    Accepted,
}

impl Start {
    fn new(grammar: Grammar, counts_coverage: bool) -> Self {
        Self {
            coverage: counts_coverage.then(|| grammar.coverage()),
            grammar,
        }
    }
}

impl Runner {
    pub fn new(grammar: Grammar, counts_coverage: bool) -> Self {
        Self {
            starts: [(None, Start::new(grammar, counts_coverage))].into(),
            counts_coverage,
        }
    }

    pub fn prepare(&mut self, case: &Case) -> Result<(), LoadError> {
        let main: Grammar = self.starts[&None].grammar.clone();
        if let (Some(rule), false, Entry::Vacant(free)) = (
            &case.rule,
            case.is_skipped,
            self.starts.entry(case.rule.clone()),
        ) {
            free.insert(Start::new(main.rule(rule)?, self.counts_coverage));
        }
        Ok(())
    }

    pub fn run(&mut self, case: &Case) -> Verdict {
        let Some(Start { grammar, coverage }) =
            self.starts.get_mut(&case.rule).filter(|_| !case.is_skipped)
        else {
            return Verdict::Skipped;
        };
        let [exact, after_blanks, bare]: [&str; 3] = readings(&case.input);
        let accepted = [exact, after_blanks, bare]
            .into_iter()
            .find(|input| grammar.check(input).is_ok());
        let input: &str = accepted.unwrap_or(bare);
        if let Some(coverage) = coverage {
            // An `:error` case takes alternatives too.
            let _ = coverage.add(input);
        }
        let (tree, errors) = grammar.recover(input);
        match (errors.into_iter().next(), case.is_error) {
            (None, true) => Verdict::Accepted,
            (Some(error), is_error) if !is_error || error.kind() != ErrorKind::Mismatch => {
                Verdict::Refused {
                    error,
                    input: input.into(),
                }
            }
            _ => match tree
                .filter(|_| !case.is_error)
                .map(|tree| Shape::of(&tree, &case.expected))
            {
                Some(actual) if actual != case.expected => Verdict::Differs {
                    expected: case.expected.to_string(),
                    actual: actual.to_string(),
                },
                _ => Verdict::Passed,
            },
        }
    }

    /// How many alternatives the main start can reach, and those that no case has taken from any
    /// start.
    pub fn coverage(&self) -> (usize, Vec<&Alternative>) {
        let key = |one: &Alternative| {
            (
                one.span().file().to_owned(),
                one.span().range().start,
                one.span().range().end,
            )
        };
        let mut taken: BTreeSet<(String, usize, usize)> = BTreeSet::new();
        for coverage in self.starts.values().flat_map(|start| &start.coverage) {
            let missed: BTreeSet<(String, usize, usize)> = coverage.missed().map(key).collect();
            taken.extend(
                coverage
                    .all()
                    .iter()
                    .map(key)
                    .filter(|one| !missed.contains(one)),
            );
        }
        let all: &[Alternative] = self.starts[&None]
            .coverage
            .as_ref()
            .map_or(&[], Coverage::all);
        (
            all.len(),
            all.iter()
                .filter(|one| !taken.contains(&key(one)))
                .collect(),
        )
    }
}

/// It is the custom to set an input off with blank lines, which a grammar need not accept. So it is
/// read as it is, then without those before it, and then without those after it too.
fn readings(input: &str) -> [&str; 3] {
    let after_blanks: &str = input.trim_start_matches('\n');
    [input, after_blanks, after_blanks.trim_end_matches('\n')]
}
