//! Tests 16 bytes at once with SSE2, and in a long run 32 with AVX2 where the processor has it.
//! docs/performance.md has the gains.

use super::{Block, ByteClass};
use core::arch::x86_64 as x86;

pub(super) struct Vector;

/// The place of the first byte outside the set, with the instructions of one width.
macro_rules! first_outsider {
    ($bytes:expr, $mask:ty, $splat:ident, $sub:ident, $min:ident, $equal:ident, $or:ident, $bits:ident) => {{
        let (bytes, splat) = ($bytes, |byte: u8| x86::$splat(byte.cast_signed()));
        let mut hits = splat(0);
        for &(low, high) in S::RANGES {
            let hit = if low == high {
                x86::$equal(bytes, splat(low))
            } else {
                let above = x86::$sub(bytes, splat(low));
                x86::$equal(x86::$min(above, splat(high.wrapping_sub(low))), above)
            };
            hits = x86::$or(hits, hit);
        }
        let inverter: u32 = if S::INVERTED { 0 } else { <$mask>::MAX.into() };
        let outside: u32 = x86::$bits(hits).cast_unsigned() ^ inverter;
        (outside != 0).then(|| outside.trailing_zeros() as usize)
    }};
}

impl Block for Vector {
    type Bytes = [u8; 16];
    const MOST_RANGES: usize = 7;

    #[inline]
    #[allow(unsafe_code)]
    fn first_outsider<S: ByteClass>(block: &[u8; 16]) -> Option<usize> {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the one load is unaligned
        // and reads exactly the 16 bytes that `block` borrows.
        unsafe {
            first_outsider! {
                x86::_mm_loadu_si128(block.as_ptr().cast()), u16, _mm_set1_epi8, _mm_sub_epi8,
                _mm_min_epu8, _mm_cmpeq_epi8, _mm_or_si128, _mm_movemask_epi8
            }
        }
    }

    #[cfg(feature = "std")]
    #[inline]
    #[allow(unsafe_code)]
    fn pass_long_run<S: ByteClass>(bytes: &[u8], pos: usize) -> usize {
        if !std::is_x86_feature_detected!("avx2") {
            return pos;
        }
        // SAFETY: the processor has AVX2, which is all that the function asks for.
        unsafe { pass_wide_blocks::<S>(bytes, pos) }
    }
}

#[cfg(feature = "std")]
#[target_feature(enable = "avx2")]
fn pass_wide_blocks<S: ByteClass>(bytes: &[u8], mut pos: usize) -> usize {
    while let Some(block) = bytes.get(pos..).and_then(<[u8]>::first_chunk::<32>) {
        // This compiles to one load, and needs no pointer.
        let word = |index: usize| i64::from_le_bytes(block.as_chunks().0[index]);
        let outsider: Option<usize> = first_outsider! {
            x86::_mm256_setr_epi64x(word(0), word(1), word(2), word(3)), u32, _mm256_set1_epi8,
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
