//! Core form -> core form. A grammar becomes one program for each job: building values, building
//! trees, and finding out what was expected once either has failed.
//!
//! `lower` holds the steps that every program needs; `rewrites` those that only make it faster.

mod lead;
mod lower;
mod rewrites;
mod search;
mod tidy;

pub use rewrites::Rewrite;
pub use search::SearchStart;

use crate::analyse::{Effects, Facts, Graph};
use crate::form::{Grammar, Rule, RuleId, Slot};
use crate::report::Diagnostics;
use crate::syntax::ast::InputKind;
use std::collections::BTreeMap;

pub struct Programs {
    pub values: Program,
    pub tree: Option<Program>,
    /// Absent if the others track expectations themselves, as they must when user code steers the match.
    pub recheck: Option<Program>,
    pub search_start: SearchStart,
}

pub struct Program {
    pub purpose: Purpose,
    pub rules: Vec<Rule>,
    /// Where each of the grammar's start rules is among `rules`.
    pub starts: BTreeMap<RuleId, RuleId>,
    /// It records expectations.
    pub tracks: bool,
    pub facts: Facts,
    input: InputKind,
    slot_count: Slot,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Values,
    Tree,
    Recheck,
}

pub fn optimise(grammar: &Grammar, disabled: &[Rewrite], diagnostics: &mut Diagnostics) -> Programs {
    let matching: Vec<RuleId> =
        grammar.entries.iter().flat_map(|entry| std::iter::once(entry.whole).chain(entry.prefix)).collect();
    let search = grammar.entries.iter().find_map(|entry| entry.search);
    let all: Vec<RuleId> = matching.iter().copied().chain(search).collect();
    let mut values = Program::new(grammar, Purpose::Values, &all);
    let search_start = search.map_or(SearchStart::Anywhere, |start| search::start(&values, values.starts[&start]));
    let is_steered = values.effects().has(Effects::STEERS) || grammar.input() == InputKind::Tokens;
    let mut finish = |mut program: Program| {
        program.tracks = is_steered || program.purpose == Purpose::Recheck;
        lower::lower(&mut program, grammar, diagnostics);
        rewrites::rewrite(&mut program, disabled, diagnostics);
        lower::guard_stack(&mut program);
        lower::hint_inlining(&mut program);
        program
    };
    values = finish(values);
    let wholes: Vec<RuleId> = grammar.entries.iter().map(|entry| entry.whole).collect();
    Programs {
        tree: grammar.header.with_tree.then(|| finish(Program::new(grammar, Purpose::Tree, &wholes))),
        recheck: (!is_steered).then(|| finish(Program::new(grammar, Purpose::Recheck, &matching))),
        search_start,
        values,
    }
}

impl Program {
    fn new(grammar: &Grammar, purpose: Purpose, starts: &[RuleId]) -> Self {
        let input = grammar.input();
        let starts = starts.iter().map(|&start| (start, start)).collect();
        let mut program = Self {
            purpose,
            rules: grammar.rules.clone(),
            starts,
            tracks: false,
            facts: Facts::new(&[], input),
            input,
            slot_count: 0,
        };
        program.refresh();
        program
    }

    /// What its rules do between them.
    pub fn effects(&self) -> Effects {
        self.starts.values().fold(Effects::NONE, |all, &start| all | self.facts.effects_of_call(start))
    }

    /// Drops the rules that nothing calls any more, and works the facts out again.
    fn refresh(&mut self) {
        let is_live = Graph::new(self.rules.iter().map(|rule| rule.body.callees()).collect())
            .reachable(self.starts.values().copied());
        if is_live.contains(&false) {
            let new_number: Vec<RuleId> = is_live
                .iter()
                .scan(0, |count, &is_live| Some(std::mem::replace(count, *count + usize::from(is_live))))
                .collect();
            let mut liveness = is_live.iter();
            self.rules.retain(|_| liveness.next() == Some(&true));
            for rule in &mut self.rules {
                rule.body.for_each_call_mut(&mut |call| call.rule = new_number[call.rule]);
            }
            self.starts.values_mut().for_each(|start| *start = new_number[*start]);
        }
        self.facts = Facts::new(&self.rules, self.input);
    }

    /// How often each rule is called.
    fn count_uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.rules.len()];
        self.rules.iter().flat_map(|rule| rule.body.callees()).for_each(|callee| uses[callee] += 1);
        uses
    }

    fn new_slot(&mut self) -> Slot {
        self.slot_count += 1;
        self.slot_count
    }

    /// Changes each rule's body, callees first. The facts stay true of a body that matches the same.
    fn change_bodies(&mut self, mut change: impl FnMut(&mut Self, RuleId, &mut crate::form::Expr)) {
        for rule in self.facts.calls.components.concat() {
            let mut body = self.rules[rule].body.take();
            change(self, rule, &mut body);
            self.rules[rule].body = body;
        }
    }
}
