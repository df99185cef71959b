//! Which rules' values flow into which, to find types that would contain themselves.

use crate::analyse::Graph;
use crate::form::{Expr, Kind, Rule, RuleId, Wrapper};

pub struct Flow {
    pub graph: Graph,
    /// For each rule, those whose values lie inside a tuple, `Vec` or `Option` in its own.
    nested: Vec<Vec<RuleId>>,
}

/// Follows values to the calls they come from.
struct Tracer<'a> {
    valueless: &'a [bool],
    /// Each rule, and whether its value is nested.
    sources: Vec<(RuleId, bool)>,
}

impl Flow {
    pub fn new(rules: &[Rule]) -> Self {
        let mut valueless = vec![false; rules.len()];
        for rule in Graph::new(rules.iter().map(|rule| rule.body.callees()).collect()).components.concat() {
            valueless[rule] = match &rules[rule].declared {
                Some(declared) => &*declared.spelling == "()",
                None => has_no_value(&rules[rule].body, &valueless),
            };
        }
        let trace = |rule: &Rule| match &rule.declared {
            Some(declared) => declared.arguments.iter().map(|&(_, argument)| (argument, true)).collect(),
            None => {
                let mut tracer = Tracer { valueless: &valueless, sources: Vec::new() };
                tracer.trace(&rule.body, false);
                tracer.sources
            }
        };
        let sources: Vec<Vec<(RuleId, bool)>> = rules.iter().map(trace).collect();
        let only = |wanted: fn(bool) -> bool| -> Vec<Vec<RuleId>> {
            sources
                .iter()
                .map(|each| each.iter().filter(|source| wanted(source.1)).map(|source| source.0).collect())
                .collect()
        };
        Self { graph: Graph::new(only(|_| true)), nested: only(|is_nested| is_nested) }
    }

    pub fn contains_itself(&self, component: &[RuleId]) -> bool {
        component.iter().any(|&rule| self.nested[rule].iter().any(|&source| self.graph.are_together(source, rule)))
    }
}

impl Tracer<'_> {
    fn trace(&mut self, expr: &Expr, is_nested: bool) {
        match &expr.kind {
            Kind::Call(call) => self.sources.push((call.rule, is_nested)),
            Kind::Sequence(sequence) if sequence.action.is_none() => {
                let has_pluck = sequence.parts.iter().any(|part| part.plucked);
                let counts = |part: &&crate::form::Part| part.plucked || !has_no_value(&part.expr, self.valueless);
                let parts: Vec<&crate::form::Part> =
                    sequence.parts.iter().filter(|part| part.plucked || !has_pluck).collect();
                let is_tuple = parts.iter().copied().filter(counts).count() > 1;
                parts.iter().for_each(|part| self.trace(&part.expr, is_nested || (is_tuple && counts(part))));
            }
            Kind::Choice(alternatives) => {
                alternatives.iter().for_each(|alternative| self.trace(alternative, is_nested))
            }
            Kind::Optional(body) | Kind::Recover { body, .. } | Kind::Wrap(Wrapper::Located, body) => {
                self.trace(body, true)
            }
            Kind::Repeat(repeat) => self.trace(&repeat.item, true),
            Kind::Wrap(Wrapper::Text | Wrapper::Discard, _) => {}
            Kind::Wrap(_, body) | Kind::Padded { body, .. } => self.trace(body, is_nested),
            _ => {}
        }
    }
}

/// Whether it is sure to give `()`, in a rule that declares no type.
fn has_no_value(expr: &Expr, valueless: &[bool]) -> bool {
    match &expr.kind {
        Kind::Call(call) => valueless[call.rule],
        Kind::Sequence(sequence) => {
            sequence.action.is_some() || sequence.parts.iter().all(|part| has_no_value(&part.expr, valueless))
        }
        Kind::Choice(alternatives) => alternatives.iter().all(|alternative| has_no_value(alternative, valueless)),
        Kind::Wrap(Wrapper::Text, _)
        | Kind::Optional(_)
        | Kind::Repeat(_)
        | Kind::Recover { .. }
        | Kind::Pattern(_) => false,
        Kind::Wrap(Wrapper::Discard, _) => true,
        Kind::Wrap(_, body) | Kind::Padded { body, .. } => has_no_value(body, valueless),
        Kind::Terminal(terminal) => matches!(terminal, crate::form::Terminal::Start | crate::form::Terminal::End),
        _ => true,
    }
}
