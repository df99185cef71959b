//! What keeps a parse from remembering an attempt.

use super::search::Retry;
use crate::analyse::{Analysis, Identity};
use crate::grammar::{Effects, Expr, Kind, LabelUse, Node, Rule, State};
use crate::ids::{PerRule, RuleId};

pub enum Obstacle {
    State(State),
    /// This parameter may decide what matches, and a parse cannot tell its values apart.
    Parameter(String),
    /// Code that a failed attempt may run reads this label, and could change it.
    Label(String),
    /// A lookahead's value is needed every time.
    Lookahead,
    /// A left recursion through several rules depends on earlier captures.
    Captures,
}

impl Obstacle {
    pub fn advice(&self, rule: &str) -> String {
        let memo = format!("put `#[memo]` on `{rule}`");
        match self {
            Self::State(State::Variable(name)) => format!(
                "its code must run every time because it names `{name}`; mark `{name}` as \
                 `#[pure]` if repeats may be left out, or {memo}"
            ),
            Self::State(State::Static) => format!(
                "its code must run every time because it names a `static` that can change; use a \
                 `#[pure]` variable instead, or {memo}"
            ),
            Self::Parameter(name) => format!(
                "the first try cannot stand for the second, as `{name}` may differ or change; \
                 give `{name}` only constants or a type such as `usize` or `&str`, move it to the \
                 header as `#[pure]`, or, unless it borrows from a label, {memo}"
            ),
            Self::Label(name) => format!(
                "the first try must run every time because its code could change `{name}`; move \
                 that code after it, or {memo}"
            ),
            Self::Captures => "its left recursion depends on earlier captures; make each \
                               alternative start with the rule itself"
                .into(),
            Self::Lookahead => format!(
                "the lookahead's value must be built every time; remove its label, or {memo}"
            ),
        }
    }
}

pub struct Obstacles<'a> {
    rules: &'a PerRule<Rule>,
    analysis: &'a Analysis,
}

impl<'a> Obstacles<'a> {
    pub fn new(rules: &'a PerRule<Rule>, analysis: &'a Analysis) -> Self {
        Self { rules, analysis }
    }

    /// A quick test that errs towards `true`.
    pub fn may_be_in(&self, id: RuleId) -> bool {
        let is_doubtful = |expr: &Expr| match &expr.kind {
            Kind::Sequence(sequence) => sequence.binds_early,
            other => matches!(
                other,
                Kind::Lookahead {
                    gives_value: true,
                    ..
                }
            ),
        };
        self.analysis.facts.effects_of_call(id).has(Effects::STATE)
            || !self.analysis.facts.capture_reach_of_call(id).is_none()
            || self.unknown_parameter(id).is_some()
            || self.rules[id].body.any(&is_doubtful)
    }

    pub fn of(&self, retry: &Retry<'_>) -> Option<Obstacle> {
        let (effects, body) = (
            self.analysis.facts.effects(retry.first),
            &self.rules[retry.host].body,
        );
        if effects.has(Effects::STATE) {
            return self.state(retry.first).map(Obstacle::State);
        }
        let facts = &self.analysis.facts;
        let peeks = |needs_value: bool| {
            body.any(&|expr| {
                matches!(
                    &expr.kind,
                    Kind::Lookahead { gives_value, body, .. }
                        if (*gives_value || !needs_value) && std::ptr::eq(&**body, retry.first)
                )
            })
        };
        // These are remembered by their whole match, and not only where they fail.
        let has_seeds: bool = facts.left_calls.component(retry.host).len() > 1;
        if has_seeds && !facts.capture_reach_of_call(retry.host).is_none() {
            return Some(Obstacle::Captures);
        }
        let parameter = self
            .unknown_parameter(retry.host)
            .filter(|_| effects.has(Effects::DECIDES_MATCH) || has_seeds || peeks(false));
        parameter
            .map(Obstacle::Parameter)
            .or_else(|| {
                self.changeable_label(body, retry.first)
                    .map(Obstacle::Label)
            })
            .or(peeks(true).then_some(Obstacle::Lookahead))
    }

    /// The nearest, and a variable rather than a `static`.
    fn state(&self, expr: &Expr) -> Option<State> {
        let is_reached: PerRule<bool> = self.analysis.facts.calls.reachable(expr.callees());
        let bodies = self
            .rules
            .entries()
            .filter(|&(id, _)| is_reached[id])
            .map(|(_, rule)| &rule.body);
        let mut all: Vec<&State> = Vec::new();
        for body in std::iter::once(expr).chain(bodies) {
            body.walk(&mut |node| {
                all.extend(
                    node.own_code()
                        .into_iter()
                        .filter_map(|code| code.state.as_ref()),
                )
            });
        }
        all.into_iter()
            .min_by_key(|state| matches!(state, State::Static))
            .cloned()
    }

    fn unknown_parameter(&self, rule: RuleId) -> Option<String> {
        let mut parameters = self.rules[rule].head.parameters.iter();
        let unknown = parameters
            .find(|parameter| self.analysis.identities[&parameter.id] == Identity::Unknown);
        unknown.map(|parameter| parameter.name.text.clone())
    }

    /// One that is bound in `expr`, outside `attempt`, and read before that can no longer fail.
    fn changeable_label(&self, expr: &Expr, attempt: &Expr) -> Option<String> {
        let holds = |outer: &Expr| outer.any(&|inner| std::ptr::eq(inner, attempt));
        let child: &Expr = expr.children().into_iter().find(|child| holds(child))?;
        let Kind::Sequence(sequence) = &expr.kind else {
            return self.changeable_label(child, attempt);
        };
        let is_read = |name: &String| {
            attempt.any(&|node| {
                let is_last: bool =
                    std::ptr::eq(node, attempt) && matches!(node.kind, Kind::Sequence(_));
                node.own_code()
                    .iter()
                    .any(|code| (code.fails || !is_last) && code.names.contains(name))
            })
        };
        let mut earlier = sequence
            .parts
            .iter()
            .take_while(|part| !std::ptr::eq(&part.expr, child));
        let own: Option<String> = earlier.find_map(|part| {
            let label = part
                .label
                .as_ref()
                .filter(|label| label.usage == LabelUse::Inside)?;
            let is_plain: bool = self.analysis.typing.exprs[part.expr.id]
                .label
                .as_ref()?
                .is_plain();
            ((label.mutable || !is_plain) && is_read(&label.name.text))
                .then(|| label.name.text.clone())
        });
        own.or_else(|| self.changeable_label(child, attempt))
    }
}
