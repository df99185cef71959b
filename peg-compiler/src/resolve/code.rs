//! Works out what the names in the user's Rust refer to.

use super::Resolver;
use super::scope::{Binding, Scope};
use crate::grammar::{Code, Expectation, Expr, Kind, LabelUse, Pattern};
use crate::ids::{Id, VariableId};
use crate::report::Place;
use crate::syntax::ast;
use crate::syntax::rust::{self, Exits, Mention, plain_name};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use std::rc::Rc;

const HELPERS: [&str; 4] = ["text", "location", "range", "offset"];

impl Resolver<'_> {
    pub(super) fn bind(&mut self, name: String, place: Place, scope: &mut Scope) {
        if let Some(earlier) = scope.labels.iter().find(|label| label.name == name) {
            let first = self.diagnostics.position(earlier.place);
            self.diagnostics
                .error(place, format!("the label `{name}` is already in use here, from {first}; rename one"));
        }
        scope.labels.push(Binding { name, place, usage: LabelUse::Unread });
    }

    pub(super) fn visible_names(&self, scope: &Scope) -> Vec<String> {
        let variables =
            self.variables.iter().map(|variable| &variable.name).chain(scope.values.iter().map(|(name, _)| name));
        scope.labels.iter().map(|label| label.name.clone()).chain(variables.map(plain_name)).collect()
    }

    /// `first_own_label` is given for an action, which owns the labels from there on.
    pub(super) fn code(
        &mut self,
        written: &ast::Code,
        scope: &mut Scope,
        first_own_label: Option<usize>,
    ) -> Option<Rc<Code>> {
        let exits = rust::exits(&written.block, &self.visible_names(scope), self.runtime);
        let within = |span: Span| if written.place.text.is_some() { written.place } else { Place::of(span) };
        let mut is_sound = exits.trapped.is_empty();
        for helper in &exits.trapped {
            let message = format!(
                "`{helper}()` leaves the action, which a closure cannot do; call it from a `match` or `let … else`, or use `?`"
            );
            self.diagnostics.error(within(helper.span()), message);
        }
        let mut code = unresolved(written, &exits);
        for Mention { name, span, surely_variable } in rust::mentions(written.block.stream()) {
            if code.names.contains(&name) {
                continue;
            }
            if let Some(index) = scope.labels.iter().rposition(|label| label.name == name) {
                let usage = if first_own_label.is_some_and(|first| index >= first) {
                    LabelUse::Action
                } else {
                    LabelUse::Inside
                };
                scope.labels[index].usage = scope.labels[index].usage.max(usage);
            } else if surely_variable
                && !exits.locals.contains(&name)
                && scope.labels_outside.iter().any(|label| label.name == name)
            {
                let message = format!(
                    "an argument is matched inside the rule it is given to, where the label `{name}` is not in scope; move this expression to a rule with a value parameter, and pass `that_rule<{{ {name} }}>`"
                );
                self.diagnostics.error(within(span), message);
                is_sound = false;
            } else if let Some((ident, parameter)) = scope.values.iter().find(|(ident, _)| plain_name(ident) == name) {
                code.parameters.push((ident.clone(), parameter.id));
            } else if let Some(index) = self.variables.iter().position(|variable| plain_name(&variable.name) == name) {
                code.variables.push(VariableId::new(index));
            } else if let Some(label) = scope
                .all_labels
                .iter()
                .find(|label| label.text == name && surely_variable && !exits.locals.contains(&name))
            {
                let at = self.diagnostics.position(label.place);
                let message = format!(
                    "the label `{name}` at {at} is not in scope: only the rest of its own sequence sees it; label something earlier in this sequence, or move the code there"
                );
                self.diagnostics.error(within(span), message);
                is_sound = false;
            } else if HELPERS.contains(&name.as_str()) {
                code.helpers.push(Ident::new(&name, span));
            }
            code.names.push(name);
        }
        is_sound.then(|| Rc::new(code))
    }

    pub(super) fn pattern(&mut self, brackets: &Group, place: Place, scope: &mut Scope) -> Expr {
        let trees = rust::trees(brackets.stream());
        let (pattern, guard) =
            trees.split_at(trees.iter().position(|tree| rust::is_word(Some(tree), "if")).unwrap_or(trees.len()));
        let looks_like_class = matches!(pattern, [TokenTree::Ident(_) | TokenTree::Literal(_), TokenTree::Punct(dash), ..] if dash.as_char() == '-');
        if pattern.is_empty() || looks_like_class || rust::is_punct(pattern.first(), '^') {
            return self.invalid(place, "on token input, brackets hold a Rust pattern, not a class; write `[Token::Name]`, or `![Token::Name] .` for any other".into());
        }
        let mut bindings = rust::bindings(pattern);
        // The sides of `A(n) | B(n)` bind the same names.
        bindings.sort();
        bindings.dedup();
        let outer_labels = scope.labels.len();
        scope.labels.extend(bindings.iter().map(|name| Binding {
            name: plain_name(name),
            place,
            usage: LabelUse::Unread,
        }));
        let condition = guard.get(1..).map(|condition| ast::Code {
            block: rust::block(condition.iter().cloned().collect(), brackets.span()),
            place,
        });
        let guard = condition.map(|condition| self.code(&condition, scope, None));
        scope.labels.truncate(outer_labels);
        if matches!(guard, Some(None)) {
            return Expr::new(Kind::Invalid, place);
        }
        let pattern: TokenStream = pattern.iter().cloned().collect();
        let expected = Expectation::Name(rust::spelling(pattern.clone()).into());
        Expr::new(Kind::Pattern(Rc::new(Pattern { pattern, bindings, guard: guard.flatten() })), place)
            .expecting(expected.into())
    }
}

fn unresolved(written: &ast::Code, exits: &Exits) -> Code {
    Code {
        block: if exits.halts || exits.fails { exits.block.clone() } else { written.block.clone() },
        place: written.place,
        halts: exits.halts,
        fails: exits.fails,
        returns: exits.returns,
        helpers: Vec::new(),
        variables: Vec::new(),
        parameters: Vec::new(),
        names: Vec::new(),
    }
}
