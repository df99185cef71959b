//! JSON into owned strings and `f64`, against `serde_json::Value`.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{Suite, json};
use crate::Result;
use crate::formats::json::with_pegwright_owned::{Listed, Owned, Sorted, joined, listed, sorted};
use crate::formats::json::{CORNERS, MALFORMED};
use crate::harness::report::{Report, Target, print_speeds};
use crate::harness::{Parser, agreement};
use crate::inputs::Inputs;

pub const SUITE: Suite = Suite {
    name: "json-owned",
    check,
    measure,
};

const LISTED: &str = "pegwright, members in a Vec";
const SORTED: &str = "pegwright, members in a BTreeMap";
const JOINED: &str = "pegwright, strings by way of a Vec<char>";
const SONIC: &str = "sonic-rs Value";
const SERDE: &str = "serde_json Value";

/// One type for all, so that each value is dropped off the clock.
enum Built {
    Listed(Owned<Listed>),
    Sorted(Owned<Sorted>),
    Serde(Value),
    Sonic(sonic_rs::Value),
}

fn parsers<'a>() -> [Parser<'a, str, Built>; 5] {
    [
        (LISTED, |text| listed::parse(text).ok().map(Built::Listed)),
        (SORTED, |text| sorted::parse(text).ok().map(Built::Sorted)),
        (JOINED, |text| joined::parse(text).ok().map(Built::Listed)),
        (SONIC, |text| {
            sonic_rs::from_str(text).ok().map(Built::Sonic)
        }),
        (SERDE, |text| {
            serde_json::from_str(text).ok().map(Built::Serde)
        }),
    ]
}

impl Built {
    fn is(&self, theirs: &Value) -> bool {
        match self {
            Self::Listed(ours) => is_same(ours, theirs, |all| {
                all.0.iter().map(|(name, value)| (name, value)).collect()
            }),
            Self::Sorted(ours) => is_same(ours, theirs, |all| all.0.iter().collect()),
            Self::Serde(same) => same == theirs,
            // Printed and read again, so that serde_json rounds the numbers of both.
            Self::Sonic(other) => {
                listed::parse(&other.to_string()).is_ok_and(|again| Self::Listed(again).is(theirs))
            }
        }
    }
}

/// By default serde_json rounds a number less exactly than Rust does.
fn is_same<M>(
    ours: &Owned<M>,
    theirs: &Value,
    by_name: fn(&M) -> BTreeMap<&String, &Owned<M>>,
) -> bool {
    match (ours, theirs) {
        (Owned::Null, Value::Null) => true,
        (Owned::Bool(a), Value::Bool(b)) => a == b,
        (Owned::String(a), Value::String(b)) => a == b,
        (Owned::Number(a), Value::Number(b)) => {
            b.as_f64().is_some_and(|b| (a - b).abs() <= 1e-15 * a.abs())
        }
        (Owned::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b, by_name))
        }
        (Owned::Object(a), Value::Object(b)) => {
            let members: BTreeMap<&String, &Owned<M>> = by_name(a);
            members.keys().copied().eq(b.keys())
                && members
                    .values()
                    .zip(b.values())
                    .all(|(a, b)| is_same(a, b, by_name))
        }
        _ => false,
    }
}

fn check(inputs: &Inputs) -> Result {
    let documents = inputs
        .json
        .iter()
        .map(|document| (&*document.name, &*document.text));
    for (document, text) in documents.chain([("the corner cases", CORNERS)]) {
        let theirs: Value = serde_json::from_str(text)?;
        for (name, parse) in parsers() {
            if !parse(text).is_some_and(|ours| ours.is(&theirs)) {
                return Err(format!("{name} and {SERDE} differ on {document}").into());
            }
        }
    }
    agreement::all_refuse(&parsers(), MALFORMED)
}

fn measure(inputs: &Inputs, report: &mut Report) {
    let columns = json::speeds(&parsers(), inputs);
    print_speeds("JSON, built into an owned value", &columns);
    for (ours, members, least) in [
        (LISTED, "Vec", 1.5),
        (SORTED, "BTreeMap", 1.5),
        (JOINED, "Vec<char>", 1.0),
    ] {
        report.record(
            format!("JSON owned, {members}: speed over serde_json, geometric mean"),
            json::mean_ratio(&columns, ours, SERDE),
            Target::AtLeast(least),
        );
    }
}
