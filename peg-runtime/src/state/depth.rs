//! The depth limit, which keeps a derived tree from overflowing the stack of whoever walks it.
//!
//! `1+1+1+…` is matched in a loop, but its tree is as deep as the chain is long. So the log keeps
//! the height of the tallest value that the present rule has been given, and a node adds a level.

use super::{Halt, State, stack};
use crate::log::ParseLog;

/// The most stack that walking a tree may take, however much the parse itself has.
const MOST_BYTES: usize = 1536 << 10;

/// At least the stack that an unoptimised `drop`, `Clone`, `Debug`, `PartialEq` or `Serialize`
/// takes for one level of this type. Such code has places for the values of all variants at once.
/// `layers` counts the calls on the way to the next level, where an `Option` is one.
#[inline(always)]
pub const fn level_bytes<T>(_: &T, variants: usize, fields: usize, layers: usize) -> usize {
    256 * layers + 64 * (variants + fields) + (variants + 8) * size_of::<T>()
}

impl ParseLog {
    /// Starts a rule, whose values are no part of those around it yet. Gives the height of those.
    #[inline(always)]
    pub fn enter_height(&mut self) -> usize {
        core::mem::take(&mut self.height)
    }

    /// Ends it.
    #[inline(always)]
    pub fn leave_height(&mut self, outer: usize, matched: bool) {
        self.height = if matched {
            self.height.max(outer)
        } else {
            outer
        };
    }

    /// Puts a node over the values so far, and gives its height.
    #[inline(always)]
    pub fn add_level(&mut self, weight: usize) -> usize {
        self.height = self.height.saturating_add(weight);
        self.height
    }
}

impl State {
    /// Sets `#[limits(depth = …)]`.
    #[inline]
    pub fn limit_depth(&mut self, levels: usize) {
        self.depth_limit = levels;
    }

    /// Halts if a tree has more levels than that.
    #[inline(always)]
    pub fn too_many_levels(&mut self, levels: usize, pos: usize) -> bool {
        levels > self.depth_limit && self.refuse_tree(pos)
    }

    /// Without such a limit: halts unless the tree could be walked from here, as the parse itself
    /// may have to drop or clone it.
    #[inline(always)]
    pub fn too_tall(&mut self, bytes: usize, pos: usize) -> bool {
        bytes > self.stack.left_at(stack::here()).min(MOST_BYTES) && self.refuse_tree(pos)
    }

    #[cold]
    #[inline(never)]
    fn refuse_tree(&mut self, pos: usize) -> bool {
        stack::note_overflow();
        self.halt(Halt::TooTall(pos));
        true
    }
}
