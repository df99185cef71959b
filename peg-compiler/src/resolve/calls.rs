//! Calls. A rule with expression parameters is copied for each set of arguments, and each argument
//! becomes a rule of its own, so that later stages see only plain calls.

use super::lower::Scope;
use super::{Resolver, expression_parameters};
use crate::form::{Argument, Declared, Expr, Kind, Parameter, Role, Rule, RuleId, Wrapper};
use crate::limits;
use crate::report::{LintLevels, Place, did_you_mean};
use crate::syntax::ast::{self, Mode, Notation};
use crate::syntax::rust::{self, plain_name};
use proc_macro2::TokenTree;
use std::rc::Rc;

/// A rule whose body is still to be lowered.
pub struct Instance {
    rule: RuleId,
    definition: usize,
    arguments: Vec<RuleId>,
    depth: usize,
}

/// Identifies an argument: where it is written, and what the parameters it uses stand for.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Lifted {
    address: usize,
    expressions: Vec<RuleId>,
    values: Vec<usize>,
}

impl Resolver<'_> {
    pub(super) fn call(&mut self, call: &ast::Call, place: Place, scope: &mut Scope) -> Expr {
        let name = &call.name.text;
        if let Some(&(_, rule)) = scope.expressions.iter().find(|(parameter, _)| parameter == name) {
            if !call.arguments.is_empty() {
                return self.invalid(place, format!("`{name}` is a parameter and takes no arguments; write `{name}`"));
            }
            return self.forwarding_call(rule, place);
        }
        let Some(&definition) = self.gathered.by_name.get(name) else {
            return self.unknown_rule(call, scope);
        };
        let parameters = &self.gathered.definitions[definition].rule.parameters;
        if parameters.len() != call.arguments.len() {
            return self.invalid(place, wrong_arity(name, parameters, call.arguments.len()));
        }
        let (mut expressions, mut arguments) = (Vec::new(), Vec::new());
        for (parameter, argument) in parameters.iter().zip(&call.arguments) {
            match (parameter, argument) {
                (ast::Parameter::Rule(_), ast::Argument::Rule(expr)) => expressions.push(self.lift(expr, scope)),
                (ast::Parameter::Value(_), ast::Argument::Value(code)) => {
                    arguments.extend(self.value_argument(code, scope))
                }
                (ast::Parameter::Rule(wanted), ast::Argument::Value(code)) => {
                    self.diagnostics.error(
                        code.place,
                        format!("`{}` of `{name}` is an expression, not Rust; remove the braces", wanted.text),
                    );
                }
                (ast::Parameter::Value(wanted), ast::Argument::Rule(expr)) => {
                    self.diagnostics.error(
                        expr.place,
                        format!("`{}` of `{name}` is a Rust value; put the argument in braces: `{{ … }}`", wanted.name),
                    );
                }
            }
        }
        let is_complete = expressions.len() + arguments.len() == parameters.len();
        let Some(rule) = is_complete.then(|| self.instance(definition, expressions, scope.depth, place)).flatten()
        else {
            return Expr::new(Kind::Invalid, place);
        };
        arguments.extend(
            self.rules[rule].parameters[arguments.len()..].iter().map(|carried| Argument::Parameter(carried.number)),
        );
        Expr::call_with(rule, arguments, place)
    }

    /// A call that hands the rule the very parameters it was written among.
    pub(super) fn forwarding_call(&self, rule: RuleId, place: Place) -> Expr {
        let arguments =
            self.rules[rule].parameters.iter().map(|parameter| Argument::Parameter(parameter.number)).collect();
        Expr::call_with(rule, arguments, place)
    }

    fn value_argument(&mut self, code: &ast::Code, scope: &mut Scope) -> Option<Argument> {
        let lowered = self.code(code, scope, None)?;
        Some(match (&rust::trees(code.block.stream())[..], &lowered.parameters[..]) {
            ([TokenTree::Ident(_)], [(_, number)]) => Argument::Parameter(*number),
            _ => Argument::Code(lowered),
        })
    }

    fn unknown_rule(&mut self, call: &ast::Call, scope: &Scope) -> Expr {
        let ast::Name { text: name, place } = &call.name;
        if name == "_" && call.notation == Notation::Classic {
            return self.any_character(*place);
        }
        if self.gathered.is_incomplete || self.diagnostics.is_full() {
            return Expr::new(Kind::Invalid, *place);
        }
        let known = self.gathered.by_name.keys().chain(scope.expressions.iter().map(|(parameter, _)| parameter));
        let fix = if scope.values.iter().any(|(value, _)| plain_name(value) == *name) {
            format!("`{name}` is a value: use it in Rust code, or as a count `e|{name}|`")
        } else if let Some(near) = did_you_mean(name, known.map(String::as_str)) {
            format!("did you mean `{near}`?")
        } else if let Some(habit) = super::builtins::spelling_of(name) {
            format!("write {habit}")
        } else if scope.in_capture {
            "in a `<-` rule `{…}` is a capture, so for an action write the rule with `=`".into()
        } else {
            format!("define it with `{name} = …`, or write `\"{name}\"` to match that text")
        };
        self.invalid(*place, format!("unknown rule `{name}`; {fix}"))
    }

    /// The rule for a definition with these expression arguments, unless there are too many already.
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
        let too_many = self.instances.len() >= self.gathered.definitions.len() + limits::TEMPLATE_INSTANCES;
        if depth > limits::TEMPLATE_DEPTH || ((too_many || self.is_overgrown) && depth > 0) {
            let name = &self.gathered.definitions[definition].rule.name.text;
            let message = format!(
                "`{name}` keeps being given new arguments, past the limit of {} deep or {} in all; pass a parameter on unchanged, or use a value parameter",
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
        self.waiting.push_back(Instance { rule, definition, arguments, depth });
        Some(rule)
    }

    /// All of a rule but its body. After its own value parameters come those that its arguments carry.
    fn signature(&mut self, definition: usize, arguments: &[RuleId]) -> Rule {
        let super::gather::Definition { rule: written, context } = &self.gathered.definitions[definition];
        let mut parameters: Vec<Parameter> = Vec::new();
        for variable in value_parameters(written) {
            parameters.push(Parameter { number: self.parameter_count, ty: variable.ty.clone() });
            self.parameter_count += 1;
        }
        for carried in arguments.iter().flat_map(|&argument| &self.rules[argument].parameters) {
            if parameters.iter().all(|parameter| parameter.number != carried.number) {
                parameters.push(carried.clone());
            }
        }
        let declared = written.ty.clone().map(|tokens| {
            let named = rust::mentions(tokens.clone());
            let arguments = bound_expressions(written, arguments)
                .into_iter()
                .filter(|(name, _)| named.iter().any(|mention| mention.name == *name));
            Declared { spelling: rust::spelling(tokens.clone()).into(), arguments: arguments.collect(), tokens }
        });
        let role = if arguments.is_empty() { Role::Written } else { Role::Instance };
        Rule {
            parameters,
            display_name: written.display_name.as_deref().map(Rc::from),
            quiet: written.attributes.quiet,
            memo: written.attributes.memo || self.header.memo,
            token: written.attributes.token,
            node: Some(definition),
            declared,
            lints: context.lints.clone(),
            ..Rule::new(written.name.text.clone(), role, Expr::new(Kind::Invalid, written.name.place))
        }
    }

    pub(super) fn lower_instance(&mut self, instance: Instance) {
        let definition = &self.gathered.definitions[instance.definition];
        let written = &definition.rule;
        let values = value_parameters(written)
            .map(|variable| variable.name.clone())
            .zip(self.rules[instance.rule].parameters.clone());
        let mut scope = Scope {
            expressions: bound_expressions(written, &instance.arguments),
            values: values.collect(),
            depth: instance.depth,
            ..Scope::new(&written.name.text, &written.body, definition.context.mode, definition.context.lints.clone())
        };
        self.rules[instance.rule].body = self.body(instance.rule, &written.body, &mut scope);
    }

    /// A rule that matches `expr`. It sees the parameters around it, but no labels.
    pub(super) fn lift(&mut self, expr: &ast::Expr, outer: &Scope) -> RuleId {
        let mut scope = outer.clone();
        scope.labels_outside.append(&mut scope.labels);
        let body = self.lower(expr, &mut scope);
        let mut numbers = Vec::new();
        body.walk(&mut |node| {
            numbers.extend(node.own_code().iter().flat_map(|code| &code.parameters).map(|&(_, number)| number));
            if let Kind::Call(call) = &node.kind {
                numbers.extend(call.arguments.iter().filter_map(|argument| {
                    if let Argument::Parameter(number) = argument { Some(*number) } else { None }
                }));
            }
        });
        if let Kind::Call(call) = &body.kind
            && call.arguments.len() == numbers.len()
            && self.rules[call.rule].parameters.iter().map(|parameter| parameter.number).eq(numbers.iter().copied())
            && !body.has_code()
        {
            return call.rule;
        }
        numbers.sort_unstable();
        numbers.dedup();
        let key =
            Lifted { address: std::ptr::from_ref(expr).addr(), expressions: body.callees(), values: numbers.clone() };
        if let Some(&rule) = self.lifted.get(&key) {
            return rule;
        }
        let carried = outer.expressions.iter().flat_map(|&(_, rule)| &self.rules[rule].parameters);
        let available: Vec<&Parameter> = outer.values.iter().map(|(_, parameter)| parameter).chain(carried).collect();
        let parameters = numbers
            .iter()
            .filter_map(|&number| available.iter().find(|parameter| parameter.number == number).copied().cloned())
            .collect();
        let rule = self.add(Rule {
            parameters,
            lints: outer.lints.clone(),
            ..Rule::new(outer.rule_name.clone(), Role::Helper, body)
        });
        self.lifted.insert(key, rule);
        rule
    }

    /// The rule behind `#skip(e)`: `e` as often as it matches something, leaving no trace.
    pub(super) fn skip_rule(&mut self, skip: &ast::Expr) -> RuleId {
        let mut body =
            self.lower(skip, &mut Scope::new("skip", skip, Mode::Verbatim, LintLevels::default())).repeated(0);
        if let Kind::Repeat(repeat) = &mut body.kind {
            repeat.may_stall = true;
        }
        let body = body.wrapped(Wrapper::Quiet).wrapped(Wrapper::Prune).wrapped(Wrapper::Discard);
        self.add(Rule { token: true, ..Rule::new("skip".into(), Role::Helper, body) })
    }
}

