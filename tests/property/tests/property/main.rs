//! One program for all tests, so that they run side by side.

mod agreement;
mod coverage;
mod growth;
mod precedence;
mod trees;

#[allow(warnings, clippy::all)]
mod compiled {
    include!(concat!(env!("OUT_DIR"), "/compiled.rs"));
}

use std::sync::LazyLock;

use pegwright_property::model::corpus::Sample;

/// The grammars that were compiled.
static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| compiled::SETTINGS.samples().collect());
