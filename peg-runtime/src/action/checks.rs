//! Has rustc check what the user's code gives, with a message that says what to write.

/// What an action may give when its rule declares no type.
#[diagnostic::on_unimplemented(
    message = "this gives `{Self}`, but its rule declares no type",
    label = "write `-> Type` after the rule's name, or end the action with `;`"
)]
pub trait NoValue {}

#[diagnostic::do_not_recommend]
impl NoValue for () {}

/// Names `!` on stable Rust, for actions that never return.
pub trait Returns {
    type Output;
}

impl<T> Returns for fn() -> T {
    type Output = T;
}

#[diagnostic::do_not_recommend]
impl NoValue for <fn() -> ! as Returns>::Output {}

/// Refuses, at compile time, a value that has no declared type to go to.
#[inline]
pub fn no_value(_: impl NoValue) {}

/// An integer that can say how often to repeat.
#[diagnostic::on_unimplemented(
    message = "a repetition count must be an integer, not `{Self}`",
    label = "this count is `{Self}`"
)]
pub trait Count {
    fn count(&self) -> usize;
}

macro_rules! counts {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Count for $integer {
            #[inline]
            fn count(&self) -> usize {
                usize::try_from((*self).max(0)).unwrap_or(usize::MAX)
            }
        }
    )*};
}

counts!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

#[diagnostic::do_not_recommend]
impl<T: Count> Count for &T {
    #[inline]
    fn count(&self) -> usize {
        T::count(self)
    }
}

/// A count from the user's code; a negative one is zero.
#[inline]
pub fn to_count(count: impl Count) -> usize {
    count.count()
}
