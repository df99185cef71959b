//! Recognition should not touch the heap.

use super::Suite;
use crate::formats::json::{self, RFC, TIGHT};
use crate::harness::heap;
use crate::harness::report::{Report, Table, Target};
use crate::inputs::Inputs;

pub const SUITE: Suite = Suite {
    name: "allocation",
    check: super::json::RECOGNISE.check,
    measure,
};

fn measure(inputs: &Inputs, report: &mut Report) {
    let names: Vec<_> = inputs.json.iter().map(|document| &*document.name).collect();
    let table = Table::begin("Allocations while recognising JSON", &names);
    let mut ours = 0;
    for (parser, recognise) in json::recognisers() {
        let counts: Vec<_> = inputs
            .json
            .iter()
            .map(|document| heap::usage(|| recognise(&document.text)).allocations)
            .collect();
        table.row(
            parser,
            &counts.iter().map(usize::to_string).collect::<Vec<_>>(),
        );
        if [TIGHT, RFC].contains(&parser) {
            ours += counts.iter().sum::<usize>();
        }
    }
    report.record(
        "JSON recognised: allocations",
        ours as f64,
        Target::AtMost(0.0),
    );
}
