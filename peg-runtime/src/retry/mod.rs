//! Keeps backtracking polynomial, at no cost in memory until it is needed.
//!
//! In `e = "(" e ")" "!" / ["(<"] e ")"`, each level of nesting doubles the work. The compiler
//! marks such alternatives as *sites*, and a parse counts the attempts at them that it gives up.
//! Once the same ones keep coming back, it remembers how each ended. A retry then passes over those
//! that failed, straight down the path that works, and builds its values afresh.

mod key;
mod table;
mod watch;

use crate::log::ParseLog;
use crate::state::State;
use alloc::boxed::Box;
use core::hash::Hash;
use key::Key;
use table::{Ending, Table};
use watch::Watch;

/// A site whose attempts are never remembered.
pub const UNREMEMBERED: usize = usize::MAX;

/// Repeats that are cheaper to make than to remember at sites, and in a rule's memo table.
const TOLERATED: u32 = 16;
const TOLERATED_BY_TABLES: u32 = 4;

/// How far past the repetition a parse goes on remembering, at first.
const FIRST_PATIENCE: usize = 256;

pub(crate) struct Retries {
    watch: Watch,
    /// It is there while the parse remembers.
    table: Option<Box<Table>>,
    patience: usize,
    /// Where it last dropped its table.
    forgotten: usize,
    /// It has seen attempts repeat, so the memo tables that the compiler added are in use.
    uses_tables: bool,
}

impl Retries {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            watch: Watch::new(),
            table: None,
            patience: FIRST_PATIENCE,
            forgotten: 0,
            uses_tables: false,
        }
    }

    /// Starts afresh for a recheck. Only a parse that remembers follows links.
    pub(crate) fn restart(&mut self, has_links: bool) {
        *self = if has_links || self.patience == usize::MAX {
            Self::always()
        } else {
            Self::new()
        };
    }

    /// Remembers from now to the end.
    fn always() -> Self {
        let mut retries = Self {
            patience: usize::MAX,
            ..Self::new()
        };
        retries.remember_from(0);
        retries
    }

    fn remember_from(&mut self, start: usize) {
        // The last table was dropped too soon. This way that happens only a few times.
        if start < self.forgotten {
            self.patience = self.patience.saturating_mul(4).max(self.forgotten - start);
        }
        self.table = Some(Box::new(Table::new(start.saturating_add(self.patience))));
        self.uses_tables = true;
        self.watch.wake_at_next();
    }

    fn forget_if_past(&mut self, start: usize) {
        if self
            .table
            .take_if(|table| table.is_done_at(start))
            .is_some()
        {
            self.forgotten = start;
            self.watch.restart();
        }
    }

    pub(crate) fn footprint(&self) -> usize {
        self.table.as_ref().map_or(0, |table| table.footprint())
    }

    /// Drops the attempts that a halt has left open.
    pub(crate) fn abandon(&mut self) {
        self.table.iter_mut().for_each(|table| table.abandon());
    }
}

/// Each attempt at a site is `recall`ed, and unless that knows it, ended by one of the others.
impl State {
    /// Has the parse remember from its start.
    pub fn remember_always(&mut self) {
        self.retries = Retries::always();
    }

    /// Whether the parse has seen enough repetition to remember.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn remembers(&self) -> bool {
        self.retries.table.is_some()
    }

    /// Whether the memo tables that no `#[memo]` asked for are in use.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn uses_tables(&self) -> bool {
        self.retries.uses_tables
    }

    /// Counts a call of a rule that has such a table, until they are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter_table(&mut self, site: usize, start: usize) {
        if !self.uses_tables() && self.retries.watch.count(site, start) {
            self.wake_tables(site, start);
        }
    }

    #[cold]
    #[inline(never)]
    fn wake_tables(&mut self, site: usize, start: usize) {
        if self
            .retries
            .watch
            .is_repeating(site, start, TOLERATED_BY_TABLES)
        {
            self.retries.uses_tables = true;
            self.retries.watch = Watch::new();
        }
    }

    /// Where the attempt ended before, or `Some(None)` if it failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn recall(
        &mut self,
        log: Option<&mut ParseLog>,
        site: usize,
        pos: usize,
        context: impl Hash,
    ) -> Option<Option<usize>> {
        if self.remembers() {
            self.look_up(log, site, pos, context)
        } else {
            None
        }
    }

    #[cold]
    #[inline(never)]
    fn look_up(
        &mut self,
        log: Option<&mut ParseLog>,
        site: usize,
        pos: usize,
        context: impl Hash,
    ) -> Option<Option<usize>> {
        let table: &mut Table = self.retries.table.as_mut()?;
        Some(
            match table.recall(Key::new(site, pos, context), &mut self.verdicts, log)? {
                Ending::Match(end) => Some(end),
                Ending::Mismatch => None,
                Ending::Cut => {
                    self.cut();
                    None
                }
            },
        )
    }

    /// It matched. With an `end`, it need never be run again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matched(&mut self, log: Option<&mut ParseLog>, end: Option<usize>) {
        if self.remembers() {
            self.close(log, end.map(Ending::Match));
        }
    }

    /// It halted, and a `#recover` may yet catch that.
    #[cold]
    pub fn interrupted(&mut self, log: Option<&mut ParseLog>, site: usize, start: usize) {
        self.close(log, self.is_cut().then_some(Ending::Cut));
        self.gave_back(site, start);
    }

    /// It failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mismatched(&mut self, log: Option<&mut ParseLog>, site: usize, start: usize) {
        if self.retries.watch.count(site, start) {
            self.wake(log, site, start, Some(Ending::Mismatch));
        }
    }

    /// Counts a match whose text may be read again, as after a lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn gave_back(&mut self, site: usize, start: usize) {
        if self.retries.watch.count(site, start) {
            self.wake(None, site, start, None);
        }
    }

    #[cold]
    #[inline(never)]
    fn wake(
        &mut self,
        log: Option<&mut ParseLog>,
        site: usize,
        start: usize,
        ending: Option<Ending>,
    ) {
        if self.remembers() {
            self.retries.watch.wake_at_next();
            if ending.is_some() {
                self.close(log, ending);
            }
            self.retries.forget_if_past(start);
        } else if self.retries.watch.is_repeating(site, start, TOLERATED) {
            self.retries.remember_from(start);
        }
    }

    #[cold]
    #[inline(never)]
    fn close(&mut self, log: Option<&mut ParseLog>, ending: Option<Ending>) {
        let table: Option<&mut Box<Table>> = self.retries.table.as_mut();
        if let Some(start) = table.and_then(|table| table.close(ending, &mut self.verdicts, log)) {
            self.retries.forget_if_past(start);
        }
    }
}
