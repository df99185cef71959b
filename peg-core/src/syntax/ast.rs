//! The syntax tree: a grammar as it is written, in either notation.

use crate::diagnostics::{LintLevels, Place};
use crate::ids::RustId;
pub use crate::input::{InputKind, Mode};
pub use crate::written::{Associativity, Name, Snippet, VariantHead, Visibility};

pub enum Item {
    Rule(Box<Rule>),
    Include(Include),
    Use(Snippet, Attributes),
    Initializer(Snippet, Attributes),
    Skip(Expr, Attributes),
    /// `\i` or `\y`.
    DefaultMode(Mode, Attributes),
    /// Rules may have been lost to a mistake that has been reported.
    Lost,
}

pub struct Include {
    pub is_file: bool,
    /// The path, or the text itself.
    pub argument: String,
    pub place: Place,
    pub attributes: Attributes,
}

#[derive(Clone, Default)]
pub struct Attributes {
    pub quiet: bool,
    pub memo: bool,
    pub token: bool,
    pub transparent: bool,
    pub collapse: bool,
    pub description: Option<Name>,
    pub node: bool,
    /// It is `#[node(span)]`.
    pub span: bool,
    /// `#[derive]` and the like, for the type of a `#[node]` rule.
    pub for_type: Vec<Snippet>,
    pub overrides: bool,
    pub ignore_actions: bool,
    pub lints: LintLevels,
    /// Its `#[cfg]`s.
    pub conditions: Vec<Snippet>,
    /// Doc comments and the like, for the rule's public functions.
    pub public: Vec<RustId>,
    pub documented: bool,
}

pub struct Rule {
    pub attributes: Attributes,
    pub visibility: Option<(Visibility, Place)>,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub display_name: Option<String>,
    pub ty: Option<Snippet>,
    pub body: Expr,
    /// It is `#[override] name;`, which only adds its head to an earlier rule.
    pub keeps_body: bool,
}

#[derive(Clone)]
pub enum Parameter {
    Rule(Name),
    Value(Variable),
}

/// A value parameter.
#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    pub mutable: bool,
    pub ty: RustId,
    /// The type, as text.
    pub spelling: String,
}

impl Item {
    /// A whole grammar in text.
    pub fn text(text: &str) -> Self {
        Self::Include(Include {
            is_file: false,
            argument: text.into(),
            place: Place::WHOLE,
            attributes: Attributes::default(),
        })
    }

    /// The `#[cfg]`s that must hold for it to count.
    pub fn conditions(&self) -> &[Snippet] {
        match self {
            Self::Rule(rule) => &rule.attributes.conditions,
            Self::Include(Include { attributes, .. })
            | Self::Use(_, attributes)
            | Self::Initializer(_, attributes)
            | Self::Skip(_, attributes)
            | Self::DefaultMode(_, attributes) => &attributes.conditions,
            Self::Lost => &[],
        }
    }
}

