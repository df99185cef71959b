//! Left recursion that is entered at a rule which some of its cycles avoid.

use super::growth::{Saved, Seed, is_longer};
use super::{Attempt, Frame, Parser, Stop};
use crate::model::grammar::RuleId;

impl Parser<'_, '_> {
    /// Whether `rule` cannot grow by itself, and its component is not yet growing here.
    pub(super) fn needs_other_rules(&self, rule: RuleId, at: usize) -> bool {
        let recursion = &self.reference.recursion;
        let grows = |seed: &Seed| seed.at == at && recursion.share_a_cycle(seed.rule, rule);
        !self.seeds.iter().any(grows) && !recursion.is_on_every_cycle(rule)
    }

    /// One round of the rule's body, on the seeds that there are.
    pub(super) fn one_round(&mut self, rule: RuleId, at: usize) -> Result<Saved, Stop> {
        self.save(|parser| {
            parser.inside_rule(rule, at, |parser| parser.body(&Frame::new(rule), at))
        })
    }

    /// The longest match that `rule` has on any of the head's seeds.
    pub(super) fn grow_with_head(&mut self, rule: RuleId, head: RuleId, at: usize) -> Attempt {
        self.seeds.push(Seed::new(head, at));
        let best = self.take_turns(rule, head, at);
        self.seeds.pop();
        self.replay(best?)
    }

    fn take_turns(&mut self, rule: RuleId, head: RuleId, at: usize) -> Result<Saved, Stop> {
        let head_seed = self.seeds.len() - 1;
        let mut best = None;
        loop {
            let mut stand_in = Seed::new(rule, at);
            stand_in.is_stand_in = true;
            stand_in.best = self.save(|parser| parser.call(rule, None, None, at))?;
            if is_longer(&stand_in.best, &best) {
                best = stand_in.best.clone();
            }
            self.seeds.push(stand_in);
            let round = self.one_round(head, at);
            self.seeds.pop();
            let round = round?;
            if !is_longer(&round, &self.seeds[head_seed].best) {
                return Ok(best);
            }
            self.seeds[head_seed].best = round;
        }
    }
}
