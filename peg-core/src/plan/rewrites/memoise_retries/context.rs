//! Works out what the outcome at a site depends on besides its place, if that can be told.
//!
//! In `open:name (e close:name &{ open == close })?`, the option depends on `open`. That is the
//! same whenever the sequence starts at the same place, so the sequence's start is part of the
//! context.

use super::Chosen;
use crate::analyse::{GivenBack, Identity};
use crate::grammar::{Code, Effects, Head, LabelUse, Node, Shape};
use crate::ids::{ParameterId, RuleId, SlotId};
use crate::plan::{Expr, Input, Kind, Part, Program, Site, Wrapper, leftmost};
use std::collections::BTreeSet;
use std::rc::Rc;

pub struct Marker<'a> {
    program: &'a mut Program,
    rule: RuleId,
    head: Rc<Head>,
    chosen: &'a Chosen,
    /// The labels around the present expression, each with whether no code can change it.
    labels: Vec<(String, bool)>,
    /// The slots and the sequences with such labels around it.
    origins: Vec<SlotId>,
    wanted_origins: BTreeSet<SlotId>,
}

impl<'a> Marker<'a> {
    /// Makes sites of the `chosen` expressions and, if `is_whole`, of the rule's body.
    pub fn mark(program: &'a mut Program, rule: RuleId, chosen: &'a Chosen, is_whole: bool) {
        let (head, mut body) = (
            program.rules[rule].head.clone(),
            program.rules[rule].body.take(),
        );
        let mut marker = Self {
            program,
            rule,
            head,
            chosen,
            labels: Vec::new(),
            origins: Vec::new(),
            wanted_origins: BTreeSet::new(),
        };
        marker.visit(&mut body);
        if is_whole && let Some(site) = marker.site(&body, None).filter(|site| site.skips_match) {
            body.wrap(Wrapper::Site(Rc::new(site)));
        }
        marker.program.rules[rule].body = body;
    }

    fn visit(&mut self, expr: &mut Expr) {
        let (labels, origins) = (self.labels.len(), self.origins.len());
        match &mut expr.kind {
            Kind::Sequence(sequence) if sequence.scoped => {
                let anchor: SlotId = self.program.new_slot();
                self.origins.push(anchor);
                for part in &mut sequence.parts {
                    self.visit(&mut part.expr);
                    self.bind(part);
                }
                sequence.anchor = self.wanted_origins.contains(&anchor).then_some(anchor);
            }
            Kind::Share { slot, .. } | Kind::Grow { slot, .. } => {
                self.origins.push(*slot);
                expr.for_each_child_mut(&mut |child| self.visit(child));
            }
            _ => expr.for_each_child_mut(&mut |child| self.visit(child)),
        }
        self.labels.truncate(labels);
        self.origins.truncate(origins);
        if let Some(&when) = self.chosen.get(&expr.address())
            && let Some(site) = self.site(expr, Some(when))
        {
            expr.wrap(Wrapper::Site(Rc::new(site)));
        }
    }

    fn bind(&mut self, part: &Part) {
        if let Some(label) = part
            .label
            .as_ref()
            .filter(|label| label.usage == LabelUse::Inside)
        {
            let is_fixed: bool =
                !label.mutable && part.label_type.as_ref().is_some_and(|ty| ty.is_plain());
            self.labels.push((label.name.text.clone(), is_fixed));
        }
        part.expr.walk(&mut |expr| {
            if let Kind::Pattern(pattern) = &expr.kind {
                self.labels.extend(
                    pattern
                        .bindings
                        .iter()
                        .map(|name| (name.text.clone(), true)),
                );
            }
        });
    }

