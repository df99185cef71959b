//! The limits on steps, stack and memory. Each gives `None` once it has halted the parse.

use super::{Run, Scope};

/// Steps between two looks at the limits.
const PORTION: u64 = 2048;
/// Bytes that count as one step.
pub(super) const BYTES_A_STEP: usize = 16;

impl Run<'_, '_, '_> {
    /// Pays for the steps that were taken, checks the memory, and grants more.
    #[cold]
    #[inline(never)]
    pub(super) fn refuel(&mut self) -> Option<()> {
        let taken: usize = self.machine.granted.abs_diff(self.machine.fuel);
        (self.machine.granted, self.machine.fuel) = (0, 0);
        if self.state.out_of_steps(
            taken.saturating_sub(1).saturating_mul(BYTES_A_STEP),
            self.pos,
        ) {
            return None;
        }
        let tables: usize = self
            .tables
            .iter()
            .map(|tables| tables.memo.footprint())
            .sum();
        let scopes: usize = self.machine.scopes.len() * size_of::<Scope>();
        if self.state.footprint(self.log) + tables + scopes > self.machine.most_memory {
            self.state.refuse_memory(self.pos);
            return None;
        }
        let portion = self.state.steps_left().min(PORTION) as isize;
        (self.machine.granted, self.machine.fuel) = (portion, portion);
        Some(())
    }

    /// Takes the steps for comparing or passing over so many bytes.
    pub(super) fn charge(&mut self, bytes: usize) {
        self.machine.fuel -= (bytes / BYTES_A_STEP) as isize;
    }

    /// Makes sure that the stack holds any frame at the present base.
    #[inline(never)]
    pub(super) fn make_room(&mut self) -> Option<()> {
        let (stack, needed): (&mut Vec<u64>, usize) = (
            &mut self.machine.stack,
            self.base + self.program.largest_frame,
        );
        let most: usize = self.machine.most_stack / size_of::<u64>();
        if needed > most {
            self.state.refuse_depth(self.pos);
            return None;
        }
        if needed > stack.len() {
            stack.resize((2 * needed).max(128).min(most), 0);
        }
        Some(())
    }
}
