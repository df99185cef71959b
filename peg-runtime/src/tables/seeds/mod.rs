//! Left recursion that is no simple loop: a rule's match at a place is a seed, grown round by
//! round.
//!
//! With `call = e "()"` and `e = call / "f"` on `f()()`, the first round of `e` has no seed and
//! matches `f`. In the second, the inner `e` gives that seed, so the round matches `f()`; the third
//! matches `f()()`. The fourth gets no farther, and the last seed is the rule's match.

mod inner_rule;
pub(crate) mod together;

pub use inner_rule::Longest;

use crate::action::lists::make_room;
use crate::log::ParseLog;
use crate::log::growth::Growth;
use crate::log::saved::{Origin, Saved};
use alloc::vec::Vec;

/// The seeds of one rule, innermost last. `K` holds its arguments.
pub struct Seeds<K, T>(Vec<Seed<K, T>>);

struct Seed<K, T> {
    start: usize,
    key: K,
    best: Option<(T, usize, Saved)>,
    /// If it is grown together with other rules: its matches that wait their turn, and the last
    /// that has had it.
    waiting: Vec<(T, usize, Saved)>,
    retired: Option<(T, usize, Saved)>,
    consulted: bool,
    rounds: Rounds,
    origin: Origin,
    outer: Growth,
}

/// Who runs a seed's rounds.
#[derive(Clone, Copy, PartialEq)]
enum Rounds {
    /// Its own rule, until it stops growing.
    Own,
    /// An inner rule, which is about to call it for one.
    Wanted,
    /// An inner rule, and any call now gets the seed.
    Running,
}

impl<K, T> Default for Seeds<K, T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: PartialEq, T> Seeds<K, T> {
    /// The seed's outcome if the rule is already growing here; otherwise starts growing it.
    pub fn consult(
        &mut self,
        log: &mut ParseLog,
        cycle: usize,
        start: usize,
        key: K,
        clone: impl Fn(&T) -> T,
    ) -> Option<Option<(T, usize)>> {
        let mut here = self
            .0
            .iter_mut()
            .rev()
            .take_while(|seed| seed.start == start);
        let Some(seed) = here.find(|seed| seed.key == key) else {
            self.plant(log, cycle, start, key);
            return None;
        };
        if seed.rounds == Rounds::Wanted {
            seed.rounds = Rounds::Running;
            return None;
        }
        seed.consulted = true;
        Some(seed.best.as_ref().map(|(value, end, saved)| {
            log.replay(saved);
            (clone(value), *end)
        }))
    }

    fn plant(&mut self, log: &mut ParseLog, cycle: usize, start: usize, key: K) {
        self.push(log, start, key);
        if !log.is_growing(cycle, start) {
            log.growth = Growth {
                place: Some((cycle, start)),
                past_first_round: false,
            };
        }
    }

    fn push(&mut self, log: &ParseLog, start: usize, key: K) {
        make_room(&mut self.0);
        self.0.push(Seed::new(log, start, key));
    }

    /// Drops the innermost seed where it lies, as it is too large to move cheaply.
    pub fn leave(&mut self) {
        self.0.truncate(self.0.len().saturating_sub(1));
    }

    /// Asks for another round, although this one matched before it came to the seed.
    pub fn request_round(&mut self, start: usize) {
        if let Some(seed) = self.0.last_mut().filter(|seed| seed.start == start) {
            seed.consulted = true;
        }
    }

    /// Takes a round's outcome. Gives the rule's outcome once growing is over.
    pub fn grow(
        &mut self,
        log: &mut ParseLog,
        halted: bool,
        round: Option<(T, usize)>,
    ) -> Option<Option<(T, usize)>> {
        // An inner rule that asked for one round does the rest, in `advance`.
        let Some(seed) = self.0.last_mut().filter(|seed| seed.rounds == Rounds::Own) else {
            return Some(round);
        };
        let outcome = match round.filter(|&(_, end)| is_longer(end, &seed.best)) {
            _ if halted => None,
            Some(longer) if seed.consulted => {
                seed.replace(log, longer);
                return None;
            }
            Some(longest) => Some(longest),
            None => {
                log.rewind(seed.origin.mark);
                replayed(seed.best.take(), log)
            }
        };
        log.growth = seed.outer;
        self.leave();
        Some(outcome)
    }
}

impl<K, T> Seed<K, T> {
    #[inline]
    fn new(log: &ParseLog, start: usize, key: K) -> Self {
        Self {
            start,
            key,
            best: None,
            waiting: Vec::new(),
            retired: None,
            consulted: false,
            rounds: Rounds::Own,
            origin: log.origin(),
            outer: log.growth,
        }
    }

    fn replace(&mut self, log: &mut ParseLog, (value, end): (T, usize)) {
        self.best = Some((value, end, log.withdraw(self.origin)));
        self.consulted = false;
        log.growth.past_first_round = true;
    }
}

fn is_longer<T>(end: usize, best: &Option<(T, usize, Saved)>) -> bool {
    best.as_ref().is_none_or(|best| end > best.1)
}

fn replayed<T>(best: Option<(T, usize, Saved)>, log: &mut ParseLog) -> Option<(T, usize)> {
    best.map(|(value, end, saved)| {
        log.replay(&saved);
        (value, end)
    })
}
