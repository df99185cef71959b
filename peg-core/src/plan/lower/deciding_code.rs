//! Leaves a check only the code that can decide the match, and what that reads.
//!
//! ```text
//! before:  item = n:number &{ n < most } w:word { Item(n, w) }     word = [a-z]+ { text().into() }
//! after:   item = n:number &{ n < most } word                      word = [a-z]+
//! ```
//!
//! Predicates, guards, counts and matchers decide, and so does an action that can fail or end the
//! parse. They read values, and variables that any other code which names them may have changed.

use super::values;
use crate::grammar::{Argument, Call, Code, Grammar, LabelUse, Node};
use crate::ids::{ParameterId, PerRule, RustId, VariableId};
use crate::plan::{Expr, Kind, Product, Program, Rule, Sequence};
use std::collections::BTreeSet;
use std::rc::Rc;

/// What the code that runs has been found to read.
#[derive(Clone, Default, PartialEq)]
pub struct Needs {
    variables: BTreeSet<VariableId>,
    statics: bool,
    parameters: BTreeSet<ParameterId>,
    /// Code that could change a label or a parameter which is read, as `{ n += 1 }` does.
    meddlers: BTreeSet<RustId>,
    /// For an extent: neither ending the parse nor naming one of these is a reason to run.
    ignores_halts: bool,
    constants: BTreeSet<VariableId>,
}

pub fn specialise(program: &mut Program, grammar: &Grammar) -> PerRule<Rule> {
    let (starts, mut needs) = (program.starts.clone(), Needs::default());
    if program.product == Product::Extent {
        (needs.ignores_halts, needs.constants) = (true, grammar.constants.clone());
    }
    // Arguments tell one seed from another.
    for rule in program.rules.iter().filter(|rule| rule.cycle.is_some()) {
        needs
            .parameters
            .extend(rule.head.parameters.iter().map(|parameter| parameter.id));
    }
    loop {
        let rules: PerRule<Rule> = values::specialise(program, Some(&needs));
        let mut wider: Needs = needs.clone();
        rules.iter().for_each(|rule| wider.add_read_by(rule));
        wider.add_indirect(&program.rules, &rules);
        if wider == needs {
            return rules;
        }
        (needs, program.starts) = (wider, starts.clone());
    }
}

impl Needs {
    /// Whether the code must run even if nobody reads its value.
    fn has(&self, code: &Code) -> bool {
        code.fails
            || (code.halts && !self.ignores_halts)
            || code.variables.iter().any(|id| self.variables.contains(id))
            || (self.statics && code.names_static)
            || self.meddlers.contains(&code.id)
    }

    fn add_read_by(&mut self, rule: &Rule) {
        rule.body.walk(&mut |expr| {
            for code in expr.own_code() {
                self.variables.extend(
                    code.variables
                        .iter()
                        .filter(|id| !self.constants.contains(id)),
                );
                self.parameters.extend(&code.parameters);
                self.statics |= code.names_static;
            }
            if let Kind::Call(call) = &expr.kind {
                self.parameters
                    .extend(call.arguments.iter().filter_map(Argument::forwarded));
            }
        });
    }

    /// Adds the parameters whose arguments must run, and the code that meddles.
    fn add_indirect(&mut self, written: &PerRule<Rule>, left: &PerRule<Rule>) {
        let mut parameters = written.iter().flat_map(|rule| &rule.head.parameters);
        // One such parameter may be another under a new name.
        let reads_changeable: bool =
            parameters.any(|one| !one.is_plain && self.parameters.contains(&one.id));
        for rule in written.iter() {
            let mut labels: Vec<&str> = Vec::new();
            for variant in left.iter().filter(|variant| variant.origin == rule.origin) {
                variant
                    .body
                    .walk(&mut |expr| labels.extend(changeable_labels(expr)));
            }
            let is_changeable = |id: &ParameterId| {
                rule.head
                    .parameters
                    .iter()
                    .any(|one| one.id == *id && !one.is_plain)
            };
            rule.body.walk(&mut |expr| {
                for code in expr.own_code() {
                    let meddles: bool = code
                        .outer_labels
                        .iter()
                        .any(|name| labels.contains(&name.as_str()))
                        || (reads_changeable && code.parameters.iter().any(is_changeable));
                    self.meddlers.extend(meddles.then_some(code.id));
                }
                let Kind::Call(call) = &expr.kind else { return };
                for (argument, parameter) in call
                    .arguments
                    .iter()
                    .zip(&written[call.rule].head.parameters)
                {
                    if argument.code().is_some_and(|code| self.has(code)) {
                        self.parameters.insert(parameter.id);
                    }
                }
            });
        }
    }

