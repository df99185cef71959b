//! The rule from which interlocking left-recursive cycles grow.

use super::Recursion;
use crate::model::grammar::RuleId;

impl Recursion {
    /// The first rule that is on every cycle of this rule's component.
    pub fn head(&self, rule: RuleId) -> Option<RuleId> {
        let mut members = self.component(rule).into_iter();
        members.find(|&member| self.is_on_every_cycle(member))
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
