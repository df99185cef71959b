//! The plan: how to run a grammar. It has one [`Program`] for each thing that a parse can produce.
//!
//! ```text
//! sum = term "+" sum / term       sum  = Share(slot: term, Held(slot) "+" sum / Held(slot))
//! term = [0-9]+ / "(" sum ")"     term = Dispatch('0'-'9': Run([0-9]), '(': Advance sum ")")
//! ```
//!
//! `lower` holds the steps that every program needs; `rewrites` those that only make it faster.
//!
//! Invariants of a finished program:
//! - It matches, records and runs stateful code exactly as the core form says.
//! - Every rule can be reached from a start, and no rule calls itself without consuming, except
//!   under [`Table::Seeded`].
//! - A node is `valued` only if something reads its value, and a call is to the variant of its
//!   rule that gives one.
//! - A [`Kind::Held`] lies inside the [`Kind::Share`] or [`Kind::Grow`] of its slot.
//!
//! Planning reports nothing, and never fails: a mistake stays a [`Kind::Invalid`].

mod expr;
mod handover;
mod leftmost;
mod lower;
mod node;
mod program;
mod rewrites;
mod search;
mod tidy;
mod unfold;
mod wrapper;

pub use expr::{Action, Expr, Kind, Part, Repeat, Sequence, Take};
pub use program::{Product, Program, Rule};
pub use rewrites::Rewrite;
pub use search::SearchStart;
pub use wrapper::{Log, Placement, Report, Table, Wrapper};

use crate::analyse::Analysis;
use crate::grammar::{Effects, Grammar};
use crate::ids::RuleId;
use crate::input::InputKind;

pub struct Plan {
    pub values: Program,
    pub tree: Option<Program>,
    /// Absent if the others record expectations themselves, as they must when user code decides
    /// what matches.
    pub expectations: Option<Program>,
    pub search_start: SearchStart,
}

pub fn plan(grammar: &Grammar, analysis: &Analysis, disabled: &[Rewrite]) -> Plan {
    let wholes: Vec<RuleId> = grammar.entries.iter().map(|entry| entry.whole).collect();
    let matching: Vec<RuleId> = grammar
        .entries
        .iter()
        .flat_map(|entry| std::iter::once(entry.whole).chain(entry.prefix))
        .collect();
    let search = grammar.entries.iter().find_map(|entry| entry.search);
    let all: Vec<RuleId> = matching.iter().copied().chain(search).collect();
    let needs_code = |&start: &RuleId| {
        analysis
            .facts
            .effects_of_call(start)
            .has(Effects::DECIDES_MATCH)
    };
    let tracks = all.iter().any(needs_code) || grammar.input() == InputKind::Tokens;
    let rules = lower::from_core(grammar, analysis);
    let begin = |product: Product, starts: &[RuleId]| {
        Program::new(
            rules.clone(),
            starts,
            product,
            tracks || product == Product::Expectations,
            grammar.input(),
        )
    };
    let finish = |mut program: Program| {
        lower::lower(&mut program, grammar);
        rewrites::rewrite(&mut program, disabled);
        lower::guard_stack(&mut program);
        if !disabled.contains(&Rewrite::HintInlining) {
            rewrites::hint_inlining(&mut program);
        }
        program
    };
    let values = begin(Product::Values, &all);
    Plan {
        search_start: search.map_or(SearchStart::Anywhere, |start| {
            search::start(&values, values.starts[&start])
        }),
        values: finish(values),
        tree: grammar
            .settings
            .with_tree
            .then(|| finish(begin(Product::Tree, &wholes))),
        expectations: (!tracks).then(|| finish(begin(Product::Expectations, &matching))),
    }
}