    /// For each of its arguments, whether the rule needs that.
    fn needed_arguments(&self, call: &Call, rules: &PerRule<Rule>) -> Vec<bool> {
        let parameters = rules[call.rule].head.parameters.iter();
        parameters
            .map(|parameter| self.parameters.contains(&parameter.id))
            .collect()
    }

    /// The code of this node that runs, once its value is marked as read or not.
    fn running<'a>(&self, expr: &'a Expr, rules: &PerRule<Rule>) -> Vec<&'a Code> {
        let mut all: Vec<&Code> = expr.own_code();
        if let Kind::Call(call) = &expr.kind {
            let each = call
                .arguments
                .iter()
                .zip(self.needed_arguments(call, rules));
            all = each
                .filter_map(|(argument, is_needed)| argument.code().filter(|_| is_needed))
                .collect();
        } else if let Some(idle) = expr
            .value_code()
            .filter(|code| !expr.valued && !self.has(code))
        {
            all.retain(|code| code.id != idle.id);
        }
        all
    }

    /// Works out who still reads the label of the part at `index`. The later parts are marked.
    pub fn update_label(
        &self,
        sequence: &mut Sequence,
        index: usize,
        is_read: bool,
        rules: &PerRule<Rule>,
    ) {
        let (earlier, later) = sequence.parts.split_at_mut(index + 1);
        let Some(label) = &mut earlier[index].label else {
            return;
        };
        let reads = |code: &Code| code.names.contains(&label.name.text);
        let runs_reader = |expr: &Expr| self.running(expr, rules).into_iter().any(reads);
        let action: Option<&Code> = sequence.action.as_ref().map(|action| &*action.code);
        label.usage = if later.iter().any(|part| part.expr.any(&runs_reader)) {
            LabelUse::Inside
        } else if action.is_some_and(|code| (is_read || self.has(code)) && reads(code)) {
            LabelUse::Action
        } else {
            LabelUse::Unread
        };
    }

    /// Takes all other code out of a rule whose values are marked.
    pub fn drop_the_rest(&self, rule: &mut Rule, rules: &PerRule<Rule>) {
        Rc::make_mut(&mut rule.head)
            .parameters
            .retain(|parameter| self.parameters.contains(&parameter.id));
        rule.body.rewrite(&mut |expr| {
            if expr
                .value_code()
                .is_some_and(|code| !expr.valued && !self.has(code))
            {
                expr.drop_value_code();
            }
            if let Kind::Call(call) = &mut expr.kind {
                let mut is_needed = self.needed_arguments(call, rules).into_iter();
                call.arguments.retain(|_| is_needed.next() == Some(true));
            }
        });
    }
}

/// The labels of a sequence whose values are read, and that code could change.
fn changeable_labels(expr: &Expr) -> Vec<&str> {
    let Kind::Sequence(sequence) = &expr.kind else {
        return Vec::new();
    };
    let read = sequence.parts.iter().filter(|part| part.expr.valued);
    read.filter_map(|part| {
        let is_plain: bool = part.label_type.as_ref().is_some_and(|ty| ty.is_plain());
        let label = part
            .label
            .as_ref()
            .filter(|label| label.mutable || !is_plain)?;
        Some(label.name.text.as_str())
    })
    .collect()
}
