//! Finds how deep the stack is.

/// The stack pointer. A local's address would not do under AddressSanitizer, which moves locals to
/// the heap.
#[cfg(all(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    target_pointer_width = "64",
    not(miri)
))]
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn here() -> usize {
    let pointer: usize;
    // SAFETY: it copies one register to another, and touches no memory, stack or flags.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    pointer
}

/// An address in the caller's frame.
#[cfg(not(all(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    target_pointer_width = "64",
    not(miri)
)))]
#[inline(always)]
pub(crate) fn here() -> usize {
    // WebAssembly keeps calls on a stack of the engine's, which cannot be seen. Each check takes
    // this much of the one that can, so that the limit covers both.
    const BALLAST: usize = if cfg!(target_family = "wasm") {
        1024
    } else {
        1
    };
    let marker = core::mem::MaybeUninit::<[u8; BALLAST]>::uninit();
    core::hint::black_box(&raw const marker).addr()
}
