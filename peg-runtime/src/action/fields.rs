//! Joins the items of a label that is repeated, in the memory that its loop has already.

use alloc::vec::Vec;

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
