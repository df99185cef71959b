//! Compares the compiled variants of one grammar with the reference.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::model::corpus::Sample;
use crate::model::outcome::{Fault, Function, Outcome};
use crate::model::print;
use crate::model::reference::{Answer, Reference};
use crate::model::value::Value;

use crate::actions::take_runs;

/// A grammar, compiled in one way.
pub struct Variant {
    pub description: &'static str,
    pub memo: bool,
    pub call: fn(Function, &str) -> Outcome,
}

/// A report on the shortest input for which some variant differs from the reference.
pub fn disagreement(sample: &Sample, variants: &[Variant]) -> Option<String> {
    let reference = Reference::new(&sample.grammar);
    for input in sample.inputs() {
        for function in sample.functions() {
            let Some(want) = reference.answer(function, &input) else {
                continue;
            };
            let mut first: Option<Outcome> = None;
            let mut failures = variants.iter().filter_map(|variant| {
                Some((
                    variant.description,
                    variant.check(function, &input, &want, &mut first).err()?,
                ))
            });
            if let Some((variant, difference)) = failures.next() {
                let others: Vec<_> = failures.map(|(other, _)| other).collect();
                return Some(format!(
                    "{}\nvariant: {variant} (also wrong: {others:?})\ninput: {input:?} given to \
                     {function:?}\n{difference}",
                    print::source(&sample.grammar)
                ));
            }
        }
    }
    None
}

impl Variant {
    /// `first` is the outcome of the first variant.
    fn check(
        &self,
        function: Function,
        input: &str,
        want: &Answer<'_>,
        first: &mut Option<Outcome>,
    ) -> Result<(), String> {
        let outcome = catch_unwind(AssertUnwindSafe(|| (self.call)(function, input)));
        let runs = take_runs();
        let outcome = outcome.map_err(|_| "the parser panicked")?;
        if !only_adds_inner_errors(function, want, &outcome) {
            require("outcome", PartialEq::eq, &want.outcome, &outcome)?;
        }
        match first {
            Some(first) => require(
                "outcome of the first variant",
                PartialEq::eq,
                first,
                &outcome,
            )?,
            None => *first = Some(outcome),
        }
        if function == Function::Check {
            let is_among = |want: &[Value], got: &[Value]| got.iter().all(|run| want.contains(run));
            require(
                "stateful code",
                is_among,
                &want.runs.stateful[..],
                &runs.stateful[..],
            )?;
            return require(
                "other code",
                is_among,
                &want.runs.other[..],
                &runs.other[..],
            );
        }
        let agree = if self.memo {
            same_but_for_repeats
        } else {
            <[Value]>::eq
        };
        require("stateful code", agree, &want.runs.stateful, &runs.stateful)?;
        require(
            "other code",
            same_but_for_repeats,
            &want.runs.other,
            &runs.other,
        )
    }
}

/// The reference forgets every error of an abandoned branch. A parser keeps those that led to a
/// later one.
pub(crate) fn only_adds_inner_errors(function: Function, want: &Answer<'_>, got: &Outcome) -> bool {
    let wanted: &[Fault] = &want.outcome.errors;
    let is_inner = |fault: &Fault| {
        want.ever_recovered.contains(fault)
            && wanted.iter().all(|other| other.offset != fault.offset)
            && wanted.iter().any(|other| other.offset > fault.offset)
    };
    let others = got.errors.iter().filter(|fault| !is_inner(fault));
    got.value == want.outcome.value
        && if function == Function::Recover {
            others.eq(wanted)
        } else {
            matches!(&got.errors[..], [only] if is_inner(only))
        }
}

fn require<T: Debug + ?Sized>(
    what: &str,
    agree: fn(&T, &T) -> bool,
    want: &T,
    got: &T,
) -> Result<(), String> {
    if agree(want, got) {
        Ok(())
    } else {
        Err(format!("{what}:\n  want {want:?}\n  got  {got:?}"))
    }
}

/// Whether every run happened at least once, and never more often than wanted.
fn same_but_for_repeats(want: &[Value], got: &[Value]) -> bool {
    let (want, got) = (tally(want), tally(got));
    want.keys().eq(got.keys()) && got.iter().all(|(run, count)| *count <= want[run])
}

fn tally(runs: &[Value]) -> BTreeMap<&Value, usize> {
    let mut counts = BTreeMap::new();
    for run in runs {
        *counts.entry(run).or_default() += 1;
    }
    counts
}
