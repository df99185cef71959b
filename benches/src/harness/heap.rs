//! Heap use, counted only on request: a timed allocation pays for one predictable branch.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::Relaxed};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

static COUNTING: AtomicBool = AtomicBool::new(false);
static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);
// Signed, because a block from before the count began may be freed during it.
static LIVE_BYTES: AtomicIsize = AtomicIsize::new(0);
static PEAK_BYTES: AtomicIsize = AtomicIsize::new(0);

pub struct Usage {
    pub allocations: usize,
    /// Bytes requested, so a vector's spare capacity counts.
    pub peak_bytes: usize,
}

pub fn usage<T>(work: impl FnOnce() -> T) -> Usage {
    ALLOCATIONS.store(0, Relaxed);
    LIVE_BYTES.store(0, Relaxed);
    PEAK_BYTES.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    black_box(work());
    COUNTING.store(false, Relaxed);
    Usage {
        allocations: ALLOCATIONS.load(Relaxed),
        peak_bytes: PEAK_BYTES.load(Relaxed).unsigned_abs(),
    }
}

#[inline]
fn note_resize(old_size: usize, new_size: usize) {
    if COUNTING.load(Relaxed) {
        count(old_size, new_size);
    }
}

#[cold]
#[inline(never)]
fn count(old_size: usize, new_size: usize) {
    let growth = new_size as isize - old_size as isize;
    ALLOCATIONS.fetch_add(usize::from(new_size > 0), Relaxed);
    PEAK_BYTES.fetch_max(LIVE_BYTES.fetch_add(growth, Relaxed) + growth, Relaxed);
}

struct Counting;

// SAFETY: every call goes to `System` with its arguments unchanged, and counting never allocates.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note_resize(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        note_resize(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        note_resize(layout.size(), new_size);
        unsafe { System.realloc(block, layout, new_size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note_resize(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}
