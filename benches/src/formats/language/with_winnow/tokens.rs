//! Tokens, each of which takes the space and comments after it.

use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{alt, delimited, not, opt, repeat, separated, terminated};
use winnow::error::ContextError;
use winnow::token::{one_of, rest, take_till, take_until, take_while};
use winnow::{Parser, Result};

use crate::formats::winnow_text::{Input, text};

pub fn skip(input: &mut Input) -> Result<()> {
    multispace0(input)?;
    // This runs after every token, and nearly always finds no comment.
    if input.first() != Some(&b'/') {
        return Ok(());
    }
    repeat(0.., (comment, multispace0)).parse_next(input)
}

fn comment(input: &mut Input) -> Result<()> {
    alt((
        ("//", alt((take_until(0.., b'\n'), rest))).void(),
        ("/*", take_until(0.., "*/"), "*/").void(),
    ))
    .parse_next(input)
}

pub fn symbol<'a>(byte: u8) -> impl Parser<Input<'a>, (), ContextError> {
    (byte, skip).void()
}

pub fn list<'a, T>(
    open: u8,
    item: impl Parser<Input<'a>, T, ContextError>,
    close: u8,
) -> impl Parser<Input<'a>, Vec<T>, ContextError> {
    delimited(
        symbol(open),
        separated(0.., item, symbol(b',')),
        symbol(close),
    )
}

pub fn keyword<'a>(spelling: &'static str) -> impl Parser<Input<'a>, (), ContextError> {
    (spelling, not(one_of(is_name_part)), skip).void()
}

/// A keyword or an identifier.
pub fn word<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    let start = one_of((b'a'..=b'z', b'A'..=b'Z', b'_'));
    terminated(text((start, take_while(0.., is_name_part))), skip).parse_next(input)
}

pub fn identifier<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    word.verify(|word: &str| !is_keyword(word))
        .parse_next(input)
}

pub fn number<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    terminated(text((digit1, opt((b'.', digit1)))), skip).parse_next(input)
}

pub fn string<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    let plain = take_till(0.., |byte| matches!(byte, b'"' | b'\\' | b'\n'));
    let contents = separated(1.., plain, (b'\\', one_of(b"\"\\nrt")));
    delimited(b'"', text::<()>(contents), symbol(b'"')).parse_next(input)
}

fn is_name_part(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[rustfmt::skip]
pub fn is_keyword(word: &str) -> bool {
    matches!(word, "break" | "const" | "continue" | "else" | "enum" | "false" | "fn" | "for" | "if"
        | "import" | "in" | "let" | "nil" | "return" | "struct" | "true" | "while")
}
