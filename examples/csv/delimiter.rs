//! Finds the delimiter: a spreadsheet picks it by locale, and seldom says which it took.

use crate::grammar::csv;
use std::io::{self, BufRead};

pegwright::grammar! {<
    #[with(prefix)]
    mod clues;

    declared = "sep="i @. #n

    // The delimiters outside quotes on the first line that has any.
    pub candidates = (other / #n)* @(@delimiter other*)*

    delimiter = [",;|\t"]
    other = '"' [^'"']* '"' / !delimiter [^"\r\n"]
>}

/// The most bytes that are read before the first record is given.
const LONGEST_START: u64 = 64 << 10;

/// Reads lines into `start` until they declare a delimiter, or bear one out.
pub fn detect(input: impl BufRead, start: &mut Vec<u8>) -> io::Result<Result<char, String>> {
    let (mut input, mut lines) = (input.take(LONGEST_START), 0_usize);
    loop {
        let is_last: bool = input.read_until(b'\n', start)? == 0;
        lines += 1;
        if !is_last && !lines.is_power_of_two() {
            continue;
        }
        let text: &str = start.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        match (&likeliest(text)[..], is_last) {
            (&[only], _) => return Ok(Ok(only)),
            // With one column any delimiter will do.
            ([], true) => return Ok(Ok(',')),
            ([one, other, ..], true) => {
                return Ok(Err(format!(
                    "the delimiter could be {one:?} or {other:?}; name it in a first line such as `sep={other}`"
                )));
            }
            _ => {}
        }
    }
}

/// Those that give the most records before any mistake.
fn likeliest(text: &str) -> Vec<char> {
    if let Ok((declared, _)) = clues::prefix::parse(text) {
        return vec![declared];
    }
    let mut candidates: Vec<char> =
        clues::prefix::candidates(text).map_or(Vec::new(), |(seen, _)| seen);
    candidates.sort_unstable();
    candidates.dedup();
    let good_lines = |&delimiter: &char| {
        let mut width: Option<usize> = None;
        let mut lines = csv::stream::parse(text.as_bytes(), delimiter, &mut width);
        std::iter::from_fn(|| lines.next().ok()?.map(drop)).count()
    };
    let most: Option<usize> = candidates.iter().map(good_lines).max();
    candidates.retain(|delimiter| Some(good_lines(delimiter)) == most);
    candidates
}
