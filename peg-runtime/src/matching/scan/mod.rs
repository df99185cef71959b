//! Skips a run of bytes that belong to a set.

mod blocks;
mod scanner;
#[cfg(test)]
mod tests;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(target_arch = "wasm32", target_feature = "simd128"),
    path = "wasm.rs"
)]
mod vector;
mod words;

pub use scanner::Scanner;

use blocks::{Lanes, Ranges};
use core::marker::PhantomData;

/// A set of bytes, as a type, so that each scan is compiled with its set as constants.
pub trait ByteClass {
    /// The members as inclusive ranges or, with [`Self::INVERTED`], the bytes that are not members.
    const RANGES: &'static [(u8, u8)];
    /// Whether the ranges list the bytes outside the set.
    const INVERTED: bool;
    /// The same set, tested a byte at a time.
    fn contains(byte: u8) -> bool;
}

/// Whether there is a byte at `pos` and it is in the set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_in<S: ByteClass>(bytes: &[u8], pos: usize) -> bool {
    pos < bytes.len() && S::contains(bytes[pos])
}

/// The offset of the first byte at or after `pos` that is not in the set, or the input's length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan<S: ByteClass>(bytes: &[u8], mut pos: usize) -> usize {
    // A run of a few kinds of byte, such as spacing, is mostly empty or one byte long. Other runs
    // vary in length, and there one vector is cheaper than a branch that is hard to predict.
    if const { members::<S>() < FEW_MEMBERS } {
        if !next_in::<S>(bytes, pos) {
            return pos;
        }
        if !next_in::<S>(bytes, pos + 1) {
            return pos + 1;
        }
        pos += 2;
    }
    blocks::scan_long(&Known::<S>(PhantomData), bytes, pos)
}

/// The end of whitespace that is at most one byte of `Single`, unless more may follow: that starts
/// with a byte of `First`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn short_blank<Single: ByteClass, First: ByteClass>(bytes: &[u8], pos: usize) -> Option<usize> {
    let end: usize = pos + usize::from(Single::contains(*bytes.get(pos)?));
    (!First::contains(*bytes.get(end)?)).then_some(end)
}

const FEW_MEMBERS: usize = 8;

const fn members<S: ByteClass>() -> usize {
    let (mut count, mut rest) = (0, S::RANGES);
    while let [(low, high), others @ ..] = rest {
        count += high.saturating_sub(*low) as usize + 1;
        rest = others;
    }
    if S::INVERTED {
        256_usize.saturating_sub(count)
    } else {
        count
    }
}

/// [`scan`] as it is on a processor without vector instructions.
#[inline]
pub fn scan_portable<S: ByteClass>(bytes: &[u8], pos: usize) -> usize {
    blocks::scan_blocks::<words::Word>(&Known::<S>(PhantomData), bytes, pos)
}

/// A set whose ranges are constants.
struct Known<S>(PhantomData<S>);

impl<S: ByteClass> Ranges for Known<S> {
    #[inline(always)]
    fn lanes(&self) -> impl ExactSizeIterator<Item = Lanes> {
        S::RANGES.iter().map(|&(low, high)| Lanes::new(low, high))
    }

    #[inline(always)]
    fn is_one_byte(lanes: &Lanes) -> bool {
        lanes.width[0] == 0
    }

    #[inline(always)]
    fn is_inverted(&self) -> bool {
        S::INVERTED
    }

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        S::contains(byte)
    }
}
