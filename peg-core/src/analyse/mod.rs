//! What can be known about a grammar without running it, and every check that follows from that.
//!
//! [`Facts`] and [`retries`] read either form, so the plan uses them too. Types and the checks read
//! only the core form: no choice of how to run a grammar can add a message or take one away.

mod checks;
mod facts;
mod graph;
pub mod retries;
mod types;

pub use facts::{Facts, FirstSet};
pub use graph::Graph;
pub use types::{Conversion, Type, Typing};

use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;

pub struct Analysis {
    pub facts: Facts,
    pub typing: Typing,
}

/// Gives every rule and action its type, and reports the grammar's mistakes and warnings.
pub fn analyse(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Analysis {
    let facts = Facts::new(&grammar.rules, grammar.input());
    let analysis = Analysis {
        typing: types::infer(&grammar.rules, &facts),
        facts,
    };
    checks::check(grammar, &analysis, diagnostics);
    analysis
}
