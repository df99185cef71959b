//! The plan: how to run a grammar. It has one [`Program`] for each thing that a parse can produce.
//!
//! ```text
//! sum = term "+" sum / term       sum  = Share(slot: term, Held(slot) "+" sum / Held(slot))
//! term = [0-9]+ / "(" sum ")"     term = Dispatch('0'-'9': Run([0-9]), '(': Advance sum ")")
//! ```
//!
//! `lower` holds the steps that every program needs; `rewrites` those that only make it faster;
//! `for_errors` what only reports and recovery need.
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

mod blanks;
mod checkpoints;
mod expr;
mod for_errors;
mod handover;
mod leading_run;
mod leftmost;
mod lower;
mod node;
mod opening_tables;
mod openings;
mod program;
mod rewrites;
mod search;
mod tidy;
mod unfold;
mod wrapper;

pub use checkpoints::Checkpoints;
pub use expr::{Action, Expr, Kind, Pair, Part, Repeat, Sequence, Take};
pub use for_errors::{Keywords, Question, Resumption};
pub use opening_tables::OpeningTables;
pub use openings::Opening;
pub use program::{Inlining, Product, Program, Rule};
pub use rewrites::Rewrite;
pub use search::SearchStart;
pub use wrapper::{Input, Log, Placement, Report, Site, Table, Wrapper};

use crate::analyse::{Analysis, Identities};
use crate::grammar::Grammar;
use crate::ids::{IdVec, PerRule, ResumeId, RuleId};
use std::rc::Rc;

pub struct Plan {
    pub values: Program,
    /// Finds what `values` expected once it has failed. It is absent if that records it as it goes.
    pub expectations: Option<Program>,
    pub tree: Option<Program>,
    /// The same for `tree`, unless `expectations` serves both.
    pub tree_expectations: Option<Program>,
    pub check: Option<Program>,
    /// The same for `check`.
    pub check_expectations: Option<Program>,
    /// Tells a stream whether a record is all there.
    pub extent: Option<Program>,
    /// Answers the questions of each `#recover(e)`, if there is any.
    pub questions: Option<Program>,
    pub resumptions: IdVec<ResumeId, Resumption>,
    pub keywords: Keywords,
    pub search_start: SearchStart,
    /// A parse remembers from its start, rather than once it sees attempts repeat.
    pub remembers_at_once: bool,
}

struct Planner<'a> {
    grammar: &'a Grammar,
    rules: PerRule<Rule>,
    identities: Rc<Identities>,
    disabled: &'a [Rewrite],
}

/// The rules of the core form that a plan starts from.
struct Starts {
    /// What [`Plan::values`] is run for.
    product: Product,
    /// Those of it that report errors, and the one that searches.
    matching: Vec<RuleId>,
    search: Option<RuleId>,
    /// Those of the tree and the check, if they are wanted.
    tree: Vec<RuleId>,
    check: Vec<RuleId>,
    /// Those that a stream matches again and again.
    records: Vec<RuleId>,
    /// Those whose tokens errors and recovery allow for.
    known: Vec<RuleId>,
}

/// Plans every function that the grammar asks for.
pub fn plan(grammar: &Grammar, analysis: &Analysis, disabled: &[Rewrite]) -> Plan {
    let entries = || grammar.entries.iter();
    let wholes = |is_wanted: bool| {
        entries()
            .map(|entry| entry.whole)
            .filter(|_| is_wanted)
            .collect()
    };
    let matching: Vec<RuleId> = entries()
        .flat_map(|entry| std::iter::once(entry.whole).chain(entry.prefix))
        .collect();
    let starts = Starts {
        product: Product::Values,
        known: matching.clone(),
        matching,
        search: entries().find_map(|entry| entry.search),
        tree: wholes(grammar.settings.with_tree),
        check: wholes(grammar.settings.with_check),
        records: entries()
            .filter_map(|entry| entry.prefix)
            .filter(|_| grammar.settings.with_stream)
            .collect(),
    };
    plan_from(grammar, analysis, starts, disabled)
}

/// Plans one function, whose program stands as [`Plan::values`] whatever its `product`. That is
/// [`Product::Values`] only for a search.
pub fn plan_one(
    grammar: &Grammar,
    analysis: &Analysis,
    product: Product,
    start: RuleId,
    disabled: &[Rewrite],
) -> Plan {
    let search: Option<RuleId> = (product == Product::Values).then_some(start);
    let matching: Vec<RuleId> = Vec::from_iter(search.is_none().then_some(start));
    let wholes = grammar.entries.iter().map(|entry| entry.whole);
    let starts = Starts {
        product,
        known: wholes
            .filter(|&whole| whole != start)
            .chain(matching.clone())
            .collect(),
        matching,
        search,
        tree: Vec::new(),
        check: Vec::new(),
        records: Vec::new(),
    };
    plan_from(grammar, analysis, starts, disabled)
}

