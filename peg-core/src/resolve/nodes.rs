//! `#[node]` rules, and the `=> Name` of their alternatives.

use super::scope::Scope;
use super::{Resolver, expression_parameters, helper_rule};
use crate::grammar::{Expr, Kind, Role};
use crate::ids::RuleId;
use crate::syntax::ast::{self, VariantHead};
use std::collections::BTreeMap;
use std::rc::Rc;

impl Resolver<'_> {
    /// For each `#[node]` definition, the rule that its type is derived from. That of `pair<a, b>`
    /// is given stand-ins for `a` and `b`, whose types become the parameters of `Pair<A, B>`.
    pub(super) fn node_models(&mut self) -> BTreeMap<usize, RuleId> {
        let mut models: BTreeMap<usize, RuleId> = BTreeMap::new();
        for (index, definition) in self.gathered.definitions.iter().enumerate() {
            let rule: &ast::Rule = &definition.rule;
            self.check_node_head(rule);
            if !rule.attributes.node {
                continue;
            }
            let stand_in = |(position, name): (usize, &ast::Name)| {
                let mut helper = helper_rule(
                    name.text.clone(),
                    Role::Helper,
                    Expr::new(Kind::Invalid, name.place),
                );
                Rc::make_mut(&mut helper.head).stands_for = Some(position);
                self.add(helper)
            };
            let arguments: Vec<RuleId> = expression_parameters(rule)
                .enumerate()
                .map(stand_in)
                .collect();
            models.extend(
                self.instance(index, arguments, 0, rule.name.place)
                    .map(|model| (index, model)),
            );
            while let Some(instance) = self.waiting.pop_front() {
                self.lower_instance(instance);
            }
        }
        models
    }

    fn check_node_head(&mut self, rule: &ast::Rule) {
        match (
            rule.attributes.node,
            &rule.ty,
            rule.attributes.for_type.first(),
        ) {
            (true, Some(ty), _) => self.diagnostics.error(
                ty.place,
                "the type of a `#[node]` rule is derived and named after it; remove the `-> Type`, \
                 or the `#[node]`",
            ),
            (false, _, Some(derive)) => self.diagnostics.error(
                derive.place,
                "`#[derive]` is for a derived type; put `#[node]` on this rule too",
            ),
            _ => {}
        }
    }

    pub(super) fn variant(
        &mut self,
        whole: &ast::Expr,
        head: &VariantHead,
        body: &ast::Expr,
        scope: &mut Scope,
    ) -> Expr {
        let mut expr: Expr = self.expression(body, scope);
        if !scope
            .node_alternatives
            .contains(&std::ptr::from_ref(whole).addr())
        {
            let message = "only a whole alternative of a `#[node]` rule makes a variant; move this \
                           choice to a `#[node]` rule of its own, and give the call a label";
            // One choice is one mistake, however many alternatives it has.
            if !std::mem::replace(&mut scope.has_stray_variant, true) {
                self.diagnostics.error(whole.place, message);
            }
            return Expr::new(Kind::Invalid, whole.place);
        }
        if !matches!(body.kind, ast::Kind::Sequence(..)) {
            expr = Expr::sequence([(expr, false)], body.place);
        }
        if let Kind::Sequence(sequence) = &mut expr.kind {
            sequence.variant = Some(Rc::new(head.clone()));
        }
        expr
    }
}

/// The addresses of a body's alternatives, also those inside levels and parentheses.
pub fn alternatives(body: &ast::Expr) -> Vec<usize> {
    match &body.kind {
        ast::Kind::Choice(each) => each.iter().flat_map(alternatives).collect(),
        ast::Kind::Level(_, operators) => alternatives(operators),
        ast::Kind::Describe(_, only) if matches!(only.kind, ast::Kind::Variant(..)) => {
            alternatives(only)
        }
        _ => vec![std::ptr::from_ref(body).addr()],
    }
}
