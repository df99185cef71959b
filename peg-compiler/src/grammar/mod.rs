//! The core form: what a grammar means, whichever notation and surface it was written in.
//!
//! ```text
//! #skip(" ")                      skip   = Discard(Prune(Quiet(" "*)))
//! start = list<[a-z]>             start  = list'
//! list<item> = item ("," item)*   list'  = item' Padded(skip, "," Padded(skip, item'))*
//!                                 item'  = [a-z]
//! ```
//!
//! Invariants:
//! - Every call is to a rule that exists, with one argument for each value parameter. There are no
//!   expression parameters: such a rule is copied for each set of arguments.
//! - Includes, built-ins, skipping and the classic operators are spelt out in the few [`Kind`]s.
//! - A mistake is a [`Kind::Invalid`], and has been reported.
//! - Nothing changes the form once `resolve` has built it. Analyses keep what they find in tables of
//!   their own, and nothing here says how to run a rule: that is the plan's job.

mod code;
mod effects;
mod expr;
mod node;
mod rule;
mod sets;
mod terminal;

pub use code::{Argument, Bound, Code, Count, Label, LabelUse, Pattern};
pub use effects::Effects;
pub use expr::{ALL_LEVELS, Call, Expr, Kind, Operator, Part, Repeat, Sequence, Wrapper};
pub use node::{Around, AsRule, Leaf, Node, Nullability, Otherwise, Shape};
pub use rule::{Declared, Head, Parameter, Role, Rule};
pub use sets::{ByteSet, CharSet};
pub use terminal::{Expectation, Expects, Terminal};

use crate::ids::{PerRule, RuleId};
use crate::input::InputKind;
use crate::syntax::ast::{Header, Variable};
use crate::syntax::rust::Initializer;
use proc_macro2::{Ident, TokenStream};

pub struct Grammar {
    pub header: Header,
    pub initializer: Initializer,
    /// The included files, which the build must watch.
    pub files: Vec<String>,
    pub rules: PerRule<Rule>,
    pub entries: Vec<Entry>,
    /// The variants of the `tree::Rule` enum.
    pub node_names: Vec<String>,
}

/// A public function, with the small rules that start it in each module.
pub struct Entry {
    pub name: Ident,
    pub visibility: TokenStream,
    pub attributes: TokenStream,
    pub documented: bool,
    pub rule: RuleId,
    pub whole: RuleId,
    pub prefix: Option<RuleId>,
    pub search: Option<RuleId>,
}

impl Grammar {
    pub fn input(&self) -> InputKind {
        self.header.input.kind
    }

    /// What all user code can see: the header's parameters, then the initializer's `let`s.
    pub fn variables(&self) -> Vec<&Variable> {
        variables(&self.header, &self.initializer)
    }
}

pub fn variables<'a>(header: &'a Header, initializer: &'a Initializer) -> Vec<&'a Variable> {
    let is_shadowed =
        |parameter: &&Variable| initializer.variables.iter().any(|variable| variable.name == parameter.name);
    header.parameters.iter().filter(|parameter| !is_shadowed(parameter)).chain(&initializer.variables).collect()
}
