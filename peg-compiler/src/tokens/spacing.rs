//! Whether tokens touch, as far as their spans tell.

use proc_macro2::Span;

/// `None` if the spans have no positions, or are out of order as another macro can leave them.
pub fn touching(first: Span, second: Span) -> Option<bool> {
    let (end, start) = (first.end(), second.start());
    (first.start() < end && end <= start && start < second.end()).then_some(end == start)
}
