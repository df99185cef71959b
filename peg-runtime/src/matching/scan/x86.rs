//! Tests 16 bytes at once with SSE2, and in a long run 32 with AVX2 where the processor has it.
//! docs/performance.md has the gains.

use super::blocks::{Block, Ranges};
use core::arch::x86_64 as x86;

pub(super) struct Vector;

/// The place of the first byte outside the set, with the instructions of one width.
macro_rules! first_outsider {
    ($set:ident, $bytes:expr, $widen:expr, $mask:ty, $sub:ident, $min:ident, $equal:ident, $or:ident, $bits:ident) => {{
        let (bytes, mut hits) = ($bytes, $widen(&[0; 16]));
        for lanes in $set.lanes() {
            let hit = if S::is_one_byte(&lanes) {
                x86::$equal(bytes, $widen(&lanes.low))
            } else {
                let above = x86::$sub(bytes, $widen(&lanes.low));
                x86::$equal(x86::$min(above, $widen(&lanes.width)), above)
            };
            hits = x86::$or(hits, hit);
        }
        let inverter: u32 = u32::from(!$set.is_inverted()) * u32::from(<$mask>::MAX);
        let outside: u32 = x86::$bits(hits).cast_unsigned() ^ inverter;
        (outside != 0).then(|| outside.trailing_zeros() as usize)
    }};
}

impl Block for Vector {
    type Bytes = [u8; 16];
    const MOST_RANGES: usize = 7;

    #[inline]
    #[allow(unsafe_code)]
    fn first_outsider<S: Ranges>(set: &S, block: &[u8; 16]) -> Option<usize> {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the load is unaligned
        // and reads exactly the 16 bytes of an array.
        unsafe {
            let load = |bytes: &[u8; 16]| x86::_mm_loadu_si128(bytes.as_ptr().cast());
            first_outsider! {
                set, load(block), load, u16, _mm_sub_epi8,
                _mm_min_epu8, _mm_cmpeq_epi8, _mm_or_si128, _mm_movemask_epi8
            }
        }
    }

    #[cfg(feature = "std")]
    #[inline]
    #[allow(unsafe_code)]
    fn pass_long_run<S: Ranges>(set: &S, bytes: &[u8], pos: usize) -> usize {
        if !std::is_x86_feature_detected!("avx2") {
            return pos;
        }
        // SAFETY: the processor has AVX2, which is all that the function asks for.
        unsafe { pass_wide_blocks(set, bytes, pos) }
    }
}

#[cfg(feature = "std")]
#[target_feature(enable = "avx2")]
fn pass_wide_blocks<S: Ranges>(set: &S, bytes: &[u8], mut pos: usize) -> usize {
    let splat = |lanes: &[u8; 16]| x86::_mm256_set1_epi8(lanes[0].cast_signed());
    while let Some(block) = bytes.get(pos..).and_then(<[u8]>::first_chunk::<32>) {
        // This compiles to one load, and needs no pointer.
        let word = |index: usize| i64::from_le_bytes(block.as_chunks().0[index]);
        let outsider: Option<usize> = first_outsider! {
            set, x86::_mm256_setr_epi64x(word(0), word(1), word(2), word(3)), splat, u32,
            _mm256_sub_epi8, _mm256_min_epu8, _mm256_cmpeq_epi8, _mm256_or_si256,
            _mm256_movemask_epi8
        };
        if let Some(place) = outsider {
            return pos + place;
        }
        pos += block.len();
    }
    pos
}
