//! Plan -> bytecode. It decides nothing about what matches, and follows the macro's emitter file
//! for file.

mod assembler;
mod body;
mod call;
mod choice;
mod constants;
mod recover;
mod repeat;
mod report;
mod sequence;
mod site;
mod table;
mod terminal;
mod wrap;

use crate::code::{Address, Code, Op, Program, Resumption, SearchStart};
use crate::source::Conditions;
use assembler::{Assembled, Assembler, Label};
use body::Body;
use constants::Constants;
use pegwright_core::grammar::{Effects, Node};
use pegwright_core::ids::{Id, PerRule, RuleId};
use pegwright_core::plan::{self, Expr, Kind, Plan};
use pegwright_runtime::__private::{Question, ResumeSettings};

/// What the rules of one program share while they are compiled.
struct Unit<'a> {
    program: &'a plan::Program,
    conditions: &'a Conditions,
    /// Where each rule starts.
    entries: PerRule<Label>,
    /// Which of a parse's tables are each rule's, if it has any.
    tables: PerRule<usize>,
    /// Only a cut is caught. A limit ends the machine's run at once.
    has_cut: bool,
    recovers: bool,
    /// Nothing but tree nodes has to be undone when a branch fails.
    writes_only_nodes: bool,
}

/// `start` is the rule of the core form that the plan is for.
pub(crate) fn compile(plan: &Plan, start: RuleId, conditions: &Conditions) -> Code {
    let mut constants = Constants::default();
    let mut compile = |source: &plan::Program| program(source, start, conditions, &mut constants);
    let (main, main_rules) = compile(&plan.values);
    let recheck: Option<Program> = plan.expectations.as_ref().map(|recheck| compile(recheck).0);
    let questions: Option<(Program, PerRule<Address>)> = plan.questions.as_ref().map(compile);
    let resumption = |planned: &plan::Resumption| Resumption {
        settings: ResumeSettings {
            repeats: planned.asks(plan::Question::Start),
            is_terminated: planned.asks(plan::Question::Terminator),
            skips: planned.skips,
            pairs: planned.pairs(),
            is_in_record: planned.is_in_record,
        },
        questions: planned
            .questions
            .iter()
            .filter_map(|(question, rule)| {
                Some((
                    runtime_question(*question),
                    questions.as_ref()?.1[plan.questions.as_ref()?.starts[rule]],
                ))
            })
            .collect(),
    };
    let is_padded = |expr: &Expr| matches!(expr.kind, Kind::Padded { .. });
    let (tables, expectations) = constants.finish(plan);
    Code {
        main,
        recheck,
        resumptions: plan.resumptions.iter().map(resumption).collect(),
        questions: questions.map(|(program, _)| program),
        tables,
        expectations,
        search_start: match &plan.search_start {
            plan::SearchStart::Anywhere => SearchStart::Anywhere,
            plan::SearchStart::Literal(literal) => SearchStart::Literal(literal[..].into()),
            plan::SearchStart::Byte(set) => SearchStart::After(Box::new(constants::scanner(!*set))),
        },
        leading_run: plan.values.leading_run().map(|rule| main_rules[rule]),
        recovers: plan.values.effects().has(Effects::RECOVERS),
        gives_skip_back: plan
            .values
            .rules
            .iter()
            .any(|rule| rule.body.any(&is_padded)),
    }
}

/// Also gives where each rule starts.
fn program(
    source: &plan::Program,
    start: RuleId,
    conditions: &Conditions,
    constants: &mut Constants,
) -> (Program, PerRule<Address>) {
    let mut out = Assembler::default();
    // The first call returns here.
    out.op(Op::Stop { matched: false });
    out.op(Op::Stop { matched: true });
    let mut table_count: usize = 0;
    let tables: PerRule<usize> = source.rules.map(|rule| {
        table_count += usize::from(rule.memo || rule.has_spare || rule.cycle.is_some());
        table_count.saturating_sub(1)
    });
    let (effects, is_cut) = (source.effects(), |expr: &Expr| {
        matches!(expr.kind, Kind::Cut)
    });
    let unit = Unit {
        program: source,
        conditions,
        entries: source.rules.map(|_| out.label()),
        tables,
        has_cut: source.rules.iter().any(|rule| rule.body.any(&is_cut)),
        recovers: effects.has(Effects::RECOVERS),
        writes_only_nodes: !effects.has(Effects::RECOVERS | Effects::CAPTURES),
    };
    let frames = source
        .rules
        .ids()
        .map(|id| Body::new(&unit, id, &mut out, constants).function());
    let largest_frame: usize = frames.max().unwrap_or(0);
    let Assembled {
        ops,
        rare,
        dispatches,
        addresses,
    } = out.finish(unit.entries.iter().copied());
    let rules: PerRule<Address> = unit.entries.map(|&label| addresses[label as usize]);
    let regions = source
        .regions
        .iter()
        .map(|(region, &rule)| (region.index() as u32, rules[rule]));
    let program = Program {
        ops,
        rare,
        dispatches,
        start: source.starts.get(&start).map_or(0, |&rule| rules[rule]),
        regions: regions.collect(),
        largest_frame,
        table_count,
    };
    (program, rules)
}

fn runtime_question(question: plan::Question) -> Question {
    match question {
        plan::Question::Blank => Question::Blank,
        plan::Question::Opaque => Question::Opaque,
        plan::Question::Instead => Question::Instead,
        plan::Question::Follow => Question::Follow,
        plan::Question::Start => Question::Start,
        plan::Question::Keyword => Question::Keyword,
        plan::Question::Whole => Question::Whole,
        plan::Question::Terminator => Question::Terminator,
        plan::Question::Closer => Question::Closer,
        plan::Question::Delimiter => Question::Delimiter,
        plan::Question::Opens(pair) => Question::Opens(pair),
        plan::Question::Closes(pair) => Question::Closes(pair),
    }
}
