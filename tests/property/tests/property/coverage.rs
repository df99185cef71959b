//! The default corpus really exercises the language, so that agreement on it means something.

use std::collections::{BTreeSet, HashSet};
use std::ptr;

use pegwright_property::model::corpus::{Sample, Settings};
use pegwright_property::model::feature::{FEATURES, Feature};
use pegwright_property::model::outcome::{Fault, FaultKind, Function, Outcome};
use pegwright_property::model::reference::Reference;

const MIN_CASES: usize = 10;

struct Case {
    function: Function,
    input: String,
    outcome: Outcome,
}

type Situation = (&'static str, fn(&Case) -> bool);

const SITUATIONS: &[Situation] = &[
    ("accepted", |case| case.is_accepted()),
    ("accepted, multi-byte", |case| {
        case.is_accepted() && !case.input.is_ascii()
    }),
    ("accepted, over 32 bytes", |case| {
        case.is_accepted() && case.input.len() > 32
    }),
    ("refused past 32 bytes", |case| {
        case.has_error(|error| error.offset > 32)
    }),
    ("error with a cause", |case| {
        case.has_error(|error| error.cause.is_some())
    }),
    ("error from an action", |case| {
        case.has_error(|error| error.kind == FaultKind::Action)
    }),
    ("error from fail()", |case| {
        case.has_error(|error| {
            error.kind == FaultKind::Mismatch && error.message.contains("reason")
        })
    }),
    ("only an assertion failed", |case| {
        case.has_error(|error| error.message.starts_with("Unexp"))
    }),
    ("value despite errors", |case| {
        case.outcome.value.is_some() && case.has_error(|_| true)
    }),
    ("several errors", |case| case.outcome.errors.len() > 1),
    ("nested tree", |case| {
        case.gives(Function::Tree, |tree| tree.ends_with(")))"))
    }),
    ("prefix with a rest", |case| {
        case.gives(Function::Prefix, |pair| !pair.ends_with("\"\")"))
    }),
    ("found later", |case| {
        case.gives(Function::Find, |found| !found.starts_with("0.."))
    }),
    ("found with captures", |case| {
        case.gives(Function::Find, |found| found.contains("capturing [\""))
    }),
    ("not found", |case| {
        case.function == Function::Find && case.outcome == Outcome::default()
    }),
];

impl Case {
    fn is_accepted(&self) -> bool {
        self.gives(Function::Parse(0), |_| true)
    }

    fn gives(&self, function: Function, test: fn(&str) -> bool) -> bool {
        self.function == function && self.outcome.value.as_deref().is_some_and(test)
    }

    fn has_error(&self, test: fn(&Fault) -> bool) -> bool {
        self.outcome.errors.iter().any(test)
    }
}

/// Adds the sample's cases, and whether each feature was reached by an accepted or refused input.
fn explore(sample: &Sample, cases: &mut Vec<Case>, reached: &mut BTreeSet<(&str, bool)>) {
    let reference = Reference::new(&sample.grammar);
    let mut tried = HashSet::new();
    for input in sample.inputs() {
        for function in sample.functions() {
            let Some(answer) = reference.answer(function, &input) else {
                continue;
            };
            let case = Case {
                function,
                input: input.clone(),
                outcome: answer.outcome,
            };
            if function == Function::Parse(0) {
                let accepted = case.is_accepted();
                tried.extend(
                    answer
                        .tried
                        .iter()
                        .map(|(expr, _)| (ptr::from_ref(*expr), accepted)),
                );
            }
            cases.push(case);
        }
    }
    for feature in FEATURES {
        for expr in feature.uses(&sample.grammar) {
            let verdicts = [true, false].into_iter();
            let seen =
                verdicts.filter(|&accepted| tried.contains(&(ptr::from_ref(expr), accepted)));
            reached.extend(seen.map(|accepted| (feature.name, accepted)));
        }
    }
}

#[test]
fn the_default_corpus_covers_every_feature_and_situation() {
    let (mut cases, mut reached) = (Vec::new(), BTreeSet::new());
    for sample in Settings::default().samples() {
        explore(&sample, &mut cases, &mut reached);
    }
    for Feature { name, .. } in FEATURES {
        assert!(
            reached.contains(&(name, true)),
            "no accepted input reaches: {name}"
        );
        assert!(
            reached.contains(&(name, false)),
            "no refused input reaches: {name}"
        );
    }
    for (name, holds) in SITUATIONS {
        let count = cases.iter().filter(|case| holds(case)).count();
        assert!(count >= MIN_CASES, "only {count} cases of: {name}");
    }
}
