//! Literals, classes and the like, for each kind of input.

use super::Resolver;
use crate::diagnostics::Place;
use crate::grammar::{CharSet, Expectation, Expects, Expr, Kind, Terminal, Wrapper};
use crate::syntax::ast::{self, ClassItem, InputKind, Mode, Unit};

pub fn terminal(terminal: Terminal, expected: Expectation, place: Place) -> Expr {
    Expr::new(Kind::Terminal(terminal), place).expecting(expected.into())
}

pub fn start(place: Place) -> Expr {
    Expr::new(Kind::Terminal(Terminal::Start), place).expecting(Expects::ASSERTION)
}

pub fn end(place: Place) -> Expr {
    terminal(Terminal::End, Expectation::End, place)
}

impl Resolver<'_> {
    pub(super) fn input(&self) -> InputKind {
        self.settings.input
    }

    pub(super) fn any(&self, place: Place) -> Expr {
        let any = if self.input() == InputKind::Tokens {
            Terminal::AnyToken
        } else {
            Terminal::Class(CharSet::any(self.input()))
        };
        terminal(any, Expectation::Any, place)
    }

    /// The classic `_`.
    pub(super) fn any_character(&self, place: Place) -> Expr {
        match self.input() {
            InputKind::Bytes => terminal(
                Terminal::Utf8(CharSet::any(InputKind::Text)),
                Expectation::Any,
                place,
            ),
            _ => self.any(place),
        }
    }

    pub(super) fn literal(
        &mut self,
        literal: &ast::Literal,
        default_mode: Mode,
        place: Place,
    ) -> Expr {
        let text = literal.lossy_text();
        let expected = Expectation::Literal(text.as_str().into());
        let mode = literal.mode.unwrap_or(default_mode);
        if literal.units.is_empty() {
            return Expr::new(Kind::Empty, place).wrapped(Wrapper::Text);
        }
        let bytes: Vec<u8> = match self.input() {
            InputKind::Tokens if mode == Mode::Verbatim => {
                return terminal(Terminal::Token(text.into()), expected, place);
            }
            InputKind::Tokens => {
                return self.invalid(
                    place,
                    "a token is compared with `==`, which cannot ignore case; remove the suffix"
                        .into(),
                );
            }
            InputKind::Text
                if literal
                    .units
                    .iter()
                    .any(|unit| char::from_u32(unit.code).is_none()) =>
            {
                // No text holds a lone surrogate.
                return terminal(Terminal::Class(CharSet::from_codes([])), expected, place)
                    .wrapped(Wrapper::Text);
            }
            InputKind::Text => text.into_bytes(),
            InputKind::Bytes => match literal.units.iter().map(|&unit| byte(unit)).collect() {
                Ok(bytes) => bytes,
                Err(message) => return self.invalid(place, message),
            },
        };
        let has_case = bytes
            .iter()
            .any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
        let matcher = match mode {
            Mode::IgnoreStyle if bytes.iter().all(|&byte| byte == b'_') => {
                return Expr::new(Kind::Empty, place).wrapped(Wrapper::Text);
            }
            Mode::IgnoreStyle => Terminal::Folded {
                bytes: bytes.into(),
                skips_underscores: true,
            },
            Mode::IgnoreCase if has_case => Terminal::Folded {
                bytes: bytes.into(),
                skips_underscores: false,
            },
            _ => Terminal::Literal(bytes.into()),
        };
        terminal(matcher, expected, place)
    }

    pub(super) fn class(&mut self, class: &ast::Class, place: Place) -> Expr {
        let class: &ast::Class = &ast::Class {
            ignore_case: class.ignore_case || self.settings.ignores_case,
            ..class.clone()
        };
        match members(class, self.input()) {
            Ok(set) => terminal(
                Terminal::Class(set),
                Expectation::Class(description(class, self.input()).into()),
                place,
            ),
            Err(message) => self.invalid(place, message),
        }
    }

    pub(super) fn back_reference(
        &mut self,
        reference: ast::BackReference,
        default_mode: Mode,
        place: Place,
    ) -> Expr {
        let ast::BackReference {
            number,
            from_last,
            mode,
        } = reference;
        if number == 0 {
            return self.invalid(
                place,
                "captures are numbered from 1; write `$1` for the first or `$^1` for the last"
                    .into(),
            );
        }
        if self.input() == InputKind::Tokens {
            return self.invalid(
                place,
                "a back reference needs text or bytes; on tokens, compare labels in a predicate"
                    .into(),
            );
        }
        let terminal = Terminal::BackReference {
            number: number.min(u32::MAX as usize),
            from_last,
            mode: mode.unwrap_or(default_mode),
        };
        Expr::new(Kind::Terminal(terminal), place).expecting(Expects::ASSERTION)
    }
}

fn byte(unit: Unit) -> Result<u8, String> {
    u8::try_from(unit.code)
        .ok()
        .filter(|byte| unit.is_byte || byte.is_ascii())
        .ok_or_else(|| {
            let c = char::from_u32(unit.code).unwrap_or(char::REPLACEMENT_CHARACTER);
            let encoded: Vec<String> = c
                .to_string()
                .bytes()
                .map(|byte| format!("\\x{byte:02X}"))
                .collect();
            format!(
                "`{c}` is not a byte, and this grammar's input is `[u8]`; write the bytes of its \
                 encoding, such as `b\"{}\"` for UTF-8",
                encoded.concat()
            )
        })
}

fn members(class: &ast::Class, input: InputKind) -> Result<CharSet, String> {
    let code = |unit: Unit| {
        if input == InputKind::Bytes {
            byte(unit).map(u32::from)
        } else {
            Ok(unit.code)
        }
    };
    let mut ranges = Vec::new();
    let mut properties = Vec::new();
    for item in &class.items {
        match item {
            ClassItem::Single(unit) => ranges.push((code(*unit)?, code(*unit)?)),
            ClassItem::Range(first, last) => ranges.push((code(*first)?, code(*last)?)),
            ClassItem::Property { .. } if input == InputKind::Bytes => {
                return Err("a class on `[u8]` matches one byte, which has no Unicode \
                            properties; use a built-in such as `#letter`"
                    .into());
            }
            ClassItem::Property { name, negated } => {
                let set = CharSet::property(name).ok_or_else(|| {
                    format!(
                        "unknown Unicode property `{name}`; write a category, script or flag, \
                         such as `L`, `Nd`, `Greek` or `Alphabetic`"
                    )
                })?;
                properties.push(if *negated {
                    CharSet::any(input).without(&set)
                } else {
                    set
                });
            }
        }
    }
    let mut set = properties
        .iter()
        .fold(CharSet::from_codes(ranges), |set, property| {
            set.union(property)
        });
    if class.ignore_case {
        set = set.folded(input);
    }
    Ok(if class.negated {
        CharSet::any(input).without(&set)
    } else {
        set
    })
}

fn description(class: &ast::Class, input: InputKind) -> String {
    let shown = |unit: &Unit| {
        if input == InputKind::Bytes && unit.code > 0x7F {
            format!("\\x{:02X}", unit.code)
        } else {
            unit.in_class()
        }
    };
    let items = class.items.iter().map(|item| match item {
        ClassItem::Single(unit) => shown(unit),
        ClassItem::Range(first, last) => format!("{}-{}", shown(first), shown(last)),
        ClassItem::Property { name, negated } => {
            format!("\\{}{{{name}}}", if *negated { 'P' } else { 'p' })
        }
    });
    format!(
        "[{}{}]",
        if class.negated { "^" } else { "" },
        items.collect::<String>()
    )
}
