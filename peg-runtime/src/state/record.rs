//! What a parse notes when its input may be only the start of a [stream](crate::stream).

use super::{Halt, State};
use crate::Position;
use crate::matching::fold;
use crate::stream::progress::Progress;
use alloc::boxed::Box;

#[derive(Default)]
pub(crate) struct Record {
    /// The bytes, the lines, and the columns of its own line, that come before the input.
    before: [usize; 3],
    /// More input may come, so an outcome that has starved will be dropped.
    may_grow: bool,
    /// It has looked at the end of the input.
    pub(crate) is_starved: bool,
    /// Something has failed there without looking, as a predicate does.
    pub(crate) is_refused_at_end: bool,
    pub(crate) has_recovered: bool,
    /// Only an extent program has it, and only once the record has starved.
    pub(crate) progress: Option<Box<Progress>>,
}

impl State {
    #[inline]
    pub(crate) fn begin_record(
        &mut self,
        origin: Position,
        may_grow: bool,
        progress: Option<Box<Progress>>,
    ) {
        self.record.may_grow = may_grow;
        self.record.before = [origin.offset, origin.line - 1, origin.column - 1];
        self.record.progress = progress;
    }

    /// The offset in the stream of one in the input.
    #[inline]
    pub fn in_stream(&self, pos: usize) -> usize {
        pos.saturating_add(self.record.before[0])
    }

    pub(super) fn position_in_stream(&self, position: Position) -> Position {
        let [_, lines, columns] = self.record.before;
        Position {
            offset: self.in_stream(position.offset),
            ..position.after(lines, columns)
        }
    }

    /// Notes a look at `pos`, in an input of this length.
    #[inline]
    pub fn look(&mut self, pos: usize, length: usize) {
        if pos >= length {
            self.starve();
        }
    }

    /// The same for a literal that was not found at `pos`.
    #[inline]
    pub fn look_for(&mut self, bytes: &[u8], pos: usize, wanted: &[u8]) {
        if bytes.len() - pos < wanted.len() && wanted.starts_with(&bytes[pos..]) {
            self.starve();
        }
    }

    /// The same for one in any case.
    #[inline]
    pub fn look_for_folded_text(
        &mut self,
        input: &str,
        pos: usize,
        wanted: &str,
        skips_underscores: bool,
    ) {
        // Without underscores, a match has at most a character for each byte that is wanted.
        let is_near_end: bool = skips_underscores || input.len() - pos < 4 * wanted.len();
        if is_near_end && fold::is_start_of_text(&input[pos..], wanted, skips_underscores) {
            self.starve();
        }
    }

    /// The same for bytes.
    pub fn look_for_folded_bytes(
        &mut self,
        input: &[u8],
        pos: usize,
        wanted: &[u8],
        skips_underscores: bool,
    ) {
        if fold::is_start_of_bytes(&input[pos..], wanted, skips_underscores) {
            self.starve();
        }
    }

    /// The same for a character that was not found among bytes.
    pub fn look_for_utf8(&mut self, bytes: &[u8], pos: usize) {
        let next: &[u8] = &bytes[pos..bytes.len().min(pos + 4)];
        let is_cut =
            |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
        if next.is_empty() || str::from_utf8(next).is_err_and(is_cut) {
            self.starve();
        }
    }

    /// Halts if the outcome will be dropped, so that no code sees a match that the end has cut short.
    #[inline]
    pub fn is_cut_short(&mut self, pos: usize) -> bool {
        let is_cut_short: bool = self.record.is_starved && self.record.may_grow;
        if is_cut_short {
            self.halt(Halt::OutOfSteps(pos));
        }
        is_cut_short
    }

    /// Notes a failure at `pos` that did not come of a look there.
    #[inline]
    pub fn refuse(&mut self, pos: usize, length: usize) {
        self.record.is_refused_at_end |= pos >= length;
    }

    /// Notes that an extent program has recovered.
    #[inline]
    pub fn note_recovery(&mut self) {
        self.record.has_recovered = true;
    }

    /// An extent program stops at its next step, as the other alternatives could read the record
    /// again.
    #[cold]
    #[inline(never)]
    fn starve(&mut self) {
        if let (Some(progress), false) = (&mut self.record.progress, self.record.is_starved) {
            progress.steps += self.step_limit - core::mem::take(&mut self.steps_left);
        }
        self.record.is_starved = true;
    }

    /// Counts work that takes no steps against the runs on this record.
    pub(crate) fn note_work(&mut self, steps: usize) {
        if let Some(progress) = &mut self.record.progress {
            progress.steps += steps as u64;
        }
    }

    /// How far an earlier run got with this `part` from `pos`, and in how many rounds, if that is
    /// `most` or fewer.
    #[inline]
    pub fn checkpoint(&self, part: u64, pos: usize, most: usize) -> (usize, usize) {
        let known = self
            .record
            .progress
            .as_ref()
            .and_then(|progress| progress.checkpoints.get(&(pos, part)));
        known
            .copied()
            .filter(|&(_, rounds)| rounds <= most)
            .unwrap_or((pos, 0))
    }

    /// Notes how far the `part` has got from `start`, if that is well past its `last` checkpoint.
    #[inline]
    pub fn advance(
        &mut self,
        part: u64,
        start: usize,
        last: &mut usize,
        pos: usize,
        rounds: usize,
    ) {
        // What a `#recover(e)` skips depends on the wreckage that has been surveyed before it.
        let Record {
            is_starved,
            is_refused_at_end,
            ..
        } = self.record;
        if self.record.progress.is_some()
            && !is_starved
            && !is_refused_at_end
            && self.survey.is_none()
        {
            self.save(part, start, last, (pos, rounds));
        }
    }

    /// Runs a scan from its checkpoint, and counts its steps.
    #[inline]
    pub fn scan_on(&mut self, part: u64, start: usize, scan: impl FnOnce(usize) -> usize) -> usize {
        let (mut from, _) = self.checkpoint(part, start, usize::MAX);
        let end: usize = scan(from);
        self.steps_left = self.steps_left.saturating_sub((end - from) as u64 / 16);
        if self.record.progress.is_some() {
            self.save(part, start, &mut from, (end, 0));
        }
        end
    }

    fn save(&mut self, part: u64, start: usize, last: &mut usize, (pos, rounds): (usize, usize)) {
        if let Some(progress) = &mut self.record.progress
            && pos - *last >= progress.stride()
        {
            *last = pos;
            progress.checkpoints.insert((start, part), (pos, rounds));
        }
    }
}
