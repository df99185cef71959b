//! The stack limit. It compares addresses, so it holds for frames of any size, in debug and
//! release.

/// The default limit: three quarters of a spawned thread's stack, leaving the rest to callers and
/// actions.
pub const DEFAULT_STACK: usize = 3 << 19;

/// An address in the caller's frame. Stacks grow downwards on every target that Rust supports.
#[inline(always)]
pub(crate) fn here() -> usize {
    let marker = core::mem::MaybeUninit::<u8>::uninit();
    (&raw const marker).addr()
}

pub use nesting::Budget;
pub(crate) use nesting::{note_overflow, take_overflow};

/// A parse that user code starts inside another one shares its limit. Otherwise two grammars that
/// call each other would each start afresh, without end.
#[cfg(feature = "std")]
mod nesting {
    use core::cell::Cell;

    /// How far past its limit a parse may be when it starts another. Beyond that, the new parse is
    /// taken to run on some other stack.
    const OVERSHOOT: usize = 1 << 19;

    std::thread_local! {
        /// The lowest and highest address of the innermost parse under way.
        static BOUNDS: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
        static OVERFLOWED: Cell<bool> = const { Cell::new(false) };
    }

    /// Lasts as long as a parse.
    pub struct Budget((usize, usize));

    impl Budget {
        /// Claims `bytes` below `top`, and gives the lowest address that may be used.
        #[inline]
        pub(crate) fn claim(top: usize, bytes: usize) -> (Self, usize) {
            let outer = BOUNDS.get();
            let nested = (outer.0.saturating_sub(OVERSHOOT)..outer.1).contains(&top);
            let floor = top
                .saturating_sub(bytes)
                .max(if nested { outer.0 } else { 0 });
            BOUNDS.set((floor, top));
            (Self(outer), floor)
        }
    }

    impl Drop for Budget {
        #[inline]
        fn drop(&mut self) {
            BOUNDS.set(self.0);
        }
    }

    pub(crate) fn note_overflow() {
        OVERFLOWED.set(true);
    }

    /// Whether a parse on this thread went too deep since the last call.
    #[inline]
    pub(crate) fn take_overflow() -> bool {
        OVERFLOWED.take()
    }
}

/// Without threads' own storage, each parse has a limit to itself.
#[cfg(not(feature = "std"))]
mod nesting {
    /// Lasts as long as a parse.
    pub struct Budget(());

    impl Budget {
        #[inline]
        pub(crate) fn claim(top: usize, bytes: usize) -> (Self, usize) {
            (Self(()), top.saturating_sub(bytes))
        }
    }

    pub(crate) fn note_overflow() {}

    #[inline]
    pub(crate) fn take_overflow() -> bool {
        false
    }
}
