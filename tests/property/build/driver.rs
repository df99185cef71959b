//! The code beside each generated parser that gives them all one signature.

use crate::model::corpus::Sample;
use crate::model::grammar::{Grammar, InputKind};
use crate::model::outcome::Function;

use crate::variant::Variant;

pub fn source(sample: &Sample, variant: &Variant) -> String {
    let made = if is_cloneable(sample, variant) {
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

/// The grammar's `streamed::Feed`.
pub fn feed(grammar: &Grammar) -> String {
    let log = if grammar.takes_log() { "&mut log" } else { "" };
    format!(
        "pub fn feed(pieces: &[&[u8]]) -> Vec<(usize, Outcome)> {{
            let (mut log, mut all, mut pushed) = (Log, Vec::new(), 0);
            let mut records = parser::stream::feed::parse({log});
            for piece in pieces.iter().map(Some).chain([None]) {{
                pushed += piece.map_or(1, |piece| piece.len());
                match piece {{ Some(piece) => records.push(piece), None => records.finish() }}
                while let Some(record) = records.recover() {{ all.push((pushed, observe::recovery(record))); }}
            }}
            assert!(records.is_done());
            all
        }}"
    )
}

pub fn is_cloneable(sample: &Sample, variant: &Variant) -> bool {
    variant.memo || sample.needs_clone()
}

/// Has each type that is derived in the generated `code` show as `Debug` writes it.
pub fn shows(code: &str) -> String {
    let definitions = code
        .split("pub enum R")
        .skip(1)
        .chain(code.split("pub struct R").skip(1));
    let show = |definition: &str| {
        let (number, rest) = definition
            .split_once(' ')
            .filter(|(number, _)| number.parse::<usize>().is_ok())?;
        let lifetime: &str = if rest.starts_with('<') { "<'_>" } else { "" };
        Some(format!(
            "impl pegwright_property::Show for parser::R{number}{lifetime} {{ \
             fn show(&self) -> String {{ format!(\"{{self:?}}\") }} }}\n"
        ))
    };
    definitions.filter_map(show).collect()
}

fn call(grammar: &Grammar, function: Function) -> String {
    let log = if grammar.takes_log() { "&mut Log" } else { "" };
    let (observer, name) = match function {
        Function::Parse(0) => ("value", "parse"),
        Function::Parse(rule) => ("value", grammar.rules[rule].name.as_str()),
        Function::Check => ("value", "check::parse"),
        Function::Prefix => ("value", "prefix::parse"),
        Function::Tree => ("tree", "tree::parse"),
        Function::Recover => ("recovery", "recover::parse"),
        Function::MatchAtSecond => ("search", "search::match_at"),
        Function::Find => ("search", "search::find"),
        Function::Record(_) => unreachable!("`feed` makes those"),
    };
    let offset = match function {
        Function::MatchAtSecond => "text.chars().next().map_or(0, char::len_utf8),",
        _ => "",
    };
    format!("observe::{observer}(parser::{name}(input, {offset} {log}))")
}
