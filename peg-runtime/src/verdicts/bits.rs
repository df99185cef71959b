//! A list of bits that takes no memory for as long as its words repeat.

use alloc::vec::Vec;

const WORD: usize = u64::BITS as usize;

#[derive(Default)]
pub(super) struct Bits {
    len: usize,
    /// The bits past the last whole word.
    pending: u64,
    /// The latest run of equal words, and the runs before it.
    latest: Run,
    earlier: Vec<Run>,
}

#[derive(Clone, Copy, Default)]
struct Run {
    first: usize,
    word: u64,
}

impl Bits {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Adds the lowest `count` bits of `value`, whose others are clear. `count` is at most 8.
    #[inline]
    pub(super) fn push(&mut self, value: u64, count: usize) {
        let used: usize = self.len % WORD;
        self.pending |= value << used;
        if used + count >= WORD {
            self.end_word(value >> (WORD - used));
        }
        self.len = self.len.wrapping_add(count);
    }

    #[inline(never)]
    fn end_word(&mut self, rest: u64) {
        let run = Run {
            first: self.len / WORD,
            word: core::mem::replace(&mut self.pending, rest),
        };
        if run.word != self.latest.word {
            let ended: Run = core::mem::replace(&mut self.latest, run);
            self.earlier.extend((run.first > 0).then_some(ended));
        }
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> bool {
        let number: usize = index / WORD;
        let word: u64 = if number >= self.len / WORD {
            self.pending
        } else if number >= self.latest.first {
            self.latest.word
        } else {
            let after: usize = self.earlier.partition_point(|run| run.first <= number);
            self.earlier[..after].last().map_or(0, |run| run.word)
        };
        word >> (index % WORD) & 1 == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_come_back_across_words_and_runs() {
        let (mut bits, mut plain) = (Bits::default(), Vec::new());
        for step in 0..3000_u64 {
            let (value, count) = match step / 500 {
                0 | 3 => (0, 1),
                1 => (1, 1),
                _ => (step * 37 % 128, 7 + step as usize % 2),
            };
            bits.push(value, count);
            plain.extend((0..count).map(|bit| value >> bit & 1 == 1));
        }
        assert_eq!(
            Vec::from_iter((0..bits.len()).map(|index| bits.get(index))),
            plain
        );
    }
}
