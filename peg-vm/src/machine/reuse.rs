//! The operations that reuse earlier matches: sites, memo tables, spares and seeds.

use super::{Run, Scope};
use crate::code::{ALLOWED, Grown, LEVELS, Rare, Site, SiteInput};
use pegwright_runtime::__private::{Entrance, Together, UNREMEMBERED};

/// An outcome as the tables have it, with a value.
type Valued = Option<((), usize)>;

fn end_of(outcome: Valued) -> Option<usize> {
    outcome.map(|((), end)| end)
}

impl Run<'_, '_, '_> {
    /// Gives whether it branches.
    pub(super) fn reuse(&mut self, rare: &Rare) -> bool {
        let (pos, outcome): (usize, Option<usize>) = (self.pos, self.machine.outcome);
        let valued: Valued = outcome.map(|end| ((), end));
        match *rare {
            Rare::RecallSite { ref site, start } => return self.recall_site(site, self.get(start)),
            Rare::NameSite { site, cycle, into } => self.set(
                into,
                if self.log.is_growing(cycle, pos) {
                    UNREMEMBERED
                } else {
                    site
                },
            ),
            Rare::SiteMatched(ref site) => self.state.matched(
                site.uses_log.then_some(self.log),
                site.skips_match.then_some(pos),
            ),
            Rare::SiteGaveBack { ref site, start } => {
                self.state.gave_back(self.number(site.id), self.get(start))
            }
            Rare::SiteFailed {
                ref site,
                start,
                is_halt,
            } => {
                let (id, start): (usize, usize) = (self.number(site.id), self.get(start));
                match (is_halt, site.uses_log.then_some(&mut *self.log)) {
                    (true, log) => self.state.interrupted(log, id, start),
                    (false, log) => self.state.mismatched(log, id, start),
                }
            }
            Rare::Pin(outer) => {
                let pinned: usize = self.log.pin(pos);
                self.set(outer, pinned);
            }
            Rare::Unpin(outer) => self.log.unpin(self.get(outer)),

            Rare::RecallMemo {
                table,
                site,
                is_promised,
                cycle,
                has_levels,
            } => {
                // While its cycle is growing here, what a rule gives depends on the seeds.
                let mut is_usable: bool =
                    cycle.is_none_or(|cycle| !self.log.is_growing(cycle, pos));
                if is_usable && !is_promised {
                    self.state.enter_table(site, pos);
                    is_usable = self.state.uses_tables();
                }
                let key: u64 = self.memo_key(has_levels);
                match is_usable.then(|| {
                    self.tables[table]
                        .memo
                        .recall(self.state, self.log, site, pos, &key, |()| ())
                }) {
                    Some(Ok(known)) => return self.know(Some(end_of(known))),
                    first_try => self
                        .machine
                        .scopes
                        .push(Scope::Memo(first_try.and_then(Result::err))),
                }
            }
            Rare::Remember {
                table,
                start,
                has_levels,
                may_be_late,
            } => {
                let (start, key): (usize, u64) = (self.get(start), self.memo_key(has_levels));
                let memo = &mut self.tables[table].memo;
                if let Some(Scope::Memo(Some(attempt))) = self.machine.scopes.pop() {
                    memo.remember(self.state, self.log, attempt, start, key, valued);
                } else if may_be_late && self.state.uses_tables() && !self.state.halted() {
                    memo.remember_late(self.log, start, key, valued);
                }
            }
            Rare::RecallSpare(table) => match self.tables[table].spare.take(self.log, pos) {
                None => self
                    .machine
                    .scopes
                    .push(Scope::Entrance(Entrance::new(self.state, self.log, pos))),
                spare => return self.know(Some(end_of(spare))),
            },
            Rare::KeepSpare(table) => {
                if let (Some(Scope::Entrance(entrance)), Some(end)) =
                    (self.machine.scopes.pop(), outcome)
                {
                    self.tables[table]
                        .spare
                        .matched(self.state, self.log, &entrance, end);
                }
            }
            Rare::GiveBack { table, start } => {
                self.tables[table]
                    .spare
                    .give_back(self.log, self.get(start), ())
            }
            Rare::RecallLast(rule) => match self.state.last_match(rule, pos) {
                None => self
                    .machine
                    .scopes
                    .push(Scope::FirstVerdict(self.state.next_verdict())),
                known => return self.know(known),
            },
            Rare::KeepLast { rule, start } => {
                if let Some(Scope::FirstVerdict(first)) = self.machine.scopes.pop() {
                    self.state
                        .keep_match(rule, self.get(start), outcome, Some(first));
                }
            }
            _ => return self.grow_seeds(rare, valued),
        }
        false
    }

    fn grow_seeds(&mut self, rare: &Rare, round: Valued) -> bool {
        let (pos, halted): (usize, bool) = (self.pos, self.state.halted());
        match (rare, self.machine.scopes.last_mut()) {
            (&Rare::Consult(Grown { table, cycle }), _) => {
                let seed: Option<Valued> =
                    self.tables[table]
                        .seeds
                        .consult(self.log, cycle, pos, (), |()| ());
                return self.know(seed.map(end_of));
            }
            (&Rare::Grow(table), _) => {
                let grown: Option<Valued> = self.tables[table].seeds.grow(self.log, halted, round);
                return !self.know(grown.map(end_of));
            }
            (&Rare::IfSeeded(cycle), _) => return self.log.has_seed(cycle, pos),
            (&Rare::IfGrowing(cycle), _) => return self.log.is_growing(cycle, pos),
            (&Rare::RequestRound { table, start }, _) => {
                self.tables[table].seeds.request_round(self.get(start))
            }
            (&Rare::WantRound(table), _) => self.tables[table].seeds.want_round(),
            (&Rare::BeginHead(Grown { table, cycle }), _) => {
                let longest = self.tables[table].seeds.begin(self.log, cycle, pos, ());
                self.machine.scopes.push(Scope::Longest(Box::new(longest)));
            }
            (&Rare::PinSeed(table), Some(Scope::Longest(longest))) => {
                self.tables[table].seeds.pin(self.log, longest, (), round)
            }
            (&Rare::AdvanceHead { own, head }, Some(Scope::Longest(longest))) => {
                self.tables[own].seeds.unpin(longest);
                if self.tables[head].seeds.advance(self.log, halted, round) {
                    return true;
                }
                if let Some(Scope::Longest(longest)) = self.machine.scopes.pop() {
                    self.machine.outcome = end_of(longest.finish(self.log, halted));
                }
            }
            (Rare::BeginTogether { cycle, tables }, _) => {
                self.machine
                    .scopes
                    .push(Scope::Together(Together::begin(self.log, *cycle, pos)));
                tables
                    .iter()
                    .for_each(|&table| self.tables[table].seeds.join(self.log, pos, ()));
            }
            (Rare::IfNoRound, Some(Scope::Together(together))) => {
                return !together.has_round(self.log, halted);
            }
            (&Rare::Offer(table), _) => self.tables[table].seeds.offer(self.log, halted, round),
            (Rare::Select(tables), Some(Scope::Together(together))) => {
                tables
                    .iter()
                    .for_each(|&table| self.tables[table].seeds.propose(together));
                tables
                    .iter()
                    .for_each(|&table| self.tables[table].seeds.select(together));
            }
            (Rare::FinishTogether { own, tables }, _) => {
                let longest = self.tables[*own].seeds.take_longest();
                tables
                    .iter()
                    .for_each(|&table| self.tables[table].seeds.leave());
                if let Some(Scope::Together(together)) = self.machine.scopes.pop() {
                    self.machine.outcome = end_of(together.finish(self.log, halted, longest));
                }
            }
            _ => unreachable!(
                "`perform` and `reuse` have the others, and each scope is closed in turn"
            ),
        }
        false
    }

    fn recall_site(&mut self, site: &Site, start: usize) -> bool {
        let (mut numbers, mut captures): (Vec<u64>, Vec<Vec<&[u8]>>) = (Vec::new(), Vec::new());
        for &input in &site.context {
            match input {
                SiteInput::Register(register) => numbers.push(self.word(register)),
                SiteInput::NextLevels => numbers.push(self.word(ALLOWED) & self.word(LEVELS)),
                SiteInput::Captures { first, last } => {
                    captures.push(self.log.captures_in_sight(
                        self.machine.input.as_bytes(),
                        first,
                        last,
                    ));
                }
            }
        }
        self.charge(captures.iter().flatten().map(|text| 16 + text.len()).sum());
        let id: usize = self.number(site.id);
        let known = self.state.recall(
            site.uses_log.then_some(self.log),
            id,
            start,
            (numbers, captures),
        );
        self.know(known)
    }

    fn memo_key(&self, has_levels: bool) -> u64 {
        if has_levels { self.word(ALLOWED) } else { 0 }
    }

    /// Takes an outcome that is `known`, and gives whether there is one.
    fn know(&mut self, known: Option<Option<usize>>) -> bool {
        self.machine.outcome = known.unwrap_or(self.machine.outcome);
        known.is_some()
    }
}
