//! The steps that every program needs, in order:
//!
//! 1. `from_core` copies the core form, with the conversions that its types ask for.
//! 2. `fit` adds tree nodes or takes actions out, as the program's product needs.
//! 3. `left_recursion` makes loops and seeds, with `inner_rules` where cycles interlock.
//! 4. `memo` keeps the tables that can help.
//! 5. `expectations` drops what is never recorded.
//! 6. `values` marks the values that are read, with `deciding_code` for a check.
//! 7. `recheck`, among the rewrites, splits off the program that replays the user's verdicts.
//! 8. `stack`, after the rewrites, picks the rules that check the stack limit.

mod deciding_code;
mod expectations;
mod fit;
mod from_core;
mod inner_rules;
mod left_recursion;
mod memo;
mod recheck;
mod stack;
mod values;

pub use expectations::drop_within;
pub use fit::drop_code;
pub use from_core::from_core;
pub use memo::pin;
pub use recheck::split_off_recheck;
pub use stack::guard_stack;

use super::tidy::tidy;
use crate::grammar::{Effects, Expectation, Expects, Grammar};
use crate::ids::{Id, SiteId};
use crate::plan::{Log, Product, Program, Report, Table, Wrapper};

pub fn lower(program: &mut Program, grammar: &Grammar) {
    if !program.tracks {
        expectations::note_reach(program);
    }
    expectations::drop_idle_descriptions(program);
    fit::fit(program, grammar);
    program.refresh();
    program.change_bodies(|program, _, body| tidy(body, &program.facts));
    left_recursion::lower(program);
    memo::drop_needless(program);
    apply_attributes(
        program,
        grammar.settings.trace
            && !matches!(program.product, Product::Expectations | Product::Extent),
    );
    expectations::drop_unheard(program);
    program.rules = if matches!(program.product, Product::Check | Product::Extent) {
        deciding_code::specialise(program, grammar)
    } else {
        values::specialise(program, None)
    };
    program.refresh();
    program.change_bodies(|program, _, body| tidy(body, &program.facts));
}

/// Turns what a rule's head says into wrappers around its body, outside any growing.
fn apply_attributes(program: &mut Program, traces: bool) {
    for (id, rule) in program.rules.entries_mut() {
        if rule.head.quiet {
            rule.body = rule
                .body
                .take()
                .wrapped(Wrapper::Report(Report::Quiet))
                .expecting(Expects::ASSERTION);
            if program.product == Product::Tree {
                rule.body.wrap(Wrapper::Log(Log::Prune));
            }
        } else if let Some(name) = rule.head.display_name.clone().filter(|_| program.tracks) {
            let is_ever_blamed = program.facts.can_fail(&rule.body)
                || program.facts.effects_of_call(id).has(Effects::HALTS);
            let body = rule.body.take();
            rule.body = if is_ever_blamed {
                body.wrapped(Wrapper::Report(Report::Named))
                    .expecting(Expectation::Name(name).into())
            } else {
                body.wrapped(Wrapper::Report(Report::Quiet))
            };
        }
        if let Some(description) = rule.head.description.clone().filter(|_| program.tracks) {
            rule.body = rule
                .body
                .take()
                .wrapped(Wrapper::Report(Report::Described))
                .expecting(Expectation::Name(description).into());
        }
        if rule.memo {
            program.site_count += 1;
            let site = SiteId::new(program.site_count);
            rule.body.wrap(Wrapper::Table(Table::Memo {
                site,
                is_promised: true,
            }));
        }
        if traces && rule.head.definition.is_some() {
            rule.body.wrap(Wrapper::Report(Report::Trace(
                rule.head.name.as_str().into(),
            )));
        }
    }
}
