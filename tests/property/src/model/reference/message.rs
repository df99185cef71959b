//! The wording of errors.

use std::ops::Range;

use super::Parser;
use super::failures::{Failures, Farthest};
use crate::model::grammar::{Class, InputKind};
use crate::model::outcome::{Fault, FaultKind};

pub const ANY: &str = "any character";
pub const END_OF_INPUT: &str = "end of input";

pub fn literal(input: InputKind, text: &[char]) -> String {
    format!(
        "\"{}\"",
        text.iter()
            .map(|&c| escape(input, c, "\""))
            .collect::<String>()
    )
}

pub fn class(input: InputKind, class: &Class) -> String {
    if input == InputKind::Tokens {
        return class.token_pattern();
    }
    let spell = |character| escape(input, character, "]^-");
    let ranges = class.ranges.iter().map(|&(first, last)| {
        if first == last {
            spell(first)
        } else {
            format!("{}-{}", spell(first), spell(last))
        }
    });
    format!(
        "[{}{}]",
        if class.inverted { "^" } else { "" },
        ranges.collect::<String>()
    )
}

fn escape(input: InputKind, character: char, special: &str) -> String {
    let is_high_byte = input == InputKind::Bytes && !character.is_ascii();
    match character {
        '\0' => r"\0".into(),
        '\t' | '\n' | '\r' | '\\' => character.escape_default().collect(),
        _ if special.contains(character) => format!("\\{character}"),
        _ if character.is_control() || is_high_byte => format!("\\x{:02X}", u32::from(character)),
        _ => character.into(),
    }
}

fn listing(descriptions: &[&str]) -> String {
    match descriptions {
        [first, second] => format!("{first} or {second}"),
        [most @ .., last] if !most.is_empty() => format!("{}, or {last}", most.join(", ")),
        _ => descriptions.concat(),
    }
}

impl Parser<'_, '_> {
    /// The error for a scope that began at `start`.
    pub(super) fn fault(&self, failures: &Failures, start: usize) -> Fault {
        let Some(fault) = self.expectation_fault(&failures.record) else {
            return self.unexpected(failures.assertion.unwrap_or(start));
        };
        // A skip that broke after its cut is a cause, though it may have expected nothing.
        let cause: Option<Fault> = self.expectation_fault(&failures.cause);
        let cause =
            cause.or_else(|| (failures.cause.at > 0).then(|| self.unexpected(failures.cause.at)));
        Fault {
            cause: cause.map(Box::new),
            ..fault
        }
    }

    fn unexpected(&self, at: usize) -> Fault {
        self.fault_at(
            FaultKind::Mismatch,
            at,
            format!("Unexpected {}.", self.found(at..at + 1)),
        )
    }

    pub(super) fn fault_at(&self, kind: FaultKind, at: usize, message: String) -> Fault {
        Fault {
            kind,
            offset: self.offset(at),
            message,
            cause: None,
        }
    }

    pub(super) fn sentence(&self, expected: &str, found: Range<usize>) -> String {
        format!("Expected {expected} but {} found.", self.found(found))
    }

    fn expectation_fault(&self, Farthest { at, expected }: &Farthest) -> Option<Fault> {
        let descriptions: Vec<&str> = expected.iter().map(String::as_str).collect();
        (!descriptions.is_empty()).then(|| {
            let message = self.sentence(&listing(&descriptions), *at..at + 1);
            self.fault_at(FaultKind::Mismatch, *at, message)
        })
    }

    fn found(&self, positions: Range<usize>) -> String {
        match self.input.get(positions) {
            None | Some([]) => END_OF_INPUT.into(),
            Some(text) => literal(self.grammar.input, text),
        }
    }
}
