//! Splits a query into tokens, with `logos`.

use logos::Logos;
use std::fmt::{self, Display, Formatter};
use std::ops::Range;

#[derive(Logos)]
#[logos(skip r"\s+")]
pub enum Kind {
    #[regex("(?i)select|from|where|and|or|not|limit", priority = 10)]
    Keyword,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex("-?[0-9]+")]
    Number,
    #[regex("'([^']|'')*'", |lexer| lexer.slice()[1..lexer.slice().len() - 1].replace("''", "'"))]
    Text(String),
    #[regex("[*,;()=<>]|<=|>=|<>")]
    Symbol,
    /// No rule matches this, so the parser reports what the lexer could not read.
    Invalid,
}

pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    span: Range<usize>,
}

pub fn tokenize(source: &str) -> Vec<Token<'_>> {
    Kind::lexer(source)
        .spanned()
        .map(|(kind, span)| Token {
            kind: kind.unwrap_or(Kind::Invalid),
            text: &source[span.clone()],
            span,
        })
        .collect()
}

/// Makes errors point into the source.
impl pegwright::Spanned for Token<'_> {
    fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

/// Lets the grammar write a token as a literal.
impl PartialEq<str> for Token<'_> {
    fn eq(&self, literal: &str) -> bool {
        self.text.eq_ignore_ascii_case(literal)
    }
}

/// How an error quotes the token it found.
impl Display for Token<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.text)
    }
}
