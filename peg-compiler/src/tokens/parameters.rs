//! A rule's parameters.

use super::Reader;
use crate::rust::{Variable, plain_name, types, without_pure};
use crate::trees::{block, split_commas};
use pegwright_core::diagnostics::Place;
use pegwright_core::syntax::ast::{self, Name, Parameter};
use pegwright_core::syntax::attributes::MISPLACED_PURE;
use proc_macro2::{Ident, TokenTree};

impl Reader<'_> {
    pub(super) fn parameters(&mut self, list: &[TokenTree]) -> Vec<Result<Parameter, Place>> {
        split_commas(list, true)
            .into_iter()
            .map(|written| self.parameter(written))
            .collect()
    }

    fn parameter(&mut self, written: &[TokenTree]) -> Result<Parameter, Place> {
        let (is_pure, rest) = without_pure(written);
        if is_pure {
            self.error(written, MISPLACED_PURE);
        }
        let written: &[TokenTree] = &rest;
        match (written, Variable::read(written)) {
            ([TokenTree::Ident(name)], _) => Ok(Parameter::Rule(self.name(name))),
            (
                _,
                Some(Variable {
                    name, mutable, ty, ..
                }),
            ) => {
                let spelling = types::spelling(ty.clone());
                let ty = self.snippet(block(ty, name.span()), written).id;
                Ok(Parameter::Value(ast::Variable {
                    name: self.name(&name),
                    mutable,
                    ty,
                    spelling,
                }))
            }
            _ => Err(self.place_of(written)),
        }
    }

    fn name(&mut self, name: &Ident) -> Name {
        Name {
            text: plain_name(name),
            place: self.place(name.span()),
        }
    }
}
