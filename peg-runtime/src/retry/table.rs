//! How attempts ended, with all that they wrote down.

use super::UNREMEMBERED;
use super::key::Key;
use crate::log::ParseLog;
use crate::log::notes::{Notes, Trial};
use crate::verdicts::Verdicts;
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};
use core::ops::Range;

#[derive(Clone, Copy)]
pub(super) enum Ending {
    Match(usize),
    Mismatch,
    Cut,
}

pub(super) struct Table {
    known: BTreeMap<Key, Known>,
    /// Innermost last. Those that began before the table did lie around all of these, so an attempt
    /// that ends is the last one here, if there is any.
    open: Vec<Open>,
    /// Past this offset it has probably served its purpose.
    until: usize,
}

struct Known {
    ending: Ending,
    verdicts: Range<usize>,
    notes: Option<Box<Notes>>,
}

struct Open {
    key: Key,
    trial: Option<Trial>,
    first_verdict: usize,
    /// The link that a recheck followed to those verdicts.
    link: Option<usize>,
    /// Without a site inside, it is cheaper to run again than to keep.
    holds_others: bool,
}

impl Table {
    pub(super) fn new(until: usize) -> Self {
        Self {
            known: BTreeMap::new(),
            open: Vec::new(),
            until,
        }
    }

    pub(super) fn is_done_at(&self, pos: usize) -> bool {
        self.open.is_empty() && pos > self.until
    }

    pub(super) fn footprint(&self) -> usize {
        self.known.len() * (size_of::<(Key, Known)>() + size_of::<Notes>())
            + size_of_val(&self.open[..])
    }

    pub(super) fn abandon(&mut self) {
        self.open.clear();
    }

    /// The known ending, with its notes written again. Otherwise the attempt is now open.
    pub(super) fn recall(
        &mut self,
        mut key: Key,
        verdicts: &mut Verdicts,
        log: Option<&mut ParseLog>,
    ) -> Option<Ending> {
        if let Some(outer) = self.open.last_mut() {
            outer.holds_others = true;
        }
        let link: Option<usize> = verdicts.follow_link(key.site, key.pos);
        let first_verdict: usize = verdicts.position();
        let without_verdicts: Option<&Known> = self.known.get(&key);
        key.first_verdict = verdicts.cursor;
        let Some(known) = without_verdicts.or_else(|| self.known.get(&key)) else {
            let trial: Option<Trial> = log.map(ParseLog::begin_trial);
            self.open.push(Open {
                key,
                trial,
                first_verdict,
                link,
                holds_others: link.is_some(),
            });
            return None;
        };
        if let (Some(log), Some(notes)) = (log, &known.notes) {
            log.repeat(notes);
        }
        match &mut verdicts.cursor {
            _ if known.verdicts.is_empty() => {}
            Some(cursor) => *cursor = known.verdicts.end,
            None => verdicts.write_link(key.site, key.pos, known.verdicts.start),
        }
        if let Some(link) = link {
            verdicts.leave_link(link, first_verdict);
        }
        Some(known.ending)
    }

    /// Ends the innermost attempt, and keeps its `ending` if it has one. Gives where it started.
    pub(super) fn close(
        &mut self,
        ending: Option<Ending>,
        verdicts: &mut Verdicts,
        log: Option<&mut ParseLog>,
    ) -> Option<usize> {
        let Open {
            mut key,
            trial,
            first_verdict,
            link,
            holds_others,
        } = self.open.pop()?;
        let (start, read) = (key.pos, first_verdict..verdicts.position());
        if let Some(link) = link {
            verdicts.leave_link(link, first_verdict);
        }
        let trial: Option<(&mut ParseLog, Trial)> = log.zip(trial);
        let Some(ending) = ending.filter(|_| holds_others && key.site != UNREMEMBERED) else {
            trial
                .into_iter()
                .for_each(|(log, trial)| log.drop_trial(&trial));
            return Some(start);
        };
        let matched: bool = matches!(ending, Ending::Match(_));
        let notes: Option<Box<Notes>> =
            trial.and_then(|(log, trial)| log.end_trial(&trial, matched));
        key.first_verdict.take_if(|_| read.is_empty());
        self.known.insert(
            key,
            Known {
                ending,
                verdicts: read,
                notes,
            },
        );
        Some(start)
    }
}
