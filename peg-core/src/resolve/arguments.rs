//! Makes a rule of an expression argument, so that the rule it is given to can call it.
//!
//! In `block<n: usize> = list<line<{ n }>>`, the argument becomes a rule with the parameter `n`,
//! and that use of `list` gets `n` too, only to pass it on.

use super::scope::Scope;
use super::{Resolver, helper_rule};
use crate::grammar::{Argument, Kind, Node, Parameter, Role};
use crate::ids::{ParameterId, RuleId};
use crate::syntax::ast;
use std::rc::Rc;

/// Identifies an argument: where it is written, and what the parameters it uses stand for.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Lifted {
    address: usize,
    expressions: Vec<RuleId>,
    values: Vec<ParameterId>,
}

impl Resolver<'_> {
    /// A rule that matches `expr`. It sees the parameters around it, but no labels.
    pub(super) fn lift(&mut self, expr: &ast::Expr, role: Role, outer: &Scope) -> RuleId {
        let mut scope = outer.clone();
        scope.labels_outside.append(&mut scope.labels);
        let body = self.expression(expr, &mut scope);
        if scope.makes_fields
            && let Some(label) = body.unread_labels().first()
        {
            let message = format!(
                "a label inside an argument makes no field; label the whole call instead, as \
                 in `{}:rule<…>`",
                label.text
            );
            self.diagnostics.error(label.place, message);
        }
        let mut numbers = Vec::new();
        body.walk(&mut |node| {
            numbers.extend(
                node.own_code()
                    .iter()
                    .flat_map(|code| &code.parameters)
                    .copied(),
            );
            if let Kind::Call(call) = &node.kind {
                numbers.extend(call.arguments.iter().filter_map(Argument::forwarded));
            }
        });
        if let Kind::Call(call) = &body.kind
            && call.arguments.len() == numbers.len()
            && self.rules[call.rule]
                .head
                .parameters
                .iter()
                .map(|parameter| parameter.id)
                .eq(numbers.iter().copied())
            && !body.has_code()
        {
            return call.rule;
        }
        numbers.sort_unstable();
        numbers.dedup();
        let key = Lifted {
            address: std::ptr::from_ref(expr).addr(),
            expressions: body.callees(),
            values: numbers.clone(),
        };
        if let Some(&rule) = self.lifted.get(&key) {
            return rule;
        }
        let carried = outer
            .expressions
            .iter()
            .flat_map(|&(_, rule)| &self.rules[rule].head.parameters);
        let available: Vec<&Parameter> = outer.values.iter().chain(carried).collect();
        let parameters = numbers
            .iter()
            .filter_map(|&number| {
                available
                    .iter()
                    .find(|parameter| parameter.id == number)
                    .copied()
                    .cloned()
            })
            .collect();
        let mut rule = helper_rule(outer.rule_name.clone(), role, body);
        let head = Rc::make_mut(&mut rule.head);
        (head.parameters, head.lints) = (parameters, outer.lints.clone());
        let rule = self.add(rule);
        self.lifted.insert(key, rule);
        rule
    }
}
