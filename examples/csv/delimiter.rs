//! Finds the delimiter: a spreadsheet picks it by locale, and seldom says which it took.

use crate::grammar::csv;

pegwright::grammar! {<
    #[with(prefix)]
    mod clues;

    declared = "sep="i @. #n

    // The delimiters outside quotes on the first line that has any.
    pub candidates = (other / #n)* @(@delimiter other*)*

    delimiter = [",;|\t"]
    other = '"' [^'"']* '"' / !delimiter [^"\r\n"]
>}

/// The delimiter that a `sep=` line declares, or else the one that the text bears out.
pub fn detect(text: &str) -> Result<char, String> {
    if let Ok((declared, _)) = clues::prefix::parse(text) {
        return Ok(declared);
    }
    let (seen, _) = clues::prefix::candidates(text).map_err(|error| error.to_string())?;
    let mut candidates = seen.clone();
    candidates.sort_unstable();
    candidates.dedup();
    if candidates.len() > 1 {
        candidates.retain(|&delimiter| csv::parse(text, delimiter).is_ok());
    }
    match candidates[..] {
        // With one column any delimiter will do. Where none fits, parsing with the first shows why.
        [] => Ok(seen.first().copied().unwrap_or(',')),
        [only] => Ok(only),
        [one, other, ..] => Err(format!(
            "the delimiter could be {one:?} or {other:?}; name it in a first line such as \
             `sep={other}`"
        )),
    }
}
