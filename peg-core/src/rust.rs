//! What the core asks about the Rust in a grammar. The macro's back end answers with `syn`.

use crate::diagnostics::{Diagnostics, Place};
use crate::ids::{Id, RustId};
use crate::written::{Name, Snippet};
use std::rc::Rc;

/// Keeps the user's Rust, and says what it does. It reports the mistakes that it finds there.
pub trait RustReader {
    /// Keeps some Rust from a text. `anchor` is where the macro brings that text in.
    fn lex(&mut self, source: &str, anchor: Place) -> Result<RustId, String>;
    /// Whether nothing follows the type that `ty` starts with.
    fn is_one_type(&self, ty: RustId) -> bool;
    /// Whether a variable or function can have this name.
    fn is_identifier(&self, name: &str) -> bool;
    /// Whether the condition of this `#[cfg]` holds.
    fn is_enabled(&mut self, attribute: &Snippet, diagnostics: &mut Diagnostics) -> bool;
    /// Is called once, before the methods below. Gives the variables that all code
    /// sees, in the order of their `VariableId`s.
    fn begin(
        &mut self,
        surroundings: &Surroundings<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<VariableFacts>;
    fn rule_type(&mut self, ty: &Snippet, diagnostics: &mut Diagnostics) -> TypeFacts;
    /// `None` if it is no pattern.
    fn pattern(&mut self, pattern: &Snippet, diagnostics: &mut Diagnostics)
    -> Option<PatternFacts>;
    /// `None` after a mistake.
    fn code(
        &mut self,
        code: &Snippet,
        usage: CodeUse,
        scope: &CodeScope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Rc<CodeFacts>>;
}

/// What stands around the code of the rules.
pub struct Surroundings<'a> {
    pub preamble: &'a [Preamble],
    /// The names of the public functions.
    pub functions: Vec<&'a str>,
    /// The grammar has a `#recover`.
    pub recovers: bool,
}

/// Rust that stands before the rules.
pub enum Preamble {
    Use {
        line: Snippet,
        attributes: Vec<RustId>,
    },
    Initializer(Snippet),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CodeUse {
    /// An action, predicate, guard, count or value argument.
    Block,
    /// What `#call` is given.
    Matcher,
}

pub struct CodeScope<'a> {
    /// The name of the rule that the code is in.
    pub rule: &'a str,
    /// The labels, parameters and variables around it.
    pub visible: Vec<String>,
}

#[derive(Default)]
pub struct CodeFacts {
    /// The names that it may read from outside. Where that is unclear, a name is among them.
    pub reads: Vec<Read>,
    /// It can end the whole parse.
    pub halts: bool,
    /// It can make its expression fail.
    pub fails: bool,
    /// It names a `static` that can change, or an item that does.
    pub names_static: bool,
    /// It plainly gives `()`.
    pub is_statement: bool,
    /// It is one name and nothing else.
    pub is_one_name: bool,
}

pub struct Read {
    pub name: String,
    /// Where it is used as only a variable would be, if it is anywhere.
    pub as_variable: Option<Place>,
}

pub struct VariableFacts {
    pub name: String,
    /// It is marked `#[pure]`, so naming it does not make code stateful.
    pub is_pure: bool,
    /// It is that, or nothing can change it, as with `delimiter: char`.
    pub is_constant: bool,
}

pub struct TypeFacts {
    /// The same for a type however it is spaced.
    pub spelling: Rc<str>,
    /// The names in it, any of which may be an expression parameter.
    pub names: Vec<String>,
}

pub struct PatternFacts {
    pub spelling: Rc<str>,
    pub bindings: Vec<Name>,
    pub guard: Option<Snippet>,
}

/// For a back end that runs no Rust: code reads the names that occur in it, and never stops a
/// parse.
#[derive(Default)]
pub struct Unread {
    count: usize,
}

impl RustReader for Unread {
    fn lex(&mut self, _: &str, _: Place) -> Result<RustId, String> {
        self.count += 1;
        Ok(RustId::new(self.count - 1))
    }

    fn is_one_type(&self, _: RustId) -> bool {
        true
    }

    fn is_identifier(&self, name: &str) -> bool {
        name != "_"
    }

    fn is_enabled(&mut self, attribute: &Snippet, diagnostics: &mut Diagnostics) -> bool {
        diagnostics.error(
            attribute.place,
            "only rustc can decide a `#[cfg]`; remove it",
        );
        true
    }

    fn begin(&mut self, _: &Surroundings<'_>, _: &mut Diagnostics) -> Vec<VariableFacts> {
        Vec::new()
    }

    fn rule_type(&mut self, ty: &Snippet, _: &mut Diagnostics) -> TypeFacts {
        TypeFacts {
            spelling: ty.text.trim().into(),
            names: Vec::new(),
        }
    }

    fn pattern(&mut self, pattern: &Snippet, _: &mut Diagnostics) -> Option<PatternFacts> {
        Some(PatternFacts {
            spelling: pattern.text.trim().into(),
            bindings: Vec::new(),
            guard: None,
        })
    }

    fn code(
        &mut self,
        code: &Snippet,
        _: CodeUse,
        scope: &CodeScope<'_>,
        _: &mut Diagnostics,
    ) -> Option<Rc<CodeFacts>> {
        let named = scope
            .visible
            .iter()
            .filter(|&name| code.words().any(|word| word == name));
        let reads: Vec<Read> = named
            .map(|name| Read {
                name: name.clone(),
                as_variable: None,
            })
            .collect();
        Some(Rc::new(CodeFacts {
            reads,
            ..CodeFacts::default()
        }))
    }
}
