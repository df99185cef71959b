//! What can be known about a grammar without running it, and every check that follows from that.
//!
//! [`Facts`] and [`Rereading`] read either form, so the plan uses them too. Types and the checks
//! read only the core form: no choice of how to run a grammar can add a message or take one away.

mod checks;
mod facts;
mod graph;
mod identity;
mod rereading;
mod types;

pub use facts::{CaptureReach, Facts, FirstSet};
pub use graph::Graph;
pub use identity::{Identities, Identity};
pub use rereading::{Concern, GivenBack, Rereading};
pub use types::{
    Build, Cardinality, Collection, Conversion, Field, Form, Layout, Source, Type, Typing, Variant,
    upper_camel, words,
};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Effects, Grammar, Rule};
use crate::ids::{PerRule, RuleId};

pub struct Analysis {
    pub facts: Facts,
    pub typing: Typing,
    pub identities: Identities,
}

impl Analysis {
    /// The facts and types, with only the mistakes in those.
    pub fn new(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Self {
        let facts = Facts::new(&grammar.rules, grammar.input());
        Self {
            typing: types::infer(grammar, &facts, diagnostics),
            facts,
            identities: identity::identities(&grammar.rules),
        }
    }

    /// Whether a parse from these `starts` can only be repeated with a record of the first: its
    /// code or its arguments decide what matches, or it recovers.
    pub fn needs_verdicts(&self, rules: &PerRule<Rule>, starts: &[RuleId]) -> bool {
        let decides = |&start: &RuleId| {
            self.facts
                .effects_of_call(start)
                .has(Effects::DECIDES_MATCH | Effects::RECOVERS)
        };
        let has_keyed_seeds = |(id, rule): (RuleId, &Rule)| {
            self.facts.left_calls.is_cyclic(id) && !rule.head.parameters.is_empty()
        };
        starts.iter().any(decides) || rules.entries().any(has_keyed_seeds)
    }
}

/// Gives every rule and action its type, and reports the grammar's mistakes and warnings.
pub fn analyse(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Analysis {
    let analysis = Analysis::new(grammar, diagnostics);
    checks::check(grammar, &analysis, diagnostics);
    analysis
}
