//! Notices that a parse gives up the same attempt over and over, without allocating.
//!
//! It watches one attempt at a time, as in Brent's search for a cycle. Each is watched for twice as
//! long as the last, until the parse gets farther, so a repetition of any length is seen.

/// Attempts that are given up before another is watched, while the parse gets on. It is
/// far from a power of two, at which a doubling retry would always be at one of its rarest
/// attempts.
const SHORTEST_PERIOD: u32 = 211;

/// Attempts given up for each unit of input that prove repetition, whichever were watched.
const MOST_FOR_EACH_UNIT: u64 = 64;

pub(super) struct Watch {
    countdown: u32,
    period: u32,
    watched: usize,
    repeats: u32,
    farthest: usize,
    total: u64,
}

impl Watch {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            countdown: SHORTEST_PERIOD,
            period: SHORTEST_PERIOD,
            watched: usize::MAX,
            repeats: 0,
            farthest: 0,
            total: 0,
        }
    }

    /// Counts an attempt that was given up. If this gives `true`, [`Self::is_repeating`] or
    /// [`Self::wake_at_next`] must follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn count(&mut self, site: usize, start: usize) -> bool {
        self.countdown = self.countdown.wrapping_sub(1);
        self.countdown == 0 || name(site, start) == self.watched
    }

    pub(super) fn is_repeating(&mut self, site: usize, start: usize, tolerated: u32) -> bool {
        if self.countdown > 0 {
            self.repeats += 1;
            return self.repeats >= tolerated;
        }
        self.total += u64::from(self.period);
        self.period = if start > self.farthest {
            SHORTEST_PERIOD
        } else {
            self.period.saturating_mul(2)
        };
        self.farthest = self.farthest.max(start);
        (self.watched, self.repeats, self.countdown) = (name(site, start), 0, self.period);
        self.total / MOST_FOR_EACH_UNIT > self.farthest as u64 + 16
    }

    pub(super) fn wake_at_next(&mut self) {
        self.countdown = 1;
    }

    pub(super) fn restart(&mut self) {
        *self = Self {
            farthest: self.farthest,
            total: self.total,
            ..Self::new()
        };
    }
}

/// Two attempts that share a name can only make the parse start remembering early.
#[inline(always)]
fn name(site: usize, start: usize) -> usize {
    start ^ (site << 20)
}
