//! The code beside each generated parser that gives them all one signature.

use crate::model::corpus::Sample;
use crate::model::grammar::{Grammar, InputKind};
use crate::model::outcome::Function;

use crate::variant::Variant;

pub fn source(sample: &Sample, variant: &Variant) -> String {
    let made = if variant.memo || sample.needs_clone() {
        "Cloneable"
    } else {
        "Unique"
    };
    let input = match sample.grammar.input {
        InputKind::Str => "text",
        InputKind::Bytes => "&elements::<u8>(text)",
        InputKind::Tokens => "&elements::<Token>(text)",
    };
    let arm = |&function| {
        format!(
            "Function::{function:?} => {},\n",
            call(&sample.grammar, function)
        )
    };
    let arms: String = sample.functions().iter().map(arm).collect();
    format!(
        "use pegwright_property::{{actions::*, elements::*, observe}};
        use pegwright_property::model::outcome::{{Function, Outcome}};
        type Made = {made};
        pub fn call(function: Function, text: &str) -> Outcome {{
            let input = {input};
            match function {{ {arms} _ => unreachable!() }}
        }}"
    )
}

fn call(grammar: &Grammar, function: Function) -> String {
    let log = if grammar.takes_log() { "&mut Log" } else { "" };
    let (observer, name) = match function {
        Function::Parse(0) => ("value", "parse"),
        Function::Parse(rule) => ("value", grammar.rules[rule].name.as_str()),
        Function::Prefix => ("value", "prefix::parse"),
        Function::Tree => ("tree", "tree::parse"),
        Function::Recover => ("recovery", "recover::parse"),
        Function::MatchAtSecond => ("search", "search::match_at"),
        Function::Find => ("search", "search::find"),
    };
    let offset = match function {
        Function::MatchAtSecond => "text.chars().next().map_or(0, char::len_utf8),",
        _ => "",
    };
    format!("observe::{observer}(parser::{name}(input, {offset} {log}))")
}
