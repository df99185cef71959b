//! Warns of a private rule that nothing uses.

use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::{Definition, Grammar, WrittenBody};
use crate::ids::{DefinitionId, IdVec};
use std::collections::BTreeMap;

pub fn warn(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    // A library's file has rules that its user does not need.
    let is_exempt = |definition: &Definition| {
        definition.is_from_file
            || definition.lints.allowed.contains(&Lint::UnusedRule)
            || definition.name.text.starts_with('_')
    };
    let is_used = used(grammar, &is_exempt);
    for (_, definition) in grammar
        .definitions
        .entries()
        .filter(|&(id, _)| !is_used[id])
    {
        let name = &definition.name;
        let message = format!(
            "the rule `{}` is never used; call it, make it `pub` or remove it",
            name.text
        );
        diagnostics.warn(Lint::UnusedRule, &definition.lints, name.place, &message);
    }
}

/// The rules that the public functions, the skip and the `more_roots` call, directly or not.
pub fn used(
    grammar: &Grammar,
    more_roots: &dyn Fn(&Definition) -> bool,
) -> IdVec<DefinitionId, bool> {
    let definitions = &grammar.definitions;
    let by_name: BTreeMap<&str, DefinitionId> = definitions
        .entries()
        .map(|(id, definition)| (definition.name.text.as_str(), id))
        .collect();
    let callees = |body: &WrittenBody| -> Vec<DefinitionId> {
        body.calls
            .iter()
            .filter_map(|name| by_name.get(name.text.as_str()).copied())
            .collect()
    };
    let mut unvisited = callees(&grammar.skip);
    unvisited.extend(grammar.entries.iter().filter_map(|entry| entry.definition));
    unvisited.extend(
        definitions
            .ids()
            .filter(|&id| definitions[id].visibility.is_some() || more_roots(&definitions[id])),
    );
    let mut is_used = definitions.map(|_| false);
    while let Some(id) = unvisited.pop() {
        if !std::mem::replace(&mut is_used[id], true) {
            unvisited.extend(callees(&definitions[id].body));
        }
    }
    is_used
}
