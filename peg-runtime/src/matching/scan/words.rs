//! Tests eight bytes at once in an ordinary register, on any processor.

use super::blocks::{Block, Ranges};

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOP_BITS: u64 = ONES << 7;

pub(super) struct Word;

impl Block for Word {
    type Bytes = [u8; 8];
    const MOST_RANGES: usize = 4;

    #[inline]
    fn first_outsider<S: Ranges>(set: &S, block: &[u8; 8]) -> Option<usize> {
        let word: u64 = u64::from_le_bytes(*block);
        // Without its top bit, no byte can carry into the next. Adding 128 - n sets that bit again
        // if the byte is at least n.
        let at_least = |least: u8| (word & !TOP_BITS) + ONES * u64::from(128 - least);
        let between = |low: u8, high: u8| at_least(low & 0x7F) & !at_least((high & 0x7F) + 1);
        let mut hits: u64 = 0;
        for lanes in set.lanes() {
            let (low, high) = (lanes.low[0], lanes.low[0].wrapping_add(lanes.width[0]));
            if low < 0x80 {
                hits |= between(low, high.min(0x7F)) & !word;
            }
            if high >= 0x80 {
                hits |= between(low.max(0x80), high) & word;
            }
        }
        let outside: u64 = TOP_BITS & if set.is_inverted() { hits } else { !hits };
        (outside != 0).then(|| outside.trailing_zeros() as usize / 8)
    }
}
