//! Matching one literal, character or token.

/// Whether `wanted` stands at `pos`. Its length is a constant, so it is compared by words.
#[inline]
pub fn literal<const N: usize>(bytes: &[u8], pos: usize, wanted: &[u8; N]) -> bool {
    match bytes.get(pos..) {
        Some(rest) => rest.first_chunk::<N>() == Some(wanted),
        None => false,
    }
}

/// The end of `wanted` at `pos`, for a length known only at run time.
#[inline]
pub fn exact<T: PartialEq>(input: &[T], pos: usize, wanted: &[T]) -> Option<usize> {
    input
        .get(pos..)?
        .starts_with(wanted)
        .then_some(pos + wanted.len())
}

/// The character at `pos`.
#[inline]
pub fn char_at(input: &str, pos: usize) -> Option<char> {
    input.get(pos..)?.chars().next()
}

/// The length of the UTF-8 sequence that starts with `lead`.
#[inline]
pub fn char_width(lead: u8) -> usize {
    if lead < 0x80 {
        1
    } else {
        lead.leading_ones() as usize
    }
}

/// Whether `c` is in one of the sorted, inclusive ranges.
pub fn in_ranges(c: char, ranges: &[(char, char)]) -> bool {
    let after = ranges.partition_point(|range| range.1 < c);
    ranges.get(after).is_some_and(|range| range.0 <= c)
}

/// The end of the character at `pos`, if it is beyond ASCII and in one of the ranges.
#[inline]
pub fn char_in(input: &str, pos: usize, ranges: &[(char, char)]) -> Option<usize> {
    if input.as_bytes().get(pos)?.is_ascii() {
        None
    } else {
        decoded_in(input, pos, ranges)
    }
}

fn decoded_in(input: &str, pos: usize, ranges: &[(char, char)]) -> Option<usize> {
    char_at(input, pos)
        .filter(|&c| in_ranges(c, ranges))
        .map(|c| pos + c.len_utf8())
}

/// The character that a valid UTF-8 sequence at `pos` encodes.
pub fn utf8_at(bytes: &[u8], pos: usize) -> Option<char> {
    let sequence = bytes.get(pos..pos + char_width(*bytes.get(pos)?))?;
    core::str::from_utf8(sequence).ok()?.chars().next()
}

/// A token that a literal can be compared with.
#[diagnostic::on_unimplemented(
    message = "a literal cannot match a token of type `{Self}`",
    label = "write a pattern in brackets, or implement `PartialEq<str>` for `{Self}`"
)]
pub trait TextToken {
    /// Whether there is a token and it equals `text`.
    fn is(token: Option<&Self>, text: &str) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq<str>> TextToken for T {
    #[inline]
    fn is(token: Option<&Self>, text: &str) -> bool {
        token.is_some_and(|token| *token == *text)
    }
}
