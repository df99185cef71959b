//! Rust literals.

use pegwright_core::syntax::ast::{InputKind, Literal, Mode, Unit};
use pegwright_core::syntax::rust_literal::Quoted;
use pegwright_core::syntax::token::{Tok, number};
use proc_macro2::TokenTree;

pub fn token(literal: &proc_macro2::Literal, input: InputKind) -> Result<Tok, String> {
    let source = literal.to_string();
    let Some(quoted) = Quoted::read(&source) else {
        let digits = source.replace('_', "");
        let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit());
        return if is_decimal {
            Ok(Tok::Number(number(&digits)))
        } else {
            Err(format!(
                "`{source}` is not a count; to match it, write `\"{source}\"`"
            ))
        };
    };
    let mode = Mode::from_letter(quoted.suffix);
    if mode.is_none() && !quoted.suffix.is_empty() {
        let suffix = quoted.suffix;
        return Err(format!(
            "unknown suffix `{suffix}`; write `i` (ignore case), `y` (and underscores) or `v` \
             (verbatim), or put a space before a rule's name"
        ));
    }
    let mut units = quoted.units()?;
    if quoted.is_bytes && input != InputKind::Bytes {
        let bytes = units
            .iter()
            .filter_map(|unit| u8::try_from(unit.code).ok())
            .collect();
        let text = String::from_utf8(bytes).map_err(
            |_| "these bytes are not UTF-8, so text cannot hold them; put `for [u8]` in the header",
        )?;
        units = text.chars().map(Unit::from).collect();
    }
    Ok(Tok::Literal(Literal { units, mode }))
}

/// The value of the trees, if they are one string literal.
pub fn string_value(trees: &[TokenTree]) -> Option<String> {
    let [TokenTree::Literal(literal)] = trees else {
        return None;
    };
    let source = literal.to_string();
    Quoted::read(&source)?.string()
}
