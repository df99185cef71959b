//! Passes over a run a block of bytes at a time, on any processor and for any kind of set.

use super::vector::Vector;

/// A set of bytes, as ranges.
pub(super) trait Ranges {
    /// The members or, if it is inverted, the bytes that are not members.
    fn lanes(&self) -> impl ExactSizeIterator<Item = Lanes>;
    /// Whether that range is known to be one byte when this is compiled.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    fn is_one_byte(lanes: &Lanes) -> bool;
    fn is_inverted(&self) -> bool;
    fn contains(&self, byte: u8) -> bool;
}

/// A range, once for each byte of a vector.
#[derive(Clone, Copy)]
pub(super) struct Lanes {
    pub(super) low: [u8; 16],
    /// How far its last byte is above its first.
    pub(super) width: [u8; 16],
}

impl Lanes {
    #[inline(always)]
    pub(super) fn new(low: u8, high: u8) -> Self {
        Self {
            low: [low; 16],
            width: [high.wrapping_sub(low); 16],
        }
    }
}

/// A way to test several bytes at once.
pub(super) trait Block {
    type Bytes: for<'a> TryFrom<&'a [u8]>;
    /// Each range costs a few instructions a block; past this many, a table is as fast.
    const MOST_RANGES: usize;

    /// The place of the first byte that is not in the set.
    fn first_outsider<S: Ranges>(set: &S, block: &Self::Bytes) -> Option<usize>;

    /// Passes over some more of a run that has proved long, if there is a faster way for that.
    #[inline]
    fn pass_long_run<S: Ranges>(_set: &S, _bytes: &[u8], pos: usize) -> usize {
        pos
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn block_at<B: Block>(set: &impl Ranges, bytes: &[u8], pos: usize) -> Option<B::Bytes> {
    if set.lanes().len() > B::MOST_RANGES {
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
pub(super) fn scan_long(set: &impl Ranges, bytes: &[u8], pos: usize) -> usize {
    match block_at::<Vector>(set, bytes, pos).map(|block| Vector::first_outsider(set, &block)) {
        Some(Some(place)) => pos + place,
        Some(None) => {
            scan_blocks::<Vector>(set, bytes, pos + size_of::<<Vector as Block>::Bytes>())
        }
        None => scan_blocks::<Vector>(set, bytes, pos),
    }
}

#[inline(never)]
pub(super) fn scan_blocks<B: Block>(set: &impl Ranges, bytes: &[u8], mut pos: usize) -> usize {
    const LONG_RUN: usize = 64;
    let long: usize = pos.wrapping_add(LONG_RUN);
    while let Some(block) = block_at::<B>(set, bytes, pos) {
        if let Some(place) = B::first_outsider(set, &block) {
            return pos + place;
        }
        pos += size_of::<B::Bytes>();
        if pos == long {
            pos = B::pass_long_run(set, bytes, pos);
        }
    }
    while bytes.get(pos).is_some_and(|&byte| set.contains(byte)) {
        pos += 1;
    }
    pos
}
