//! One walk over the user's code, which knows Rust's scopes. It finds the names that the code reads
//! from outside and the ways it can leave, and makes the few changes that the code needs.
//!
//! ```text
//! let n = digits.parse()?;
//! if n > most { error("too big") }
//! items.iter().map(|digits| digits + n)
//! ```
//!
//! reads `digits`, `most` and `items`, and halts in two ways. Only those two are changed.

mod environment;
mod exits;
mod macros;
mod paths;
mod raising;
mod scopes;

pub use environment::{Environment, declared_names};
pub use exits::{EXIT_HELPERS, Quoted};
pub use macros::RUNNING;
pub use raising::RaisingSite;

use super::names::{is_variable_like, plain_name};
use proc_macro2::{Ident, Span};
use syn::Expr;

/// The helpers that tell where the match is.
pub const PLACE_HELPERS: [&str; 4] = ["text", "location", "range", "offset"];

pub struct Walker<'a> {
    environment: &'a Environment,
    /// The labels, parameters and variables around the code.
    outer: &'a [String],
    /// What the code itself has bound at this point, innermost last.
    bound: Vec<String>,
    /// What it has imported or declared that may not be a value, and so may not hide a label.
    imported: Vec<String>,
    nesting: Nesting,
    /// The innermost macro around this point.
    in_macro: Option<macros::Call>,
    /// Inside a `mod`, the grammar's module is out of sight.
    in_module: bool,
    /// The calls, by address, that are used as a generated function would be.
    generated_calls: Vec<usize>,
    /// The rule that the code is in.
    pub rule: &'a str,
    /// The code runs in a closure that gives a `Result`, so `return` must become a `break`.
    pub rewrites_return: bool,
    /// Its `?` and `error(…)` get sites.
    pub raises: bool,
    pub found: Findings,
}

/// What `return` and `?` would leave.
#[derive(Clone, Copy, PartialEq)]
pub enum Nesting {
    Action,
    Closure,
    /// Code that has no helpers, such as an initializer's statement.
    Plain,
    /// A nested item, which sees no variable from outside either.
    Item,
}

#[derive(Default)]
pub struct Findings {
    pub mentions: Vec<Mention>,
    pub halts: bool,
    pub fails: bool,
    pub returns: bool,
    /// Its calls of `error`, `expected` and `fail`.
    pub stops: usize,
    /// It calls a macro other than the standard library's, or does not parse.
    pub has_macros: bool,
    /// It takes a reference to something other than a literal.
    pub borrows: bool,
    /// The changes made to the tree.
    pub edits: usize,
    pub mistakes: Vec<(Span, String)>,
    pub maybe_quoted: Vec<Quoted>,
    pub sites: Vec<RaisingSite>,
    /// What each `fail()` is given, if that is a literal.
    pub descriptions: Vec<Option<String>>,
}

/// A name that may be one from outside the code.
pub struct Mention {
    pub name: String,
    pub span: Span,
    /// It stands where a function would be no use, as in `name + 1` and `name.len()`.
    pub is_variable: bool,
}

impl<'a> Walker<'a> {
    pub fn new(environment: &'a Environment, outer: &'a [String], nesting: Nesting) -> Self {
        Self {
            environment,
            outer,
            bound: Vec::new(),
            imported: Vec::new(),
            nesting,
            in_macro: None,
            in_module: false,
            rewrites_return: false,
            raises: false,
            generated_calls: Vec::new(),
            rule: "",
            found: Findings::default(),
        }
    }

    /// Whether `name` is none of the user's, as far as the grammar shows, and so may be a helper.
    pub fn is_unclaimed(&self, name: &str) -> bool {
        let claimed = [
            &self.bound,
            &self.imported,
            self.outer,
            &self.environment.declared,
        ];
        !claimed
            .iter()
            .any(|names| names.iter().any(|claimed| claimed == name))
    }

    /// A label counts as read even where the code binds its name too: the two may differ in their
    /// hygiene, which a macro cannot see.
    fn mention(&mut self, name: String, span: Span) {
        let is_own = self.bound.contains(&name) || self.imported.contains(&name);
        let may_be_other = self.outer.contains(&name) || PLACE_HELPERS.contains(&name.as_str());
        if self.nesting != Nesting::Item && (may_be_other || !is_own) {
            self.found.mentions.push(Mention {
                name,
                span,
                is_variable: false,
            });
        }
    }

    /// Notes that `operand`, which has been walked, is a value and no function.
    pub fn note_variable(&mut self, operand: &Expr) {
        let Some(ident) = lone_name(operand).filter(|ident| is_variable_like(ident)) else {
            return;
        };
        let name = plain_name(ident);
        if self.in_macro.is_none() && self.nesting != Nesting::Item && self.is_unclaimed(&name) {
            self.found.mentions.push(Mention {
                name,
                span: ident.span(),
                is_variable: true,
            });
        }
    }
}

/// The name that `expr` is, if it is no more.
pub fn lone_name(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        Expr::Group(group) => lone_name(&group.expr),
        _ => None,
    }
}