fn plan_from(grammar: &Grammar, analysis: &Analysis, starts: Starts, disabled: &[Rewrite]) -> Plan {
    let Starts {
        product,
        matching,
        search,
        tree,
        check,
        records,
        known,
    } = starts;
    let [all, all_known]: [Vec<RuleId>; 2] =
        [&matching, &known].map(|some| some.iter().copied().chain(search).collect());
    let mut rules: PerRule<Rule> = lower::from_core(grammar, analysis);
    let keywords: Keywords =
        for_errors::mark_pairs_and_list_keywords(&mut rules, &analysis.facts, &known);
    let (resumptions, bare_rules) =
        for_errors::plan_resumptions(&mut rules, &analysis.facts, &all_known, &records);
    let planner = Planner {
        grammar,
        rules,
        identities: Rc::new(analysis.identities.clone()),
        disabled,
    };
    let are_tied: bool = analysis.needs_verdicts(&grammar.rules, &all);
    let mut values: Program = planner.begin(product, &all, are_tied);
    let search_start: SearchStart = search.map_or(SearchStart::Anywhere, |search| {
        search::prepare(&mut values, search)
    });
    let (values, expectations) = if are_tied {
        planner.tied(values, &matching)
    } else {
        let expectations: Program = planner.begin(Product::Expectations, &matching, true);
        (planner.apart(values), Some(planner.apart(expectations)))
    };
    let optional = |wholes: &[RuleId], product: Product| {
        let program = (!wholes.is_empty()).then(|| planner.begin(product, wholes, are_tied));
        match program {
            Some(program) if are_tied => {
                let (program, recheck) = planner.tied(program, wholes);
                (Some(program), recheck)
            }
            _ => (program.map(|program| planner.apart(program)), None),
        }
    };
    let (tree, tree_expectations) = optional(&tree, Product::Tree);
    let (check, check_expectations) = optional(&check, Product::Check);
    let extent: Option<Program> = grammar.blank.filter(|_| !records.is_empty()).map(|blank| {
        planner.apart(planner.begin(Product::Extent, &[&records[..], &[blank]].concat(), false))
    });
    let asked: Vec<RuleId> = resumptions
        .iter()
        .flat_map(|one| &one.questions)
        .map(|&(_, rule)| rule)
        .collect();
    let bare = Planner {
        rules: bare_rules,
        ..planner
    };
    let questions =
        (!asked.is_empty()).then(|| bare.apart(bare.begin(Product::Expectations, &asked, false)));
    Plan {
        extent,
        questions,
        resumptions,
        keywords,
        values,
        expectations,
        tree,
        tree_expectations,
        check,
        check_expectations,
        search_start,
        remembers_at_once: disabled.contains(&Rewrite::AwaitRepetition),
    }
}

impl Planner<'_> {
    fn begin(&self, product: Product, starts: &[RuleId], tracks: bool) -> Program {
        let (rules, identities) = (self.rules.clone(), self.identities.clone());
        Program::new(
            rules,
            starts,
            product,
            tracks,
            self.grammar.input(),
            identities,
        )
    }

    /// Finishes a program whose path through the input depends on no other's.
    fn apart(&self, mut program: Program) -> Program {
        lower::lower(&mut program, self.grammar);
        rewrites::simplify(&mut program, self.disabled);
        rewrites::save_retries(&mut program, self.disabled);
        self.finish(program)
    }

    /// Finishes a program and its recheck. They part only after the rewrites that change how often
    /// code runs, so that the recheck asks for verdicts in the order they were logged.
    fn tied(&self, mut program: Program, starts: &[RuleId]) -> (Program, Option<Program>) {
        lower::lower(&mut program, self.grammar);
        rewrites::inline_only(&mut program, self.disabled);
        rewrites::save_retries(&mut program, self.disabled);
        let recheck: Option<Program> = lower::split_off_recheck(&mut program, starts);
        let finish = |mut program: Program| {
            rewrites::simplify(&mut program, self.disabled);
            self.finish(program)
        };
        (finish(program), recheck.map(finish))
    }

    fn finish(&self, mut program: Program) -> Program {
        program.refresh();
        rewrites::add_rules(&mut program, self.disabled);
        lower::pin(&mut program);
        rewrites::speed_up(&mut program, self.disabled);
        lower::guard_stack(&mut program);
        if !self.disabled.contains(&Rewrite::HintInlining) {
            rewrites::hint_inlining(&mut program);
        }
        program
    }
}
