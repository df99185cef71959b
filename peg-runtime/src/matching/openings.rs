//! Compares the next four bytes with up to 32 openings at once, without a branch.

/// For each of four places and each byte, one bit for each opening that allows it there.
pub struct Openings<'a>(pub &'a [u8; 4 * 256 * 4]);

impl Openings<'_> {
    /// `false` only if none of the `wanted` openings stands at `pos`. They say nothing of bytes
    /// beyond ASCII, nor of the end of the input.
    #[inline]
    pub fn allow(&self, bytes: &[u8], pos: usize, wanted: u32) -> bool {
        self.at(bytes, pos) & wanted != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&self, bytes: &[u8], pos: usize) -> u32 {
        let Some(&[first, second, third, fourth]) = bytes.get(pos..pos.wrapping_add(4)) else {
            return u32::MAX;
        };
        if !(first | second | third).is_ascii() {
            return u32::MAX;
        }
        let (words, _) = self.0.as_chunks::<4>();
        let bits =
            |place: usize, byte: u8| u32::from_le_bytes(words[256 * place + usize::from(byte)]);
        bits(0, first) & bits(1, second) & bits(2, third) & bits(3, fourth)
    }
}
