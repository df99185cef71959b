//! The steps that fit a grammar to one program's purpose.

mod inline_hints;
mod left_recursion;
mod purpose;
mod silence;
mod stack;
mod values;

pub use inline_hints::hint_inlining;
pub use silence::drop_within;
pub use stack::guard_stack;

use super::{Program, Purpose, tidy::tidy};
use crate::analyse::Effects;
use crate::form::{Expectation, Expects, Grammar, Wrapper};
use crate::report::Diagnostics;

pub fn lower(program: &mut Program, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if !program.tracks {
        silence::note_reach(program);
    }
    purpose::fit(program, grammar);
    program.refresh();
    program.change_bodies(|program, _, body| tidy(body, &program.facts));
    left_recursion::lower(program);
    apply_attributes(program, grammar.header.trace && program.purpose != Purpose::Recheck);
    silence::drop_unheard(program);
    values::specialise(program, diagnostics);
    program.refresh();
    program.change_bodies(|program, _, body| tidy(body, &program.facts));
}

/// Turns what a rule's head says into wrappers around its body, outside any growing.
fn apply_attributes(program: &mut Program, traces: bool) {
    for (id, rule) in program.rules.iter_mut().enumerate() {
        if let Some(cycle) = rule.cycle {
            rule.body.wrap(Wrapper::Seeded(cycle));
        }
        if rule.quiet {
            rule.body = rule.body.take().wrapped(Wrapper::Quiet).expecting(Expects::ASSERTION);
            if program.purpose == Purpose::Tree {
                rule.body.wrap(Wrapper::Prune);
            }
        } else if let Some(name) = rule.display_name.clone() {
            let is_ever_blamed =
                program.facts.can_fail(&rule.body) || program.facts.effects_of_call(id).has(Effects::HALTS);
            let body = rule.body.take();
            rule.body = if is_ever_blamed {
                body.wrapped(Wrapper::Named).expecting(Expectation::Name(name).into())
            } else {
                body.wrapped(Wrapper::Quiet)
            };
        }
        // What depends on earlier captures is not the same each time at one place.
        rule.memo &= !program.facts.effects_of_call(id).has(Effects::READS_CAPTURES);
        if rule.memo {
            rule.body.wrap(Wrapper::Memo);
        }
        if traces && rule.node.is_some() {
            rule.body.wrap(Wrapper::Trace(rule.name.as_str().into()));
        }
    }
}
