//! The VM must agree with the reference interpreter on a random grammar, for that grammar's usual
//! inputs and for one of the fuzzer's.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use pegwright_property::loaded;
use pegwright_property::model::corpus::Sample;

fuzz_target!(|choice: (u64, &str)| -> Corpus {
    let (seed, own_input) = choice;
    let Some(sample) = loaded::runnable(&Sample::from_seed(seed)) else {
        return Corpus::Reject;
    };
    let mut inputs: Vec<String> = sample.inputs();
    // The reference knows how to quote and fold only the characters that its own inputs have.
    inputs.push(
        own_input
            .chars()
            .filter(|c| matches!(c, ' '..='~'))
            .collect(),
    );
    if let Some(report) = loaded::disagreement(&sample.grammar, &inputs) {
        panic!("seed {seed}:\n{report}");
    }
    Corpus::Keep
});
