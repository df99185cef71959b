//! Left recursion in which no rule is on every cycle. Each match of any rule has a turn as the only
//! seed, shortest first, and in each turn every rule runs one round.

use std::collections::BTreeMap;

use super::growth::{Saved, Seed, is_longer};
use super::{Attempt, Parser, Stop};
use crate::model::grammar::RuleId;

impl Parser<'_, '_> {
    pub(super) fn grow_together(&mut self, rule: RuleId, at: usize) -> Attempt {
        let members = self.reference.recursion.component(rule);
        let first_seed = self.seeds.len();
        self.seeds
            .extend(members.iter().map(|&member| Seed::new(member, at)));
        let last_turns = self.give_turns(&members, at);
        self.seeds.truncate(first_seed);
        self.replay(last_turns?.remove(&rule).flatten())
    }

    /// For each rule, the last match that had a turn.
    fn give_turns(
        &mut self,
        members: &[RuleId],
        at: usize,
    ) -> Result<BTreeMap<RuleId, Saved>, Stop> {
        let first_seed = self.seeds.len() - members.len();
        let (mut waiting, mut last_turns) = (BTreeMap::new(), BTreeMap::new());
        loop {
            for &member in members {
                let round = self.one_round(member, at)?;
                let is_new = is_longer(&round, last_turns.get(&member).unwrap_or(&None));
                if let Some(saved) = round.filter(|_| is_new) {
                    waiting.entry((saved.0.end, member)).or_insert(saved);
                }
            }
            let Some(((_, member), saved)) = waiting.pop_first() else {
                return Ok(last_turns);
            };
            for seed in &mut self.seeds[first_seed..] {
                seed.best = (seed.rule == member).then(|| saved.clone());
            }
            last_turns.insert(member, Some(saved));
        }
    }
}
