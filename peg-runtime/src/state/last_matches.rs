//! The last outcome of a few small rules that are tried over and over at one place.
//!
//! After an operand, each level of operators skips the same comment to look for its own operator.
//! A name is read as a function's, then a table's, and then a column's.

use super::State;

/// How many rules a parse does this for. The compiler knows this number too.
const RULES: usize = 4;

/// The `end` of a failure, and the `start` of nothing.
const NOWHERE: usize = usize::MAX;

pub(super) struct LastMatches([Last; RULES]);

#[derive(Clone, Copy)]
struct Last {
    start: usize,
    end: usize,
    /// What its predicates said, and how many ran. A recheck runs the rule each time, so they are
    /// logged each time.
    verdicts: (u8, u8),
}

impl Default for LastMatches {
    #[inline]
    fn default() -> Self {
        let none = Last {
            start: NOWHERE,
            end: NOWHERE,
            verdicts: (0, 0),
        };
        Self([none; RULES])
    }
}

impl State {
    /// Where that rule ended, or `Some(None)` if it failed, if its last try was at `pos`.
    #[inline]
    pub fn last_match(&mut self, rule: usize, pos: usize) -> Option<Option<usize>> {
        let last: Last = self.last_matches.0[rule];
        if last.start != pos {
            return None;
        }
        if last.verdicts.1 > 0 {
            self.verdicts.write_again(last.verdicts);
        }
        Some((last.end != NOWHERE).then_some(last.end))
    }

    /// Keeps its try at `start`. If it has code that can decide, `first_verdict` was then the next.
    #[inline]
    pub fn keep_match(
        &mut self,
        rule: usize,
        start: usize,
        end: Option<usize>,
        first_verdict: Option<usize>,
    ) {
        let verdicts = first_verdict.map_or(Some((0, 0)), |first| self.verdicts.since(first));
        if let Some(verdicts) = verdicts.filter(|_| !self.halted()) {
            self.last_matches.0[rule] = Last {
                start,
                end: end.unwrap_or(NOWHERE),
                verdicts,
            };
        }
    }
}
