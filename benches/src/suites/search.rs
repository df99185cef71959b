//! `search::find_iter` against the regex crate.

use super::Suite;
use crate::Result;
use crate::formats::{PEGWRIGHT, log};
use crate::harness::agreement;
use crate::harness::report::{Report, Target, print_speeds};
use crate::harness::timing::Speeds;
use crate::inputs::Inputs;

pub const SUITE: Suite = Suite {
    name: "search",
    check,
    measure,
};

fn check(inputs: &Inputs) -> Result {
    log::searches()
        .iter()
        .try_for_each(|(pattern, searchers)| agreement::same_value(searchers, pattern, &inputs.log))
}

fn measure(inputs: &Inputs, report: &mut Report) {
    let columns = log::searches()
        .map(|(pattern, searchers)| (pattern, Speeds::measure(&searchers, &inputs.log)));
    print_speeds("Searching a log", &columns);
    for (pattern, speeds) in &columns {
        report.record(
            format!("search::find_iter: time over regex, {pattern}"),
            speeds.of(log::REGEX) / speeds.of(PEGWRIGHT),
            Target::AtMost(2.0),
        );
    }
}
