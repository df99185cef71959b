//! The place that a caller provides for a rule's value.

/// Fills a place that is empty. As nothing is dropped first, the value can be built where it goes.
#[inline(always)]
pub fn put<T>(place: &mut Option<T>, value: T) {
    core::mem::forget(place.replace(value));
}

/// Empties a place that a rule has filled.
#[inline(always)]
pub fn take<T>(place: &mut Option<T>) -> T {
    place.take().unwrap_or_else(|| unfilled())
}

/// Looks at a place that a rule has filled.
#[inline(always)]
pub fn peek<T>(place: &Option<T>) -> &T {
    place.as_ref().unwrap_or_else(|| unfilled())
}

#[cold]
fn unfilled() -> ! {
    unreachable!("a rule that matches stores its value")
}
