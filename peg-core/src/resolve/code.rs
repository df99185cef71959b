//! Works out what the names in the user's Rust refer to.

use super::Resolver;
use super::scope::{Binding, Scope};
use crate::diagnostics::Place;
use crate::grammar::{Argument, Code, Expectation, Expr, Kind, LabelUse, Pattern, State};
use crate::ids::{Id, VariableId};
use crate::rust::{CodeFacts, CodeScope, CodeUse, Read};
use crate::written::{Name, Snippet};
use std::rc::Rc;

impl Resolver<'_> {
    pub(super) fn bind(&mut self, name: String, place: Place, scope: &mut Scope) {
        let earlier = scope.labels.iter().find(|label| label.name == name);
        if let Some(earlier) = earlier.filter(|_| !scope.makes_fields) {
            let first = self.diagnostics.files.position(earlier.place);
            self.diagnostics.error(
                place,
                format!("the label `{name}` is already in use here, from {first}; rename one"),
            );
        }
        scope.labels.push(Binding {
            name,
            place,
            usage: LabelUse::Unread,
        });
    }

    pub(super) fn visible_names(&self, scope: &Scope) -> Vec<String> {
        let labels = scope.labels.iter().map(|label| &label.name);
        labels
            .chain(scope.values.iter().map(|value| &value.name.text))
            .chain(self.variables.iter().map(|variable| &variable.name))
            .cloned()
            .collect()
    }

    /// `first_own_label` is given for an action, which owns the labels from there on.
    pub(super) fn code(
        &mut self,
        written: &Snippet,
        scope: &mut Scope,
        first_own_label: Option<usize>,
    ) -> Option<Rc<Code>> {
        let facts = self.read(written, CodeUse::Block, scope)?;
        self.resolve_names(written, &facts, scope, first_own_label)
    }

    pub(super) fn matcher(&mut self, written: &Snippet, scope: &mut Scope) -> Option<Rc<Code>> {
        let facts = self.read(written, CodeUse::Matcher, scope)?;
        self.resolve_names(written, &facts, scope, None)
    }

    pub(super) fn value_argument(
        &mut self,
        written: &Snippet,
        scope: &mut Scope,
    ) -> Option<Argument> {
        let facts = self.read(written, CodeUse::Block, scope)?;
        let code = self.resolve_names(written, &facts, scope, None)?;
        Some(match code.parameters[..] {
            [only] if facts.is_one_name => Argument::Parameter(only),
            _ => Argument::Code(code),
        })
    }

    /// Code that only reads `name`, which is in scope.
    pub(super) fn variable(&mut self, name: &Name, scope: &mut Scope) -> Option<Rc<Code>> {
        let text = format!("r#{}", name.text);
        let id = self
            .rust
            .lex(&text, self.diagnostics.files.anchor(name.place))
            .ok()?;
        self.code(
            &Snippet {
                id,
                text: text.into(),
                place: name.place,
            },
            scope,
            None,
        )
    }

    fn read(&mut self, written: &Snippet, usage: CodeUse, scope: &Scope) -> Option<Rc<CodeFacts>> {
        let around = CodeScope {
            rule: &scope.rule_name,
            visible: self.visible_names(scope),
        };
        self.rust.code(written, usage, &around, self.diagnostics)
    }

    /// A label hides a value parameter, which hides a variable. Any other name is rustc's to find.
    fn resolve_names(
        &mut self,
        written: &Snippet,
        facts: &CodeFacts,
        scope: &mut Scope,
        first_own_label: Option<usize>,
    ) -> Option<Rc<Code>> {
        let (mut variables, mut parameters, mut is_sound) = (Vec::new(), Vec::new(), true);
        let mut outer_labels: Vec<String> = Vec::new();
        for Read { name, as_variable } in &facts.reads {
            if let Some(index) = scope.labels.iter().rposition(|label| label.name == *name) {
                let is_own = first_own_label.is_some_and(|first| index >= first);
                outer_labels.extend((!is_own).then(|| name.clone()));
                let usage = if is_own {
                    LabelUse::Action
                } else {
                    LabelUse::Inside
                };
                scope.labels[index].usage = scope.labels[index].usage.max(usage);
            } else if let Some(place) =
                as_variable.filter(|_| scope.labels_outside.iter().any(|label| label.name == *name))
            {
                self.diagnostics.error(place, label_outside_argument(name));
                is_sound = false;
            } else if let Some(parameter) =
                scope.values.iter().find(|value| value.name.text == *name)
            {
                parameters.push(parameter.id);
            } else if let Some(index) = self
                .variables
                .iter()
                .position(|variable| variable.name == *name)
            {
                variables.push(VariableId::new(index));
            } else if let Some((place, label)) =
                as_variable.zip(scope.all_labels.iter().find(|label| label.text == *name))
            {
                let at = self.diagnostics.files.position(label.place);
                self.diagnostics.error(place, label_out_of_scope(name, &at));
                is_sound = false;
            }
        }
        let CodeFacts {
            halts,
            fails,
            is_statement,
            ..
        } = *facts;
        let names = facts.reads.iter().map(|read| read.name.clone()).collect();
        let mut named = variables.iter().map(|id| &self.variables[id.index()]);
        let state: Option<State> = named
            .find(|variable| !variable.is_pure)
            .map(|variable| State::Variable(variable.name.clone()))
            .or(facts.names_static.then_some(State::Static));
        let visible: Vec<String> = self.visible_names(scope);
        let is_constant: bool =
            is_path(&written.text) && facts.reads.iter().all(|read| !visible.contains(&read.name));
        let (id, place) = (written.id, written.place);
        is_sound.then(|| {
            Rc::new(Code {
                id,
                place,
                text: written.text.clone(),
                halts,
                fails,
                state,
                names_static: facts.names_static,
                outer_labels,
                is_constant,
                is_statement,
                variables,
                parameters,
                names,
            })
        })
    }

    pub(super) fn pattern(&mut self, written: &Snippet, place: Place, scope: &mut Scope) -> Expr {
        let Some(facts) = self.rust.pattern(written, self.diagnostics) else {
            return Expr::new(Kind::Invalid, place);
        };
        let outer_labels = scope.labels.len();
        let binding = |name: &Name| Binding {
            name: name.text.clone(),
            place,
            usage: LabelUse::Unread,
        };
        scope.labels.extend(facts.bindings.iter().map(binding));
        let guard = facts
            .guard
            .map(|condition| self.code(&condition, scope, None));
        scope.labels.truncate(outer_labels);
        if matches!(guard, Some(None)) {
            return Expr::new(Kind::Invalid, place);
        }
        let expected = Expectation::Name(facts.spelling.clone());
        let pattern = Pattern {
            id: written.id,
            spelling: facts.spelling,
            bindings: facts.bindings,
            guard: guard.flatten(),
        };
        Expr::new(Kind::Pattern(Rc::new(pattern)), place).expecting(expected.into())
    }
}

fn is_path(code: &str) -> bool {
    let is_name = |part: &str| part.trim().chars().all(|c| c.is_alphanumeric() || c == '_');
    code.split(':').all(is_name)
}

fn label_outside_argument(name: &str) -> String {
    format!(
        "an argument is matched inside the rule it is given to, where the label `{name}` is not \
         in scope; move this expression to a rule with a value parameter, and pass `that_rule<{{ \
         {name} }}>`"
    )
}

fn label_out_of_scope(name: &str, at: &str) -> String {
    format!(
        "the label `{name}` at {at} is not in scope: only the rest of its own sequence sees it; \
         label something earlier in this sequence, or move the code there"
    )
}
