//! Random grammars, random inputs and a reference interpreter.
//!
//! The property test's build script and its tests both include this, as they need the same corpus.
//! It does not use pegwright, so the two cannot share a mistake.

pub mod code;
pub mod corpus;
pub mod feature;
pub mod grammar;
pub mod nest;
pub mod outcome;
pub mod print;
pub mod reference;
pub mod table;
pub mod value;

mod analysis;
mod generate;
mod inputs;
mod random;
