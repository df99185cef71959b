//! Entering at an inner rule. It grows the head's seed a round at a time, and is tried with each.

use super::{Rounds, Seeds, is_longer, replayed};
use crate::log::ParseLog;
use crate::log::saved::{Origin, Saved};

impl<K: PartialEq, T> Seeds<K, T> {
    /// On the head's seeds: starts growing.
    pub fn begin<Inner>(
        &mut self,
        log: &mut ParseLog,
        cycle: usize,
        start: usize,
        key: K,
    ) -> Longest<Inner> {
        self.plant(log, cycle, start, key);
        self.set_rounds(Rounds::Running);
        Longest {
            start,
            origin: log.origin(),
            best: None,
        }
    }

    /// On the inner rule's seeds: has it give `outcome` here, without running again.
    pub fn pin(
        &mut self,
        log: &mut ParseLog,
        longest: &Longest<T>,
        key: K,
        outcome: Option<(T, usize)>,
    ) {
        let best = outcome.map(|(value, end)| (value, end, log.withdraw(longest.origin)));
        log.rewind(longest.origin.mark);
        self.push(log, longest.start, key);
        if let Some(seed) = self.0.last_mut() {
            seed.best = best;
        }
    }

    /// Ends that, and keeps the outcome if it is the longest so far.
    pub fn unpin(&mut self, longest: &mut Longest<T>) {
        let latest = self.0.last_mut().and_then(|seed| seed.best.take());
        self.leave();
        if latest
            .as_ref()
            .is_some_and(|&(_, end, _)| is_longer(end, &longest.best))
        {
            longest.best = latest;
        }
    }

    /// On the head's seeds: has its next call run one round, rather than give the seed.
    pub fn want_round(&mut self) {
        self.set_rounds(Rounds::Wanted);
    }

    /// Takes that round's outcome. Gives whether the seed has grown; if not, growing is over.
    pub fn advance(&mut self, log: &mut ParseLog, halted: bool, round: Option<(T, usize)>) -> bool {
        let Some(seed) = self.0.last_mut() else {
            return false;
        };
        let Some(longer) = round.filter(|&(_, end)| !halted && is_longer(end, &seed.best)) else {
            log.growth = seed.outer;
            self.leave();
            return false;
        };
        seed.replace(log, longer);
        true
    }

    pub(super) fn set_rounds(&mut self, rounds: Rounds) {
        if let Some(seed) = self.0.last_mut() {
            seed.rounds = rounds;
        }
    }
}

/// An inner rule's longest match so far.
pub struct Longest<T> {
    start: usize,
    origin: Origin,
    best: Option<(T, usize, Saved)>,
}

impl<T> Longest<T> {
    /// The inner rule's outcome.
    pub fn finish(self, log: &mut ParseLog, halted: bool) -> Option<(T, usize)> {
        if halted {
            return None;
        }
        log.rewind(self.origin.mark);
        replayed(self.best, log)
    }
}
