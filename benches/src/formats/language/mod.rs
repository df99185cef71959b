//! A small typed language with keywords and comments, parsed into a syntax tree.

mod generate;
mod syntax;
mod with_peg;
pub mod with_pegwright;
pub mod with_pest;
mod with_winnow;

pub use generate::generate;

use super::{PEG, PEGWRIGHT, WINNOW};
use crate::harness::Parser;

pub const MALFORMED: &[&str] = &[
    "fn while() {}",
    "fnmain() {}",
    "fn f() { let x = else; }",
    "fn f() { g(1,); }",
    "fn f() { x = 1 }",
    "fn f() { x = \"\\q\"; }",
    "fn f() {} /* open",
];

pub fn parsers<'a>() -> Vec<Parser<'a, str, Vec<syntax::Item<'a>>>> {
    vec![
        (PEGWRIGHT, |text| with_pegwright::grammar::parse(text).ok()),
        (PEG, |text| with_peg::grammar::program(text).ok()),
        (WINNOW, with_winnow::parse),
    ]
}
