//! Without threads' own storage, each parse has a limit to itself.

/// Lasts as long as a parse.
pub struct Budget(());

impl Budget {
    #[inline]
    pub(super) fn claim(top: usize, bytes: usize) -> (Self, usize) {
        (Self(()), top.saturating_sub(bytes))
    }
}

pub(super) fn note_depth(_: usize) {}

pub(crate) fn note_overflow() {}

#[inline]
pub(crate) fn take_overflow() -> bool {
    false
}
