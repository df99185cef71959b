//! Pipelined HTTP/1.1 requests without bodies, over bytes.

mod generate;
mod with_httparse;
mod with_peg;
pub mod with_pegwright;
mod with_winnow;

pub use generate::generate;

use super::{PEG, PEGWRIGHT, WINNOW};
use crate::harness::Parser;

pub const MALFORMED: &[&str] = &[
    "GET /\r\n\r\n",
    "GET / HTTP/1.2\r\n\r\n",
    "GET / HTTP/1.1\r\nHost: a\r\n",
    "GET / HTTP/1.1\r\nHo st: a\r\n\r\n",
    "GET / HTTP/1.1\r\nHost: a\0\r\n\r\n",
];

#[derive(PartialEq)]
pub struct Request<'a> {
    method: &'a [u8],
    target: &'a [u8],
    minor_version: u8,
    headers: Vec<Header<'a>>,
}

#[derive(PartialEq)]
pub struct Header<'a> {
    name: &'a [u8],
    value: &'a [u8],
}

pub fn parsers<'a>() -> Vec<Parser<'a, [u8], Vec<Request<'a>>>> {
    vec![
        (PEGWRIGHT, |bytes| {
            with_pegwright::grammar::parse(bytes).ok()
        }),
        (PEG, |bytes| with_peg::grammar::requests(bytes).ok()),
        (WINNOW, with_winnow::parse),
        ("httparse", with_httparse::parse),
    ]
}
