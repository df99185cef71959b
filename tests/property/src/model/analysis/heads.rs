//! The rule from which interlocking left-recursive cycles grow.

use std::cmp::Reverse;

use super::Recursion;
use crate::model::grammar::RuleId;

impl Recursion {
    /// The head that must grow along with `rule`, unless the rule can grow by itself.
    pub fn head_for(&self, rule: RuleId) -> Option<RuleId> {
        if self.is_on_every_cycle(rule) {
            return None;
        }
        let members = self.component(rule);
        let callers = |called: &&RuleId| {
            let calls_it = |caller: &&RuleId| self.calls_on_the_left(**caller, **called);
            Reverse(members.iter().filter(calls_it).count())
        };
        let common = members.iter().find(|&&id| self.is_on_every_cycle(id));
        let head = common.or_else(|| members.iter().min_by_key(callers));
        head.copied().filter(|&head| head != rule)
    }

    /// Whether the rest of its component has no cycle left.
    pub fn is_on_every_cycle(&self, rule: RuleId) -> bool {
        let mut rest = self.component(rule);
        rest.retain(|&other| other != rule);
        while let Some(dead_end) = rest.iter().position(|&caller| {
            rest.iter()
                .all(|&called| !self.calls_on_the_left(caller, called))
        }) {
            rest.remove(dead_end);
        }
        rest.is_empty()
    }
}
