//! Rules of the core form.

use super::{AsRule, Effects, Expr};
use crate::diagnostics::{LintLevels, Place};
use crate::ids::{DefinitionId, ParameterId, RuleId, RustId};
use crate::written::{Associativity, Name};
use std::rc::Rc;

#[derive(Clone)]
pub struct Rule {
    pub head: Rc<Head>,
    pub body: Expr,
}

/// All that a rule says of itself before its body. The plan's rules share it.
#[derive(Clone)]
pub struct Head {
    pub name: String,
    pub place: Place,
    pub role: Role,
    /// What it was made from, if the user wrote it.
    pub definition: Option<DefinitionId>,
    pub parameters: Vec<Parameter>,
    /// Its precedence levels. If it has any, each call says which of them are allowed.
    pub levels: Vec<Level>,
    pub display_name: Option<Rc<str>>,
    pub description: Option<Rc<str>>,
    pub quiet: bool,
    pub memo: bool,
    pub token: bool,
    pub declared: Option<Declared>,
    /// If it is marked `#[node]`, the rules that it was given for its expression parameters.
    pub node_arguments: Option<Vec<RuleId>>,
    /// It matches nothing, and stands for any argument for the parameter with this index.
    pub stands_for: Option<usize>,
    pub lints: LintLevels,
}

/// How a rule came to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Written,
    /// One use of a rule with expression parameters.
    Instance,
    /// An expression that is given for a parameter.
    Argument,
    /// A stop expression or the skip.
    Helper,
    /// What a public function runs, such as `rule !.`.
    Start,
}

#[derive(Clone)]
pub struct Parameter {
    pub id: ParameterId,
    pub name: Name,
    pub mutable: bool,
    pub ty: RustId,
    /// Its type [`is_plain`].
    pub is_plain: bool,
}

impl Role {
    pub fn is_written(self) -> bool {
        matches!(self, Self::Written | Self::Instance)
    }
}

/// One `#left(…)`, `#right(…)` or `#nonassoc(…)`, or an alternative that starts with its rule.
#[derive(Clone)]
pub struct Level {
    pub associativity: Associativity,
    pub place: Place,
    /// Which alternatives of the rule's body are its operators.
    pub operators: std::ops::Range<usize>,
}

impl Head {
    /// Whether its type does not come from its body.
    pub fn has_own_type(&self) -> bool {
        self.declared.is_some() || self.node_arguments.is_some() || self.stands_for.is_some()
    }

    /// Its description or display name.
    pub fn name_in_errors(&self) -> Option<Rc<str>> {
        self.description.clone().or(self.display_name.clone())
    }

    pub fn has_levels(&self) -> bool {
        !self.levels.is_empty()
    }

    pub fn new(name: String, role: Role, place: Place) -> Self {
        Self {
            name,
            place,
            role,
            definition: None,
            parameters: Vec::new(),
            levels: Vec::new(),
            display_name: None,
            description: None,
            quiet: false,
            memo: false,
            token: false,
            declared: None,
            node_arguments: None,
            stands_for: None,
            lints: LintLevels::default(),
        }
    }
}

impl AsRule for Rule {
    type Expr = Expr;

    fn body(&self) -> &Expr {
        &self.body
    }

    fn own_effects(&self) -> Effects {
        Effects::NONE
    }
}

/// A rule's `-> Type`.
#[derive(Clone)]
pub struct Declared {
    pub id: RustId,
    pub spelling: Rc<str>,
    /// The expression parameters it names, and their arguments.
    pub arguments: Vec<(String, RuleId)>,
}

impl Declared {
    pub fn is_primitive(&self) -> bool {
        is_primitive(&self.spelling)
    }
}

impl PartialEq for Declared {
    fn eq(&self, other: &Self) -> bool {
        self.spelling == other.spelling
    }
}

/// Whether a type with this spelling is a number, `bool` or `char`.
pub fn is_primitive(spelling: &str) -> bool {
    PRIMITIVES.contains(&spelling)
}

/// Whether a type with this spelling holds only integers and text, in std's containers. Such a
/// value has an exact `Hash`, and nothing can change it through a shared reference.
pub fn is_plain(spelling: &str) -> bool {
    let is_known = |word: &str| {
        (is_primitive(word) && !word.starts_with('f'))
            || ["", "str", "String", "Vec", "Option", "Box"].contains(&word)
            || word.starts_with(|c: char| c == '\'' || c.is_ascii_digit())
    };
    spelling
        .split(|c: char| " &<>()[],;".contains(c))
        .all(is_known)
}

const PRIMITIVES: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];
