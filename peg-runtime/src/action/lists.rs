//! Fills the `Vec` of a loop, or of a label that is repeated, with few allocations.

use alloc::vec::Vec;

/// Once rustc sees that a `push` cannot allocate, it copies the item from its place straight in.
#[inline(always)]
pub fn make_room<T>(items: &mut Vec<T>) {
    while items.len() == items.capacity() {
        grow(items);
    }
}

/// Most lists are short, and `Vec` takes a long way round to its first allocation. A list that
/// outgrows that skips a size, as moving costs more than a few spare places do.
#[inline(never)]
fn grow<T>(items: &mut Vec<T>) {
    match items.len() {
        0 => *items = Vec::with_capacity(if size_of::<T>() <= 48 { 4 } else { 1 }),
        1 => items.reserve_exact(3),
        4 if size_of::<T>() <= 64 => items.reserve_exact(12),
        _ => items.reserve(1),
    }
}

/// Adds each character of a run.
#[inline]
pub fn push_text(items: &mut Vec<char>, run: &str) {
    if !run.is_ascii() {
        items.reserve(run.len());
        items.extend(run.chars());
    } else if items.capacity() == 0 {
        *items = run.bytes().map(char::from).collect();
    } else {
        items.extend(run.bytes().map(char::from));
    }
}

/// Adds a loop's items to a field.
#[inline]
pub fn append<T>(field: &mut Vec<T>, mut more: Vec<T>) {
    if field.is_empty() {
        *field = more;
    } else {
        field.append(&mut more);
    }
}

/// The items of `items:item ("," items:item)*`.
#[inline]
pub fn prepend<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    if rest.is_empty() {
        return alloc::vec![first];
    }
    rest.insert(0, first);
    rest
}
