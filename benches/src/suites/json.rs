//! JSON throughput. Both wordings of the grammar are held to the same targets.

use super::Suite;
use crate::Result;
use crate::formats::PEG;
use crate::formats::json::{self, RFC, SERDE, TIGHT};
use crate::harness::report::{Report, Target, print_speeds};
use crate::harness::statistics::geometric_mean;
use crate::harness::timing::Speeds;
use crate::harness::{Parser, agreement};
use crate::inputs::Inputs;

const WORDINGS: [(&str, &str); 2] = [(TIGHT, "tight"), (RFC, "RFC wording")];

pub const RECOGNISE: Suite = Suite {
    name: "json-recognise",
    check: |inputs| check(&json::recognisers(), inputs),
    measure: measure_recognition,
};

pub const TREE: Suite = Suite {
    name: "json-tree",
    check: |inputs| check(&json::builders(), inputs),
    measure: measure_tree,
};

pub fn check<'a, T: PartialEq>(parsers: &[Parser<'a, str, T>], inputs: &'a Inputs) -> Result {
    agreement::same_value(parsers, "the corner cases", json::CORNERS)?;
    for document in &inputs.json {
        agreement::same_value(parsers, &document.name, &document.text)?;
    }
    agreement::all_refuse(parsers, json::MALFORMED)
}

pub fn speeds<'a, T>(parsers: &[Parser<'a, str, T>], inputs: &'a Inputs) -> Vec<(&'a str, Speeds)> {
    inputs
        .json
        .iter()
        .map(|document| (&*document.name, Speeds::measure(parsers, &document.text)))
        .collect()
}

fn measure_recognition(inputs: &Inputs, report: &mut Report) {
    let columns = speeds(&json::recognisers(), inputs);
    print_speeds("JSON, recognised", &columns);
    for (ours, wording) in WORDINGS {
        report.record(
            format!("JSON recognised, {wording}: speed over rust-peg, geometric mean"),
            mean_ratio(&columns, ours, PEG),
            Target::AtLeast(4.0),
        );
        for (document, speeds) in &columns {
            report.record(
                format!("JSON recognised, {wording}: speed over serde_json, {document}"),
                speeds.ratio(ours, SERDE),
                Target::AtLeast(1.0),
            );
        }
    }
}

fn measure_tree(inputs: &Inputs, report: &mut Report) {
    let columns = speeds(&json::builders(), inputs);
    print_speeds("JSON, built into a tree", &columns);
    for (ours, wording) in WORDINGS {
        report.record(
            format!("JSON tree, {wording}: speed over rust-peg, geometric mean"),
            mean_ratio(&columns, ours, PEG),
            Target::AtLeast(2.5),
        );
    }
}

pub fn mean_ratio(columns: &[(&str, Speeds)], ours: &str, peer: &str) -> f64 {
    let ratios: Vec<_> = columns
        .iter()
        .map(|(_, speeds)| speeds.ratio(ours, peer))
        .collect();
    geometric_mean(&ratios)
}