impl Scope {
    fn new(rule_name: &str, body: &ast::Expr, mode: Mode, lints: LintLevels) -> Self {
        let mut all_labels = Vec::new();
        body.walk(&mut |expr| {
            if let ast::Kind::Sequence(parts, _) = &expr.kind {
                all_labels.extend(parts.iter().filter_map(|part| Some(part.label.as_ref()?.name.clone())));
            }
        });
        let (expressions, values, labels, labels_outside) = Default::default();
        Self {
            rule_name: rule_name.into(),
            mode,
            lints,
            expressions,
            values,
            labels,
            labels_outside,
            all_labels: all_labels.into(),
            depth: 0,
            in_capture: false,
        }
    }
}

fn value_parameters(rule: &ast::Rule) -> impl Iterator<Item = &ast::Variable> {
    rule.parameters.iter().filter_map(|parameter| match parameter {
        ast::Parameter::Value(variable) => Some(variable),
        ast::Parameter::Rule(_) => None,
    })
}

fn bound_expressions(rule: &ast::Rule, arguments: &[RuleId]) -> Vec<(String, RuleId)> {
    expression_parameters(rule).map(|name| name.text.clone()).zip(arguments.iter().copied()).collect()
}

fn wrong_arity(name: &str, parameters: &[ast::Parameter], given: usize) -> String {
    let shown = |parameter: &ast::Parameter| match parameter {
        ast::Parameter::Rule(name) => name.text.clone(),
        ast::Parameter::Value(variable) => format!("{{ {} }}", variable.name),
    };
    match parameters.len() {
        0 => format!("`{name}` takes no arguments; write `{name}`"),
        count => {
            let (plural, list) =
                (if count == 1 { "" } else { "s" }, parameters.iter().map(shown).collect::<Vec<String>>().join(", "));
            format!("`{name}` takes {count} argument{plural} but is given {given}; write `{name}<{list}>`")
        }
    }
}
