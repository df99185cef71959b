//! Tests 16 bytes at once on 64-bit ARM.

use super::blocks::{Block, Ranges};
use core::arch::aarch64::{
    uint8x16_t, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

pub(super) struct Vector;

impl Block for Vector {
    type Bytes = [u8; 16];
    const MOST_RANGES: usize = 7;

    #[inline]
    #[allow(unsafe_code)]
    fn first_outsider<S: Ranges>(set: &S, block: &[u8; 16]) -> Option<usize> {
        // SAFETY: this module is compiled only where NEON is enabled, and each load needs no
        // alignment and reads exactly the 16 bytes of an array.
        let in_ranges: u64 = unsafe {
            let (bytes, mut hits): (uint8x16_t, _) = (vld1q_u8(block.as_ptr()), vdupq_n_u8(0));
            for lanes in set.lanes() {
                let above: uint8x16_t = vsubq_u8(bytes, vld1q_u8(lanes.low.as_ptr()));
                hits = vorrq_u8(hits, vcleq_u8(above, vld1q_u8(lanes.width.as_ptr())));
            }
            // NEON cannot gather one bit of each byte, but narrowing keeps four.
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
                hits,
            ))))
        };
        let outside: u64 = if set.is_inverted() {
            in_ranges
        } else {
            !in_ranges
        };
        (outside != 0).then(|| outside.trailing_zeros() as usize / 4)
    }
}
