//! Writes a rule's body out in place of a call, where that keeps the meaning of its code.

use super::leftmost::{last_mut, spine};
use crate::grammar::{LabelUse, Node};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Rule};

/// The rule that `expr` calls, if that rule's body could stand in its place.
pub fn expandable<'a>(expr: &Expr, rules: &'a PerRule<Rule>) -> Option<(RuleId, &'a Rule)> {
    let Kind::Call(call) = &expr.kind else {
        return None;
    };
    let rule = &rules[call.rule];
    let keeps_its_function = rule.head.has_levels()
        || rule.memo
        || rule.cycle.is_some()
        || !rule.head.parameters.is_empty();
    let has_lints = !rule.head.lints.attributes.is_empty() && rule.body.has_code();
    (!keeps_its_function && !has_lints).then_some((call.rule, rule))
}

/// The names that are bound before the end of some sequence in `expr`.
pub fn early_names(expr: &Expr) -> Vec<String> {
    let mut names = Vec::new();
    expr.walk(&mut |node| match &node.kind {
        Kind::Sequence(sequence) => {
            let labels = sequence.parts.iter().filter_map(|part| part.label.as_ref());
            names.extend(
                labels
                    .filter(|label| label.usage == LabelUse::Inside)
                    .map(|label| label.name.text.clone()),
            );
        }
        Kind::Pattern(pattern) => {
            names.extend(pattern.bindings.iter().map(|name| name.text.clone()))
        }
        _ => {}
    });
    names
}

/// Whether code in `body` would see one of `names` if it were moved among them.
pub fn would_capture(body: &Expr, names: &[String]) -> bool {
    !names.is_empty()
        && body.any(&|node| {
            node.own_code()
                .iter()
                .any(|code| code.names.iter().any(|name| names.contains(name)))
        })
}

/// The alternative with `body` in place of the call it starts with. If it is only that call, under
/// wrappers, there is one for each alternative of `body`: `(a / b) c` is not `a c / b c`.
pub fn expanded(alternative: &Expr, body: &Expr) -> Vec<Expr> {
    let only_wraps =
        spine(alternative).all(|node| matches!(node.kind, Kind::Wrap(..) | Kind::Call(_)));
    let bodies = if only_wraps {
        body.clone().into_alternatives()
    } else {
        vec![body.clone()]
    };
    let in_place = |body: Expr| {
        let mut copy = alternative.clone();
        let call = last_mut(&mut copy);
        *call = Expr {
            valued: call.valued && body.valued,
            ..body
        };
        copy
    };
    bodies.into_iter().map(in_place).collect()
}
