//! The syntax tree: a grammar as it is written, in either notation.

pub use crate::input::{InputKind, Mode};
use crate::report::{LintLevels, Place};
use proc_macro2::{Group, Ident, TokenStream};

#[derive(Clone, Default)]
pub struct Header {
    /// Visibility and name, unless the functions appear where the macro stands.
    pub module: Option<(TokenStream, Ident)>,
    pub attributes: TokenStream,
    pub lints: LintLevels,
    pub parameters: Vec<Variable>,
    pub input: Input,
    pub with_prefix: bool,
    pub with_tree: bool,
    pub with_search: bool,
    pub memo: bool,
    pub trace: bool,
    pub stack_limit: Option<TokenStream>,
    pub step_limit: Option<TokenStream>,
}

#[derive(Clone, Default)]
pub struct Input {
    pub kind: InputKind,
    /// The type of a token.
    pub element: TokenStream,
}

/// A Rust variable with its type: a header parameter, a value parameter or an initializer's `let`.
#[derive(Clone)]
pub struct Variable {
    pub name: Ident,
    pub mutable: bool,
    pub ty: TokenStream,
}

pub enum Item {
    Rule(Box<Rule>),
    Include(Include),
    Use(TokenStream),
    Initializer(Code),
    Skip(Expr),
    /// `\i` or `\y`.
    DefaultMode(Mode),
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

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Default)]
pub struct Attributes {
    pub quiet: bool,
    pub memo: bool,
    pub token: bool,
    pub overrides: bool,
    pub ignore_actions: bool,
    pub lints: LintLevels,
    /// Doc comments and the like, for the rule's public functions.
    pub public: TokenStream,
    pub documented: bool,
}

pub struct Rule {
    pub attributes: Attributes,
    pub visibility: Option<TokenStream>,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub display_name: Option<String>,
    pub ty: Option<TokenStream>,
    pub body: Expr,
}

pub enum Parameter {
    Rule(Name),
    Value(Variable),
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
    Pattern(Group),
    Any,
    Start,
    End,
    BackReference(BackReference),
    DropCapture,
    Cut,
    Builtin(Name),
    Call(Call),
    Matcher(Code),
    Predicate {
        negated: bool,
        code: Code,
    },
    Sequence(Vec<Part>, Option<Code>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    Until {
        item: Box<Expr>,
        min: usize,
        stop: Box<Expr>,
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
    Recover(Box<Expr>, Box<Expr>),
}

pub struct Call {
    pub name: Name,
    pub arguments: Vec<Argument>,
    pub notation: Notation,
}

pub enum Argument {
    Rule(Expr),
    Value(Code),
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
    Code(Code),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// A Rust block.
#[derive(Clone)]
pub struct Code {
    pub block: Group,
    pub place: Place,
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
}

#[derive(Clone)]
pub enum ClassItem {
    Single(Unit),
    Range(Unit, Unit),
    Property { name: String, negated: bool },
}

impl From<char> for Unit {
    fn from(c: char) -> Self {
        Self { code: c.into(), is_byte: false }
    }
}

impl Literal {
    pub fn lossy_text(&self) -> String {
        self.units.iter().map(|unit| char::from_u32(unit.code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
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
            Kind::Repeat(repeat) => std::iter::once(&repeat.item).chain(&repeat.delimiter).for_each(visit),
            Kind::Until { item: first, stop: second, .. } | Kind::Recover(first, second) => {
                visit(first);
                visit(second);
            }
            Kind::Optional(body)
            | Kind::Search { target: body, .. }
            | Kind::Lookahead { body, .. }
            | Kind::Text(body)
            | Kind::Capture(body)
            | Kind::Level(_, body) => visit(body),
            _ => {}
        }
    }
}
