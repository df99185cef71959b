//! Seeded choices, so that generated inputs are the same on every machine and in every run.

use std::ops::RangeInclusive;

const WORDS: &str = "account buffer city count delta entry format height id index item key length \
                     letter message name node offset order price queue record result size source \
                     status target timestamp total user value width";

pub struct Random {
    state: u64,
    words: Vec<&'static str>,
}

impl Random {
    pub fn seeded() -> Self {
        Self {
            state: 0x2545_f491_4f6c_dd1d,
            words: WORDS.split(' ').collect(),
        }
    }

    /// Xorshift: weak, but it need only defeat a branch predictor.
    pub fn below(&mut self, limit: usize) -> usize {
        self.state ^= self.state << 13;
        self.state ^= self.state >> 7;
        self.state ^= self.state << 17;
        (self.state % limit as u64) as usize
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    pub fn word(&mut self) -> &'static str {
        let index = self.below(self.words.len());
        self.words[index]
    }

    pub fn words(&mut self, count: RangeInclusive<usize>, separator: &str) -> String {
        self.list(count, separator, |random| random.word().to_owned())
    }

    /// A whole number with no leading zero.
    pub fn digits(&mut self, count: RangeInclusive<usize>) -> String {
        let count = self.within(count);
        (0..count)
            .map(|place| char::from(b'0' + self.within(usize::from(place == 0)..=9) as u8))
            .collect()
    }

    pub fn list(
        &mut self,
        count: RangeInclusive<usize>,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        let count = self.within(count);
        (0..count)
            .map(|_| item(self))
            .collect::<Vec<_>>()
            .join(separator)
    }

    /// Joins items until there are at least `size` bytes.
    pub fn fill(
        &mut self,
        size: usize,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        let mut text = item(self);
        while text.len() < size {
            text += separator;
            text += &item(self);
        }
        text
    }
}
