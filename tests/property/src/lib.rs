//! The property test: parsers generated from random grammars must agree with a plain reference
//! interpreter, whichever rewrites are on.
//!
//! | Where | What |
//! |---|---|
//! | `src/model/` | makes grammars and inputs from a seed, and holds the reference |
//! | `src/model/table/` | makes tables of operators, and holds a shunting-yard parser for them |
//! | `src/model/nest.rs` | makes grammars that recurse and retry, and inputs that nest |
//! | `build/` | compiles each grammar in six ways |
//! | `src/` | what those parsers call, and how their answers are compared |
//! | `src/loaded.rs` | loads each grammar into the VM, and compares that too |
//! | `src/streamed.rs` | feeds inputs in pieces to each grammar that can stream |
//! | `tests/` | the comparisons, the nesting of trees, the bound on steps, and what the corpus covers |
//!
//! `PEGWRIGHT_SEED` and `PEGWRIGHT_GRAMMARS` choose another corpus:
//!
//! ```text
//! PEGWRIGHT_SEED=7 PEGWRIGHT_GRAMMARS=200 cargo test -p pegwright-property
//! ```

pub mod actions;
pub mod elements;
pub mod loaded;
pub mod model;
pub mod observe;
pub mod streamed;
pub mod weigh;

mod comparison;
mod show;

pub use comparison::{Variant, disagreement};
pub use show::Show;
