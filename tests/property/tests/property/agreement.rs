//! Every variant of every grammar agrees with the reference interpreter.

use pegwright_property::{disagreement, loaded, streamed};

use crate::{SAMPLES, compiled};

const MAX_REPORTS: usize = 10;

#[test]
fn generated_parsers_agree_with_the_reference() {
    let settings = compiled::SETTINGS;
    let mut reports = Vec::new();
    for (index, (sample, variants)) in SAMPLES.iter().zip(compiled::VARIANTS).enumerate() {
        if let Some(report) = disagreement(sample, variants) {
            reports.push((sample.grammar.expressions().count(), index, report));
        }
    }
    reports.sort();
    for (_, index, report) in reports.iter().take(MAX_REPORTS) {
        eprintln!("--- grammar {index}\n{report}\n");
    }
    assert!(
        reports.is_empty(),
        "{} grammars disagree under {settings:?}",
        reports.len()
    );
}

#[test]
fn the_vm_agrees_with_the_reference() {
    let samples: Vec<_> = SAMPLES.iter().filter_map(loaded::runnable).collect();
    assert!(
        samples.len() * 10 >= SAMPLES.len() * 7,
        "only {} of {} can be loaded",
        samples.len(),
        SAMPLES.len()
    );
    let reports: Vec<_> = samples
        .iter()
        .filter_map(|sample| loaded::disagreement(&sample.grammar, &sample.inputs()))
        .take(MAX_REPORTS)
        .collect();
    assert!(reports.is_empty(), "{}", reports.join("\n\n"));
}

#[test]
fn streams_agree_with_the_reference_however_the_input_is_cut() {
    let compare = |&(index, variant, feed): &(usize, usize, streamed::Feed)| {
        streamed::disagreement(
            &SAMPLES[index],
            feed,
            compiled::VARIANTS[index][variant].memo,
        )
    };
    let (counts, reports): (Vec<_>, Vec<_>) =
        compiled::FEEDS.iter().map(compare).partition(Result::is_ok);
    let reports: Vec<_> = reports
        .into_iter()
        .filter_map(Result::err)
        .take(MAX_REPORTS)
        .collect();
    assert!(reports.is_empty(), "{}", reports.join("\n\n"));
    let records: usize = counts.into_iter().flatten().sum();
    assert!(
        records >= SAMPLES.len() * 15,
        "only {records} records of {} grammars",
        compiled::FEEDS.len()
    );
}
