//! The cost of a mistake at the very end of the input, where most work is wasted.

use std::hint::black_box;

use super::Suite;
use crate::Result;
use crate::formats::json::{with_pegwright_rfc as rfc, with_pegwright_tight as tight};
use crate::formats::language;
use crate::harness::report::{Report, Table, Target};
use crate::harness::timing::{self, Job, megabytes_per_second};
use crate::inputs::Inputs;

pub const SUITE: Suite = Suite {
    name: "failure",
    check,
    measure,
};

struct Case<'a> {
    name: String,
    accepts: fn(&str) -> bool,
    valid: &'a str,
    broken: String,
}

impl<'a> Case<'a> {
    fn new(name: String, valid: &'a str, accepts: fn(&str) -> bool) -> Self {
        // A control character in place of the last one is wrong in every grammar here.
        let mut broken = valid.to_owned();
        broken.pop();
        broken.push('\u{1}');
        Self {
            name,
            accepts,
            valid,
            broken,
        }
    }
}

/// Values are dropped on the clock, as a failing parse must drop its own. `black_box` keeps the
/// optimiser from skipping the error.
fn cases(inputs: &Inputs) -> Vec<Case<'_>> {
    let mut cases = Vec::new();
    for document in &inputs.json {
        let case =
            |job, accepts| Case::new(format!("{job}, {}", document.name), &document.text, accepts);
        cases.extend([
            case("JSON recognised, tight", |text| {
                black_box(tight::recognise::parse(text)).is_ok()
            }),
            case("JSON recognised, RFC wording", |text| {
                black_box(rfc::recognise::parse(text)).is_ok()
            }),
            case("JSON tree, tight", |text| {
                black_box(tight::build::parse(text)).is_ok()
            }),
        ]);
    }
    cases.push(Case::new(
        "Programming language".to_owned(),
        &inputs.language,
        |text| black_box(language::with_pegwright::grammar::parse(text)).is_ok(),
    ));
    cases
}

fn check(inputs: &Inputs) -> Result {
    for Case {
        name,
        accepts,
        valid,
        broken,
    } in cases(inputs)
    {
        if !accepts(valid) || accepts(&broken) {
            return Err(
                format!("{name}: the valid input must parse and the broken one fail").into(),
            );
        }
    }
    Ok(())
}

fn measure(inputs: &Inputs, report: &mut Report) {
    let table = Table::begin(
        "Failing at the last character (MB/s)",
        &["success", "failure"],
    );
    for Case {
        name,
        accepts,
        valid,
        broken,
    } in cases(inputs)
    {
        let jobs = [valid, &broken].map(|text| Job::new(move || accepts(black_box(text))));
        let seconds = timing::seconds(&jobs);
        table.figures(
            &name,
            &[seconds[0], seconds[1]].map(|seconds| megabytes_per_second(valid.len(), seconds)),
        );
        report.record(
            format!("{name}: time to fail over time to succeed"),
            seconds[1] / seconds[0],
            Target::AtMost(3.0),
        );
    }
}
