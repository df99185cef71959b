use winnow::ascii::line_ending;
use winnow::combinator::{delimited, dispatch, opt, peek, repeat, separated, terminated};
use winnow::token::{any, take_till, take_until};
use winnow::{Parser, Result};

use crate::formats::winnow_text::{Input, input, text};

pub fn parse(source: &str) -> Option<Vec<Vec<&str>>> {
    repeat(0.., record).parse(input(source)).ok()
}

fn record<'a>(input: &mut Input<'a>) -> Result<Vec<&'a str>> {
    terminated(separated(1.., field, b','), line_ending).parse_next(input)
}

fn field<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    dispatch! {peek(opt(any));
        Some(b'"') => delimited(b'"', text(quoted_contents), b'"'),
        _ => text(take_till(0.., |byte| matches!(byte, b'"' | b',' | b'\r' | b'\n'))),
    }
    .parse_next(input)
}

fn quoted_contents(input: &mut Input) -> Result<()> {
    separated(1.., take_until(0.., b'"'), "\"\"").parse_next(input)
}
