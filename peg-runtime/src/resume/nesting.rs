//! Notices constructs that fail in turn, from the inside out.
//!
//! In `{{{{…` with no `}`, each block fails at the end, and the one around it reads its inside
//! anew. That would take time quadratic in the depth, so after a few levels the rest is given up.

use alloc::{collections::BTreeMap, vec::Vec};

const MOST_LEVELS: usize = 8;

#[derive(Default)]
pub(super) struct Nesting {
    /// How many levels of wreckage were found inside each, before it. A recheck must find the same.
    levels: BTreeMap<usize, usize>,
    /// The starts that lie inside no other so far, in order.
    outermost: Vec<usize>,
}

impl Nesting {
    /// Notes wreckage at `start`, and gives whether there is too much inside it to read again.
    pub(super) fn is_hopeless(&mut self, start: usize) -> bool {
        if !self.levels.contains_key(&start) {
            let inside: usize = self.outermost.partition_point(|&other| other < start);
            let deepest: Option<usize> = self
                .outermost
                .drain(inside..)
                .map(|other| self.levels[&other] + 1)
                .max();
            self.levels.insert(start, deepest.unwrap_or(0));
            self.outermost.push(start);
        }
        self.levels[&start] > MOST_LEVELS
    }
}
