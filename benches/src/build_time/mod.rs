//! How long users wait for the compiler, measured on temporary crates.

mod large_grammar;
mod large_program;
mod small_program;
mod temporary_crate;

use crate::Result;
use crate::formats::{PEG, PEGWRIGHT, PEST};
use crate::harness::report::{Report, Table, Target};
use crate::harness::statistics::median;
use large_grammar::Grammar;
use temporary_crate::TemporaryCrate;

const ROUNDS: usize = 3;

pub fn measure(report: &mut Report) -> Result {
    let pegwright = format!(
        "pegwright = {{ path = {:?} }}",
        concat!(env!("CARGO_MANIFEST_DIR"), "/..")
    );
    measure_large_grammar(&pegwright, report)?;
    measure_cold_build(&pegwright, report)
}

fn measure_large_grammar(pegwright: &str, report: &mut Report) -> Result {
    let grammar = Grammar::generate();
    let crates = [
        TemporaryCrate::new(pegwright, large_program::with_pegwright(&grammar))?,
        TemporaryCrate::new("peg = \"0.8\"", large_program::with_peg(&grammar))?,
    ];
    let title = format!("Building a grammar of {} rules", grammar.rules.len());
    let table = Table::begin(&format!("{title} (seconds)"), &[PEGWRIGHT, PEG]);
    for (name, profile) in [("debug", "dev"), ("release", "release")] {
        // This also builds the dependencies, which are not timed.
        same_output(&crates, profile)?;
        let [ours, peg] = median_seconds(&crates, |each| each.time_rebuild(profile))?;
        table.figures(name, &[ours, peg]);
        report.record(
            format!("{title}, {name}: time over rust-peg"),
            ours / peg,
            Target::AtMost(1.8),
        );
    }
    Ok(())
}

fn measure_cold_build(pegwright: &str, report: &mut Report) -> Result {
    let crates = [
        TemporaryCrate::new(pegwright, small_program::WITH_PEGWRIGHT.to_owned())?,
        TemporaryCrate::new(
            "pest = \"2\"\npest_derive = \"2\"",
            small_program::WITH_PEST.to_owned(),
        )?,
    ];
    let title = "Building a small crate and its dependencies";
    let table = Table::begin(&format!("{title} (seconds)"), &[PEGWRIGHT, PEST]);
    // This also downloads the dependencies, which is not timed.
    same_output(&crates, "dev")?;
    let [ours, pest] = median_seconds(&crates, TemporaryCrate::time_cold_build)?;
    table.figures("debug", &[ours, pest]);
    report.record(
        format!("{title}: time over pest"),
        ours / pest,
        Target::AtMost(1.25),
    );
    Ok(())
}

fn same_output([ours, peer]: &[TemporaryCrate; 2], profile: &str) -> Result {
    let (ours, peer) = (ours.run(profile)?, peer.run(profile)?);
    if ours != peer {
        return Err(format!("the two programs disagree:\n{ours}\n{peer}").into());
    }
    Ok(())
}

fn median_seconds(
    crates: &[TemporaryCrate; 2],
    build: impl Fn(&TemporaryCrate) -> Result<f64>,
) -> Result<[f64; 2]> {
    let mut samples = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (each, samples) in crates.iter().zip(&mut samples) {
            samples.push(build(each)?);
        }
    }
    Ok(samples.map(median))
}
