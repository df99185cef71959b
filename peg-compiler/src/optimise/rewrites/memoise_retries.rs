//! Gives a memo table to a recursive rule that is still tried twice at one place. Where that could
//! be noticed, or would need `Clone`, it warns instead.

use crate::analyse::{Effects, Retry, retries};
use crate::form::Wrapper;
use crate::optimise::Program;
use crate::report::{Diagnostics, Lint};

pub fn rewrite(program: &mut Program, diagnostics: &mut Diagnostics) {
    let mut is_settled: Vec<bool> = program.rules.iter().map(|rule| rule.memo).collect();
    let mut memoised = Vec::new();
    loop {
        let found = retries(&program.rules, &program.facts, &|rule| is_settled[rule]);
        if found.is_empty() {
            break;
        }
        for retry in found.into_iter().filter(|retry| !std::mem::replace(&mut is_settled[retry.rule], true)) {
            let (rule, effects) = (&program.rules[retry.rule], program.facts.effects_of_call(retry.rule));
            if effects.has(Effects::TRACES | Effects::READS_CAPTURES) {
                // `#[memo]` would not help, or the grammar is being debugged.
            } else if effects.has(Effects::STATE) || (rule.valued && !rule.ty.is_copy()) || !rule.parameters.is_empty()
            {
                warn(program, &retry, diagnostics);
            } else {
                memoised.push(retry.rule);
            }
        }
    }
    for rule in memoised {
        program.rules[rule].memo = true;
        program.rules[rule].body.wrap(Wrapper::Memo);
    }
}

fn warn(program: &Program, retry: &Retry, diagnostics: &mut Diagnostics) {
    let (rule, mut lints) = (&program.rules[retry.rule], program.rules[retry.host].lints.clone());
    lints.allowed.extend(&rule.lints.allowed);
    let name = &rule.name;
    let message = format!(
        "`{name}` is recursive and is tried again here at the same place, so nested input takes exponential time; put `#[memo]` on `{name}`, or match it once before the alternatives part"
    );
    diagnostics.warn(Lint::RetriedRule, &lints, retry.place, &message);
}
