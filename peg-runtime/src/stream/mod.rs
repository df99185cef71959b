//! Matches one rule again and again, on input that comes in pieces.
//!
//! A record is parsed on the text at hand, and the parser notes whether it looked at the end of
//! that text. If it did not, no more input can change the outcome. If it did, it has **starved**,
//! and its value is dropped. The **extent** program, which builds no values and runs no stateful
//! code, then follows the input from [checkpoints](progress) until it no longer starves, and the
//! record is parsed once more. A grammar with stateful code always asks the extent program first,
//! so its actions run once.

mod buffer;
pub(crate) mod progress;
mod records;
pub(crate) mod run;
mod supply;

pub use run::{Parser, Run};
pub use supply::{Pulled, Pushed, Read};

use crate::Error;
use alloc::vec::Vec;
use buffer::Piecewise;
use records::{Ending, Records};
use supply::Supply;

/// The default of `#[limits(record = BYTES)]`.
pub const DEFAULT_RECORD: usize = 64 << 20;

/// What a generated stream or feed holds, besides the grammar's arguments.
pub struct Stream<S> {
    records: Records,
    supply: S,
}

impl<S: Supply> Stream<S> {
    /// No record may have more than `limit` bytes.
    pub fn new(supply: S, limit: usize) -> Self {
        Self {
            records: Records::new(limit),
            supply,
        }
    }

    /// The next record, or each of its errors in turn.
    #[inline]
    pub fn next_record<'a, A, T>(
        &'a mut self,
        parser: Parser<'a, '_, A, S::Input, T>,
    ) -> Result<Option<T>, Error> {
        let Self { records, supply } = self;
        let value: Option<T> = if records.errors.is_empty() {
            supply.advance(records, parser)
        } else {
            None
        };
        records.errors.pop_front().map_or(Ok(value), Err)
    }

    /// What could be read of the next record, and all its errors.
    pub fn recover<'a, A, T>(
        &'a mut self,
        parser: Parser<'a, '_, A, S::Input, T>,
    ) -> Option<(Option<T>, Vec<Error>)> {
        let Self { records, supply } = self;
        let value: Option<T> = if records.errors.is_empty() {
            supply.advance(records, parser)
        } else {
            None
        };
        let errors: Vec<Error> = records.errors.drain(..).collect();
        (value.is_some() || !errors.is_empty()).then_some((value, errors))
    }

    /// Whether it will give nothing more.
    pub fn is_done(&self) -> bool {
        self.records.is_done && self.records.errors.is_empty()
    }
}

impl<I: ?Sized + Piecewise> Stream<Pushed<I>> {
    /// Adds to the input, unless that has ended.
    pub fn push(&mut self, bytes: &[u8]) {
        self.records.add::<I>(&mut self.supply.0, bytes);
    }

    /// Ends the input.
    pub fn finish(&mut self) {
        self.records.end_input(Ending::Finished);
    }
}
