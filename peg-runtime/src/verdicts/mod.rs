//! What the user's code decided, in order, so that a recheck can take the same path without it.
//!
//! A predicate is one bit. A count, a matcher's length and the number of a `fail()`'s description
//! are bytes. Where a parse reuses an earlier match, a link stands for that match's verdicts.

mod bits;

use crate::action::stop::{Description, Stop};
use crate::state::State;
use alloc::{boxed::Box, collections::BTreeMap, string::String, vec::Vec};
use bits::Bits;

#[derive(Default)]
pub(crate) struct Verdicts {
    bits: Bits,
    /// In a recheck, the next to be read.
    pub(crate) cursor: Option<usize>,
    extras: Option<Box<Extras>>,
}

/// What most parses never need.
#[derive(Default)]
struct Extras {
    links: Vec<Link>,
    /// The descriptions that are written out in the grammar. They have the even numbers.
    literals: Vec<&'static str>,
    computed: Vec<String>,
    computed_indexes: BTreeMap<String, usize>,
}

/// The bit at `index` stands for the verdicts from `first` on, as far as this attempt reads them.
struct Link {
    index: usize,
    site: usize,
    pos: usize,
    first: usize,
}

impl Verdicts {
    /// Where the next verdict is written or read.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.cursor.unwrap_or(self.bits.len())
    }

    #[inline]
    pub(crate) fn write(&mut self, verdict: bool) {
        self.bits.push(u64::from(verdict), 1);
    }

    /// The verdicts from `first` on, and how many they are, if they fit a byte and none is a link.
    #[inline]
    pub(crate) fn since(&self, first: usize) -> Option<(u8, u8)> {
        let count: usize = self.bits.len() - first;
        let last_link: Option<&Link> = self.extras.as_ref().and_then(|extras| extras.links.last());
        if count > 8 || last_link.is_some_and(|link| link.index >= first) {
            return None;
        }
        let each = (first..first + count).rev();
        Some((
            each.fold(0, |all, index| all << 1 | u8::from(self.bits.get(index))),
            count as u8,
        ))
    }

    #[inline]
    pub(crate) fn write_again(&mut self, (verdicts, count): (u8, u8)) {
        self.bits.push(verdicts.into(), count.into());
    }

    #[inline]
    pub(crate) fn write_number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.bits.push(0x80 | (number as u64 & 0x7F), 8);
            number >>= 7;
        }
        self.bits.push(number as u64, 8);
    }

    pub(crate) fn read(&mut self) -> bool {
        let index: usize = self.position();
        self.cursor = Some(index.wrapping_add(1));
        self.bits.get(index)
    }

    pub(crate) fn read_number(&mut self) -> usize {
        let mut number: usize = 0;
        for shift in 0..usize::BITS.next_multiple_of(7) {
            number |= usize::from(self.read()).checked_shl(shift).unwrap_or(0);
            if shift % 7 == 6 && !self.read() {
                break;
            }
        }
        number
    }

    #[inline]
    fn write_description(&mut self, description: &Description) {
        let extras: &mut Extras = self.extras.get_or_insert_default();
        let number: usize = match description {
            Description::Literal(text) => 2 * extras.literal_index(text),
            computed => 2 * extras.computed_index(computed.as_str()) + 1,
        };
        self.write_number(number);
    }

    pub(crate) fn read_description(&mut self) -> &str {
        let number: usize = self.read_number();
        let text: Option<&str> = self.extras.as_ref().and_then(|extras| match number % 2 {
            0 => extras.literals.get(number / 2).copied(),
            _ => extras.computed.get(number / 2).map(String::as_str),
        });
        text.unwrap_or_default()
    }

    /// Notes that the attempt at `site` and `pos` was not run, and would repeat those from `first`.
    pub(crate) fn write_link(&mut self, site: usize, pos: usize, first: usize) {
        let link = Link {
            index: self.bits.len(),
            site,
            pos,
            first,
        };
        self.extras.get_or_insert_default().links.push(link);
        self.write(false);
    }

    pub(crate) fn has_links(&self) -> bool {
        self.extras
            .as_ref()
            .is_some_and(|extras| !extras.links.is_empty())
    }

    /// If this attempt's link comes next in a recheck, goes where it leads and gives its own index.
    pub(crate) fn follow_link(&mut self, site: usize, pos: usize) -> Option<usize> {
        let (index, links) = (self.cursor?, &self.extras.as_ref()?.links);
        let link: &Link = &links[links.binary_search_by_key(&index, |link| link.index).ok()?];
        ((link.site, link.pos) == (site, pos)).then(|| {
            self.cursor = Some(link.first);
            index
        })
    }

    /// Comes back from a link. An attempt that read nothing only shared its site and place with the
    /// one that it is for.
    pub(crate) fn leave_link(&mut self, link: usize, first: usize) {
        self.cursor = Some(link + usize::from(self.position() != first));
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        if self.bits.len() > 0 {
            *self = Self::default();
        }
    }
}

impl Extras {
    #[inline]
    fn literal_index(&mut self, text: &'static str) -> usize {
        let known = self
            .literals
            .iter()
            .position(|&other| core::ptr::eq(other, text));
        known.unwrap_or_else(|| {
            self.literals.push(text);
            self.literals.len() - 1
        })
    }

    fn computed_index(&mut self, text: &str) -> usize {
        self.computed_indexes.get(text).copied().unwrap_or_else(|| {
            self.computed_indexes
                .insert(text.into(), self.computed.len());
            self.computed.push(text.into());
            self.computed.len() - 1
        })
    }
}

/// Each `log_…` of a parse has its `replay_…` in the recheck.
impl State {
    /// That of a predicate or a guard, or `true` for an action that could have called `fail()`.
    #[inline]
    pub fn log_verdict(&mut self, verdict: bool) -> bool {
        self.verdicts.write(verdict);
        verdict
    }

    /// The next verdict.
    pub fn replay_verdict(&mut self) -> bool {
        self.verdicts.read()
    }

    /// A computed count.
    #[inline]
    pub fn log_count(&mut self, count: usize) -> usize {
        self.verdicts.write_number(count);
        count
    }

    /// The next count.
    pub fn replay_count(&mut self) -> usize {
        self.verdicts.read_number()
    }

    /// What a matcher gave at `pos`.
    #[inline]
    pub fn log_match<T>(&mut self, pos: usize, outcome: Option<(T, usize)>) -> Option<(T, usize)> {
        self.verdicts.write(outcome.is_some());
        if let Some((_, end)) = &outcome {
            self.verdicts.write_number(end - pos);
        }
        outcome
    }

    /// The next matcher's outcome.
    pub fn replay_match(&mut self, pos: usize) -> Option<((), usize)> {
        self.verdicts
            .read()
            .then(|| ((), pos.saturating_add(self.verdicts.read_number())))
    }

    /// Acts on an action that gave no value: `fail()` is a verdict, the others end the parse.
    /// A description that `is_known` to the recheck is left out.
    #[inline]
    pub fn log_stop(&mut self, stop: Stop, is_known: bool, start: usize, end: usize) {
        match stop.description() {
            Some(description) => {
                self.verdicts.write(false);
                if !is_known {
                    self.verdicts.write_description(description);
                }
            }
            None => self.stop(stop, start, end),
        }
    }
}
