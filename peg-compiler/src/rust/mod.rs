//! Keeps the user's Rust, and reads it with `syn` to answer the core's questions.
//!
//! Three rules hold throughout:
//! - Code is printed anew only if it has to change. Otherwise rustc gets the user's own tokens.
//! - Code that `syn` cannot parse is no mistake here: it may be half typed, or newer than `syn`.
//! - Where it is unclear whether code reads a name, it does.

mod block;
mod depth;
mod from_text;
mod generated;
mod header;
mod initializer;
mod lifetimes;
mod names;
mod pattern;
mod statements;
mod statics;
pub mod types;
mod walk;

pub use block::{Block, Root};
pub use generated::in_submodule;
pub use header::{Header, Variable, without_pure};
pub use initializer::Initializer;
pub use lifetimes::BORROWED;
pub use names::{identifier, plain_name};

use crate::conditions::Conditions;
use crate::spans::Spans;
use crate::tokens::type_end::rule_type_length;
use crate::trees::{block, flatten, group, split_commas, trees};
use pegwright_core::diagnostics::{Diagnostics, Place};
use pegwright_core::ids::{IdVec, RustId, VariableId};
use pegwright_core::limits;
use pegwright_core::rust::{
    CodeFacts, CodeScope, CodeUse, PatternFacts, RustReader, Surroundings, TypeFacts, VariableFacts,
};
use pegwright_core::written::Snippet;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use statics::Statics;
use std::collections::BTreeMap;
use std::rc::Rc;
use types::Elided;
use walk::Environment;

pub struct UserRust {
    pub spans: Spans,
    pub conditions: Conditions,
    pub header: Header,
    pub initializer: Initializer,
    /// What all code sees: the header's parameters that no `let` hides, then the `let`s.
    pub variables: IdVec<VariableId, Variable>,
    /// Each piece as it was written, inside some brackets.
    pieces: IdVec<RustId, Group>,
    /// The code that has been read. A rule with parameters asks again for each use.
    blocks: BTreeMap<RustId, Option<Block>>,
    /// The rules' types and patterns, ready to emit.
    prepared: BTreeMap<RustId, TokenStream>,
    environment: Environment,
    statics: Statics,
}

impl UserRust {
    pub fn new(conditions: Conditions) -> Self {
        Self {
            spans: Spans::default(),
            conditions,
            header: Header::default(),
            initializer: Initializer::default(),
            variables: IdVec::default(),
            pieces: IdVec::default(),
            blocks: BTreeMap::new(),
            prepared: BTreeMap::new(),
            environment: Environment::default(),
            statics: Statics::default(),
        }
    }

    pub fn keep(&mut self, brackets: Group, place: Place) -> Snippet {
        Snippet {
            text: brackets.stream().to_string().into(),
            id: self.pieces.push(brackets),
            place,
        }
    }

    pub fn tokens(&self, id: RustId) -> TokenStream {
        self.prepared
            .get(&id)
            .cloned()
            .unwrap_or_else(|| self.pieces[id].stream())
    }

    /// Code that the core has made part of the grammar, and so has had read without a mistake.
    pub fn block(&self, id: RustId) -> &Block {
        self.blocks[&id]
            .as_ref()
            .expect("code with a mistake is left out of the core form")
    }

    /// A value parameter's type, with the lifetimes it leaves out still left out.
    pub fn parameter_type(&self, id: RustId) -> TokenStream {
        self.environment.in_type(self.tokens(id))
    }

    /// Whether running the initializer's statements may show after the parse.
    pub fn has_lasting_initializer(&self) -> bool {
        let is_changeable = |name: &String| {
            let mut parameters = self.header.parameters.iter();
            parameters
                .any(|parameter| !parameter.is_constant() && plain_name(&parameter.name) == *name)
        };
        self.initializer.statements.iter().any(|statement| {
            statement.names.iter().any(is_changeable)
                || self.statics.are_named_in(statement.tokens.clone())
        })
    }

