//! Left recursion, by growing a seed.

use super::effects::Effects;
use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::grammar::{Expr, RuleId};

/// A match that was taken back, to be replayed.
pub type Saved = Option<(Match, Effects)>;

/// What a call of `rule` at `at` gives without running.
pub struct Seed {
    pub rule: RuleId,
    pub at: usize,
    /// The longest match so far; `None` in round 0.
    pub best: Saved,
    /// It only stands in for one call, so it says nothing of the round.
    pub is_stand_in: bool,
    consulted: bool,
}

impl Seed {
    pub fn new(rule: RuleId, at: usize) -> Self {
        Self {
            rule,
            at,
            best: None,
            is_stand_in: false,
            consulted: false,
        }
    }
}

pub fn is_longer(one: &Saved, other: &Saved) -> bool {
    let end = |saved: &Saved| saved.as_ref().map(|(found, _)| found.end);
    end(one) > end(other)
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn consult_seed(&mut self, rule: RuleId, at: usize) -> Option<Attempt> {
        let seed = self
            .seeds
            .iter_mut()
            .find(|seed| seed.rule == rule && seed.at == at)?;
        seed.consulted = true;
        let best = seed.best.clone();
        Some(self.replay(best))
    }

    pub(super) fn grow(&mut self, frame: &Frame<'a>, at: usize) -> Attempt {
        self.seeds.push(Seed::new(frame.rule, at));
        let rounds = self.run_rounds(frame, at);
        let best = self.seeds.pop().and_then(|seed| seed.best);
        rounds?;
        self.replay(best)
    }

    fn run_rounds(&mut self, frame: &Frame<'a>, at: usize) -> Result<(), Stop> {
        let own = self.seeds.len() - 1;
        loop {
            let round = self.save(|parser| parser.body(frame, at))?;
            let seed = &mut self.seeds[own];
            if !is_longer(&round, &seed.best) {
                return Ok(());
            }
            seed.best = round;
            if !std::mem::take(&mut seed.consulted) {
                return Ok(());
            }
        }
    }

    pub(super) fn save(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Attempt,
    ) -> Result<Saved, Stop> {
        let checkpoint = self.effects.checkpoint();
        let found = self.branch(attempt)?;
        Ok(found.map(|found| (found, self.effects.undo(&checkpoint))))
    }

    pub(super) fn replay(&mut self, best: Saved) -> Attempt {
        let (found, effects) = best.ok_or(Stop::Mismatch)?;
        self.effects.redo(effects);
        Ok(found)
    }

    /// While a cycle is past round 0 here, only alternatives that can lead back into it are tried.
    pub(super) fn open_alternatives(
        &self,
        choice: &'a Expr,
        rule: RuleId,
        at: usize,
    ) -> Vec<&'a Expr> {
        let recursion = &self.reference.recursion;
        let growing = self.seeds.iter().any(|seed| {
            seed.at == at
                && seed.best.is_some()
                && !seed.is_stand_in
                && recursion.share_a_cycle(seed.rule, rule)
        });
        let mut alternatives = choice.children();
        if growing && recursion.can_left_call_cycle_of(rule, choice) {
            alternatives.retain(|expr| recursion.can_left_call_cycle_of(rule, expr));
        }
        alternatives
    }

    /// In `s = t / s "+" t` the base matches before the seed is reached. That counts as consulting
    /// it, or the rule would never grow.
    pub(super) fn note_untried(
        &mut self,
        matched: &Expr,
        untried: &[&Expr],
        rule: RuleId,
        at: usize,
    ) {
        let recursion = &self.reference.recursion;
        let leads_back = |expr: &Expr| recursion.can_left_call_cycle_of(rule, expr);
        for seed in self
            .seeds
            .iter_mut()
            .filter(|seed| seed.rule == rule && seed.at == at)
        {
            seed.consulted |= !leads_back(matched) && untried.iter().any(|expr| leads_back(expr));
        }
    }
}
