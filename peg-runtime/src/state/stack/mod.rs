//! The stack limit. It compares addresses, so it holds for frames of any size, in debug and
//! release.
//! Stacks grow downwards on every target that Rust supports.

mod frame;
#[cfg_attr(not(feature = "std"), path = "unnested.rs")]
mod nesting;
mod pointer;

pub use nesting::Budget;
pub(crate) use nesting::{note_overflow, take_overflow};
pub(crate) use pointer::here;

/// The default limit: about three quarters of the target's smallest usual stack, leaving the rest
/// to callers and actions.
pub const DEFAULT_STACK: usize = if cfg!(any(target_os = "none", target_os = "espidf")) {
    12 << 10
} else if cfg!(target_os = "uefi") {
    96 << 10
} else if cfg!(any(
    windows,
    target_family = "wasm",
    target_os = "android",
    all(target_vendor = "apple", not(target_os = "macos")),
)) {
    768 << 10
} else {
    1536 << 10
};

/// How much deeper than before a parse can go without a closer look.
const STRIDE: usize = 8 << 10;

#[derive(Default)]
pub(crate) struct Limit {
    /// A check below this address is due a closer look.
    due: usize,
    floor: usize,
    /// Where the last closer look was.
    deepest: usize,
    /// A frame is already on the stack when its rule checks, so it may reach this far past the
    /// limit: half of the quarter that is left to callers.
    slack: usize,
    /// How much must be left for the largest step from one check to the next.
    margin: usize,
}

impl Limit {
    #[inline]
    pub(crate) fn claim(&mut self, bytes: usize) -> Budget {
        let top: usize = here();
        let (budget, floor) = Budget::claim(top, bytes);
        *self = Self {
            due: top.saturating_sub(STRIDE).max(floor),
            floor,
            deepest: top,
            slack: bytes / 6,
            margin: 0,
        };
        budget
    }

    #[inline(always)]
    pub(crate) fn is_due(&self, here: usize) -> bool {
        here < self.due
    }

    #[inline(always)]
    pub(crate) fn left_at(&self, here: usize) -> usize {
        here.saturating_sub(self.floor)
    }

    pub(crate) fn has_room(&mut self, here: usize) -> bool {
        let step: usize = self.deepest.saturating_sub(here + STRIDE);
        self.margin = self.margin.max(step.saturating_sub(self.slack));
        let lowest: usize = self.floor.saturating_add(self.margin);
        if here >= lowest {
            (self.deepest, self.due) = (here, here.saturating_sub(STRIDE).max(lowest));
            nesting::note_depth(here);
        }
        here >= lowest
    }
}
