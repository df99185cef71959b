//! Matches that are kept to be used again: memo tables, spares, and the seeds of left recursion.

pub(crate) mod cloning;
pub(crate) mod memo;
pub(crate) mod seeds;
pub(crate) mod spare;
