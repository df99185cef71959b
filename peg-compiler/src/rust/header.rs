//! What a grammar's header says of Rust.

use super::names::{identifier, plain_name};
use super::statics;
use super::types::{self, Elided};
use super::walk::Environment;
use crate::trees::{flatten, group, is_punct, is_word, split_attributes};
use pegwright_core::diagnostics::{LintLevels, Place};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

#[derive(Default)]
pub struct Header {
    /// Visibility and name, unless the functions appear where the macro stands.
    pub module: Option<(TokenStream, Ident)>,
    pub attributes: TokenStream,
    pub lints: LintLevels,
    pub parameters: Vec<Variable>,
    /// The type of a token.
    pub element: TokenStream,
    /// Those of `#[with(…)]`.
    pub submodules: Vec<String>,
    pub stack_limit: Option<TokenStream>,
    pub step_limit: Option<TokenStream>,
    pub depth_limit: Option<TokenStream>,
    pub record_limit: Option<(TokenStream, Place)>,
    /// The insides of the attributes that give every derived type its derives.
    pub derives: Vec<TokenStream>,
}

/// A header parameter, a value parameter or an initializer's `let`.
#[derive(Clone)]
pub struct Variable {
    pub name: Ident,
    pub mutable: bool,
    /// It is marked `#[pure]`.
    pub is_pure: bool,
    pub ty: TokenStream,
}

impl Header {
    /// Makes its types and expressions ready to stand in the grammar's module.
    pub(super) fn prepare(&mut self, environment: &Environment) {
        let visible = self.parameter_names();
        for parameter in &mut self.parameters {
            parameter.ty = environment.in_type(parameter.ty.clone());
        }
        self.element = types::name_elided(
            environment.in_type(self.element.clone()),
            "input",
            Elided::All,
        );
        for limit in self
            .stack_limit
            .iter_mut()
            .chain(&mut self.step_limit)
            .chain(&mut self.depth_limit)
            .chain(self.record_limit.iter_mut().map(|(limit, _)| limit))
        {
            *limit = environment.in_expression(limit.clone(), &visible);
        }
    }

    pub(super) fn parameter_names(&self) -> Vec<String> {
        self.parameters
            .iter()
            .map(|parameter| plain_name(&parameter.name))
            .collect()
    }
}

/// Takes `#[pure]` out of the attributes that these trees start with, and gives whether it was
/// there.
pub fn without_pure(trees: &[TokenTree]) -> (bool, Vec<TokenTree>) {
    let (attributes, rest) = split_attributes(trees);
    let is_pure = |attribute: &&[TokenTree]| {
        let inside =
            group(attribute.get(1), Delimiter::Bracket).map(|inside| flatten(inside.stream()));
        inside.is_some_and(|inside| inside.len() == 1 && is_word(inside.first(), "pure"))
    };
    let (pure, others): (Vec<&[TokenTree]>, Vec<&[TokenTree]>) =
        attributes.chunks(2).partition(is_pure);
    (!pure.is_empty(), [&others.concat(), rest].concat())
}

impl Variable {
    /// Reads `name: Type` or `mut name: Type`.
    pub fn read(trees: &[TokenTree]) -> Option<Self> {
        let mutable = is_word(trees.first(), "mut");
        match &trees[usize::from(mutable)..] {
            [TokenTree::Ident(name), colon, ty @ ..]
                if is_punct(Some(colon), ':') && !ty.is_empty() =>
            {
                let name = identifier(&plain_name(name), name.span())?;
                Some(Self {
                    name,
                    mutable,
                    is_pure: false,
                    ty: ty.iter().cloned().collect(),
                })
            }
            _ => None,
        }
    }

    /// The variables of a declaration that has been refused, so that their uses add no errors.
    pub fn stand_ins(declaration: &[TokenTree]) -> Vec<Self> {
        let pattern = declaration
            .split(|tree| is_punct(Some(tree), ':'))
            .next()
            .unwrap_or_default();
        let names = super::pattern::bindings(pattern.iter().cloned().collect());
        names
            .into_iter()
            .map(|name| Self {
                name,
                mutable: true,
                is_pure: false,
                ty: types::unknown(),
            })
            .collect()
    }

    /// Whether no code can change it, or its writer has promised that it does not matter.
    pub fn is_constant(&self) -> bool {
        self.is_pure || !(self.mutable || self.may_share_state())
    }

    /// Whether changing it may show elsewhere, as with a `&mut`, an `Rc` or a type that is not
    /// known.
    pub fn may_share_state(&self) -> bool {
        statics::can_change(self.ty.clone())
    }

    /// Whether it is a shared reference that never changes, and so can be passed as it is.
    pub fn is_copied(&self) -> bool {
        !self.mutable && types::is_shared_reference(self.ty.clone())
    }
}
