//! What is compared with what, and the target for each ratio.

mod allocation;
mod failure;
mod features;
mod grammars;
mod json;
mod languages;
mod loaded;
mod nodes;
mod owned;
mod scaling;
mod search;
mod short_input;

use crate::Result;
use crate::harness::report::Report;
use crate::inputs::Inputs;

pub struct Suite {
    pub name: &'static str,
    /// Every chosen suite is checked before any is measured.
    pub check: fn(&Inputs) -> Result,
    pub measure: fn(&Inputs, &mut Report),
}

pub const ALL: &[Suite] = &[
    json::RECOGNISE,
    json::TREE,
    owned::SUITE,
    grammars::CSV,
    grammars::ARITHMETIC,
    grammars::LANGUAGE,
    grammars::HTTP,
    languages::JAVASCRIPT,
    languages::SQL,
    languages::XML,
    failure::SUITE,
    features::SUITE,
    short_input::SUITE,
    allocation::SUITE,
    nodes::SUITE,
    loaded::SUITE,
    search::SUITE,
    scaling::SUITE,
];
