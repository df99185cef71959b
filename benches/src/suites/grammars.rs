//! Throughput on the formats other than JSON, against the faster of rust-peg and winnow.

use super::Suite;
use crate::Result;
use crate::formats::{PEG, PEGWRIGHT, WINNOW, arithmetic, csv, http, language};
use crate::harness::report::{Report, Target, print_speeds};
use crate::harness::timing::Speeds;
use crate::harness::{Parser, agreement};

pub const CSV: Suite = Suite {
    name: "csv",
    check: |inputs| check(&csv::parsers(), &inputs.csv, csv::MALFORMED),
    measure: |inputs, report| measure("CSV", &csv::parsers(), &inputs.csv, report),
};

pub const ARITHMETIC: Suite = Suite {
    name: "arithmetic",
    check: |inputs| {
        check(
            &arithmetic::parsers(),
            &inputs.arithmetic,
            arithmetic::MALFORMED,
        )
    },
    measure: |inputs, report| {
        measure(
            "Arithmetic",
            &arithmetic::parsers(),
            &inputs.arithmetic,
            report,
        )
    },
};

pub const LANGUAGE: Suite = Suite {
    name: "language",
    check: |inputs| check(&language::parsers(), &inputs.language, language::MALFORMED),
    measure: |inputs, report| {
        measure(
            "Programming language",
            &language::parsers(),
            &inputs.language,
            report,
        )
    },
};

pub const HTTP: Suite = Suite {
    name: "http",
    check: |inputs| check(&http::parsers(), &inputs.http, http::MALFORMED),
    measure: |inputs, report| measure("HTTP requests", &http::parsers(), &inputs.http, report),
};

fn check<'a, I: ?Sized, T: PartialEq>(
    parsers: &[Parser<'a, I, T>],
    input: &'a I,
    malformed: &[&'a str],
) -> Result
where
    str: AsRef<I>,
{
    agreement::same_value(parsers, "the generated input", input)?;
    agreement::all_refuse(parsers, malformed)
}

fn measure<'a, I: AsRef<[u8]> + ?Sized, T>(
    title: &str,
    parsers: &[Parser<'a, I, T>],
    input: &'a I,
    report: &mut Report,
) {
    let speeds = Speeds::measure(parsers, input);
    report.record(
        format!("{title}: speed over the faster of rust-peg and winnow"),
        speeds.of(PEGWRIGHT) / speeds.of(PEG).max(speeds.of(WINNOW)),
        Target::AtLeast(1.5),
    );
    print_speeds(title, &[("generated", speeds)]);
}
