//! Small things that are kept as the user wrote them, from the syntax tree to the back ends.

use crate::diagnostics::{Lint, Place};
use crate::ids::RustId;
use crate::input::InputKind;
use std::rc::Rc;

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

/// A piece of Rust: a block, a type, a pattern, an attribute or a `use` line.
#[derive(Clone)]
pub struct Snippet {
    pub id: RustId,
    /// Without the brackets around it. The spacing may not be the user's.
    pub text: Rc<str>,
    pub place: Place,
}

impl Snippet {
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.text
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    Public,
    Crate,
    Super,
}

/// What a grammar's header says that bears on more than Rust.
#[derive(Clone, Default)]
pub struct Settings {
    pub input: InputKind,
    /// The spelling of `Token` in `for [Token]`.
    pub token_type: String,
    pub with_prefix: bool,
    pub with_tree: bool,
    pub with_search: bool,
    pub with_check: bool,
    pub with_stream: bool,
    pub collapse: bool,
    pub memo: bool,
    pub trace: bool,
    /// It is as if the grammar began with `#i`, and each class had an `i`.
    pub ignores_case: bool,
    /// Text is read for a back end that runs no code, whatever its language. Of that code, only
    /// what decides a match is kept, with the labels that it names.
    pub runs_no_code: bool,
    /// What messages call a text that is no included file.
    pub text_name: Option<String>,
    /// The rule that `parse` starts from, if that is not the first.
    pub start: Option<String>,
    pub allowed: Vec<Lint>,
    /// Each of its attributes that bears only on `#[node]` rules, and its spelling.
    pub for_nodes: Vec<(Place, &'static str)>,
    /// Where to report a mistake of the grammar as a whole.
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

pub const NO_FIELD_ATTRIBUTES: &str = "a field takes no attribute or doc comment; remove this, or move it \
    before the rule to put it on the type";

/// What an alternative of a `#[node]` rule says of its variant.
#[derive(Clone, Default)]
pub struct VariantHead {
    /// What follows `=>`.
    pub name: Option<Name>,
    /// Doc comments and the like.
    pub attributes: Vec<Snippet>,
}
