//! Compares the input with many literals at once, eight bytes at a time.

/// The starts of some literals, grouped by first byte into rows of `WIDTH`.
pub struct KeywordTable<const WIDTH: usize> {
    /// For each byte, the row of the literals that start with it.
    pub row_of: &'static [u8; 256],
    /// A mask, and what the input's next word must be under it. Spare entries match nothing.
    pub rows: &'static [[(u64, u64); WIDTH]],
}

impl<const WIDTH: usize> KeywordTable<WIDTH> {
    /// `false` only if none of the literals stands at `pos`.
    #[inline]
    pub fn may_start(&self, bytes: &[u8], pos: usize) -> bool {
        let Some(next) = bytes.get(pos..).and_then(<[u8]>::first_chunk) else {
            return true;
        };
        let word = u64::from_le_bytes(*next);
        let row = self
            .rows
            .get(usize::from(self.row_of[usize::from(next[0])]));
        row.is_none_or(|row| {
            row.iter().fold(false, |found, &(mask, wanted)| {
                found | (word & mask == wanted)
            })
        })
    }
}
