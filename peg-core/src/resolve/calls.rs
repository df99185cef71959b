//! Calls: finds the rule that a name stands for, and checks its arguments.

use super::Resolver;
use super::scope::Scope;
use crate::diagnostics::{Place, did_you_mean};
use crate::grammar::Role;
use crate::grammar::{Argument, Expr, Kind};
use crate::ids::RuleId;
use crate::syntax::ast::{self, Notation};

impl Resolver<'_> {
    pub(super) fn call(&mut self, call: &ast::Call, place: Place, scope: &mut Scope) -> Expr {
        let name = &call.name.text;
        if let Some(&(_, rule)) = scope
            .expressions
            .iter()
            .find(|(parameter, _)| parameter == name)
        {
            if !call.arguments.is_empty() {
                return self.invalid(
                    place,
                    format!("`{name}` is a parameter and takes no arguments; write `{name}`"),
                );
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
                (ast::Parameter::Rule(_), ast::Argument::Rule(expr)) => {
                    expressions.push(self.lift(expr, Role::Argument, scope))
                }
                (ast::Parameter::Value(_), ast::Argument::Value(code)) => {
                    arguments.extend(self.value_argument(code, scope))
                }
                (ast::Parameter::Rule(wanted), ast::Argument::Value(code)) => {
                    self.diagnostics.error(
                        code.place,
                        format!(
                            "`{}` of `{name}` is an expression, not Rust; remove the braces",
                            wanted.text
                        ),
                    );
                }
                (ast::Parameter::Value(wanted), ast::Argument::Rule(expr)) => {
                    self.diagnostics.error(
                        expr.place,
                        format!(
                            "`{}` of `{name}` is a Rust value; put the argument in braces: `{{ … \
                             }}`",
                            wanted.name.text
                        ),
                    );
                }
            }
        }
        let is_complete = expressions.len() + arguments.len() == parameters.len();
        let Some(rule) = is_complete
            .then(|| self.instance(definition, expressions, scope.depth, place))
            .flatten()
        else {
            return Expr::new(Kind::Invalid, place);
        };
        arguments.extend(
            self.rules[rule].head.parameters[arguments.len()..]
                .iter()
                .map(|carried| Argument::Parameter(carried.id)),
        );
        Expr::call(rule, arguments, place)
    }

    /// A call that hands the rule the very parameters it was written among.
    pub(super) fn forwarding_call(&self, rule: RuleId, place: Place) -> Expr {
        let arguments = self.rules[rule]
            .head
            .parameters
            .iter()
            .map(|parameter| Argument::Parameter(parameter.id))
            .collect();
        Expr::call(rule, arguments, place)
    }

    fn unknown_rule(&mut self, call: &ast::Call, scope: &Scope) -> Expr {
        let ast::Name { text: name, place } = &call.name;
        if name == "_" && call.notation == Notation::Classic {
            return self.any_character(*place);
        }
        if self.gathered.is_incomplete || self.diagnostics.is_full() {
            return Expr::new(Kind::Invalid, *place);
        }
        let known = self
            .gathered
            .by_name
            .keys()
            .chain(scope.expressions.iter().map(|(parameter, _)| parameter));
        let fix = if scope.values.iter().any(|value| value.name.text == *name) {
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
}

fn wrong_arity(name: &str, parameters: &[ast::Parameter], given: usize) -> String {
    let shown = |parameter: &ast::Parameter| match parameter {
        ast::Parameter::Rule(name) => name.text.clone(),
        ast::Parameter::Value(variable) => format!("{{ {} }}", variable.name.text),
    };
    match parameters.len() {
        0 => format!("`{name}` takes no arguments; write `{name}`"),
        count => {
            let (plural, list) = (
                if count == 1 { "" } else { "s" },
                parameters
                    .iter()
                    .map(shown)
                    .collect::<Vec<String>>()
                    .join(", "),
            );
            format!(
                "`{name}` takes {count} argument{plural} but is given {given}; write \
                 `{name}<{list}>`"
            )
        }
    }
}
