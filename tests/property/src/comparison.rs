//! Compares the compiled variants of one grammar with the reference.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::model::corpus::Sample;
use crate::model::outcome::{Function, Outcome};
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
            let mut failures = variants.iter().filter_map(|variant| {
                Some((
                    variant.description,
                    variant.check(function, &input, &want).err()?,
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
    fn check(&self, function: Function, input: &str, want: &Answer<'_>) -> Result<(), String> {
        let outcome = catch_unwind(AssertUnwindSafe(|| (self.call)(function, input)));
        let runs = take_runs();
        let outcome = outcome.map_err(|_| "the parser panicked")?;
        require("outcome", PartialEq::eq, &want.outcome, &outcome)?;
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
