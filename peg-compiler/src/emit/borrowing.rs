//! Decides what the lifetimes that a value parameter leaves out stand for.
//!
//! In `tagged<tag: &str> -> &str = … { tag }` it must be `'input`, or the action could not give it.
//! In `known<scope: &Scope> -> bool`, called as `known<{ &label }>`, it cannot be. So it is
//! `'input` where the parameter may get into a value, unless some argument plainly borrows from
//! elsewhere.

use super::Context;
use crate::rust::types::{self, Elided};
use crate::rust::{Root, plain_name};
use pegwright_core::grammar::{Code, Node, Parameter};
use pegwright_core::ids::ParameterId;
use pegwright_core::plan::{Expr, Kind, Program, Sequence};
use proc_macro2::TokenStream;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
struct Uses {
    /// In a table's key, where no other lifetime than `'input` can be named.
    in_tables: BTreeSet<ParameterId>,
    may_escape: BTreeSet<ParameterId>,
    borrow_elsewhere: BTreeSet<ParameterId>,
    /// The first goes into an argument for the second.
    passed_on: Vec<(ParameterId, ParameterId)>,
}

/// The type of each of the program's value parameters.
pub fn parameter_types(
    context: &Context<'_>,
    program: &Program,
) -> BTreeMap<ParameterId, TokenStream> {
    let parameters = || program.rules.iter().flat_map(|rule| &rule.head.parameters);
    let mut uses = Uses::default();
    for rule in program
        .rules
        .iter()
        .filter(|_| parameters().next().is_some())
    {
        if rule.memo || rule.cycle.is_some() {
            uses.in_tables
                .extend(rule.head.parameters.iter().map(|parameter| parameter.id));
        }
        rule.body
            .walk(&mut |expr| uses.note(expr, context, program));
    }
    let backwards: Vec<(ParameterId, ParameterId)> = uses
        .passed_on
        .iter()
        .map(|&(from, to)| (to, from))
        .collect();
    spread(&mut uses.in_tables, &backwards);
    spread(&mut uses.may_escape, &backwards);
    spread(&mut uses.borrow_elsewhere, &uses.passed_on);
    let typed = |Parameter { id, ty, .. }: &Parameter| {
        let written = context.rust.parameter_type(*ty);
        let named = |which: Elided| types::name_elided(written.clone(), "input", which);
        let ty = match (
            uses.in_tables.contains(id),
            uses.borrow_elsewhere.contains(id),
            uses.may_escape.contains(id),
        ) {
            (false, true, _) => written,
            // Text can still be stored behind it, in a `RefCell` say.
            (false, false, false) => named(Elided::Inner),
            _ => named(Elided::All),
        };
        (*id, ty)
    };
    parameters().map(typed).collect()
}

fn spread(marked: &mut BTreeSet<ParameterId>, edges: &[(ParameterId, ParameterId)]) {
    while edges.iter().fold(false, |grew, (from, to)| {
        (marked.contains(from) && marked.insert(*to)) | grew
    }) {}
}

impl Uses {
    fn note(&mut self, expr: &Expr, context: &Context<'_>, program: &Program) {
        for code in expr
            .own_code()
            .into_iter()
            .filter(|code| !code.variables.is_empty())
        {
            self.may_escape.extend(&code.parameters);
        }
        match &expr.kind {
            Kind::Sequence(Sequence {
                action: Some(action),
                ..
            })
            | Kind::Matcher(action)
                if !action.code.parameters.is_empty() =>
            {
                let borrows = !types::free_lifetimes(context.ty(&action.ty)).is_empty();
                if borrows || action.ty.is_partly_inferred() {
                    self.may_escape.extend(&action.code.parameters);
                }
            }
            Kind::Call(call) => {
                for (argument, parameter) in call
                    .arguments
                    .iter()
                    .zip(&program.rules[call.rule].head.parameters)
                {
                    let sources = argument
                        .code()
                        .map(|code| code.parameters.clone())
                        .unwrap_or_default();
                    self.passed_on.extend(
                        sources
                            .into_iter()
                            .chain(argument.forwarded())
                            .map(|source| (source, parameter.id)),
                    );
                    if argument
                        .code()
                        .is_some_and(|code| borrows_elsewhere(code, parameter, context))
                    {
                        self.borrow_elsewhere.insert(parameter.id);
                    }
                }
            }
            _ => {}
        }
    }
}

/// Whether the argument is sure not to live as long as the input.
fn borrows_elsewhere(argument: &Code, parameter: &Parameter, context: &Context<'_>) -> bool {
    let (name, is_borrowed) = match &context.rust.block(argument.id).root {
        Some(Root::Variable { name, is_borrowed }) => (name, is_borrowed),
        other => return other.is_some(),
    };
    let mut variables = argument
        .variables
        .iter()
        .map(|&id| &context.rust.variables[id]);
    match variables.find(|variable| plain_name(&variable.name) == *name) {
        Some(variable) => {
            let spelling = types::spelling(variable.ty.clone());
            !spelling.contains("'input") && !spelling.contains("'static")
        }
        // `&word` is text of the input too if `word` is.
        None => *is_borrowed && argument.parameters.is_empty() && !is_text(parameter, context),
    }
}

fn is_text(parameter: &Parameter, context: &Context<'_>) -> bool {
    let input = &context.input;
    types::spelling(context.rust.tokens(parameter.ty)) == types::spelling(code!(&#input))
}
