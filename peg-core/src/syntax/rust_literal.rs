//! Rust's string and character literals.

use super::ast::{Literal, Unit};
use super::escape::{self, Dialect};

/// A string or character literal, taken apart.
pub struct Quoted<'a> {
    pub inside: &'a str,
    pub suffix: &'a str,
    pub is_char: bool,
    pub is_raw: bool,
    pub is_bytes: bool,
}

impl<'a> Quoted<'a> {
    pub fn read(source: &'a str) -> Option<Self> {
        let open = source.find(['"', '\''])?;
        let close = source.rfind(['"', '\''])?;
        Some(Self {
            inside: source.get(open + 1..close)?,
            suffix: source[close + 1..].trim_start_matches('#'),
            is_char: source[open..].starts_with('\''),
            is_raw: source[..open].contains('r'),
            is_bytes: source.starts_with('b'),
        })
    }

    pub fn units(&self) -> Result<Vec<Unit>, String> {
        if self.is_raw {
            Ok(self.inside.chars().map(Unit::from).collect())
        } else {
            escape::units(self.inside, Dialect::Rust)
        }
    }

    /// Its value, if it is a string.
    pub fn string(&self) -> Option<String> {
        let units = self
            .units()
            .ok()
            .filter(|_| !self.is_char && !self.is_bytes)?;
        Some(Literal { units, mode: None }.lossy_text())
    }
}