    /// `when` is absent for a rule's whole body. Gives nothing if passing over `expr` could show.
    fn site(&mut self, expr: &Expr, when: Option<GivenBack>) -> Option<Site> {
        let facts = &self.program.facts;
        let (effects, reach) = (facts.effects(expr), facts.capture_reach(expr));
        let wants_match: bool = when != Some(GivenBack::OnFailure);
        let code: Vec<&Code> = code_that_matters(expr, wants_match);
        let is_read = |name: &String| code.iter().any(|code| code.names.contains(name));
        let read: Vec<bool> = self
            .labels
            .iter()
            .filter(|(name, _)| is_read(name))
            .map(|label| label.1)
            .collect();
        if effects.has(Effects::COUNTED) || read.contains(&false) {
            return None;
        }
        let slots: Vec<SlotId> = self
            .origins
            .iter()
            .copied()
            .filter(|&slot| uses_slot(expr, slot))
            .collect();
        let decides: bool = effects.has(Effects::DECIDES_MATCH);
        let heeds_code: bool =
            decides || (effects.has(Effects::CODE) && effects.has(Effects::HALTS));
        // An earlier value depends on all that the rule has seen.
        let sees_values: bool = heeds_code && !(read.is_empty() && slots.is_empty());
        let all = self.head.parameters.iter().map(|parameter| parameter.id);
        let (known, unknown): (Vec<ParameterId>, Vec<ParameterId>) = all
            .filter(|&id| sees_values || uses_parameter(expr, id))
            .partition(|id| self.program.identities[id] != Identity::Unknown);
        let hides_captures: bool = sees_values && !facts.capture_reach_of_call(self.rule).is_none();
        if decides && (!unknown.is_empty() || hides_captures) {
            return None;
        }

        let has_operator: bool =
            expr.any(&|node| matches!(node.kind, Kind::Wrap(Wrapper::Operator(_), _)));
        let sets_levels: bool = has_operator
            || expr.any(&|node| matches!(node.kind, Kind::Wrap(Wrapper::EndOperand(_), _)));
        // A failure may be recorded where a slot starts.
        let is_blamed = |&slot: &SlotId| {
            decides || expr.any(&|node| node.from == Some(slot) && !node.expects.is_empty())
        };
        let mut context: Vec<Input> = slots
            .iter()
            .copied()
            .filter(is_blamed)
            .map(Input::Origin)
            .collect();
        context.extend(has_operator.then_some(Input::AllowedLevels));
        context.extend((has_operator && when.is_some()).then_some(Input::NextLevels));
        context.extend((!reach.is_none()).then_some(Input::Captures {
            first: reach.first,
            last: reach.last,
        }));
        let mut context_of_code: Vec<Input> = known
            .into_iter()
            .filter(|_| heeds_code)
            .map(Input::Parameter)
            .collect();
        if sees_values {
            self.wanted_origins.extend(&self.origins);
            context_of_code.extend(self.origins.iter().copied().map(Input::Origin));
            context_of_code.extend(self.head.has_levels().then_some(Input::AllowedLevels));
        }
        let leaves_only_its_end: bool = !expr.valued
            && slots.is_empty()
            && unknown.is_empty()
            && (when.is_none() || !sets_levels)
            && (reach.last == 0 || !effects.has(Effects::DROPS));
        Some(Site {
            id: self.program.new_site(),
            skips_match: wants_match && leaves_only_its_end,
            gives_back_match: when == Some(GivenBack::Always),
            cycle: None,
            context,
            context_of_code,
        })
    }
}

/// The code in `expr`. If only its failure is wanted, that is without the action that ends it.
fn code_that_matters(expr: &Expr, wants_match: bool) -> Vec<&Code> {
    let last: Option<&Expr> =
        leftmost::spine(expr).find(|node| !matches!(node.kind, Kind::Wrap(..)));
    let mut all: Vec<&Code> = Vec::new();
    expr.walk(&mut |node| {
        let is_last: bool = matches!(node.kind, Kind::Sequence(_))
            && last.is_some_and(|last| std::ptr::eq(last, node));
        all.extend(
            node.own_code()
                .into_iter()
                .filter(|code| wants_match || !is_last || code.fails),
        );
    });
    all
}

fn uses_slot(expr: &Expr, slot: SlotId) -> bool {
    expr.any(&|node| {
        node.from == Some(slot)
            || matches!(node.kind, Kind::Held { slot: held, .. } if held == slot)
    })
}

fn uses_parameter(expr: &Expr, parameter: ParameterId) -> bool {
    expr.any(&|node| {
        let is_passed_on = matches!(
            node.shape(),
            Shape::Call(call)
                if call.arguments.iter().any(|argument| argument.forwarded() == Some(parameter))
        );
        is_passed_on
            || node
                .own_code()
                .iter()
                .any(|code| code.parameters.contains(&parameter))
    })
}
