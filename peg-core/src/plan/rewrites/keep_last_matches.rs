//! Has the rules for whitespace, and those for names that are checked, keep their last outcome.
//!
//! ```text
//! before:  _ = (" " / comment)*                    name = !reserved word
//! after:   _ = LastMatch((" " / comment)*)         name = LastMatch(!reserved word)
//! ```
//!
//! Many alternatives and optional parts start with these, too far apart to share them.

use crate::grammar::{Effects, Node};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Product, Program, Rule, Wrapper, blanks};

/// The runtime has room for this many.
const MOST_RULES: usize = 4;
/// A name that starts fewer rules and alternatives is seldom read twice.
const FEWEST_STARTS: usize = 3;

pub fn rewrite(program: &mut Program) {
    // The programs that find errors share the first one's state, but not its rules.
    if program.tracks || program.product == Product::Expectations {
        return;
    }
    let (uses, is_flat) = (program.count_uses(), program.facts.calls.reach_no_cycle());
    let mut starts: PerRule<usize> = program.rules.map(|_| 0);
    for rule in program.rules.iter() {
        let first: Vec<RuleId> = program.facts.left_callees(&rule.body);
        first.into_iter().for_each(|callee| starts[callee] += 1);
    }
    let is_repeated = |&id: &RuleId| {
        blanks::is_blank(program, id) && uses[id] > 1
            || is_flat[id] && starts[id] >= FEWEST_STARTS && is_checked(program, id)
    };
    let ids = program.rules.ids().filter(is_repeated);
    let mut chosen: Vec<RuleId> = ids.filter(|&id| can_keep(program, id)).collect();
    chosen.sort_by_key(|&id| std::cmp::Reverse(uses[id]));
    for (number, &id) in chosen.iter().take(MOST_RULES).enumerate() {
        program.rules[id].body.wrap(Wrapper::LastMatch(number));
    }
}

fn can_keep(program: &Program, id: RuleId) -> bool {
    let rule: &Rule = &program.rules[id];
    let is_noticed: Effects = Effects::COUNTED
        | Effects::WRITES
        | Effects::READS_CAPTURES
        | Effects::TABLES
        | Effects::NESTS;
    !rule.valued
        && rule.head.parameters.is_empty()
        && !rule.head.has_levels()
        && !program.facts.effects_of_call(id).has(is_noticed)
}

/// Whether it asks a predicate, or a list of keywords.
fn is_checked(program: &Program, id: RuleId) -> bool {
    let checks = |expr: &Expr| match &expr.kind {
        Kind::Lookahead { body, .. } => matches!(body.kind, Kind::Wrap(Wrapper::Filter(_), _)),
        kind => matches!(kind, Kind::Predicate { .. }),
    };
    program.rules[id].body.any(&checks)
}
