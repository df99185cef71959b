//! As winnow's guide to partial input advises: parse a record from the buffer, and on `Incomplete`
//! read more and try again. It parses bytes, and each buffer is checked as UTF-8 once.

use std::borrow::Cow;
use std::io::Read;

use winnow::ascii::{digit0, digit1, line_ending};
use winnow::combinator::{
    delimited, dispatch, empty, fail, opt, peek, repeat, separated, separated_pair, terminated,
};
use winnow::error::{ContextError, ErrMode};
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_till, take_until, take_while};
use winnow::{ModalParser, ModalResult, Parser, Partial, Stateful};

use super::{Tally, add, size_of_fields, size_of_value};
use crate::Result;
use crate::formats::json::Value;

/// The state is the same bytes as text.
type Input<'a> = Stateful<Partial<&'a [u8]>, &'a str>;

pub fn csv(input: &mut dyn Read) -> Result<Tally> {
    each_record(input, |input| {
        let fields: Vec<Cow<'_, str>> =
            terminated(separated(1.., field, b','), line_ending).parse_next(input)?;
        Ok(size_of_fields(fields.iter().map(AsRef::as_ref)))
    })
}

pub fn json(input: &mut dyn Read) -> Result<Tally> {
    each_record(input, |input| {
        Ok(size_of_value(
            &delimited(space, value, (space, b'\n')).parse_next(input)?,
        ))
    })
}

fn each_record(
    reader: &mut dyn Read,
    record: impl Fn(&mut Input<'_>) -> ModalResult<usize>,
) -> Result<Tally> {
    let (mut buffer, mut length, mut tally) = (vec![0_u8; 128 << 10], 0_usize, Tally::default());
    loop {
        match reader.read(&mut buffer[length..])? {
            0 if length == 0 => return Ok(tally),
            0 => return Err("the last record is cut off, or one is too long".into()),
            more => length += more,
        }
        // No character is cut at a line's end.
        let end: usize = buffer[..length]
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(0, |last| last + 1);
        let text: &str = str::from_utf8(&buffer[..end])?;
        let mut input = Stateful {
            input: Partial::new(text.as_bytes()),
            state: text,
        };
        let used: usize = loop {
            let start: usize = offset(&input);
            match record(&mut input) {
                Ok(size) => add(&mut tally, size),
                Err(ErrMode::Incomplete(_)) => break start,
                Err(error) => return Err(error.to_string().into()),
            }
        };
        buffer.copy_within(used..length, 0);
        length -= used;
    }
}

fn offset(input: &Input<'_>) -> usize {
    input.state.len() - input.input.len()
}

/// The text that `parser` matched.
#[inline(always)]
fn text<'a, T>(
    mut parser: impl ModalParser<Input<'a>, T, ContextError>,
) -> impl ModalParser<Input<'a>, &'a str, ContextError> {
    move |input: &mut Input<'a>| {
        let start: usize = offset(input);
        parser.parse_next(input)?;
        Ok(&input.state[start..offset(input)])
    }
}

fn field<'a>(input: &mut Input<'a>) -> ModalResult<Cow<'a, str>> {
    dispatch! {peek(any);
        b'"' => delimited(b'"', quoted_contents, b'"'),
        _ => text(take_till(0.., |byte| matches!(byte, b'"' | b',' | b'\r' | b'\n'))).map(Cow::Borrowed),
    }
    .parse_next(input)
}

fn quoted_contents<'a>(input: &mut Input<'a>) -> ModalResult<Cow<'a, str>> {
    let mut contents = Cow::Borrowed(text(take_until(0.., b'"')).parse_next(input)?);
    while let Some((_, more)) = opt(("\"\"", text(take_until(0.., b'"')))).parse_next(input)? {
        contents.to_mut().extend(["\"", more]);
    }
    Ok(contents)
}

fn value<'a>(input: &mut Input<'a>) -> ModalResult<Value<'a>> {
    dispatch! {peek(any);
        b'{' => list(b'{', separated_pair(string, (space, b':', space), value), b'}').map(Value::Object),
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

fn list<'a, T>(
    open: u8,
    item: impl ModalParser<Input<'a>, T, ContextError>,
    close: u8,
) -> impl ModalParser<Input<'a>, Vec<T>, ContextError> {
    delimited(
        (open, space),
        separated(0.., terminated(item, space), (b',', space)),
        close,
    )
}

fn space(input: &mut Input<'_>) -> ModalResult<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\r'))
        .void()
        .parse_next(input)
}

fn string<'a>(input: &mut Input<'a>) -> ModalResult<&'a str> {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..=0x1f));
    let escape = dispatch! {any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let escaped = repeat(0.., (b'\\', escape, plain())).map(|()| ());
    delimited(b'"', text((plain(), escaped)), b'"').parse_next(input)
}

fn number(input: &mut Input<'_>) -> ModalResult<()> {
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
