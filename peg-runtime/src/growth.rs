//! Left recursion that is no simple loop: a rule's match at a place is a seed, grown round by round.

use crate::ledger::{Effects, Ledger, Origin};
use alloc::vec::Vec;

/// The innermost left-recursive cycle being grown.
#[derive(Clone, Copy, Default)]
pub(crate) struct Growth {
    /// The cycle's number and the offset.
    pub(crate) place: Option<(usize, usize)>,
    pub(crate) past_first_round: bool,
}

/// The seeds of one rule, innermost last. `K` holds its arguments.
pub struct Seeds<K, T>(Vec<Seed<K, T>>);

struct Seed<K, T> {
    start: usize,
    key: K,
    best: Option<(T, usize, Effects)>,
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
        ledger: &mut Ledger,
        cycle: usize,
        start: usize,
        key: K,
        clone: impl Fn(&T) -> T,
    ) -> Option<Option<(T, usize)>> {
        let mut here = self.0.iter_mut().rev().take_while(|seed| seed.start == start);
        if let Some(seed) = here.find(|seed| seed.key == key) {
            seed.consulted = true;
            return Some(seed.best.as_ref().map(|(value, end, effects)| {
                ledger.replay(effects);
                (clone(value), *end)
            }));
        }
        let outer = ledger.growth;
        if !ledger.is_growing(cycle, start) {
            ledger.growth = Growth { place: Some((cycle, start)), past_first_round: false };
        }
        let origin = ledger.origin();
        self.0.push(Seed { start, key, best: None, consulted: false, origin, outer });
        None
    }

    /// Asks for another round, although this one matched before it came to the seed.
    pub fn invite(&mut self, start: usize) {
        if let Some(seed) = self.0.last_mut().filter(|seed| seed.start == start) {
            seed.consulted = true;
        }
    }

    /// Takes a round's outcome. Gives the rule's outcome once growing is over.
    pub fn grow(&mut self, ledger: &mut Ledger, halted: bool, round: Option<(T, usize)>) -> Option<Option<(T, usize)>> {
        let Some(mut seed) = self.0.pop() else {
            return Some(round);
        };
        let longer = round.filter(|(_, end)| seed.best.as_ref().is_none_or(|best| *end > best.1));
        let outcome = match longer {
            _ if halted => None,
            Some((value, end)) if seed.consulted => {
                seed.best = Some((value, end, ledger.withdraw(seed.origin)));
                seed.consulted = false;
                ledger.growth.past_first_round = true;
                self.0.push(seed);
                return None;
            }
            Some(longest) => Some(longest),
            None => {
                ledger.rewind(seed.origin.mark);
                seed.best.map(|(value, end, effects)| {
                    ledger.replay(&effects);
                    (value, end)
                })
            }
        };
        ledger.growth = seed.outer;
        Some(outcome)
    }
}
