//! A timing counts only if the parsers did the same work.

use super::Parser;
use crate::Result;

pub fn same_value<'a, I: ?Sized, T: PartialEq>(
    parsers: &[Parser<'a, I, T>],
    input_name: &str,
    input: &'a I,
) -> Result {
    let run = |(name, parse): &Parser<'a, I, T>| {
        parse(input).ok_or_else(|| format!("{name} refuses {input_name}"))
    };
    let first = run(&parsers[0])?;
    for other in &parsers[1..] {
        if run(other)? != first {
            return Err(format!("{} and {} differ on {input_name}", parsers[0].0, other.0).into());
        }
    }
    Ok(())
}

/// Catches a parser that is fast because it validates less.
pub fn all_refuse<'a, I: ?Sized, T>(parsers: &[Parser<'a, I, T>], malformed: &[&'a str]) -> Result
where
    str: AsRef<I>,
{
    for &input in malformed {
        if let Some((name, _)) = parsers
            .iter()
            .find(|(_, parse)| parse(input.as_ref()).is_some())
        {
            return Err(format!("{name} accepts the malformed {input:?}").into());
        }
    }
    Ok(())
}
