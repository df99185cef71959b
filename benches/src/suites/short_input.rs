//! The fixed cost of starting a parse.

use std::hint::black_box;

use super::Suite;
use crate::formats::PEG;
use crate::formats::json::{self, RFC, TIGHT};
use crate::harness::report::{Report, Table, Target};
use crate::harness::timing::{self, Job};
use crate::harness::{Parser, agreement};

const INPUT: &str = r#"{"id":42,"ok":[1,2]}"#;
const _: () = assert!(INPUT.len() == 20);

/// One parse is about as quick as reading the clock.
const BATCH: u32 = 1000;

const COMPARED: [&str; 3] = [TIGHT, RFC, PEG];

pub const SUITE: Suite = Suite {
    name: "short-input",
    check: |_| {
        agreement::same_value(&json::recognisers(), INPUT, INPUT)?;
        agreement::same_value(&json::builders(), INPUT, INPUT)
    },
    measure: |_, report| {
        let table = Table::begin("20 bytes of JSON (ns for each parse)", &COMPARED);
        measure("recognised", &json::recognisers(), &table, report);
        measure("tree", &json::builders(), &table, report);
    },
};

fn measure<T>(job: &str, parsers: &[Parser<'static, str, T>], table: &Table, report: &mut Report) {
    let jobs = COMPARED.map(|wanted| {
        let (_, parse) = parsers
            .iter()
            .find(|&&(name, _)| name == wanted)
            .expect("a JSON parser");
        Job::new(move || (0..BATCH).for_each(|_| drop(black_box(parse(black_box(INPUT))))))
    });
    let seconds = timing::seconds(&jobs);
    let nanoseconds = [0, 1, 2].map(|index| seconds[index] * 1e9 / f64::from(BATCH));
    table.figures(job, &nanoseconds);
    let [tight, rfc, peg] = nanoseconds;
    for (wording, ours) in [("tight", tight), ("RFC wording", rfc)] {
        report.record(
            format!("20 bytes, {job}, {wording}: speed over rust-peg"),
            peg / ours,
            Target::AtLeast(1.0),
        );
    }
}
