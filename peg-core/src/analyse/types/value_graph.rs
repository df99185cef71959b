//! Which rules' values flow into which, to find types that would contain themselves.
//!
//! In `list = item list?` the value of `list` lies inside an `Option` inside its own.

use super::nodes::NodeNames;
use crate::analyse::Graph;
use crate::grammar::{Collector, Expr, Kind, Part, Rule, Terminal, Wrapper};
use crate::ids::{PerRule, RuleId};

pub struct ValueGraph {
    pub graph: Graph,
    /// For each rule, those whose values lie inside a tuple, `Vec` or `Option` in its own.
    nested: PerRule<Vec<RuleId>>,
}

/// Follows values to the calls they come from.
struct Tracer<'a> {
    valueless: &'a PerRule<bool>,
    /// Each rule, and whether its value is nested.
    sources: Vec<(RuleId, bool)>,
}

impl ValueGraph {
    pub fn new(rules: &PerRule<Rule>, calls: &Graph, nodes: &NodeNames) -> Self {
        let mut valueless = rules.map(|_| false);
        for rule in calls.components.concat() {
            valueless[rule] = match &rules[rule].head.declared {
                Some(declared) => &*declared.spelling == "()",
                None if rules[rule].head.has_own_type() => false,
                None => has_no_value(&rules[rule].body, &valueless),
            };
        }
        let trace = |rule: &Rule| match &rule.head.declared {
            Some(declared) => declared
                .arguments
                .iter()
                .map(|&(_, argument)| (argument, true))
                .collect(),
            None if rule.head.has_own_type() => nodes
                .type_arguments(&rule.head)
                .into_iter()
                .map(|argument| (argument, true))
                .collect(),
            None => {
                let mut tracer = Tracer {
                    valueless: &valueless,
                    sources: Vec::new(),
                };
                tracer.trace(&rule.body, false);
                tracer.sources
            }
        };
        let sources: PerRule<Vec<(RuleId, bool)>> = rules.map(trace);
        let only = |wanted: fn(bool) -> bool| -> PerRule<Vec<RuleId>> {
            sources
                .iter()
                .map(|each| {
                    each.iter()
                        .filter(|source| wanted(source.1))
                        .map(|source| source.0)
                        .collect()
                })
                .collect()
        };
        Self {
            graph: Graph::new(only(|_| true)),
            nested: only(|is_nested| is_nested),
        }
    }

    pub fn contains_itself(&self, component: &[RuleId]) -> bool {
        component.iter().any(|&rule| {
            self.nested[rule]
                .iter()
                .any(|&source| self.graph.are_together(source, rule))
        })
    }
}

impl Tracer<'_> {
    fn trace(&mut self, expr: &Expr, is_nested: bool) {
        match &expr.kind {
            Kind::Call(call) => self.sources.push((call.rule, is_nested)),
            Kind::Sequence(sequence) if sequence.action.is_none() => {
                let has_pluck = sequence.has_pluck();
                let counts =
                    |part: &&Part| part.plucked || !has_no_value(&part.expr, self.valueless);
                let parts: Vec<&Part> = sequence
                    .parts
                    .iter()
                    .filter(|part| part.plucked || !(has_pluck || part.is_lookahead()))
                    .collect();
                let is_tuple = parts.iter().copied().filter(counts).count() > 1;
                parts.iter().for_each(|part| {
                    self.trace(&part.expr, is_nested || (is_tuple && counts(part)))
                });
            }
            Kind::Choice(alternatives) => alternatives
                .iter()
                .for_each(|alternative| self.trace(alternative, is_nested)),
            Kind::Optional(body)
            | Kind::Recover { body, .. }
            | Kind::Wrap(Wrapper::Located, body) => self.trace(body, true),
            Kind::Repeat(repeat) => match &repeat.collector {
                None => self.trace(&repeat.item, true),
                Some(Collector::Type(declared)) => self
                    .sources
                    .extend(declared.arguments.iter().map(|&(_, rule)| (rule, true))),
                Some(Collector::Start(_)) => {}
            },
            Kind::Wrap(Wrapper::Text | Wrapper::Discard, _) => {}
            Kind::Wrap(_, body)
            | Kind::Padded { body, .. }
            | Kind::Lookahead {
                body,
                gives_value: true,
                ..
            } => self.trace(body, is_nested),
            _ => {}
        }
    }
}

/// Whether it is sure to give `()`, in a rule that declares no type.
fn has_no_value(expr: &Expr, valueless: &PerRule<bool>) -> bool {
    match &expr.kind {
        Kind::Call(call) => valueless[call.rule],
        Kind::Sequence(sequence) => {
            sequence.action.is_some()
                || sequence.parts.iter().all(|part| {
                    (part.is_lookahead() && !part.plucked) || has_no_value(&part.expr, valueless)
                })
        }
        Kind::Choice(alternatives) => alternatives
            .iter()
            .all(|alternative| has_no_value(alternative, valueless)),
        Kind::Repeat(repeat) => repeat.start().is_some(),
        Kind::Wrap(Wrapper::Text, _)
        | Kind::Optional(_)
        | Kind::Recover { .. }
        | Kind::Pattern(_) => false,
        Kind::Wrap(Wrapper::Discard, _) => true,
        Kind::Wrap(_, body)
        | Kind::Padded { body, .. }
        | Kind::Lookahead {
            body,
            gives_value: true,
            ..
        } => has_no_value(body, valueless),
        Kind::Terminal(terminal) => matches!(terminal, Terminal::Start | Terminal::End),
        _ => true,
    }
}
