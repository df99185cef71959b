//! Tests of the input at one place. None of them keeps any state.

pub(crate) mod fold;
pub(crate) mod openings;
pub(crate) mod scan;
pub(crate) mod terminal;
