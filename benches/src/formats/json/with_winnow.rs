use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{
    delimited, dispatch, empty, fail, opt, peek, repeat, separated, separated_pair, terminated,
};
use winnow::error::ContextError;
use winnow::stream::{Accumulate, AsChar};
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};

use super::Value;
use crate::formats::winnow_text::{Input, input, text};

pub fn recognise(source: &str) -> Option<()> {
    delimited(multispace0, skip_value, multispace0)
        .parse(input(source))
        .ok()
}

pub fn build(source: &str) -> Option<Value<'_>> {
    delimited(multispace0, value, multispace0)
        .parse(input(source))
        .ok()
}

fn skip_value(input: &mut Input) -> Result<()> {
    dispatch! {peek(any);
        b'{' => list(b'{', (b'"', characters, b'"', colon, skip_value).void(), b'}'),
        b'[' => list(b'[', skip_value, b']'),
        b'"' => delimited(b'"', characters, b'"'),
        b'-' | b'0'..=b'9' => number,
        b't' => "true".void(),
        b'f' => "false".void(),
        b'n' => "null".void(),
        _ => fail,
    }
    .parse_next(input)
}

fn value<'a>(input: &mut Input<'a>) -> Result<Value<'a>> {
    dispatch! {peek(any);
        b'{' => list(b'{', separated_pair(string, colon, value), b'}').map(Value::Object),
        b'[' => list(b'[', value, b']').map(Value::Array),
        b'"' => string.map(Value::String),
        b'-' | b'0'..=b'9' => text(number).map(Value::Number),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        b'n' => "null".map(|_| Value::Null),
        _ => fail,
    }
    .parse_next(input)
}

fn list<'a, T, Items: Accumulate<T>>(
    open: u8,
    item: impl Parser<Input<'a>, T, ContextError>,
    close: u8,
) -> impl Parser<Input<'a>, Items, ContextError> {
    let items = separated(0.., terminated(item, multispace0), (b',', multispace0));
    delimited((open, multispace0), items, close)
}

fn colon(input: &mut Input) -> Result<()> {
    (multispace0, b':', multispace0).void().parse_next(input)
}

fn string<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    delimited(b'"', text(characters), b'"').parse_next(input)
}

fn characters(input: &mut Input) -> Result<()> {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..=0x1f));
    plain().parse_next(input)?;
    repeat(0.., (b'\\', escape, plain())).parse_next(input)
}

fn escape(input: &mut Input) -> Result<()> {
    dispatch! {any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn number(input: &mut Input) -> Result<()> {
    let whole = dispatch! {any;
        b'0' => empty,
        b'1'..=b'9' => digit0.void(),
        _ => fail,
    };
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1);
    (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent))
        .void()
        .parse_next(input)
}
