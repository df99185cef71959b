//! Gives a memo table to a recursive rule that is still tried twice at one place.
//!
//! ```text
//! before:  list = item "!" / "-"? item "?"     item = "(" list ")" / "x"
//! after:   list = item "!" / "-"? item "?"     item = Memo("(" list ")" / "x")
//! ```
//!
//! It leaves a rule alone where the table could be noticed, or would need `Clone`.

use crate::analyse::retries::{self, Savings};
use crate::grammar::Effects;
use crate::ids::RuleId;
use crate::plan::{Expr, Program, Table, Wrapper};

pub fn rewrite(program: &mut Program) {
    for retry in retries::find(
        &program.rules,
        &program.facts,
        program,
        program.rules.map(|rule| rule.memo),
    ) {
        let (rule, effects) = (
            &mut program.rules[retry.rule],
            program.facts.effects_of_call(retry.rule),
        );
        let could_be_noticed = effects.has(Effects::COUNTED | Effects::READS_CAPTURES);
        let needs_clone = (rule.valued && !rule.ty.is_copy()) || !rule.head.parameters.is_empty();
        if !could_be_noticed && !needs_clone {
            rule.memo = true;
            rule.body.wrap(Wrapper::Table(Table::Memo));
        }
    }
}

impl Savings<Expr> for Program {
    fn is_seed(&self, rule: RuleId, host: RuleId) -> bool {
        self.rules[host].cycle.is_some() && self.rules[rule].cycle == self.rules[host].cycle
    }
}
