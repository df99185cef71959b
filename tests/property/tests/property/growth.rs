//! Deeply nested input keeps to the bound on steps, and remembering changes no outcome.

use pegwright_property::model::nest::{self, DEPTH};

use crate::compiled::NESTS;

/// What a parse may spend before it sees that it repeats itself.
const BEFORE_REMEMBERING: u64 = 30_000;

/// For each character and level of nesting. The grammars have about this many parts.
const STEPS_EACH: u64 = 30;

/// Enough for a parse that does not remember to finish on inputs that are no trouble.
const FEW_STEPS: u64 = 20_000;

/// Each grammar gets one in so many of the inputs.
const SHARE: usize = 4;

const VALUES: usize = 0;
const TREE: usize = 1;

fn ran_out(outcome: &str) -> bool {
    outcome.contains("OutOfSteps")
}

#[test]
fn nested_input_takes_length_times_depth() {
    let (inputs, mut exponential) = (nest::inputs(), 0);
    for (number, (source, [adaptive, at_once, never])) in NESTS.iter().enumerate() {
        let mut is_exponential = false;
        for (index, input) in inputs
            .iter()
            .skip(number % SHARE)
            .step_by(SHARE)
            .enumerate()
        {
            let bound = BEFORE_REMEMBERING + STEPS_EACH * (input.len() * DEPTH) as u64;
            let is_easy = !ran_out(&never[VALUES](input, FEW_STEPS));
            is_exponential = is_exponential || (!is_easy && ran_out(&never[VALUES](input, bound)));
            for function in [VALUES].into_iter().chain((index % 3 == 0).then_some(TREE)) {
                let outcome = adaptive[function](input, bound);
                assert!(
                    !ran_out(&outcome),
                    "{source}takes over {bound} steps on {input:?}"
                );
                for other in [at_once].into_iter().chain(is_easy.then_some(never)) {
                    assert_eq!(
                        other[function](input, bound),
                        outcome,
                        "{source}on {input:?}"
                    );
                }
            }
        }
        exponential += usize::from(is_exponential);
    }
    assert!(
        3 * exponential >= NESTS.len(),
        "only {exponential} of {} grammars needed the bound",
        NESTS.len()
    );
}
