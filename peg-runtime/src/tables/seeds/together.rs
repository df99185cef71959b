//! Growing all the rules of a left recursion together, where none is on every cycle.
//!
//! Each match of any rule has one turn, shortest first, as the only seed. In it every rule runs one
//! round, and what they match waits for a turn of its own.

use super::{Rounds, Seeds, is_longer, replayed};
use crate::log::ParseLog;
use crate::log::growth::Growth;
use crate::log::saved::Saved;

/// Whose turn it is.
pub struct Together {
    outer: Growth,
    is_first_round: bool,
    /// The end of the shortest match that waits.
    shortest: Option<usize>,
    has_seed: bool,
}

impl Together {
    /// Starts growing this cycle at `start`.
    pub fn begin(log: &mut ParseLog, cycle: usize, start: usize) -> Self {
        let growth = Growth {
            place: Some((cycle, start)),
            past_first_round: false,
        };
        Self {
            outer: core::mem::replace(&mut log.growth, growth),
            is_first_round: true,
            shortest: None,
            has_seed: false,
        }
    }

    /// Whether the rules are to run another round.
    pub fn has_round(&mut self, log: &mut ParseLog, halted: bool) -> bool {
        log.growth.past_first_round = !core::mem::take(&mut self.is_first_round);
        let has_seed: bool = core::mem::take(&mut self.has_seed);
        !halted && (has_seed || !log.growth.past_first_round)
    }

    /// The outcome of the rule that was entered.
    pub fn finish<T>(
        self,
        log: &mut ParseLog,
        halted: bool,
        longest: Option<(T, usize, Saved)>,
    ) -> Option<(T, usize)> {
        log.growth = self.outer;
        replayed(longest.filter(|_| !halted), log)
    }
}

impl<K: PartialEq, T> Seeds<K, T> {
    /// Has this rule take part.
    pub fn join(&mut self, log: &ParseLog, start: usize, key: K) {
        self.push(log, start, key);
        self.set_rounds(Rounds::Running);
    }

    /// Takes the outcome of its round. Of two matches with one end, the first is kept.
    pub fn offer(&mut self, log: &mut ParseLog, halted: bool, round: Option<(T, usize)>) {
        let Some(seed) = self.0.last_mut().filter(|_| !halted) else {
            return;
        };
        let is_new = |&(_, end): &(T, usize)| {
            is_longer(end, &seed.best)
                && is_longer(end, &seed.retired)
                && seed.waiting.iter().all(|other| other.1 != end)
        };
        match round.filter(is_new) {
            Some((value, end)) => seed.waiting.push((value, end, log.withdraw(seed.origin))),
            None => log.rewind(seed.origin.mark),
        }
    }

    /// Ends the turn of its seed, if it had one, and puts its waiting matches forward.
    pub fn propose(&mut self, together: &mut Together) {
        if let Some(seed) = self.0.last_mut() {
            seed.retired = seed.best.take().or(seed.retired.take());
            let ends = seed.waiting.iter().map(|&(_, end, _)| end);
            together.shortest = ends.chain(together.shortest).min();
        }
    }

    /// Makes the shortest match the seed, if it is this rule's and no earlier rule has one as
    /// short.
    pub fn select(&mut self, together: &mut Together) {
        if let Some(seed) = self.0.last_mut()
            && let Some(index) = seed
                .waiting
                .iter()
                .position(|one| Some(one.1) == together.shortest)
        {
            seed.best = Some(seed.waiting.swap_remove(index));
            (together.shortest, together.has_seed) = (None, true);
        }
    }

    /// Its last match, once none waits.
    pub fn take_longest(&mut self) -> Option<(T, usize, Saved)> {
        self.0.last_mut()?.retired.take()
    }
}
