//! What both lexers give the parser.

use super::ast::{BackReference, Class, Literal, Notation, Parameter, Snippet};
use crate::diagnostics::Place;

pub struct Token {
    pub kind: Tok,
    pub place: Place,
    /// Whether nothing stands between it and the token before; `None` where positions do not tell.
    /// It is only worked out for braces.
    pub touches: Option<bool>,
}

pub enum Tok {
    /// A mistake that the lexer has reported.
    Reported,
    Name(String),
    Number(u64),
    Literal(Literal),
    Class(Class),
    Pattern(Snippet),
    /// `#name` or `\name`.
    Builtin(String),
    BackReference(BackReference),
    /// A Rust block; `None` if `#[ignore_actions]` dropped it.
    Code(Option<Snippet>),
    /// `-> Type`; `None` if it was dropped with the actions.
    Type(Option<Snippet>),
    /// What stands between `<` and `>` in a rule's head. One that is malformed is only its place.
    Parameters(Vec<Result<Parameter, Place>>),
    /// What stands between `#[` and `]`.
    Attribute(Snippet),
    Use(Snippet),
    Include {
        is_file: bool,
        argument: String,
    },
    Arrow(Notation),
    DotDot,
    Punct(char),
}

/// A lexer's output.
pub struct Lexed {
    pub tokens: Vec<Token>,
    /// Where to report that something is missing from an empty input.
    pub start: Place,
    pub actions: Actions,
    /// A mistake swallowed rules, or spoilt an include.
    pub has_lost_rules: bool,
}

/// What becomes of the code in a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Actions {
    Kept,
    /// `#[ignore_actions]`.
    Dropped,
    /// The same, but predicates, counts and arguments stay.
    DroppedButConditions,
}

impl Lexed {
    pub fn ignores_actions(&self) -> bool {
        self.actions != Actions::Kept
    }
}

impl Tok {
    /// The token, as a message names it.
    pub fn describe(&self) -> String {
        match self {
            Self::Name(name) => format!("`{name}`"),
            Self::Number(number) => format!("the number {number}"),
            Self::Literal(_) => "a literal".into(),
            Self::Class(_) | Self::Pattern(_) => "a class".into(),
            Self::Builtin(name) => format!("the built-in `{name}`"),
            Self::BackReference(_) => "a back reference".into(),
            Self::Code(_) => "a block of code".into(),
            Self::Type(_) => "`->`".into(),
            Self::Parameters(_) => "`<`".into(),
            Self::Attribute(_) => "an attribute".into(),
            Self::Use(_) => "`use`".into(),
            Self::Include { .. } => "an include".into(),
            Self::Arrow(Notation::Pegjs) => "`=`".into(),
            Self::Arrow(Notation::Classic) => "`<-`".into(),
            Self::DotDot => "`..`".into(),
            Self::Punct(c) if c.is_ascii_graphic() => format!("`{c}`"),
            Self::Punct(c) => format!("the character U+{:04X}", u32::from(*c)),
            Self::Reported => "a mistake".into(),
        }
    }
}

/// Decimal digits as a number; too many give the greatest.
pub fn number(digits: &str) -> u64 {
    digits.parse().unwrap_or(u64::MAX)
}
