//! Rust literals.

use crate::syntax::ast::{InputKind, Literal, Mode, Unit};
use crate::syntax::escape::{self, Dialect};
use crate::syntax::token::{Tok, number};
use proc_macro2::TokenTree;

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
}

pub fn token(literal: &proc_macro2::Literal, input: InputKind) -> Result<Tok, String> {
    let source = literal.to_string();
    let Some(quoted) = Quoted::read(&source) else {
        let digits = source.replace('_', "");
        let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit());
        return if is_decimal {
            Ok(Tok::Number(number(&digits)))
        } else {
            Err(format!("`{source}` is not a count; to match it, write `\"{source}\"`"))
        };
    };
    let mode = Mode::from_letter(quoted.suffix);
    if mode.is_none() && !quoted.suffix.is_empty() {
        let suffix = quoted.suffix;
        return Err(format!(
            "unknown suffix `{suffix}`; write `i` (ignore case), `y` (and underscores) or `v` (verbatim), or put a space before a rule's name"
        ));
    }
    let mut units = quoted.units()?;
    if quoted.is_bytes && input != InputKind::Bytes {
        let bytes = units.iter().filter_map(|unit| u8::try_from(unit.code).ok()).collect();
        let text = String::from_utf8(bytes)
            .map_err(|_| "these bytes are not UTF-8, so text cannot hold them; put `for [u8]` in the header")?;
        units = text.chars().map(Unit::from).collect();
    }
    Ok(Tok::Literal(Literal { units, mode }))
}

/// The value of the trees, if they are one string literal.
pub fn string_value(trees: &[TokenTree]) -> Option<String> {
    let [TokenTree::Literal(literal)] = trees else { return None };
    let source = literal.to_string();
    let quoted = Quoted::read(&source).filter(|quoted| !quoted.is_char && !quoted.is_bytes)?;
    Some(Literal { units: quoted.units().ok()?, mode: None }.lossy_text())
}
