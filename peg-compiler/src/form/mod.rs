//! The core form: what both notations lower to, what analyses read, and what rewrites change.

mod code;
mod expr;
mod same;
mod sets;
mod terminal;
mod ty;
mod walk;

pub use code::Code;
pub use expr::{
    Action, Argument, Bound, Call, Expr, Kind, Label, LabelUse, Part, Pattern, RESULT, Repeat, Sequence, Slot, Wrapper,
};
pub use sets::{ByteSet, CharSet};
pub use terminal::{Expectation, Expects, Terminal};
pub use ty::{Declared, Type};

use crate::report::{LintLevels, Place};
use crate::syntax::ast::{Header, InputKind, Variable};
use crate::syntax::rust::Initializer;
use proc_macro2::{Ident, TokenStream};
use std::rc::Rc;

/// An index into a list of rules.
pub type RuleId = usize;

/// Every precedence level.
pub const ALL_LEVELS: u64 = u64::MAX;

pub struct Grammar {
    pub header: Header,
    pub initializer: Initializer,
    /// The included files, which the build must watch.
    pub files: Vec<String>,
    pub rules: Vec<Rule>,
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

#[derive(Clone)]
pub struct Rule {
    pub name: String,
    pub place: Place,
    pub role: Role,
    pub parameters: Vec<Parameter>,
    /// It has precedence levels, and is told which of them are allowed.
    pub climbs: bool,
    pub display_name: Option<Rc<str>>,
    pub quiet: bool,
    pub memo: bool,
    pub token: bool,
    /// Its index in [`Grammar::node_names`], if the user wrote it.
    pub node: Option<usize>,
    pub declared: Option<Declared>,
    pub ty: Type,
    /// Its value has no type that can be written, so reading it is an error.
    pub untypable: bool,
    /// The left-recursive cycle it grows in, unless a loop does that.
    pub cycle: Option<usize>,
    /// The rule it is a variant of: one gives its value, the other only matches.
    pub origin: RuleId,
    /// Its function returns its value.
    pub valued: bool,
    /// It does so by filling a place that the caller provides.
    pub returns_in_place: bool,
    pub checks_stack: bool,
    /// rustc is to inline its function.
    pub is_inlined: bool,
    pub lints: LintLevels,
    pub body: Expr,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Written,
    /// One use of a rule with expression parameters.
    Instance,
    /// An argument, a stop expression or the skip.
    Helper,
    Start,
}

/// A value parameter. Its number is unique in the grammar, so that an argument can carry it along.
#[derive(Clone)]
pub struct Parameter {
    pub number: usize,
    pub ty: TokenStream,
}

impl Rule {
    pub fn new(name: String, role: Role, body: Expr) -> Self {
        Self {
            name,
            place: body.place,
            role,
            parameters: Vec::new(),
            climbs: false,
            display_name: None,
            quiet: false,
            memo: false,
            token: false,
            node: None,
            declared: None,
            ty: Type::Pending,
            untypable: false,
            cycle: None,
            origin: 0,
            valued: false,
            returns_in_place: false,
            checks_stack: false,
            is_inlined: false,
            lints: LintLevels::default(),
            body,
        }
    }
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