impl Parameter {
    pub fn name(&self) -> &Name {
        match self {
            Self::Rule(name) | Self::Value(Variable { name, .. }) => name,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Pegjs,
    Classic,
}

pub struct Expr {
    pub kind: Kind,
    pub place: Place,
}

pub enum Kind {
    /// A mistake that has been reported.
    Invalid,
    /// Code that `#[ignore_actions]` cannot do without. It names the kind of code.
    Undroppable(&'static str),
    Literal(Literal),
    Class(Class),
    /// A Rust pattern for one token, with its guard.
    Pattern(Snippet),
    Any,
    Start,
    End,
    BackReference(BackReference),
    DropCapture,
    Cut,
    Builtin(Name),
    Call(Call),
    Matcher(Snippet),
    Predicate {
        negated: bool,
        code: Snippet,
    },
    Sequence(Vec<Part>, Option<Snippet>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    Until {
        item: Box<Expr>,
        min: usize,
        stop: Box<Expr>,
        /// It has no count or comma, and so looks like a capture.
        is_bare: bool,
    },
    Search {
        target: Box<Expr>,
        captured: bool,
    },
    Lookahead {
        negated: bool,
        body: Box<Expr>,
    },
    Text(Box<Expr>),
    Capture(Box<Expr>),
    Level(Associativity, Box<Expr>),
    Recover(Box<Expr>, Option<Box<Expr>>),
    Into(Collector, Box<Expr>),
    Describe(String, Box<Expr>),
    Variant(VariantHead, Box<Expr>),
}

/// The first argument of `#into`.
pub enum Collector {
    Type(Snippet),
    Start(Snippet),
}

pub struct Call {
    pub name: Name,
    pub arguments: Vec<Argument>,
    pub notation: Notation,
}

pub enum Argument {
    Rule(Expr),
    Value(Snippet),
}

pub struct Part {
    pub plucked: bool,
    pub label: Option<Label>,
    pub expr: Expr,
}

pub struct Label {
    pub name: Name,
    pub mutable: bool,
}

pub struct Repeat {
    pub item: Expr,
    pub count: Count,
    pub delimiter: Option<Expr>,
}

pub enum Count {
    Exactly(Bound),
    Between(Bound, Option<Bound>),
}

pub enum Bound {
    Number(usize),
    Label(Name),
    Code(Snippet),
}

#[derive(Clone, Copy)]
pub struct BackReference {
    pub number: usize,
    pub from_last: bool,
    pub mode: Option<Mode>,
}

/// One character as written. Its code may be a lone surrogate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Unit {
    pub code: u32,
    /// Written as `\xHH`, `\ddd` or in a byte string, so that it can also stand for a byte.
    pub is_byte: bool,
}

#[derive(Clone)]
pub struct Literal {
    pub units: Vec<Unit>,
    pub mode: Option<Mode>,
}

#[derive(Clone, Default)]
pub struct Class {
    pub negated: bool,
    pub ignore_case: bool,
    pub items: Vec<ClassItem>,
    /// It is written as a Rust pattern would be, as `[_]` and `[1..=5]` are in tokens.
    pub is_like_pattern: bool,
}

#[derive(Clone)]
pub enum ClassItem {
    Single(Unit),
    Range(Unit, Unit),
    Property { name: String, negated: bool },
}

impl From<char> for Unit {
    fn from(c: char) -> Self {
        Self {
            code: c.into(),
            is_byte: false,
        }
    }
}

impl Count {
    pub fn bounds(&self) -> impl Iterator<Item = &Bound> {
        match self {
            Self::Exactly(only) => std::iter::once(only).chain(None),
            Self::Between(min, max) => std::iter::once(min).chain(max.as_ref()),
        }
    }
}

impl Bound {
    /// That of its label or code.
    pub fn place(&self) -> Option<Place> {
        match self {
            Self::Number(_) => None,
            Self::Label(name) => Some(name.place),
            Self::Code(code) => Some(code.place),
        }
    }
}

impl Literal {
    pub fn lossy_text(&self) -> String {
        self.units
            .iter()
            .map(|unit| char::from_u32(unit.code).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    }
}

impl Expr {
    /// Calls `visit` on this expression and everything in it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.for_each_child(&mut |child| child.walk(visit));
    }

    pub fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        match &self.kind {
            Kind::Call(call) => {
                for argument in &call.arguments {
                    if let Argument::Rule(expr) = argument {
                        visit(expr);
                    }
                }
            }
            Kind::Sequence(parts, _) => parts.iter().for_each(|part| visit(&part.expr)),
            Kind::Choice(alternatives) => alternatives.iter().for_each(visit),
            Kind::Repeat(repeat) => std::iter::once(&repeat.item)
                .chain(&repeat.delimiter)
                .for_each(visit),
            Kind::Until {
                item: first,
                stop: second,
                ..
            } => {
                visit(first);
                visit(second);
            }
            Kind::Recover(body, skip) => std::iter::once(body)
                .chain(skip)
                .for_each(|child| visit(child)),
            Kind::Optional(body)
            | Kind::Search { target: body, .. }
            | Kind::Lookahead { body, .. }
            | Kind::Text(body)
            | Kind::Capture(body)
            | Kind::Into(_, body)
            | Kind::Describe(_, body)
            | Kind::Variant(_, body)
            | Kind::Level(_, body) => visit(body),
            Kind::Invalid | Kind::Undroppable(_) | Kind::Builtin(_) | Kind::Cut => {}
            Kind::Literal(_) | Kind::Class(_) | Kind::Pattern(_) | Kind::Any => {}
            Kind::Start | Kind::End | Kind::BackReference(_) | Kind::DropCapture => {}
            Kind::Matcher(_) | Kind::Predicate { .. } => {}
        }
    }
}
