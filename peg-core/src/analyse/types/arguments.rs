//! Decides which actions in expression arguments have their types left to rustc.
//!
//! In `items:list<word:$[a-z]+ { word.len() }> { items }`, the argument gives `_`, and that use of
//! `list` gives `Vec<_>`. A back end can write such rules as closures inside their caller, where
//! rustc infers the rest. Where that cannot be done, or where the type decides what else is part of
//! a value, the action gives `()` like any other in a rule that declares no type.

use super::of_expr::Agreement;
use super::value_graph::ValueGraph;
use super::{Type, Typer};
use crate::analyse::{Facts, Graph};
use crate::grammar::{Expr, Kind, Node, Role, Rule, Sequence};
use crate::ids::{PerRule, RuleId};

pub fn may_give_value(rule: &Rule) -> bool {
    let gives_value = |expr: &Expr| {
        matches!(
            &expr.kind,
            Kind::Sequence(Sequence { action: Some(code), .. }) | Kind::Matcher(code)
                if !code.is_statement
        ) || matches!(&expr.kind, Kind::Repeat(repeat) if repeat.start().is_some())
    };
    rule.head.role == Role::Argument && rule.body.any(&gives_value)
}

impl Typer {
    /// Takes back from rustc the arguments that cannot be left to it. Gives whether there were any.
    pub(super) fn retract_arguments(
        &mut self,
        rules: &PerRule<Rule>,
        facts: &Facts,
        values: &ValueGraph,
    ) -> bool {
        if !self.is_left_to_rustc.contains(&true) {
            return false;
        }
        let is_closure = |rule: &RuleId| self.types[*rule].is_partly_inferred();
        let closures = Graph::new(
            rules.map(|rule| rule.body.callees().into_iter().filter(is_closure).collect()),
        );
        let mut at_fault: Vec<RuleId> = Vec::new();
        for (id, Rule { head, body }) in rules.entries() {
            let needs_function = !matches!(head.role, Role::Instance | Role::Argument)
                || head.memo
                || facts.left_calls.is_cyclic(id)
                || closures.is_cyclic(id);
            at_fault.extend(Some(id).filter(|id| needs_function && is_closure(id)));
            body.walk(&mut |expr| {
                if self.depends_on_being_unit(expr) {
                    at_fault.extend(expr.callees().into_iter().filter(is_closure));
                }
            });
        }
        let is_retracted = values.graph.reachable(at_fault);
        let retracted: Vec<RuleId> = rules
            .ids()
            .filter(|&rule| is_retracted[rule] && self.is_left_to_rustc[rule])
            .collect();
        retracted
            .iter()
            .for_each(|&rule| self.is_left_to_rustc[rule] = false);
        !retracted.is_empty()
    }

    /// A tuple leaves `()` out, and a choice gives its text if its alternatives differ.
    fn depends_on_being_unit(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Sequence(sequence) if sequence.action.is_none() && !sequence.has_pluck() => {
                let kept: Vec<Type> = self
                    .part_types(sequence, true)
                    .into_iter()
                    .flatten()
                    .collect();
                kept.len() > 1 && kept.contains(&Type::Inferred)
            }
            Kind::Choice(alternatives) => {
                self.common_type(alternatives, true).1 == Agreement::AsText
                    && alternatives
                        .iter()
                        .any(|one| self.type_of(one, true).is_partly_inferred())
            }
            _ => false,
        }
    }
}
