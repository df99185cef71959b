//! What tells one attempt from another.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    pub(super) pos: usize,
    pub(super) site: usize,
    /// All else that the outcome depends on, such as arguments and precedence levels.
    context: Vec<u8>,
    /// In a recheck, the first verdict that it read, if any.
    pub(super) first_verdict: Option<usize>,
}

/// Keeps all that it is given. Generated code gives it only std's types, whose `Hash` writes
/// different bytes for different values.
struct Recorder(Vec<u8>);

impl Hasher for Recorder {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

impl Key {
    pub(super) fn new(site: usize, pos: usize, context: impl Hash) -> Self {
        let mut recorder = Recorder(Vec::new());
        context.hash(&mut recorder);
        Self {
            pos,
            site,
            context: recorder.0,
            first_verdict: None,
        }
    }
}
