//! Expressions that look at the input themselves, and what they expect.

use super::CharSet;
use crate::input::Mode;
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Terminal {
    /// These bytes, of which there is at least one.
    Literal(Rc<[u8]>),
    /// These bytes, ignoring case and perhaps underscores.
    Folded {
        bytes: Rc<[u8]>,
        skips_underscores: bool,
    },
    /// One character of text, or one byte of bytes.
    Class(CharSet),
    /// One character of bytes.
    Utf8(CharSet),
    /// A token that equals this text.
    Token(Rc<str>),
    AnyToken,
    Start,
    End,
    BackReference {
        number: usize,
        from_last: bool,
        mode: Mode,
    },
}

impl Terminal {
    /// A mask for the first eight bytes of an ASCII literal that leaves out the case of letters,
    /// and those bytes under it.
    pub fn word_without_case(literal: &[u8]) -> [u64; 2] {
        let bytes = literal.iter().take(8).rev();
        bytes.fold([0, 0], |[mask, word], &byte| {
            let own: u8 = if byte.is_ascii_alphabetic() {
                !0x20
            } else {
                0xFF
            };
            [
                mask << 8 | u64::from(own),
                word << 8 | u64::from(byte & own),
            ]
        })
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expectation {
    Literal(Rc<str>),
    Class(Rc<str>),
    Any,
    End,
    Name(Rc<str>),
}

/// What a failure records.
#[derive(Clone, Default, PartialEq)]
pub struct Expects {
    pub items: Vec<Expectation>,
    /// It counts as a failed assertion, which matters only if nothing is expected anywhere.
    pub asserts: bool,
}

impl Expects {
    pub const ASSERTION: Self = Self {
        items: Vec::new(),
        asserts: true,
    };

    pub fn is_empty(&self) -> bool {
        self.items.is_empty() && !self.asserts
    }

    pub fn add(&mut self, other: &Self) {
        self.items.extend_from_slice(&other.items);
        self.asserts |= other.asserts;
    }

    /// Sorts the items and drops repeats.
    pub fn normalise(&mut self) {
        self.items.sort();
        self.items.dedup();
    }
}

impl From<Expectation> for Expects {
    fn from(item: Expectation) -> Self {
        Self {
            items: vec![item],
            asserts: false,
        }
    }
}
