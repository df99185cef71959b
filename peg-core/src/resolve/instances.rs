//! Makes a rule of a definition: one for each set of expression arguments that it is given.
//!
//! `list<name>` and `list<number>` become two rules, so later stages see only plain calls.

use super::scope::Scope;
use super::{Resolver, expression_parameters};
use crate::diagnostics::Place;
use crate::grammar::{Declared, Expr, Head, Kind, Parameter, Role, Rule, is_plain};
use crate::ids::{DefinitionId, Id, ParameterId, RuleId};
use crate::limits;
use crate::syntax::ast;
use std::rc::Rc;

/// A rule whose body is still to be lowered.
pub struct Instance {
    rule: RuleId,
    definition: usize,
    arguments: Vec<RuleId>,
    depth: usize,
}

impl Resolver<'_> {
    /// The rule for a definition with these expression arguments, unless there are too many
    /// already.
    pub(super) fn instance(
        &mut self,
        definition: usize,
        arguments: Vec<RuleId>,
        depth: usize,
        place: Place,
    ) -> Option<RuleId> {
        let key = (definition, arguments);
        if let Some(&rule) = self.instances.get(&key) {
            return Some(rule);
        }
        let arguments = key.1.clone();
        let depth = if arguments.is_empty() { 0 } else { depth + 1 };
        let too_many =
            self.instances.len() >= self.gathered.definitions.len() + limits::TEMPLATE_INSTANCES;
        if depth > limits::TEMPLATE_DEPTH || ((too_many || self.is_overgrown) && depth > 0) {
            let name = &self.gathered.definitions[definition].rule.name.text;
            let message = format!(
                "`{name}` keeps being given new arguments, past the limit of {} deep or {} in \
                 all; pass a parameter on unchanged, or use a value parameter",
                limits::TEMPLATE_DEPTH,
                limits::TEMPLATE_INSTANCES
            );
            // Once the limit is reached, every later call is past it too.
            if !std::mem::replace(&mut self.is_overgrown, true) {
                self.diagnostics.error(place, message);
            }
            return None;
        }
        let rule = self.signature(definition, &arguments);
        let rule = self.add(rule);
        self.instances.insert(key, rule);
        self.waiting.push_back(Instance {
            rule,
            definition,
            arguments,
            depth,
        });
        Some(rule)
    }

    /// All of a rule but its body. After its own value parameters come those that its arguments
    /// carry.
    fn signature(&mut self, definition: usize, arguments: &[RuleId]) -> Rule {
        let super::gather::Definition {
            rule: written,
            context,
        } = &self.gathered.definitions[definition];
        let mut parameters: Vec<Parameter> = Vec::new();
        for variable in value_parameters(written) {
            parameters.push(Parameter {
                id: ParameterId::new(self.parameter_count),
                name: variable.name.clone(),
                mutable: variable.mutable,
                ty: variable.ty,
                is_plain: is_plain(&variable.spelling),
            });
            self.parameter_count += 1;
        }
        for carried in arguments
            .iter()
            .flat_map(|&argument| &self.rules[argument].head.parameters)
        {
            if parameters
                .iter()
                .all(|parameter| parameter.id != carried.id)
            {
                parameters.push(carried.clone());
            }
        }
        let declared = written
            .ty
            .as_ref()
            .map(|ty| self.declared(ty, &bound_expressions(written, arguments)));
        if let Some(description) = &written.attributes.description
            && (written.display_name.is_some() || written.attributes.quiet)
        {
            let message = "a display name or `#[quiet]` hides all that is inside the rule, so this would \
                   never show; remove one of them";
            self.diagnostics.error(description.place, message);
        }
        let role = if arguments.is_empty() {
            Role::Written
        } else {
            Role::Instance
        };
        let head = Head {
            parameters,
            display_name: written.display_name.as_deref().map(Rc::from),
            description: written
                .attributes
                .description
                .as_ref()
                .map(|one| one.text.as_str().into()),
            quiet: written.attributes.quiet,
            memo: written.attributes.memo,
            token: written.attributes.token,
            definition: Some(DefinitionId::new(definition)),
            declared: declared.filter(|_| !written.attributes.node),
            node_arguments: written.attributes.node.then(|| arguments.to_vec()),
            lints: context.lints.clone(),
            ..Head::new(written.name.text.clone(), role, written.name.place)
        };
        Rule {
            head: Rc::new(head),
            body: Expr::new(Kind::Invalid, written.name.place),
        }
    }

    /// A type, in which the names of these expression parameters stand for their arguments' types.
    pub(super) fn declared(
        &mut self,
        ty: &ast::Snippet,
        expressions: &[(String, RuleId)],
    ) -> Declared {
        let facts = self.rust.rule_type(ty, self.diagnostics);
        let named = expressions
            .iter()
            .filter(|(name, _)| facts.names.contains(name));
        Declared {
            id: ty.id,
            arguments: named.cloned().collect(),
            spelling: facts.spelling,
        }
    }

    pub(super) fn lower_instance(&mut self, instance: Instance) {
        let definition = &self.gathered.definitions[instance.definition];
        let written = &definition.rule;
        let own = self.rules[instance.rule]
            .head
            .parameters
            .iter()
            .take(value_parameters(written).count());
        let mut scope = Scope {
            expressions: bound_expressions(written, &instance.arguments),
            values: own.cloned().collect(),
            depth: instance.depth,
            ..Scope::new(
                &written.name.text,
                &written.body,
                definition.context.mode,
                definition.context.lints.clone(),
            )
        };
        if written.attributes.node {
            scope.node_alternatives = super::nodes::alternatives(&written.body).into();
            scope.makes_fields = true;
        }
        self.rules[instance.rule].body = self.body(instance.rule, &written.body, &mut scope);
    }
}

fn value_parameters(rule: &ast::Rule) -> impl Iterator<Item = &ast::Variable> {
    rule.parameters
        .iter()
        .filter_map(|parameter| match parameter {
            ast::Parameter::Value(variable) => Some(variable),
            ast::Parameter::Rule(_) => None,
        })
}

fn bound_expressions(rule: &ast::Rule, arguments: &[RuleId]) -> Vec<(String, RuleId)> {
    expression_parameters(rule)
        .map(|name| name.text.clone())
        .zip(arguments.iter().copied())
        .collect()
}
