//! Warns of a private rule that nothing uses.

use super::gather::Gathered;
use crate::diagnostics::{Diagnostics, Lint};
use crate::syntax::ast::{Expr, Kind};

pub fn warn(gathered: &Gathered, diagnostics: &mut Diagnostics) {
    let first = gathered.first_rule();
    let definitions = gathered.definitions.iter().enumerate();
    let mut used: Vec<bool> = definitions
        .map(|(index, definition)| {
            let is_exempt = definition.context.is_from_file
                || definition.context.lints.allowed.contains(&Lint::UnusedRule);
            is_exempt
                || Some(index) == first
                || definition.rule.visibility.is_some()
                || definition.rule.name.text.starts_with('_')
        })
        .collect();
    let roots = gathered
        .definitions
        .iter()
        .zip(&used)
        .filter(|(_, used)| **used)
        .map(|(definition, _)| &definition.rule.body);
    let mut unvisited: Vec<&Expr> = roots.chain(&gathered.skip).collect();
    while let Some(body) = unvisited.pop() {
        body.walk(&mut |expr| {
            if let Kind::Call(call) = &expr.kind
                && let Some(&index) = gathered.by_name.get(&call.name.text)
                && !std::mem::replace(&mut used[index], true)
            {
                unvisited.push(&gathered.definitions[index].rule.body);
            }
        });
    }
    for (definition, _) in gathered
        .definitions
        .iter()
        .zip(used)
        .filter(|(_, used)| !used)
    {
        let name = &definition.rule.name;
        let message = format!(
            "the rule `{}` is never used; call it, make it `pub` or remove it",
            name.text
        );
        diagnostics.warn(
            Lint::UnusedRule,
            &definition.context.lints,
            name.place,
            &message,
        );
    }
}
