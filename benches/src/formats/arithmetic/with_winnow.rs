use winnow::ascii::{digit1, space0};
use winnow::combinator::{delimited, dispatch, fail, peek, preceded, repeat, terminated};
use winnow::token::{any, one_of};
use winnow::{Parser, Result};

use super::divide;
use crate::formats::winnow_text::{Input, input, text};

pub fn parse(source: &str) -> Option<Vec<i64>> {
    repeat(0.., delimited(space0, sum, b'\n'))
        .parse(input(source))
        .ok()
}

fn sum(input: &mut Input) -> Result<i64> {
    let first = product(input)?;
    repeat(0.., (one_of(b"+-"), space0, product))
        .fold(
            || first,
            |a, (operator, _, b)| match operator {
                b'+' => a.wrapping_add(b),
                _ => a.wrapping_sub(b),
            },
        )
        .parse_next(input)
}

fn product(input: &mut Input) -> Result<i64> {
    let first = factor(input)?;
    repeat(0.., (one_of(b"*/"), space0, factor))
        .fold(
            || first,
            |a, (operator, _, b)| match operator {
                b'*' => a.wrapping_mul(b),
                _ => divide(a, b),
            },
        )
        .parse_next(input)
}

fn factor(input: &mut Input) -> Result<i64> {
    dispatch! {peek(any);
        b'0'..=b'9' => terminated(text(digit1).try_map(str::parse), space0),
        b'(' => delimited((any, space0), sum, (b')', space0)),
        b'-' => preceded((any, space0), factor).map(i64::wrapping_neg),
        _ => fail,
    }
    .parse_next(input)
}
