//! A parse that user code starts inside another one shares its limit. Otherwise two grammars that
//! call each other would each start afresh, without end.

use core::cell::Cell;

/// How far below the deepest point of a parse its user code may be when it starts another. A parse
/// that starts lower still, and outside the limit, is taken to run on some other stack.
const REACH: usize = 1 << 19;

/// The addresses of a parse under way.
#[derive(Clone, Copy)]
struct Bounds {
    top: usize,
    deepest: usize,
    floor: usize,
}

std::thread_local! {
    static INNERMOST: Cell<Bounds> = const { Cell::new(Bounds { top: 0, deepest: 0, floor: 0 }) };
    static OVERFLOWED: Cell<bool> = const { Cell::new(false) };
}

/// Lasts as long as a parse.
pub struct Budget(Bounds);

impl Budget {
    /// Claims `bytes` below `top`, and gives the lowest address that may be used.
    #[inline]
    pub(super) fn claim(top: usize, bytes: usize) -> (Self, usize) {
        let outer: Bounds = INNERMOST.get();
        let is_nested: bool =
            top < outer.top && top >= outer.floor.min(outer.deepest.saturating_sub(REACH));
        let floor: usize = top
            .saturating_sub(bytes)
            .max(if is_nested { outer.floor } else { 0 });
        INNERMOST.set(Bounds {
            top,
            deepest: top,
            floor,
        });
        (Self(outer), floor)
    }
}

impl Drop for Budget {
    #[inline]
    fn drop(&mut self) {
        INNERMOST.set(self.0);
    }
}

pub(super) fn note_depth(deepest: usize) {
    INNERMOST.set(Bounds {
        deepest,
        ..INNERMOST.get()
    });
}

pub(crate) fn note_overflow() {
    OVERFLOWED.set(true);
}

/// Whether a parse on this thread went too deep since the last call.
#[inline]
pub(crate) fn take_overflow() -> bool {
    OVERFLOWED.take()
}

#[cfg(test)]
mod tests {
    use super::*;

    const MIB: usize = 1 << 20;

    #[test]
    fn only_a_parse_on_the_same_stack_shares_the_limit() {
        let (_outer, floor) = Budget::claim(10 * MIB, MIB);
        assert_eq!(Budget::claim(10 * MIB - 4096, MIB).1, floor);
        assert_eq!(Budget::claim(floor - 4096, MIB).1, floor - 4096 - MIB);
        note_depth(floor + 4096);
        assert_eq!(Budget::claim(floor - 4096, MIB).1, floor);
    }
}
