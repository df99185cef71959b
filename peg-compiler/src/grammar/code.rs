//! The places where the user's Rust enters a grammar. The core form and the plan share these.

use crate::ids::{ParameterId, VariableId};
use crate::report::Place;
use crate::syntax::rust::{is_punct, trees};
use proc_macro2::{Group, Ident, TokenStream};
use std::rc::Rc;

pub struct Code {
    pub block: Group,
    pub place: Place,
    /// It can end the whole parse.
    pub halts: bool,
    /// It can make its expression fail.
    pub fails: bool,
    /// It has a `return`.
    pub returns: bool,
    /// Which of `text`, `location`, `range` and `offset` it names.
    pub helpers: Vec<Ident>,
    /// The header parameters and initializer variables it names, by index.
    pub variables: Vec<VariableId>,
    /// The value parameters it names, with their numbers.
    pub parameters: Vec<(Ident, ParameterId)>,
    /// Every name in it that could be a variable.
    pub names: Vec<String>,
}

impl Code {
    /// Whether `block` has been rewritten to run in a closure that returns a `Result`.
    pub fn can_stop(&self) -> bool {
        self.halts || self.fails
    }

    /// Whether it ends with `;` and has no `return`, and so gives `()`.
    pub fn is_statement(&self) -> bool {
        let code = trees(self.block.stream());
        !self.returns && (code.is_empty() || is_punct(code.last(), ';'))
    }
}

#[derive(Clone)]
pub struct Label {
    pub name: Ident,
    pub mutable: bool,
    pub usage: LabelUse,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum LabelUse {
    Unread,
    /// Only the sequence's own action reads it.
    Action,
    /// Code among the later parts does.
    Inside,
}

/// A Rust pattern for one token.
pub struct Pattern {
    pub pattern: TokenStream,
    pub bindings: Vec<Ident>,
    pub guard: Option<Rc<Code>>,
}

/// What a call gives for a value parameter.
#[derive(Clone)]
pub enum Argument {
    /// Passes this parameter on.
    Parameter(ParameterId),
    Code(Rc<Code>),
}

/// How often to repeat.
#[derive(Clone)]
pub struct Count {
    pub min: Bound,
    pub max: Option<Bound>,
}

#[derive(Clone)]
pub enum Bound {
    Number(usize),
    Code(Rc<Code>),
    /// As a maximum: whatever the minimum came to.
    Min,
}

impl Pattern {
    pub fn is_same(&self, other: &Self) -> bool {
        let is_plain = |pattern: &Self| pattern.guard.is_none() && pattern.bindings.is_empty();
        is_plain(self) && is_plain(other) && self.pattern.to_string() == other.pattern.to_string()
    }
}

impl Argument {
    pub fn code(&self) -> Option<&Code> {
        match self {
            Self::Code(code) => Some(code),
            Self::Parameter(_) => None,
        }
    }

    /// The parameter that it passes on, if that is all it does.
    pub fn forwarded(&self) -> Option<ParameterId> {
        match self {
            Self::Parameter(parameter) => Some(*parameter),
            Self::Code(_) => None,
        }
    }
}

impl Count {
    /// The minimum, unless code computes it.
    pub fn least(&self) -> Option<usize> {
        match self.min {
            Bound::Number(min) => Some(min),
            _ => None,
        }
    }

    /// The maximum, if it is a number.
    pub fn most(&self) -> Option<usize> {
        match self.max {
            Some(Bound::Number(max)) => Some(max),
            _ => None,
        }
    }

    /// Whether it is that of `*` or `+`.
    pub fn is_star_or_plus(&self) -> bool {
        self.max.is_none() && self.least().is_some_and(|min| min <= 1)
    }

    /// Whether both are the same numbers.
    pub fn is_same(&self, other: &Self) -> bool {
        let is_written = |count: &Self| count.least().is_some() && (count.max.is_none() || count.most().is_some());
        is_written(self) && is_written(other) && (self.least(), self.most()) == (other.least(), other.most())
    }

    pub fn code(&self) -> Vec<&Code> {
        let bounds = std::iter::once(&self.min).chain(&self.max);
        bounds.filter_map(|bound| if let Bound::Code(code) = bound { Some(&**code) } else { None }).collect()
    }
}
