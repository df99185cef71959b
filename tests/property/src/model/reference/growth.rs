//! Left recursion, by growing a seed.

use super::effects::Effects;
use super::{Attempt, Frame, Match, Parser, Stop};
use crate::model::grammar::{Expr, RuleId};

pub struct Seed {
    rule: RuleId,
    at: usize,
    /// The longest match so far; `None` in round 0.
    best: Option<(Match, Effects)>,
    consulted: bool,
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
        self.seeds.push(Seed {
            rule: frame.rule,
            at,
            best: None,
            consulted: false,
        });
        let rounds = self.run_rounds(frame, at);
        let best = self.seeds.pop().and_then(|seed| seed.best);
        rounds?;
        self.replay(best)
    }

    fn run_rounds(&mut self, frame: &Frame<'a>, at: usize) -> Result<(), Stop> {
        let own = self.seeds.len() - 1;
        let checkpoint = self.effects.checkpoint();
        while let Some(found) = self.branch(|parser| parser.body(frame, at))? {
            let effects = self.effects.undo(&checkpoint);
            let seed = &mut self.seeds[own];
            if seed
                .best
                .as_ref()
                .is_some_and(|(best, _)| found.end <= best.end)
            {
                break;
            }
            seed.best = Some((found, effects));
            if !std::mem::take(&mut seed.consulted) {
                break;
            }
        }
        Ok(())
    }

    fn replay(&mut self, best: Option<(Match, Effects)>) -> Attempt {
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
            seed.at == at && seed.best.is_some() && recursion.share_a_cycle(seed.rule, rule)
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
