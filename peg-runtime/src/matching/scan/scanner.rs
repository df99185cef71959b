//! The scan for a set that is known only at run time.

use super::blocks::{self, Lanes, Ranges};
use alloc::boxed::Box;

/// A set of bytes, ready to scan for.
pub struct Scanner {
    members: [bool; 256],
    lanes: Box<[Lanes]>,
    is_inverted: bool,
}

impl Scanner {
    /// The set of the bytes in these inclusive ranges or, if it `is_inverted`, of all others.
    pub fn new(ranges: &[(u8, u8)], is_inverted: bool) -> Self {
        let is_listed = |byte: usize| {
            ranges
                .iter()
                .any(|&(low, high)| (low.into()..=high.into()).contains(&byte))
        };
        Self {
            members: core::array::from_fn(|byte| is_listed(byte) != is_inverted),
            lanes: ranges
                .iter()
                .map(|&(low, high)| Lanes::new(low, high))
                .collect(),
            is_inverted,
        }
    }

    /// Whether there is a byte at `pos` and it is in the set.
    #[inline(always)]
    pub fn has_next(&self, bytes: &[u8], pos: usize) -> bool {
        bytes.get(pos).is_some_and(|&byte| self.contains(byte))
    }

    /// The offset of the first byte at or after `pos` that is not in the set, or the input's
    /// length.
    #[inline(always)]
    pub fn scan(&self, bytes: &[u8], pos: usize) -> usize {
        blocks::scan_long(self, bytes, pos)
    }
}

impl Ranges for Scanner {
    #[inline(always)]
    fn lanes(&self) -> impl ExactSizeIterator<Item = Lanes> {
        self.lanes.iter().copied()
    }

    #[inline(always)]
    fn is_one_byte(_: &Lanes) -> bool {
        false
    }

    #[inline(always)]
    fn is_inverted(&self) -> bool {
        self.is_inverted
    }

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        self.members[usize::from(byte)]
    }
}
