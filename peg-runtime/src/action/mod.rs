//! What generated code puts around the user's actions and their values.

pub(crate) mod checks;
pub(crate) mod collector;
pub(crate) mod editor;
pub(crate) mod lists;
pub mod raising;
pub(crate) mod result;
pub(crate) mod stop;
