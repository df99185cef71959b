//! Keeps what the core form no longer shows of how each rule was written.

use super::expression_parameters;
use super::gather::Gathered;
use crate::grammar::{Definition, NodeHead, Remark, WrittenBody};
use crate::ids::{DefinitionId, IdVec, RuleId};
use crate::syntax::ast::{Expr, Kind};
use crate::syntax::class::has_hexadecimal;
use crate::written::Settings;
use std::collections::BTreeMap;

pub fn definitions(
    gathered: &Gathered,
    settings: &Settings,
    models: &BTreeMap<usize, RuleId>,
) -> IdVec<DefinitionId, Definition> {
    let each = gathered
        .definitions
        .iter()
        .enumerate()
        .map(|(index, definition)| {
            let rule = &definition.rule;
            Definition {
                name: rule.name.clone(),
                visibility: rule.visibility,
                attributes: rule.attributes.public.clone(),
                documented: rule.attributes.documented,
                lints: definition.context.lints.clone(),
                is_from_file: definition.context.is_from_file,
                is_transparent: rule.attributes.transparent,
                collapses: rule.attributes.collapse || settings.collapse,
                expression_parameters: expression_parameters(rule).cloned().collect(),
                node: models.get(&index).map(|&model| NodeHead {
                    has_span: rule.attributes.span,
                    attributes: rule.attributes.for_type.iter().map(|one| one.id).collect(),
                    model,
                }),
                body: body(&rule.body),
            }
        });
    each.collect()
}

pub fn body(expr: &Expr) -> WrittenBody {
    let (mut body, mut has_capture) = (WrittenBody::default(), false);
    expr.walk(&mut |node| has_capture |= matches!(node.kind, Kind::Capture(_)));
    expr.walk(&mut |node| {
        let remark = match &node.kind {
            Kind::Call(call) => return body.calls.push(call.name.clone()),
            Kind::Undroppable(what) => Remark::Dropped(what),
            Kind::Class(class) if has_hexadecimal(&class.items) => Remark::HexadecimalInClass,
            Kind::Class(class) if class.is_like_pattern => Remark::PatternAsClass,
            Kind::Until {
                item,
                stop,
                is_bare: true,
                ..
            } if looks_like_capture(item, stop, has_capture) => Remark::StopLikeCapture,
            _ => return,
        };
        body.remarks.push((node.place, remark));
    });
    body
}

/// Whether `item{stop}` is more likely Nim's capture than Xtreams' stop, which mostly follows `.`
/// and holds a literal.
fn looks_like_capture(item: &Expr, stop: &Expr, rule_has_capture: bool) -> bool {
    let is_likely: bool = rule_has_capture || matches!(stop.kind, Kind::Repeat { .. });
    match &item.kind {
        Kind::Any => false,
        // Letters up to a digit, as in `\letter{\d}`.
        Kind::Builtin(name)
            if !["s", "n"].contains(&name.text.as_str())
                && matches!(stop.kind, Kind::Builtin(_)) =>
        {
            false
        }
        Kind::Call(call) => is_likely && call.name.text != "_",
        Kind::Class(_) | Kind::Builtin(_) | Kind::Choice(_) | Kind::Sequence(..) => is_likely,
        _ => rule_has_capture || !matches!(stop.kind, Kind::Literal(_)),
    }
}
