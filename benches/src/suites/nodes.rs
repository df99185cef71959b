//! `tree::parse` against pest, whose parsers also give generic nodes.

use std::hint::black_box;
use std::ops::Range;

use super::{Suite, json};
use crate::formats::json::with_pegwright_nodes::grammar::tree;
use crate::formats::json::with_pest;
use crate::formats::{PEGWRIGHT, PEST};
use crate::harness::report::{Report, Table, Target, print_speeds};
use crate::harness::{Parser, heap};
use crate::inputs::Inputs;

pub const SUITE: Suite = Suite {
    name: "nodes",
    check: |inputs| json::check(&[(PEGWRIGHT, our_outline), (PEST, pest_outline)], inputs),
    measure,
};

/// Each node's rule and range, in preorder.
type Outline = Vec<(String, Range<usize>)>;

fn our_outline(text: &str) -> Option<Outline> {
    let tree = tree::parse(text).ok()?;
    Some(
        tree.nodes()
            .map(|node| (format!("{:?}", node.rule()), node.range()))
            .collect(),
    )
}

fn pest_outline(text: &str) -> Option<Outline> {
    let outline = with_pest::nodes(text)?.flatten().map(|pair| {
        let span = pair.as_span();
        (format!("{:?}", pair.as_rule()), span.start()..span.end())
    });
    Some(outline.collect())
}

fn measure(inputs: &Inputs, report: &mut Report) {
    // The two trees differ in type, so each is dropped on the clock: a few large blocks.
    let parsers: [Parser<str, ()>; 2] = [
        (PEGWRIGHT, |text| {
            black_box(tree::parse(text)).ok().map(drop)
        }),
        (PEST, |text| black_box(with_pest::nodes(text)).map(drop)),
    ];
    let columns = json::speeds(&parsers, inputs);
    print_speeds("JSON, built into generic nodes", &columns);
    for (document, speeds) in &columns {
        report.record(
            format!("tree::parse: speed over pest, {document}"),
            speeds.ratio(PEGWRIGHT, PEST),
            Target::AtLeast(5.0),
        );
    }

    let table = Table::begin(
        "JSON, built into generic nodes (peak MB)",
        &[PEGWRIGHT, PEST],
    );
    for document in &inputs.json {
        let [ours, pest] =
            parsers.map(|(_, parse)| heap::usage(|| parse(&document.text)).peak_bytes as f64 / 1e6);
        table.figures(&document.name, &[ours, pest]);
        report.record(
            format!("tree::parse: peak memory over pest, {}", document.name),
            ours / pest,
            Target::Below(1.0),
        );
    }
}
