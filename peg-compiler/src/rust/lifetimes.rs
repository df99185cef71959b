//! Names the lifetimes that an initializer's `let` leaves out.
//!
//! In plain Rust, `let mut names: Vec<&str> = Vec::new();` takes whatever lifetime its uses need.
//! Here its uses are in other functions, whose signatures must say. `'input` lets actions both
//! store text in it and return what they stored, but is right only if it borrows from nothing else.

use super::initializer::{Initializer, Statement};
use super::names::plain_name;
use super::types::{self, Elided};
use super::{Header, Variable};
use pegwright_core::grammar::is_primitive;
use proc_macro2::TokenStream;

/// A lifetime that `'input` outlives, for a variable that can take text but also borrows elsewhere.
pub const BORROWED: &str = "initializer";

pub fn typed_variables(initializer: &Initializer, header: &Header) -> Vec<Variable> {
    let all = || header.parameters.iter().chain(&initializer.variables);
    let typed = |variable: &Variable| {
        let name = plain_name(&variable.name);
        let statements = || {
            initializer
                .statements
                .iter()
                .filter(|statement| statement.names.contains(&name))
        };
        let is_met = |other: &&Variable| {
            let other_name = plain_name(&other.name);
            let is_named = |statement: &Statement| {
                statement
                    .names
                    .iter()
                    .filter(|met| **met == other_name)
                    .count()
                    > usize::from(other_name == name)
            };
            !is_primitive(&types::spelling(other.ty.clone()))
                && !std::ptr::eq(*other, variable)
                && statements().any(is_named)
        };
        let sources: Vec<&Variable> = all().filter(is_met).collect();
        let ty = if std::iter::once(variable)
            .chain(sources.iter().copied())
            .any(|one| may_be_invariant(one.ty.clone()))
        {
            variable.ty.clone()
        } else if sources.is_empty() && !statements().any(|statement| statement.borrows) {
            types::name_elided(variable.ty.clone(), "input", Elided::All)
        } else if header
            .submodules
            .iter()
            .any(|submodule| submodule == "search")
        {
            // A search's iterator holds the variable, and its type can only name lifetimes of its
            // arguments.
            variable.ty.clone()
        } else {
            types::name_elided(variable.ty.clone(), BORROWED, Elided::All)
        };
        Variable {
            ty,
            ..variable.clone()
        }
    };
    initializer.variables.iter().map(typed).collect()
}

/// A lifetime behind another, as in `&mut Vec<&str>` or `RefMut<'_, &str>`, may be fixed by the
/// caller, with no tie to the input.
fn may_be_invariant(ty: TokenStream) -> bool {
    let spelling = types::spelling(ty.clone());
    let has_inner = types::spelling(types::name_elided(ty, BORROWED, Elided::Inner)) != spelling;
    let names_lifetime_in_type = spelling.contains("<'");
    let can_change = ["mut", "Cell", "Mutex", "RwLock"]
        .iter()
        .any(|word| spelling.contains(word));
    (has_inner && can_change) || (names_lifetime_in_type && spelling.contains('&'))
}
