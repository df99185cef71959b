//! winnow's guide advises parsing text as bytes. Carrying the source along lets its parsers still
//! return `&str` without validating UTF-8 again.

use winnow::error::ContextError;
use winnow::{Parser, Stateful};

pub type Input<'a> = Stateful<&'a [u8], &'a str>;

pub fn input(source: &str) -> Input<'_> {
    Stateful {
        input: source.as_bytes(),
        state: source,
    }
}

/// The text that `parser` matched.
#[inline(always)]
pub fn text<'a, T>(
    mut parser: impl Parser<Input<'a>, T, ContextError>,
) -> impl Parser<Input<'a>, &'a str, ContextError> {
    move |input: &mut Input<'a>| {
        let start = offset(input);
        parser.parse_next(input)?;
        Ok(&input.state[start..offset(input)])
    }
}

fn offset(input: &Input) -> usize {
    input.state.len() - input.input.len()
}
