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
//! - Rust code is only a number, with the names it reads and the ways it can leave.
//! - A mistake is a [`Kind::Invalid`], and has been reported.
//! - Nothing changes the form once `resolve` has built it. Analyses keep what they find in tables
//!   of their own, and nothing here says how to run a rule: that is the plan's job.

mod case;
mod code;
mod definition;
mod effects;
mod endings;
mod expr;
mod node;
mod rule;
mod sets;
mod terminal;

pub use code::{Argument, Bound, Code, Count, Label, LabelUse, Pattern, State};
pub use definition::{Definition, NodeHead, Remark, WrittenBody};
pub use effects::Effects;
pub use endings::Endings;
pub use expr::{
    ALL_LEVELS, Call, Collector, Expr, Kind, Operator, Part, Repeat, Sequence, Wrapper,
};
pub use node::{Around, AsRule, Leaf, Node, Nullability, Otherwise, Shape};
pub use rule::{Declared, Head, Level, Parameter, Role, Rule, is_plain, is_primitive};
pub use sets::{ByteSet, CharSet};
pub use terminal::{Expectation, Expects, Terminal};

use crate::ids::{DefinitionId, IdVec, PerRule, RuleId, VariableId};
use crate::input::InputKind;
use crate::written::Settings;
use std::collections::BTreeSet;

pub struct Grammar {
    pub settings: Settings,
    pub rules: PerRule<Rule>,
    pub entries: Vec<Entry>,
    /// The rules as the user wrote them. Each is a kind of tree node.
    pub definitions: IdVec<DefinitionId, Definition>,
    /// What `#skip` was given, if anything.
    pub skip: WrittenBody,
    /// For a stream: the start that matches an input with nothing but that.
    pub blank: Option<RuleId>,
    /// The variables that no code changes.
    pub constants: BTreeSet<VariableId>,
}

/// A public function, with the small rules that start it in each module.
pub struct Entry {
    /// `None` if there is no rule to start from, which has been reported.
    pub definition: Option<DefinitionId>,
    /// It is `parse`, rather than a function of its rule's name.
    pub is_default: bool,
    pub rule: RuleId,
    pub whole: RuleId,
    /// It also starts each record of a stream.
    pub prefix: Option<RuleId>,
    pub search: Option<RuleId>,
}

impl Grammar {
    /// Whether a `#[memo]` on the rule or on the header covers it.
    pub fn asks_for_memo(&self, head: &Head) -> bool {
        head.memo || (self.settings.memo && head.role.is_written())
    }

    /// Whether the code names a `static` or a variable that can change.
    pub fn can_change_state(&self, code: &Code) -> bool {
        code.names_static || code.variables.iter().any(|id| !self.constants.contains(id))
    }

    pub fn input(&self) -> InputKind {
        self.settings.input
    }
}
