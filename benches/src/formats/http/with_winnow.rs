use winnow::ascii::space0;
use winnow::combinator::{repeat, seq};
use winnow::token::{one_of, take_till, take_while};
use winnow::{Parser, Result};

use super::{Header, Request};

pub fn parse(bytes: &[u8]) -> Option<Vec<Request<'_>>> {
    repeat(0.., request).parse(bytes).ok()
}

fn request<'a>(input: &mut &'a [u8]) -> Result<Request<'a>> {
    seq!(Request {
        method: token,
        _: b' ',
        target: take_while(1.., b'!'..=b'~'),
        _: " HTTP/1.",
        minor_version: one_of(b"01").map(|digit| digit - b'0'),
        _: "\r\n",
        headers: repeat(0.., header),
        _: "\r\n",
    })
    .parse_next(input)
}

fn header<'a>(input: &mut &'a [u8]) -> Result<Header<'a>> {
    seq!(Header {
        name: token,
        _: (b':', space0),
        value: take_till(0.., is_control).map(<[u8]>::trim_ascii_end),
        _: "\r\n",
    })
    .parse_next(input)
}

fn token<'a>(input: &mut &'a [u8]) -> Result<&'a [u8]> {
    take_while(1.., is_token).parse_next(input)
}

fn is_token(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'!' | b'#'..=b'\'' | b'*'
        | b'+' | b'.' | b'^'..=b'`' | b'|' | b'~')
}

fn is_control(byte: u8) -> bool {
    matches!(byte, 0..=0x08 | 0x0a..=0x1f | 0x7f)
}
