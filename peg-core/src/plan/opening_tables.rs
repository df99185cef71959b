//! The tables behind the tests of the next four bytes. Several tests share one, a bit for each
//! opening, so that those of one choice look the bytes up once.

use super::openings::{LENGTH, MOST, Opening};

#[derive(Default)]
pub struct OpeningTables(Vec<Vec<Opening>>);

impl OpeningTables {
    /// The number of a table that has them all, and their bits in it.
    pub fn place(&mut self, openings: &[Opening]) -> (usize, u32) {
        let missing =
            |table: &[Opening]| openings.iter().filter(|one| !table.contains(one)).count();
        let has_room = |table: &Vec<Opening>| table.len() + missing(table) <= MOST;
        let index: usize = self.0.iter().rposition(has_room).unwrap_or_else(|| {
            self.0.push(Vec::new());
            self.0.len() - 1
        });
        let (table, mut bits): (&mut Vec<Opening>, u32) = (&mut self.0[index], 0);
        for opening in openings {
            let bit: usize = table
                .iter()
                .position(|own| own == opening)
                .unwrap_or_else(|| {
                    table.push(*opening);
                    table.len() - 1
                });
            bits |= 1 << bit;
        }
        (index, bits)
    }

    /// Each table as the runtime reads it.
    pub fn bytes(&self) -> impl Iterator<Item = Vec<u8>> {
        self.0.iter().map(|openings| {
            let mut words: [[u32; 256]; LENGTH] = [[0; 256]; LENGTH];
            // The runtime looks for bytes beyond ASCII only in the first three places.
            words[LENGTH - 1][128..].fill(u32::MAX);
            for (bit, opening) in openings.iter().enumerate() {
                for (row, &set) in words.iter_mut().zip(opening) {
                    let mut rest: u128 = set;
                    while rest != 0 {
                        row[rest.trailing_zeros() as usize] |= 1 << bit;
                        rest &= rest - 1;
                    }
                }
            }
            words
                .as_flattened()
                .iter()
                .flat_map(|word| word.to_le_bytes())
                .collect()
        })
    }
}
