//! The text or bytes that a stream has at hand.

use crate::input::Input;
use crate::input::location::is_continuation;
use alloc::{string::String, vec::Vec};
use core::ops::Deref;

/// A buffer that one large record has grown past this gives its memory back.
const LARGEST_IDLE: usize = 1 << 20;

/// `str` or `[u8]`.
pub trait Piecewise: Input + AsRef<[u8]> + 'static {
    /// `String` or `Vec<u8>`.
    type Buffer: Default + Deref<Target = Self>;
    /// Whether a column is a character.
    const IS_TEXT: bool;

    /// Adds these bytes, but for the start of a character, which waits in `partial`. At bytes that
    /// are not UTF-8 it stops, and leaves them there.
    fn decode(
        buffer: &mut Self::Buffer,
        partial: &mut Vec<u8>,
        bytes: &[u8],
    ) -> Result<(), NotUtf8>;
    /// Adds to the end.
    fn append(buffer: &mut Self::Buffer, more: &Self);
    /// Takes away what comes before this boundary.
    fn drop_front(buffer: &mut Self::Buffer, length: usize);

    /// The last boundary at or before `offset`.
    fn floor(&self, offset: usize) -> usize {
        (0..=offset)
            .rfind(|&offset| self.is_boundary(offset))
            .unwrap_or(0)
    }
}

/// The error of [`Piecewise::decode`].
pub struct NotUtf8;

impl Piecewise for str {
    type Buffer = String;
    const IS_TEXT: bool = true;

    fn decode(buffer: &mut String, partial: &mut Vec<u8>, mut bytes: &[u8]) -> Result<(), NotUtf8> {
        while let (false, [next, rest @ ..]) = (partial.is_empty(), bytes) {
            add_byte(buffer, partial, *next)?;
            bytes = rest;
        }
        // The last character goes a byte at a time, so that the rest is checked only once.
        let mut near_end = bytes.len().saturating_sub(3)..bytes.len();
        let last: Option<usize> = near_end.rfind(|&index| !is_continuation(bytes[index]));
        let (whole, tail) = bytes.split_at(last.unwrap_or(bytes.len()));
        let (text, doubtful): (&str, &[u8]) = match simdutf8::compat::from_utf8(whole) {
            Ok(text) => (text, tail),
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                (Self::from_utf8(valid).unwrap_or_default(), rest)
            }
        };
        buffer.push_str(text);
        doubtful
            .iter()
            .try_for_each(|&byte| add_byte(buffer, partial, byte))
    }

    fn append(buffer: &mut String, more: &Self) {
        buffer.push_str(more);
    }

    fn drop_front(buffer: &mut String, length: usize) {
        buffer.drain(..length);
        buffer.shrink_to(capacity_for(buffer.len(), buffer.capacity()));
    }
}

fn add_byte(buffer: &mut String, partial: &mut Vec<u8>, byte: u8) -> Result<(), NotUtf8> {
    partial.push(byte);
    match str::from_utf8(partial) {
        Ok(character) => buffer.push_str(character),
        Err(error) => return error.error_len().map_or(Ok(()), |_| Err(NotUtf8)),
    }
    partial.clear();
    Ok(())
}

impl Piecewise for [u8] {
    type Buffer = Vec<u8>;
    const IS_TEXT: bool = false;

    fn decode(buffer: &mut Vec<u8>, _: &mut Vec<u8>, bytes: &[u8]) -> Result<(), NotUtf8> {
        Self::append(buffer, bytes);
        Ok(())
    }

    fn append(buffer: &mut Vec<u8>, more: &Self) {
        buffer.extend_from_slice(more);
    }

    fn drop_front(buffer: &mut Vec<u8>, length: usize) {
        buffer.drain(..length);
        buffer.shrink_to(capacity_for(buffer.len(), buffer.capacity()));
    }
}

fn capacity_for(length: usize, capacity: usize) -> usize {
    if capacity > LARGEST_IDLE && capacity / 4 > length {
        length
    } else {
        capacity
    }
}
