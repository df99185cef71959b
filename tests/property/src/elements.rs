//! Bytes and tokens, each standing for one character of the model's input.

use std::fmt;

use crate::model::value::{self, Value};

use crate::show::Show;

/// Neither `Copy` nor `Clone`, which tokens need not be.
pub struct Token(pub char);

pub trait Element {
    fn from_character(character: char) -> Self;
    fn character(&self) -> char;
}

pub fn elements<E: Element>(text: &str) -> Vec<E> {
    text.chars().map(E::from_character).collect()
}

impl Element for u8 {
    fn from_character(character: char) -> Self {
        character
            .try_into()
            .expect("inputs for byte grammars hold only bytes")
    }

    fn character(&self) -> char {
        char::from(*self)
    }
}

impl Element for Token {
    fn from_character(character: char) -> Self {
        Self(character)
    }

    fn character(&self) -> char {
        self.0
    }
}

impl Show for u8 {
    fn show(&self) -> Value {
        value::element(self.character())
    }
}

impl Show for Token {
    fn show(&self) -> Value {
        value::element(self.0)
    }
}

impl PartialEq<str> for Token {
    fn eq(&self, literal: &str) -> bool {
        literal.chars().eq([self.0])
    }
}

impl fmt::Display for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
