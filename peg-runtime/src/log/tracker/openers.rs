//! Keeps the opening bracket or keyword whose closer was tried on the way to the farthest failure.

use super::{Entry, Findings, MUTED, OPENED, RECOVERED, Tracker};
use alloc::vec::Vec;
use core::cmp::Reverse;

impl Tracker {
    /// Records that the closer of this `pair` failed at or after `from`. Its opener ended at
    /// `opened`.
    #[inline]
    pub fn unclosed(&mut self, from: usize, opened: usize, pair: usize) {
        if !self.present().is_empty() && (from..MUTED).contains(&self.frame.farthest) {
            self.add_opener(opened, pair);
        }
    }

    #[cold]
    #[inline(never)]
    fn add_opener(&mut self, opened: usize, pair: usize) {
        // Those around it fail in turn, having expected nothing here.
        if !is_opener(&self.entries.get(self.entries.len() - 1)) {
            self.entries.push(Entry {
                at: self.frame.farthest,
                set: OPENED + self.openers.len(),
            });
            self.openers.push((opened, pair));
        }
    }

    /// Leaves each entry once, and of a pair's openers the innermost.
    #[cold]
    pub(super) fn drop_repeats(&self, entries: &mut Vec<Entry>) {
        let key = |entry: &Entry| {
            let opener = is_opener(entry).then(|| self.openers[entry.set - OPENED]);
            opener.map_or(((entry.at, entry.set), Reverse(0)), |(end, pair)| {
                ((entry.at, OPENED + pair), Reverse(end))
            })
        };
        entries.sort_unstable_by_key(key);
        entries.dedup_by_key(|entry| key(entry).0);
    }

    /// Where each opener recorded for the offset `at` ends, and its pair.
    pub(crate) fn openers(
        &self,
        findings: &Findings,
        at: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let own = findings
            .entries
            .iter()
            .filter(move |entry| entry.at == at && is_opener(entry));
        own.map(|entry| self.openers[entry.set - OPENED])
    }
}

fn is_opener(entry: &Entry) -> bool {
    (OPENED..RECOVERED).contains(&entry.set)
}