    /// Whether the variable is a header parameter.
    pub fn is_parameter(&self, variable: &Variable) -> bool {
        self.initializer
            .variables
            .iter()
            .all(|own| own.name != variable.name)
    }

    /// Whether the condition in `cfg(condition)` holds.
    fn holds(
        &mut self,
        attribute: TokenStream,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let inside = group(flatten(attribute).get(1), Delimiter::Parenthesis).map(Group::stream);
        let condition = split_commas(&trees(inside.unwrap_or_default()), false).concat();
        self.conditions
            .holds(condition.into_iter().collect())
            .unwrap_or_else(|| {
                let most = limits::CONDITIONS;
                diagnostics.error(
                    place,
                    format!(
                        "a grammar can have {most} different `#[cfg]` conditions; this is one too \
                         many"
                    ),
                );
                false
            })
    }
}

impl RustReader for UserRust {
    fn lex(&mut self, source: &str, anchor: Place) -> Result<RustId, String> {
        let (span, _) = self.spans.ends(anchor);
        Ok(self
            .pieces
            .push(block(from_text::rust_tokens(source, span)?, span)))
    }

    fn is_one_type(&self, ty: RustId) -> bool {
        let ty = trees(self.tokens(ty));
        rule_type_length(&ty) == ty.len()
    }

    fn is_identifier(&self, name: &str) -> bool {
        identifier(name, Span::call_site()).is_some()
    }

    fn is_enabled(&mut self, attribute: &Snippet, diagnostics: &mut Diagnostics) -> bool {
        self.holds(self.tokens(attribute.id), attribute.place, diagnostics)
    }

    fn begin(
        &mut self,
        surroundings: &Surroundings<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<VariableFacts> {
        self.environment = Environment::new(&self.header, surroundings, &self.pieces);
        self.read_preamble(surroundings.preamble, diagnostics);
        self.statics = Statics::new(self.initializer.items.clone());
        self.header.prepare(&self.environment);
        let is_hidden = |parameter: &&Variable| {
            self.initializer
                .variables
                .iter()
                .any(|variable| variable.name == parameter.name)
        };
        let parameters = self
            .header
            .parameters
            .iter()
            .filter(|parameter| !is_hidden(parameter))
            .cloned();
        self.variables = parameters
            .chain(lifetimes::typed_variables(&self.initializer, &self.header))
            .collect();
        self.variables
            .iter()
            .map(|variable| VariableFacts {
                name: plain_name(&variable.name),
                is_pure: variable.is_pure,
                is_constant: variable.is_constant(),
            })
            .collect()
    }

    fn rule_type(&mut self, ty: &Snippet, diagnostics: &mut Diagnostics) -> TypeFacts {
        let written = self.pieces[ty.id].stream();
        let is_opaque = types::has_impl_trait(written.clone());
        if is_opaque {
            let message = "a rule's type cannot be `impl Trait`, as its actions and callers must \
                           name it; write the type itself, or `Box<dyn Trait>`";
            diagnostics.error(ty.place, message);
        }
        let tokens = if is_opaque || written.is_empty() {
            types::unknown()
        } else {
            types::name_elided(self.environment.in_type(written), "input", Elided::All)
        };
        self.prepared.insert(ty.id, tokens.clone());
        TypeFacts {
            spelling: types::spelling(tokens.clone()).into(),
            names: names::in_tokens(tokens)
                .iter()
                .map(|found| found.0.clone())
                .collect(),
        }
    }

    fn pattern(
        &mut self,
        pattern: &Snippet,
        diagnostics: &mut Diagnostics,
    ) -> Option<PatternFacts> {
        self.read_pattern(pattern, diagnostics)
    }

    fn code(
        &mut self,
        code: &Snippet,
        usage: CodeUse,
        scope: &CodeScope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Rc<CodeFacts>> {
        if !self.blocks.contains_key(&code.id) {
            let block = self.read_block(code, usage, scope, diagnostics);
            self.blocks.insert(code.id, block);
        }
        self.blocks[&code.id]
            .as_ref()
            .map(|block| block.facts.clone())
    }
}
