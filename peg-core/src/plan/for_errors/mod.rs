//! What reports and recovery need to know of a grammar's tokens: its keywords, brackets and
//! strings, and what stands around each `#recover(e)`. None of it changes how valid input is
//! matched.

mod bare;
mod contexts;
mod edges;
mod pairs;
mod questions;
mod tokens;

pub use pairs::{Keywords, mark_pairs_and_list_keywords};
pub use questions::{Question, Resumption, plan_resumptions};
