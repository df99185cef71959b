//! The values of the grammars that nest: one number that depends on all that was matched.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// It is not `Clone`.
#[derive(Debug, Hash)]
pub struct Weight(u64);

impl From<u64> for Weight {
    fn from(weight: u64) -> Self {
        Self(weight)
    }
}

pub fn made<T: From<u64>>(range: Range<usize>, parts: &impl Hash) -> T {
    let mut hasher = DefaultHasher::new();
    (range, parts).hash(&mut hasher);
    hasher.finish().into()
}
