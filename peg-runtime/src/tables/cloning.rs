//! The two places where a value must be `Clone`, each with a message that says why.

#[diagnostic::on_unimplemented(
    message = "`#[memo]` hands out copies of a rule's value, but `{Self}` is not `Clone`",
    label = "derive `Clone` for `{Self}`, or wrap it in an `Rc`"
)]
pub trait Memoised: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Memoised for T {}

/// A copy for or from a memo table.
#[inline]
pub fn clone_memoised<T: Memoised>(value: &T) -> T {
    value.clone()
}

#[diagnostic::on_unimplemented(
    message = "this left recursion needs copies of a value, but `{Self}` is not `Clone`",
    label = "derive `Clone` for `{Self}`, or wrap it in an `Rc`",
    note = "no copy is needed if each recursive alternative starts with its own rule and its action does not call `fail()`"
)]
pub trait Seed: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Seed for T {}

/// A copy of what a left-recursive rule has matched so far.
#[inline]
pub fn clone_seed<T: Seed>(value: &T) -> T {
    value.clone()
}
