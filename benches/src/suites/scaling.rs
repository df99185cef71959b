//! How time and memory grow when the input grows tenfold. The inputs are always generated.

use std::hint::black_box;

use super::Suite;
use crate::Result;
use crate::formats::json::generate::{number_heavy, string_heavy, whitespace_heavy};
use crate::formats::json::{with_pegwright_nodes as nodes, with_pegwright_tight as tight};
use crate::formats::{arithmetic, csv, language};
use crate::harness::heap;
use crate::harness::report::{Report, Target};
use crate::harness::statistics::geometric_mean;
use crate::harness::timing::{self, Job};
use crate::inputs::Inputs;

pub const SUITE: Suite = Suite {
    name: "scaling",
    check,
    measure,
};

const TIMED_SIZE: usize = 400_000;
/// Spread evenly over one doubling: at any one size a vector's capacity grows 8 or 16 times.
const MEMORY_SIZES: [usize; 4] = [100_000, 119_000, 141_000, 168_000];
const TARGET: Target = Target::AtMost(12.0);

struct Case {
    name: &'static str,
    generate: fn(usize) -> String,
    accepts: fn(&str) -> bool,
}

const CASES: &[Case] = &[
    Case {
        name: "JSON recognised",
        generate: string_heavy,
        accepts: |text| black_box(tight::recognise::parse(text)).is_ok(),
    },
    Case {
        name: "JSON tree",
        generate: whitespace_heavy,
        accepts: |text| black_box(tight::build::parse(text)).is_ok(),
    },
    Case {
        name: "tree::parse",
        generate: number_heavy,
        accepts: |text| black_box(nodes::grammar::tree::parse(text)).is_ok(),
    },
    Case {
        name: "CSV",
        generate: csv::generate,
        accepts: |text| black_box(csv::with_pegwright::grammar::parse(text)).is_ok(),
    },
    Case {
        name: "Arithmetic",
        generate: arithmetic::generate,
        accepts: |text| black_box(arithmetic::with_pegwright::grammar::parse(text)).is_ok(),
    },
    Case {
        name: "Programming language",
        generate: language::generate,
        accepts: |text| black_box(language::with_pegwright::grammar::parse(text)).is_ok(),
    },
];

impl Case {
    fn small_and_large(&self, size: usize) -> [String; 2] {
        [size, size * 10].map(self.generate)
    }

    fn time_growth(&self) -> f64 {
        let texts = self.small_and_large(TIMED_SIZE);
        let jobs = texts
            .each_ref()
            .map(|text| Job::new(move || (self.accepts)(black_box(text))));
        let seconds = timing::seconds(&jobs);
        growth(&texts, [seconds[0], seconds[1]])
    }

    /// `None` if the parser uses no heap at all.
    fn memory_growth(&self) -> Option<f64> {
        let growths = MEMORY_SIZES.map(|size| {
            let texts = self.small_and_large(size);
            let peak = |text: &String| heap::usage(|| (self.accepts)(text)).peak_bytes as f64;
            growth(&texts, texts.each_ref().map(peak))
        });
        Some(geometric_mean(&growths)).filter(|mean| !mean.is_nan())
    }
}

/// Corrected to exactly ten times the input, because a generator overshoots its size a little.
fn growth([small, large]: &[String; 2], [small_cost, large_cost]: [f64; 2]) -> f64 {
    10.0 * (large_cost / large.len() as f64) / (small_cost / small.len() as f64)
}

fn check(_: &Inputs) -> Result {
    for case in CASES {
        if !case
            .small_and_large(TIMED_SIZE)
            .iter()
            .all(|text| (case.accepts)(text))
        {
            return Err(format!("{}: pegwright refuses the generated input", case.name).into());
        }
    }
    Ok(())
}

fn measure(_: &Inputs, report: &mut Report) {
    for case in CASES {
        let label = |cost| format!("{}: growth in {cost} at ten times the input", case.name);
        report.record(label("time"), case.time_growth(), TARGET);
        if let Some(growth) = case.memory_growth() {
            report.record(label("peak memory"), growth, TARGET);
        }
    }
}
