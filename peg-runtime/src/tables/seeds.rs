//! Left recursion that is no simple loop: a rule's match at a place is a seed, grown round by
//! round.
//!
//! With `call = e "()"` and `e = call / "f"` on `f()()`, the first round of `e` has no seed and
//! matches `f`. In the second, the inner `e` gives that seed, so the round matches `f()`; the third
//! matches `f()()`. The fourth gets no farther, and the last seed is the rule's match.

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
    consulted: bool,
    origin: Origin,
    outer: Growth,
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
        if let Some(seed) = here.find(|seed| seed.key == key) {
            seed.consulted = true;
            return Some(seed.best.as_ref().map(|(value, end, saved)| {
                log.replay(saved);
                (clone(value), *end)
            }));
        }
        let outer = log.growth;
        if !log.is_growing(cycle, start) {
            log.growth = Growth {
                place: Some((cycle, start)),
                past_first_round: false,
            };
        }
        let origin = log.origin();
        self.0.push(Seed {
            start,
            key,
            best: None,
            consulted: false,
            origin,
            outer,
        });
        None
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
        let Some(mut seed) = self.0.pop() else {
            return Some(round);
        };
        let longer = round.filter(|(_, end)| seed.best.as_ref().is_none_or(|best| *end > best.1));
        let outcome = match longer {
            _ if halted => None,
            Some((value, end)) if seed.consulted => {
                seed.best = Some((value, end, log.withdraw(seed.origin)));
                seed.consulted = false;
                log.growth.past_first_round = true;
                self.0.push(seed);
                return None;
            }
            Some(longest) => Some(longest),
            None => {
                log.rewind(seed.origin.mark);
                seed.best.map(|(value, end, saved)| {
                    log.replay(&saved);
                    (value, end)
                })
            }
        };
        log.growth = seed.outer;
        Some(outcome)
    }
}
