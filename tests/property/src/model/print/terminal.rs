//! Terminals, which each surface and notation spells in its own way.

use super::Printer;
use crate::model::grammar::{Class, Comparison, InputKind, Surface, Terminal};

impl Printer<'_> {
    pub(super) fn terminal(&self, terminal: &Terminal) -> String {
        match terminal {
            Terminal::Literal(text, comparison) => {
                // Literals hold only characters that Rust, JavaScript and Nim escape alike.
                let mode = mode(*comparison);
                if self.is_classic() && self.grammar.surface == Surface::Text {
                    format!("{mode}{text:?}")
                } else {
                    format!("{text:?}{mode}")
                }
            }
            Terminal::Class(class) if self.grammar.input == InputKind::Tokens => {
                format!("[{}]", class.token_pattern())
            }
            Terminal::Class(class) => self.class(class),
            Terminal::Any => ".".into(),
            Terminal::Start => "^".into(),
            Terminal::End => "$".into(),
            Terminal::BackReference {
                number,
                from_last,
                comparison,
            } => {
                format!(
                    "{}${}{number}",
                    mode(*comparison),
                    if *from_last { "^" } else { "" }
                )
            }
            Terminal::Matcher => self.directive("call", "letters::<_, Made>"),
        }
    }

    fn class(&self, class: &Class) -> String {
        let spell = |character| self.class_character(character);
        let separator = if self.grammar.surface == Surface::Tokens {
            " "
        } else {
            ""
        };
        let ranges = class.ranges.iter().map(|&(first, last)| {
            if first == last {
                spell(first)
            } else {
                format!("{}-{}", spell(first), spell(last))
            }
        });
        format!(
            "[{}{}]{}",
            if class.inverted { "^" } else { "" },
            ranges.collect::<Vec<_>>().join(separator),
            if class.ignore_case { "i" } else { "" },
        )
    }

    fn class_character(&self, character: char) -> String {
        let is_high_byte = self.grammar.input == InputKind::Bytes && !character.is_ascii();
        let hex = format!("\\x{:02x}", u32::from(character));
        match self.grammar.surface {
            Surface::Tokens if is_high_byte => format!("b'{hex}'"),
            Surface::Tokens => format!("{character:?}"),
            Surface::Text if is_high_byte || character.is_control() => hex,
            Surface::Text if "\\]^-".contains(character) => format!("\\{character}"),
            Surface::Text => character.into(),
        }
    }
}

impl Class {
    /// The Rust pattern that stands for this class when the input is tokens.
    pub(crate) fn token_pattern(&self) -> String {
        let ranges = self
            .ranges
            .iter()
            .map(|(first, last)| format!("{first:?}..={last:?}"));
        format!("Token({})", ranges.collect::<Vec<_>>().join(" | "))
    }
}

fn mode(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Exact => "",
        Comparison::IgnoreCase => "i",
        Comparison::IgnoreStyle => "y",
    }
}
