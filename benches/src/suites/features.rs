//! What each feature costs a grammar that uses it once.

use std::hint::black_box;

use super::Suite;
use crate::Result;
use crate::formats::json::{MALFORMED, with_pegwright_features as json};
use crate::harness::report::{Report, Table, Target};
use crate::harness::timing::{self, Job};
use crate::inputs::Inputs;

pub const SUITE: Suite = Suite {
    name: "features",
    check,
    measure,
};

type Recogniser = fn(&str) -> std::result::Result<(), pegwright::Error>;

/// Each with the most that it may cost, if there is a target.
const FEATURES: &[(&str, Recogniser, Option<f64>)] = &[
    (
        "a predicate on each number",
        json::with_predicate::parse,
        Some(1.2),
    ),
    (
        "`fail()` in each number's action",
        json::with_fail::parse,
        Some(1.2),
    ),
    (
        "`#recover` around each member",
        json::with_recover::parse,
        Some(1.2),
    ),
    ("a step limit", json::with_step_limit::parse, None),
    (
        "`#[memo]` on the header",
        json::with_memo_on_header::parse,
        Some(10.0),
    ),
    (
        "`#[memo]` on `value`",
        json::with_memo_on_value::parse,
        None,
    ),
];

pegwright::grammar! {<
    mod failing;

    digits -> () = (digit / .)*
    digit -> () = c:. { if !c.is_ascii_digit() { fail("a digit") } }
>}

peg::parser! {
    grammar failing_peg() for str {
        pub rule digits() = (digit() / [_])*
        rule digit() = c:[_] {? if c.is_ascii_digit() { Ok(()) } else { Err("a digit") } }
    }
}

/// The document with the value of its last member spoilt, which is one error to recover from.
fn with_one_mistake(text: &str) -> String {
    format!("[{text},{{\"a\":?}}]")
}

fn check(inputs: &Inputs) -> Result {
    for (name, parse, _) in FEATURES {
        let accepts_all: bool = inputs
            .json
            .iter()
            .all(|document| parse(&document.text).is_ok());
        if !accepts_all || MALFORMED.iter().any(|text| parse(text).is_ok()) {
            return Err(format!("the grammar with {name} is not JSON's").into());
        }
    }
    for document in &inputs.json {
        let (value, errors) = json::with_recover::recover::parse(&with_one_mistake(&document.text));
        if value.is_none() || errors.len() != 1 {
            return Err(format!("{}: one mistake must be one error", document.name).into());
        }
        failing::parse(&document.text)?;
        failing_peg::digits(&document.text)?;
    }
    Ok(())
}

fn measure(inputs: &Inputs, report: &mut Report) {
    let names: Vec<&str> = inputs
        .json
        .iter()
        .map(|document| document.name.as_str())
        .collect();
    let table = Table::begin("Time with a feature over time without", &names);
    let mut compare = |name: &str, target: Option<f64>, ratio: &dyn Fn(&str) -> f64| {
        let ratios: Vec<f64> = inputs
            .json
            .iter()
            .map(|document| ratio(&document.text))
            .collect();
        table.row(
            name,
            &Vec::from_iter(ratios.iter().map(|ratio| format!("{ratio:.2}"))),
        );
        if let Some(target) = target {
            let worst: f64 = ratios.into_iter().fold(0.0, f64::max);
            report.record(
                format!("JSON with {name}: time over plain"),
                worst,
                Target::AtMost(target),
            );
        }
    };
    for &(name, parse, target) in FEATURES {
        compare(name, target, &|text| {
            ratio(
                || parse(black_box(text)).is_ok(),
                || json::plain::parse(black_box(text)).is_ok(),
            )
        });
    }
    compare("one error recovered from", Some(1.2), &|text| {
        let spoilt: String = with_one_mistake(text);
        ratio(
            || {
                json::with_recover::recover::parse(black_box(&spoilt))
                    .0
                    .is_some()
            },
            || json::plain::parse(black_box(text)).is_ok(),
        )
    });
    compare(
        "`fail()` at nearly every character, over rust-peg",
        None,
        &|text| {
            ratio(
                || failing::parse(black_box(text)).is_ok(),
                || failing_peg::digits(black_box(text)).is_ok(),
            )
        },
    );
}

fn ratio(ours: impl Fn() -> bool, baseline: impl Fn() -> bool) -> f64 {
    let seconds: Vec<f64> = timing::seconds(&[Job::new(ours), Job::new(baseline)]);
    seconds[0] / seconds[1]
}
