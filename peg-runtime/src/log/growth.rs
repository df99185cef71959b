//! Which left-recursive cycle is being grown, and where.

use super::ParseLog;

/// The innermost left-recursive cycle being grown.
#[derive(Clone, Copy, Default)]
pub(crate) struct Growth {
    /// The cycle's number and the offset.
    pub(crate) place: Option<(usize, usize)>,
    pub(crate) past_first_round: bool,
}

impl ParseLog {
    /// Whether a rule of this left-recursive cycle is being grown at `pos`.
    #[inline]
    pub fn is_growing(&self, cycle: usize, pos: usize) -> bool {
        self.growth.place == Some((cycle, pos))
    }

    /// Whether it is, and already has a seed.
    #[inline]
    pub fn has_seed(&self, cycle: usize, pos: usize) -> bool {
        self.growth.past_first_round && self.is_growing(cycle, pos)
    }
}
