//! The places where the user's Rust enters a grammar. The core form and the plan share these.

use crate::diagnostics::Place;
use crate::ids::{ParameterId, RustId, VariableId};
use crate::written::Name;
use std::rc::Rc;

/// A block of Rust.
pub struct Code {
    pub id: RustId,
    pub place: Place,
    pub text: Rc<str>,
    /// It can end the whole parse.
    pub halts: bool,
    /// It can make its expression fail.
    pub fails: bool,
    /// What it names that makes it run as often as is written, if anything.
    pub state: Option<State>,
    /// It names a `static` that can change, whatever else it names.
    pub names_static: bool,
    /// It is a path such as `Mode::Strict`, which is the same every time.
    pub is_constant: bool,
    /// It plainly gives `()`.
    pub is_statement: bool,
    /// The header parameters and initializer variables it reads.
    pub variables: Vec<VariableId>,
    /// The value parameters it reads.
    pub parameters: Vec<ParameterId>,
    /// The labels it reads, but for those that it owns as their sequence's action.
    pub outer_labels: Vec<String>,
    /// Every name that it may read from outside.
    pub names: Vec<String>,
}

#[derive(Clone)]
pub enum State {
    /// A header parameter or an initializer variable that is not `#[pure]`.
    Variable(String),
    /// A `static` that can change.
    Static,
}

#[derive(Clone)]
pub struct Label {
    pub name: Name,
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
#[derive(Clone)]
pub struct Pattern {
    pub id: RustId,
    pub spelling: Rc<str>,
    pub bindings: Vec<Name>,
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

impl Code {
    /// Code that reads nothing, and has no way out but its end.
    pub fn inert(id: RustId, place: Place) -> Self {
        Self {
            id,
            place,
            text: "".into(),
            halts: false,
            fails: false,
            state: None,
            names_static: false,
            is_constant: false,
            is_statement: false,
            variables: Vec::new(),
            parameters: Vec::new(),
            outer_labels: Vec::new(),
            names: Vec::new(),
        }
    }
}

impl Pattern {
    pub fn is_same(&self, other: &Self) -> bool {
        let is_plain = |pattern: &Self| pattern.guard.is_none() && pattern.bindings.is_empty();
        is_plain(self) && is_plain(other) && self.spelling == other.spelling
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
        let is_written = |count: &Self| {
            count.least().is_some() && (count.max.is_none() || count.most().is_some())
        };
        is_written(self)
            && is_written(other)
            && (self.least(), self.most()) == (other.least(), other.most())
    }

    pub fn code(&self) -> Vec<&Code> {
        let bounds = std::iter::once(&self.min).chain(&self.max);
        bounds
            .filter_map(|bound| {
                if let Bound::Code(code) = bound {
                    Some(&**code)
                } else {
                    None
                }
            })
            .collect()
    }
}
