//! JSON as RFC 8259 has it: recognised, built into a value, or built into generic nodes.

pub mod generate;
pub mod with_peg;
pub mod with_pegwright_features;
pub mod with_pegwright_nodes;
pub mod with_pegwright_owned;
pub mod with_pegwright_rfc;
pub mod with_pegwright_tight;
pub mod with_pest;
mod with_winnow;

use serde::de::IgnoredAny;

use super::{PEG, PEST, WINNOW};
use crate::harness::Parser;

pub const TIGHT: &str = "pegwright, tight";
pub const RFC: &str = "pegwright, RFC wording";
pub const SERDE: &str = "serde_json IgnoredAny";

pub const MALFORMED: &[&str] = &[
    "",
    "[1,]",
    "[1 2]",
    "[1] x",
    "[01]",
    "[1.]",
    "[1e]",
    "[-]",
    "[tru]",
    "{\"a\"}",
    "{\"a\":1,}",
    "{1:2}",
    "\"a",
    "\"\n\"",
    "\"\\x\"",
    "\"\\u12g4\"",
];

/// The corners of the grammar, which a large document may not reach.
pub const CORNERS: &str = "\t[ [ ] , { } ,-0,0.5E+3,1e-2, true,false,null,\r\n{ \"\" : \
                           \"\\/\\b\\f\\r\\t\\\\\\u00Ef\u{7f}\" } ] ";

/// Strings and numbers are borrowed as written, so that parsing is timed and not conversion.
#[derive(PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

pub fn recognisers<'a>() -> Vec<Parser<'a, str, ()>> {
    vec![
        (TIGHT, |text| {
            with_pegwright_tight::recognise::parse(text).ok()
        }),
        (RFC, |text| with_pegwright_rfc::recognise::parse(text).ok()),
        (PEG, |text| with_peg::grammar::recognise(text).ok()),
        (WINNOW, with_winnow::recognise),
        (PEST, with_pest::recognise),
        (SERDE, |text| {
            serde_json::from_str::<IgnoredAny>(text).ok().map(drop)
        }),
    ]
}

pub fn builders<'a>() -> Vec<Parser<'a, str, Value<'a>>> {
    vec![
        (TIGHT, |text| with_pegwright_tight::build::parse(text).ok()),
        (RFC, |text| with_pegwright_rfc::build::parse(text).ok()),
        (PEG, |text| with_peg::grammar::build(text).ok()),
        (WINNOW, with_winnow::build),
        (PEST, with_pest::build),
    ]
}
