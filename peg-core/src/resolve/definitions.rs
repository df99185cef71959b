//! Keeps what the core form no longer shows of how each rule was written.

use super::expression_parameters;
use super::gather::Gathered;
use crate::grammar::{Definition, WrittenBody};
use crate::ids::{DefinitionId, IdVec};
use crate::syntax::ast::{Expr, Kind};

pub fn definitions(gathered: &Gathered) -> IdVec<DefinitionId, Definition> {
    let each = gathered.definitions.iter().map(|definition| {
        let rule = &definition.rule;
        Definition {
            name: rule.name.clone(),
            visibility: rule.visibility,
            attributes: rule.attributes.public.clone(),
            documented: rule.attributes.documented,
            lints: definition.context.lints.clone(),
            is_from_file: definition.context.is_from_file,
            expression_parameters: expression_parameters(rule).cloned().collect(),
            body: body(&rule.body),
        }
    });
    each.collect()
}

pub fn body(expr: &Expr) -> WrittenBody {
    let mut body = WrittenBody::default();
    expr.walk(&mut |node| {
        if let Kind::Call(call) = &node.kind {
            body.calls.push(call.name.clone());
        }
    });
    body
}
