//! The input as errors see it: text, bytes or tokens.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

/// A token that knows where it stands in the source text, so that errors can point there.
pub trait Spanned {
    /// The token's bytes in the source.
    fn span(&self) -> Range<usize>;
}

impl<T> Spanned for (T, Range<usize>) {
    fn span(&self) -> Range<usize> {
        self.1.clone()
    }
}

/// The most tokens that a message quotes.
const MOST_QUOTED: usize = 16;

/// What offsets and columns count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Char,
    Byte,
    Token,
}

/// A token's text in a message, and its range in the source.
pub struct TokenInfo(pub String, pub Option<Range<usize>>);

/// The input of a parse.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// `str`.
    Text(&'a str),
    /// `[u8]`.
    Bytes(&'a [u8]),
    /// Describes the token at an index.
    Tokens(&'a dyn Fn(usize) -> Option<TokenInfo>),
}

impl<'a> Source<'a> {
    pub(crate) fn bytes(self) -> Option<&'a [u8]> {
        match self {
            Self::Text(text) => Some(text.as_bytes()),
            Self::Bytes(bytes) => Some(bytes),
            Self::Tokens(_) => None,
        }
    }

    pub(crate) fn unit(self) -> Unit {
        match self {
            Self::Text(_) => Unit::Char,
            Self::Bytes(_) => Unit::Byte,
            Self::Tokens(_) => Unit::Token,
        }
    }

    /// The character, byte or token at `offset`; empty at the end.
    pub(crate) fn unit_at(self, offset: usize) -> Range<usize> {
        let length = match self {
            Self::Text(text) => {
                crate::matching::terminal::char_at(text, offset).map_or(0, char::len_utf8)
            }
            Self::Bytes(bytes) => usize::from(offset < bytes.len()),
            Self::Tokens(token) => usize::from(token(offset).is_some()),
        };
        offset..offset + length
    }

    /// The range as a message quotes it, unless it is empty.
    pub(crate) fn excerpt(self, range: Range<usize>) -> Option<String> {
        if range.is_empty() {
            return None;
        }
        Some(match self {
            Self::Text(text) => text.get(range)?.into(),
            Self::Bytes(bytes) => bytes.get(range)?.iter().copied().map(char::from).collect(),
            Self::Tokens(token) => {
                let texts: Vec<String> = range
                    .take(MOST_QUOTED + 1)
                    .map_while(token)
                    .map(|info| info.0)
                    .collect();
                if texts.len() > MOST_QUOTED {
                    texts[..MOST_QUOTED].join(" ") + " …"
                } else {
                    texts.join(" ")
                }
            }
        })
    }

    pub(crate) fn source_range(self, range: Range<usize>) -> Option<Range<usize>> {
        let Self::Tokens(token) = self else {
            return Some(range);
        };
        let end_before = |index: usize| Some(token(index.checked_sub(1)?)?.1?.end);
        match token(range.start) {
            Some(first) if range.is_empty() => first.1.map(|span| span.start..span.start),
            Some(first) => Some(first.1?.start..end_before(range.end)?),
            None if range.start == 0 => Some(0..0),
            None => end_before(range.start).map(|end| end..end),
        }
    }
}
