//! Tests 16 bytes at once in WebAssembly that is built with `simd128`.

use super::{Block, ByteClass};
use core::arch::wasm32::{u8x16_bitmask, u8x16_le, u8x16_splat, u8x16_sub, u64x2, v128, v128_or};

pub(super) struct Vector;

impl Block for Vector {
    type Bytes = [u8; 16];
    const MOST_RANGES: usize = 7;

    #[inline]
    fn first_outsider<S: ByteClass>(block: &[u8; 16]) -> Option<usize> {
        let half = |index: usize| u64::from_le_bytes(block.as_chunks().0[index]);
        let bytes: v128 = u64x2(half(0), half(1));
        let hits: v128 = S::RANGES.iter().fold(u8x16_splat(0), |hits, &(low, high)| {
            let above: v128 = u8x16_sub(bytes, u8x16_splat(low));
            v128_or(hits, u8x16_le(above, u8x16_splat(high.wrapping_sub(low))))
        });
        let outside: u16 = u8x16_bitmask(hits) ^ if S::INVERTED { 0 } else { u16::MAX };
        (outside != 0).then(|| outside.trailing_zeros() as usize)
    }
}
