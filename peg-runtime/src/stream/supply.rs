//! The two ways in which input reaches a stream.

use super::buffer::Piecewise;
use super::records::{Ending, Records};
use super::run::Parser;
use alloc::{vec, vec::Vec};

#[cfg(feature = "std")]
pub use std::io::Read;

/// Without the feature `std` there is nothing to read from: use `stream::feed`.
#[cfg(not(feature = "std"))]
pub trait Read {}

/// What a pipe holds.
const BYTES_FOR_A_READ: usize = 64 << 10;

/// Holds the text at hand.
pub trait Supply {
    /// `str` or `[u8]`.
    type Input: ?Sized + Piecewise;

    /// Gives the next record if it can, and leaves any errors with `records`.
    fn advance<'a, A, T>(
        &'a mut self,
        records: &mut Records,
        parser: Parser<'a, '_, A, Self::Input, T>,
    ) -> Option<T>;
}

/// Input that the caller pushes.
pub struct Pushed<I: ?Sized + Piecewise>(pub(super) I::Buffer);

impl<I: ?Sized + Piecewise> Default for Pushed<I> {
    fn default() -> Self {
        Self(I::Buffer::default())
    }
}

impl<I: ?Sized + Piecewise> Supply for Pushed<I> {
    type Input = I;

    #[inline]
    fn advance<'a, A, T>(
        &'a mut self,
        records: &mut Records,
        mut parser: Parser<'a, '_, A, I, T>,
    ) -> Option<T> {
        records.try_record(&*self.0, &mut parser).flatten()
    }
}

/// Input from a reader.
///
/// A value borrows its buffer for as long as the caller keeps it, and to the borrow checker so does
/// an attempt that gave none. So a record that needs more input moves to a second buffer, and they
/// swap.
pub struct Pulled<I: ?Sized + Piecewise, R> {
    reader: R,
    text: I::Buffer,
    spare: I::Buffer,
    is_in_spare: bool,
    piece: Vec<u8>,
}

impl<I: ?Sized + Piecewise, R> Pulled<I, R> {
    /// It reads nothing until a record is asked for.
    pub fn new(reader: R) -> Self {
        let (text, spare) = Default::default();
        Self {
            reader,
            text,
            spare,
            is_in_spare: false,
            piece: vec![0; BYTES_FOR_A_READ],
        }
    }
}

impl<I: ?Sized + Piecewise, R: Read> Supply for Pulled<I, R> {
    type Input = I;

    #[inline]
    fn advance<'a, A, T>(
        &'a mut self,
        records: &mut Records,
        mut parser: Parser<'a, '_, A, I, T>,
    ) -> Option<T> {
        let Self {
            reader,
            text,
            spare,
            is_in_spare,
            piece,
        } = self;
        if core::mem::take(is_in_spare) {
            core::mem::swap(text, spare);
            I::drop_front(spare, spare.end());
        }
        let text: &'a I = text;
        if let Some(value) = records.try_record(text, &mut parser) {
            return value;
        }
        I::append(spare, text.part(records.forget(text)..text.end()));
        *is_in_spare = true;
        let readiness = loop {
            match read(reader, piece) {
                Ok(bytes) => records.add::<I>(spare, bytes),
                Err(ending) => records.end_input(ending),
            }
            if let Some(readiness) = records.measure(&**spare, &mut parser) {
                break readiness;
            }
        };
        records.conclude(&**spare, &mut parser, readiness)
    }
}

#[cfg(feature = "std")]
fn read<'a>(reader: &mut impl Read, piece: &'a mut [u8]) -> Result<&'a [u8], Ending> {
    use crate::action::raising::{Decision, Keep};
    loop {
        match reader.read(piece) {
            Ok(0) => return Err(Ending::Finished),
            Ok(length) => return Ok(&piece[..length.min(piece.len())]),
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Err(error) => {
                let message = alloc::format!("The input could not be read: {error}.");
                return Err(Ending::Unreadable(message, Keep::keep(error)));
            }
        }
    }
}

#[cfg(not(feature = "std"))]
fn read<'a>(_: &mut impl Read, _: &'a mut [u8]) -> Result<&'a [u8], Ending> {
    let message = "The input could not be read, as pegwright's feature `std` is off.";
    Err(Ending::Unreadable(message.into(), None))
}
