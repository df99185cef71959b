//! Mistakes that show only in the grammar as a whole.

mod certainty;
mod endless;
mod loops;
mod unreachable;

use super::Facts;
use crate::form::Rule;
use crate::report::Diagnostics;
use crate::syntax::ast::InputKind;

pub fn check(rules: &mut [Rule], input: InputKind, diagnostics: &mut Diagnostics) {
    let facts = Facts::new(rules, input);
    endless::check(rules, &facts, diagnostics);
    unreachable::warn(rules, &facts, diagnostics);
    loops::check(rules, &facts, diagnostics);
}
