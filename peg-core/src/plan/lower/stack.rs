//! Picks the rules that check the stack: one in every cycle of calls, and some along a long chain.
//!
//! Of `value = array / number` and `array = "[" value* "]"`, only `value` checks.

use crate::grammar::Effects;
use crate::plan::Program;

/// The most calls in a row that go unchecked.
const LONGEST_UNCHECKED: usize = 24;

pub fn guard_stack(program: &mut Program) {
    program.refresh();
    let calls = &program.facts.calls;
    for (caller, callees) in calls.edges.entries() {
        for &callee in callees
            .iter()
            .filter(|&&callee| calls.is_back_edge(caller, callee))
        {
            program.rules[callee].checks_stack = true;
        }
    }
    // The user's code may start this parser again.
    for &start in program.starts.values() {
        program.rules[start].checks_stack = program.facts.effects_of_call(start).has(Effects::CODE);
    }
    let mut unchecked = program.rules.map(|_| 0);
    for id in calls.components.concat() {
        let below = calls.edges[id]
            .iter()
            .map(|&callee| unchecked[callee])
            .max()
            .unwrap_or(0);
        program.rules[id].checks_stack |= below >= LONGEST_UNCHECKED;
        unchecked[id] = if program.rules[id].checks_stack {
            0
        } else {
            below + 1
        };
    }
    program.facts.update_effects(&program.rules);
}
