//! The inside of a character class.

use super::ast::{ClassItem, Unit};
use super::escape::{self, Dialect};

/// A part of a class before ranges are put together.
#[derive(Clone)]
pub enum Atom {
    Item(ClassItem),
    /// A `-` that makes a range if it has a character on each side.
    Dash,
}

pub fn atoms(mut text: &str, dialect: Dialect) -> Result<Vec<Atom>, String> {
    let mut atoms = Vec::new();
    while !text.is_empty() {
        if let Some(rest) = text.strip_prefix('-') {
            text = rest;
            atoms.push(Atom::Dash);
        } else if let Some(rest) = text
            .strip_prefix("\\p{")
            .or_else(|| text.strip_prefix("\\P{"))
        {
            let (name, after) = rest
                .split_once('}')
                .ok_or("this property has no closing `}`; write it as `\\p{L}`")?;
            atoms.push(Atom::Item(ClassItem::Property {
                name: name.into(),
                negated: text.starts_with("\\P"),
            }));
            text = after;
        } else if let Some(unit) = escape::unit(&mut text, dialect)? {
            push_unit(&mut atoms, unit);
        }
    }
    Ok(atoms)
}

fn push_unit(atoms: &mut Vec<Atom>, unit: Unit) {
    let pair = match atoms.as_slice() {
        // In `\uD800-\uDBFF\uDC00-\uDFFF` the middle two belong to different ranges.
        [.., Atom::Item(ClassItem::Single(from)), Atom::Dash, _]
            if (0xD800..0xDC00).contains(&from.code) =>
        {
            None
        }
        [.., Atom::Item(ClassItem::Single(high))] => escape::surrogate_pair(*high, unit),
        _ => None,
    };
    if pair.is_some() {
        atoms.pop();
    }
    atoms.push(Atom::Item(ClassItem::Single(pair.unwrap_or(unit))));
}

pub fn items(all: &[Atom]) -> Result<Vec<ClassItem>, String> {
    let mut atoms = all;
    let item = |atom: &Atom| match atom {
        Atom::Item(item) => item.clone(),
        Atom::Dash => ClassItem::Single('-'.into()),
    };
    let mut items = Vec::new();
    while let Some(first) = atoms.first() {
        if let [_, Atom::Dash, last, rest @ ..] = atoms
            && let (ClassItem::Single(low), ClassItem::Single(high)) = (item(first), item(last))
        {
            if low.code > high.code {
                if has_hexadecimal(&all.iter().map(item).collect::<Vec<ClassItem>>()) {
                    return Err(HEXADECIMAL.into());
                }
                let [low, high] = [low, high].map(|unit| unit.in_class());
                return Err(format!(
                    "the range `{low}-{high}` is reversed; write `{high}-{low}`, or put the `-` \
                     last to match it"
                ));
            }
            items.push(ClassItem::Range(low, high));
            atoms = rest;
        } else {
            items.push(item(first));
            atoms = &atoms[1..];
        }
    }
    Ok(items)
}

pub const HEXADECIMAL: &str = "in a class, `0x…` is the characters `0`, `x` and so on, not a \
                               number; write a code as `\\x1F`, and as tokens quote it: \
                               `[\"\\x00-\\x1F\"]`, or `[b\"\\x80-\\xFF\"]` for bytes";

/// Whether it has `0x` and two hexadecimal digits, or one and then `-0x`.
pub fn has_hexadecimal(items: &[ClassItem]) -> bool {
    let shown = |unit: &Unit| char::from_u32(unit.code).unwrap_or_default();
    let mut text = String::new();
    for item in items {
        match item {
            ClassItem::Single(unit) => text.push(shown(unit)),
            ClassItem::Range(first, last) => text.extend([shown(first), '-', shown(last)]),
            ClassItem::Property { .. } => text.push(' '),
        }
    }
    text.match_indices("0x")
        .any(|(index, _)| match &text.as_bytes()[index + 2..] {
            [digit, b'-', b'0', b'x', ..] => digit.is_ascii_hexdigit(),
            // In `0x0a-f` the second is the start of a range.
            [first, second, rest @ ..] => {
                first.is_ascii_hexdigit()
                    && second.is_ascii_hexdigit()
                    && (!rest.starts_with(b"-") || rest.starts_with(b"-0x"))
            }
            _ => false,
        })
}

impl Unit {
    /// The character as PEG.js shows it in a class.
    pub fn in_class(self) -> String {
        match char::from_u32(self.code) {
            Some(c @ ('\\' | ']' | '^' | '-')) => format!("\\{c}"),
            Some(c @ ('\0' | '\t' | '\n' | '\r')) => c.escape_debug().to_string(),
            Some(c) if c.is_control() => format!("\\x{:02X}", self.code),
            Some(c) => c.into(),
            None => format!("\\u{:04X}", self.code),
        }
    }
}
