//! The limits of a grammar that is loaded at run time, whose machine measures its own stack and
//! memory.

use super::{Halt, State};
use crate::log::ParseLog;

impl State {
    /// How many more steps it may take.
    pub fn steps_left(&self) -> u64 {
        self.steps_left
    }

    /// Halts because the machine's stack is full.
    pub fn refuse_depth(&mut self, pos: usize) {
        self.halt(Halt::TooDeep(pos));
    }

    /// Halts because the memory is used up.
    pub fn refuse_memory(&mut self, pos: usize) {
        self.halt(Halt::OutOfMemory(pos));
    }

    /// About how many bytes this and the `log` hold.
    pub fn footprint(&self, log: &ParseLog) -> usize {
        self.retries.footprint()
            + self.verdicts.position() / 4
            + log.nodes.footprint()
            + log.captures.footprint()
            + log.tracker.footprint()
            + log.withdrawn_captures
    }
}

impl ParseLog {
    /// The bytes that its tree will take. A match that is reused counts each time.
    pub fn tree_footprint(&self) -> usize {
        self.nodes.finished_footprint()
    }
}
