//! Skips no whitespace, or one byte of it, without a call.
//!
//! ```text
//! before:  _ = ([ \n] / comment)*
//! after:   #[inline] _ = ShortBlank([ \n], unless one of [ \n/] follows: rest)
//!          rest = ([ \n] / comment)*
//! ```
//!
//! That is what lies between most tokens, and telling the two apart takes no branch.

use crate::grammar::{ByteSet, Effects, Otherwise};
use crate::ids::RuleId;
use crate::plan::{Expr, Inlining, Program, Repeat, Wrapper, blanks};

pub fn rewrite(program: &mut Program) {
    if program.tracks {
        return;
    }
    let each = program.rules.ids();
    let split: Vec<(RuleId, Wrapper)> = each
        .filter_map(|id| Some((id, short(program, id)?)))
        .collect();
    for (id, wrapper) in &split {
        let body: Expr = program.rules[*id].body.take();
        let (rest, call) = program.outline(*id, "rest", body);
        program.rules[rest].inlining = Inlining::Never;
        program.rules[*id].inlining = Inlining::Always;
        program.rules[*id].body = call.wrapped(wrapper.clone());
    }
    if !split.is_empty() {
        program.refresh();
    }
}

fn short(program: &Program, id: RuleId) -> Option<Wrapper> {
    let repeat: &Repeat = blanks::blank_loop(program, id)?;
    let first_set = program.facts.first_set(&program.rules[id].body);
    let is_simple: bool = first_set.otherwise == Otherwise::Passes
        && !program
            .facts
            .effects_of_call(id)
            .has(Effects::TABLES | Effects::NODES);
    let wrapper = Wrapper::ShortBlank {
        single: repeat.scan? & ByteSet::ASCII,
        first: first_set.bytes,
    };
    is_simple.then_some(wrapper)
}
