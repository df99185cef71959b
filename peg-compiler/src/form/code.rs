//! A block of the user's Rust, with what it needs from the parser.

use crate::report::Place;
use crate::syntax::rust::{is_punct, trees};
use proc_macro2::{Group, Ident};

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
    pub variables: Vec<usize>,
    /// The value parameters it names, with their numbers.
    pub parameters: Vec<(Ident, usize)>,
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
