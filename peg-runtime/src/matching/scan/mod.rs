//! Skips a run of bytes that belong to a set.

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

use vector::Vector;
use words::Word;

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
    scan_long::<S>(bytes, pos)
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
    scan_blocks::<S, Word>(bytes, pos)
}

/// A way to test several bytes at once.
trait Block {
    type Bytes: for<'a> TryFrom<&'a [u8]>;
    /// Each range costs a few instructions a block; past this many, a table is as fast.
    const MOST_RANGES: usize;

    /// The place of the first byte that is not in the set.
    fn first_outsider<S: ByteClass>(block: &Self::Bytes) -> Option<usize>;

    /// Passes over some more of a run that has proved long, if there is a faster way for that.
    #[inline]
    fn pass_long_run<S: ByteClass>(_bytes: &[u8], pos: usize) -> usize {
        pos
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn block_at<S: ByteClass, B: Block>(bytes: &[u8], pos: usize) -> Option<B::Bytes> {
    if S::RANGES.len() > B::MOST_RANGES {
        return None;
    }
    bytes
        .get(pos..)?
        .get(..size_of::<B::Bytes>())?
        .try_into()
        .ok()
}

/// The first block is enough for most runs, so only that is inlined.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scan_long<S: ByteClass>(bytes: &[u8], pos: usize) -> usize {
    match block_at::<S, Vector>(bytes, pos).map(|block| Vector::first_outsider::<S>(&block)) {
        Some(Some(place)) => pos + place,
        Some(None) => scan_blocks::<S, Vector>(bytes, pos + size_of::<<Vector as Block>::Bytes>()),
        None => scan_blocks::<S, Vector>(bytes, pos),
    }
}

#[inline(never)]
fn scan_blocks<S: ByteClass, B: Block>(bytes: &[u8], mut pos: usize) -> usize {
    const LONG_RUN: usize = 64;
    let long: usize = pos.wrapping_add(LONG_RUN);
    while let Some(block) = block_at::<S, B>(bytes, pos) {
        if let Some(place) = B::first_outsider::<S>(&block) {
            return pos + place;
        }
        pos += size_of::<B::Bytes>();
        if pos == long {
            pos = B::pass_long_run::<S>(bytes, pos);
        }
    }
    while next_in::<S>(bytes, pos) {
        pos += 1;
    }
    pos
}
