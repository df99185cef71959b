//! Recognition only, to set beside the VM's.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "formats/language/silent.pest"]
struct Grammar;

pub fn recognise(source: &str) -> Option<()> {
    Grammar::parse(Rule::program, source).ok().map(drop)
}
