//! Twice the grammar takes about twice the work, counted in the bytes that the compiler asks for.

mod common;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ASKED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ASKED.set(ASKED.get() + layout.size());
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[track_caller]
fn assert_scales(grammar: impl Fn(usize) -> String) {
    let [small, large] = [400, 800].map(|size| {
        let (source, before) = (grammar(size), ASKED.get());
        assert!(common::tokens(&source).errors.is_empty());
        ASKED.get() - before
    });
    assert!(2 * large <= 5 * small, "{small} bytes grew to {large}");
}

fn each(size: usize, part: impl Fn(usize) -> String) -> String {
    (0..size).map(part).collect()
}

#[test]
fn many_alternatives_that_start_alike() {
    assert_scales(|size| {
        let (calls, rules) = (
            each(size, |i| format!("s{i} / ")),
            each(size, |i| format!(r#"s{i} = "(" e "word{i};" "#)),
        );
        format!(r#"e = {calls} "x" {rules}"#)
    });
}

#[test]
fn a_long_chain_of_choices() {
    assert_scales(|size| {
        each(size, |i| format!(r#"r{i} = "a{i};" / r{} "#, i + 1))
            + &format!(r#"r{size} = "(" r0 ")""#)
    });
}
