//! Random sentences of a grammar.
//!
//! A PEG recognises; it does not generate. So a sentence is written as if the grammar were a
//! context-free one, steering clear of what would plainly go wrong, and is then parsed to make
//! sure.

mod recipe;
mod shape;
mod writer;

use crate::{Coverage, Grammar};
use arbitrary::Unstructured;
use recipe::{NodeId, Recipe};
use writer::{Aim, Draft};

/// How often a sentence is drafted before giving up: at all, and for one alternative.
const TRIES: usize = 200;
const TRIES_FOR_AN_ALTERNATIVE: usize = 60;
/// How many recursive choices and rounds a first draft may have.
const LARGEST_BUDGET: u32 = 24;
/// A draft that uses more random bytes than this is finished in the shortest way.
const BYTES_FOR_A_DRAFT: usize = 4096;

/// Makes sentences that a grammar accepts. It is `Send` and `Sync`.
///
/// ```
/// let grammar = pegwright_vm::Grammar::new("list = '[' (list / [a-z])|.., ','| ']'")?;
/// let bytes = b"any bytes, such as those from a fuzzer";
/// let sentence = grammar.sampler().sample(&mut arbitrary::Unstructured::new(bytes))?;
/// assert!(grammar.check(&sentence).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Sampler {
    grammar: Grammar,
    recipe: Recipe,
}

/// An endless series of sentences, the first of which go for the alternatives not yet reached. It
/// ends only if it finds no sentence.
pub struct Sentences<'a> {
    sampler: &'a Sampler,
    random: u64,
    coverage: Coverage,
    /// For each alternative, whether it is still to be tried for.
    is_wanted: Vec<bool>,
}

impl Grammar {
    /// Prepares to make sentences, which takes about as long as loading.
    pub fn sampler(&self) -> Sampler {
        let reading = self.outline().read();
        Sampler {
            grammar: self.clone(),
            recipe: Recipe::new(&reading.expect("the same text has been read before")),
        }
    }
}

impl Sampler {
    /// One sentence. The same bytes give the same sentence, and fewer or lower bytes a simpler one.
    ///
    /// # Errors
    ///
    /// `IncorrectFormat` if these bytes led to no sentence that parses.
    pub fn sample(&self, bytes: &mut Unstructured<'_>) -> arbitrary::Result<String> {
        for attempt in 0..TRIES {
            let is_last: bool = bytes.is_empty();
            if let Some(draft) = self.draft(bytes, attempt, &Aim::default()) {
                return Ok(draft.text);
            }
            if is_last {
                break;
            }
        }
        Err(arbitrary::Error::IncorrectFormat)
    }

    /// Sentences that reach every alternative they can. The same seed gives the same series.
    pub fn sentences(&self, seed: u64) -> Sentences<'_> {
        let coverage: Coverage = self.grammar.coverage();
        Sentences {
            sampler: self,
            random: seed,
            is_wanted: vec![true; coverage.all().len()],
            coverage,
        }
    }

    /// Later attempts are smaller, as a short draft is likelier to parse.
    fn draft(&self, bytes: &mut Unstructured<'_>, attempt: usize, aim: &Aim<'_>) -> Option<Draft> {
        let budget: u32 = LARGEST_BUDGET >> (attempt / 4 % 6);
        writer::write(&self.recipe, bytes, budget, aim)
            .filter(|draft| self.grammar.check(&draft.text).is_ok())
    }
}

impl Sentences<'_> {
    /// The alternatives that the sentences so far have reached.
    pub fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    /// The next sentence that goes for an alternative, or `None` once each has been reached or
    /// given up.
    pub fn next_new(&mut self) -> Option<String> {
        while let Some(target) = self.is_wanted.iter().position(|&is_wanted| is_wanted) {
            let found =
                (0..TRIES_FOR_AN_ALTERNATIVE).find_map(|attempt| self.go_for(target, attempt));
            self.is_wanted[target] = false;
            if found.is_some() {
                return found;
            }
        }
        None
    }

    fn go_for(&mut self, target: usize, attempt: usize) -> Option<String> {
        let (sampler, random) = (self.sampler, &mut self.random);
        let path: Vec<NodeId> = sampler
            .recipe
            .path_to(target, &mut || next_random(random))?;
        let bytes: Vec<u8> = self.bytes();
        let aim = Aim {
            path: &path,
            is_wanted: &self.is_wanted,
        };
        let draft: Draft = sampler.draft(&mut Unstructured::new(&bytes), attempt, &aim)?;
        // The parse may have gone another way than the draft.
        let taken: Vec<bool> = self.coverage.taken_by(&draft.text);
        if !taken[target] {
            return None;
        }
        for &number in &draft.alternatives {
            self.is_wanted[number] &= !taken[number];
        }
        self.coverage.include(&taken);
        Some(draft.text)
    }

    fn bytes(&mut self) -> Vec<u8> {
        let words = std::iter::repeat_with(|| next_random(&mut self.random).to_le_bytes());
        words.flatten().take(BYTES_FOR_A_DRAFT).collect()
    }
}

impl Iterator for Sentences<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.next_new().or_else(|| {
            let draft: Draft = (0..10 * TRIES).find_map(|attempt| {
                let bytes: Vec<u8> = self.bytes();
                self.sampler
                    .draft(&mut Unstructured::new(&bytes), attempt, &Aim::default())
            })?;
            let taken: Vec<bool> = self.coverage.taken_by(&draft.text);
            self.coverage.include(&taken);
            Some(draft.text)
        })
    }
}

/// SplitMix64.
fn next_random(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed: u64 = (*state ^ *state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed: u64 = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}
