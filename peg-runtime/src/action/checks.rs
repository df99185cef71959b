//! Has rustc check what the user's code gives, with a message that says what to write.
//!
//! Each check is a trait's own method. A function with a bound would add a note that names the
//! function.

/// What an action may give when its rule declares no type.
#[diagnostic::on_unimplemented(
    message = "this gives `{Self}`, but its rule declares no type",
    label = "write `-> Type` after the rule's name, or end the action with `;`"
)]
pub trait NoValue: Sized {
    /// Drops it.
    #[inline]
    fn check(self) {}
}

/// What an action in an argument may give when its type cannot be left to rustc.
#[diagnostic::on_unimplemented(
    message = "this argument gives `{Self}`, but here its type must be declared",
    label = "move the argument to a rule with a `-> Type`, or end the action with `;`"
)]
pub trait NoArgumentValue: Sized {
    /// Drops it.
    #[inline]
    fn check(self) {}
}

/// Names `!` on stable Rust, for actions that never return.
pub trait Returns {
    type Output;
}

impl<T> Returns for fn() -> T {
    type Output = T;
}

type Never = <fn() -> ! as Returns>::Output;

#[diagnostic::do_not_recommend]
impl NoValue for () {}
#[diagnostic::do_not_recommend]
impl NoValue for Never {}
#[diagnostic::do_not_recommend]
impl NoArgumentValue for () {}
#[diagnostic::do_not_recommend]
impl NoArgumentValue for Never {}

/// An integer that can say how often to repeat.
#[diagnostic::on_unimplemented(
    message = "a repetition count must be an integer, not `{Self}`",
    label = "this count is `{Self}`"
)]
pub trait Count {
    /// The count; a negative one is zero.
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
