//! What keeps a record that arrives in small pieces from taking quadratic time.
//!
//! The extent program starts afresh after each piece. But a loop, a scan or a recursive rule notes
//! how far it got before anything starved, and the next run jumps there. In `"[" item* "]"` each
//! run so reads only the last few items again.
//!
//! Some loops cannot be jumped over, such as one whose value a predicate reads. So the steps of all
//! runs are counted too, and once they outgrow the input, a run waits for more of it.

use alloc::collections::BTreeMap;

/// The most bytes between two checkpoints. More would be slower, and fewer take more memory.
const LONGEST_STRIDE: usize = 64;

/// The steps that are allowed: at first, for each piece, and for each byte.
const FIRST_STEPS: u64 = 1 << 20;
const STEPS_FOR_A_PIECE: u64 = 4096;
const STEPS_FOR_A_BYTE: u64 = 64;

/// What the runs on one record have found so far.
#[derive(Default)]
pub(crate) struct Progress {
    /// From where a part of the grammar started, and its number, to an offset and the rounds up to
    /// there.
    pub(crate) checkpoints: BTreeMap<(usize, u64), (usize, usize)>,
    pub(crate) steps: u64,
    /// Some run went through a `#recover`, which a later one may have jumped over.
    pub(super) has_recovered: bool,
    pieces: u64,
    /// How much input there was when it was last asked about.
    length: usize,
}

impl Progress {
    /// A checkpoint is made once this many bytes lie between it and the last.
    pub(crate) fn stride(&self) -> usize {
        (self.length / 16).clamp(1, LONGEST_STRIDE)
    }

    /// Whether to run again, now that the record has this many bytes.
    pub(super) fn is_due(&mut self, length: usize) -> bool {
        if core::mem::replace(&mut self.length, length) == length {
            return false;
        }
        self.pieces += 1;
        self.steps
            <= FIRST_STEPS + STEPS_FOR_A_PIECE * self.pieces + STEPS_FOR_A_BYTE * length as u64
    }
}
