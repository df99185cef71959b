//! Skips a run of bytes that belong to a set.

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

/// [`scan`] without vector instructions.
#[inline]
pub fn scan_portable<S: ByteClass>(bytes: &[u8], mut pos: usize) -> usize {
    while next_in::<S>(bytes, pos) {
        pos += 1;
    }
    pos
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use scan_portable as scan_long;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2::scan_long;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use super::{ByteClass, scan_portable};
    use core::arch::x86_64::{
        _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128,
        _mm_set1_epi8, _mm_setzero_si128, _mm_sub_epi8,
    };

    /// Each range costs up to four instructions a block; past this many, a table is as fast.
    const MOST_RANGES: usize = 8;

    /// The first block is enough for most runs, so only that is inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan_long<S: ByteClass>(bytes: &[u8], pos: usize) -> usize {
        match block_at::<S>(bytes, pos).map(outsiders::<S>) {
            Some(outside @ 1..) => pos + outside.trailing_zeros() as usize,
            Some(0) => scan_blocks::<S>(bytes, pos + 16),
            None => scan_blocks::<S>(bytes, pos),
        }
    }

    #[inline(never)]
    fn scan_blocks<S: ByteClass>(bytes: &[u8], mut pos: usize) -> usize {
        while let Some(block) = block_at::<S>(bytes, pos) {
            let outside = outsiders::<S>(block);
            if outside != 0 {
                return pos + outside.trailing_zeros() as usize;
            }
            pos += 16;
        }
        scan_portable::<S>(bytes, pos)
    }

    #[inline]
    fn block_at<S: ByteClass>(bytes: &[u8], pos: usize) -> Option<&[u8; 16]> {
        if S::RANGES.len() <= MOST_RANGES {
            bytes.get(pos..)?.first_chunk()
        } else {
            None
        }
    }

    /// One bit for each byte of the block that is not in the set.
    #[inline]
    #[allow(unsafe_code)]
    fn outsiders<S: ByteClass>(block: &[u8; 16]) -> u32 {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the one load is unaligned
        // and reads exactly the 16 bytes that `block` borrows. docs/performance.md has the gain.
        let in_ranges = unsafe {
            let block = _mm_loadu_si128(block.as_ptr().cast());
            let mut hits = _mm_setzero_si128();
            for &(low, high) in S::RANGES {
                let hit = if low == high {
                    _mm_cmpeq_epi8(block, _mm_set1_epi8(low.cast_signed()))
                } else {
                    let above = _mm_sub_epi8(block, _mm_set1_epi8(low.cast_signed()));
                    let width = _mm_set1_epi8(high.wrapping_sub(low).cast_signed());
                    _mm_cmpeq_epi8(_mm_min_epu8(above, width), above)
                };
                hits = _mm_or_si128(hits, hit);
            }
            _mm_movemask_epi8(hits).cast_unsigned()
        };
        if S::INVERTED {
            in_ranges
        } else {
            in_ranges ^ 0xFFFF
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_a_plain_count<S: ByteClass>() {
        let member = (0..=255).find(|&byte| S::contains(byte)).unwrap();
        for length in 0..50 {
            for stop in 0..=255 {
                let mut bytes = std::vec![member; length];
                bytes.push(stop);
                bytes.resize(length + 1 + usize::from(stop) % 20, member);
                let want = bytes.iter().take_while(|&&byte| S::contains(byte)).count();
                assert_eq!(scan::<S>(&bytes, 0), want);
                assert_eq!(scan_portable::<S>(&bytes, 0), want);
                assert_eq!(scan::<S>(&bytes, bytes.len() + 3), bytes.len() + 3);
            }
        }
    }

    macro_rules! check {
        ($name:ident, $inverted:expr, $ranges:expr) => {
            #[test]
            fn $name() {
                struct Set;
                impl ByteClass for Set {
                    const RANGES: &'static [(u8, u8)] = &$ranges;
                    const INVERTED: bool = $inverted;
                    fn contains(byte: u8) -> bool {
                        Self::RANGES
                            .iter()
                            .any(|&(low, high)| (low..=high).contains(&byte))
                            != $inverted
                    }
                }
                agrees_with_a_plain_count::<Set>();
            }
        };
    }

    check!(digits, false, [(b'0', b'9')]);
    check!(string_body, true, [(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')]);
    check!(across_the_sign_bit, false, [(0x70, 0x90), (0xFF, 0xFF)]);
    check!(everything, true, []);
    check!(
        many_ranges,
        false,
        [
            (1, 1),
            (3, 3),
            (5, 5),
            (7, 7),
            (9, 9),
            (11, 11),
            (13, 13),
            (15, 15),
            (17, 20)
        ]
    );
}
