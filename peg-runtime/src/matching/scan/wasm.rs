//! Tests 16 bytes at once in WebAssembly that is built with `simd128`.

use super::blocks::{Block, Ranges};
use core::arch::wasm32::{u8x16_bitmask, u8x16_le, u8x16_splat, u8x16_sub, u64x2, v128, v128_or};

pub(super) struct Vector;

impl Block for Vector {
    type Bytes = [u8; 16];
    const MOST_RANGES: usize = 7;

    #[inline]
    fn first_outsider<S: Ranges>(set: &S, block: &[u8; 16]) -> Option<usize> {
        let bytes: v128 = vector(block);
        let hits: v128 = set.lanes().fold(u8x16_splat(0), |hits, lanes| {
            let above: v128 = u8x16_sub(bytes, vector(&lanes.low));
            v128_or(hits, u8x16_le(above, vector(&lanes.width)))
        });
        let outside: u16 = u8x16_bitmask(hits) ^ if set.is_inverted() { 0 } else { u16::MAX };
        (outside != 0).then(|| outside.trailing_zeros() as usize)
    }
}

#[inline(always)]
fn vector(bytes: &[u8; 16]) -> v128 {
    let half = |index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
    u64x2(half(0), half(1))
}
