//! The two places where a value must be `Clone`, each with a message that says why.

/// The value of a memoised rule.
#[diagnostic::on_unimplemented(
    message = "`#[memo]` hands out copies of a rule's value, but `{Self}` is not `Clone`",
    label = "derive `Clone` for `{Self}`, or wrap it in an `Rc`"
)]
pub trait Memoised {
    /// A copy for or from a memo table.
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Memoised for T {
    #[inline]
    fn copy(&self) -> Self {
        self.clone()
    }
}

/// The value of a left-recursive rule that is no simple loop.
#[diagnostic::on_unimplemented(
    message = "this left recursion needs copies of a value, but `{Self}` is not `Clone`",
    label = "derive `Clone` for `{Self}`, or wrap it in an `Rc`",
    note = "no copy is needed if each recursive alternative starts with its own rule and its \
            action does not call `fail()`"
)]
pub trait Seed {
    /// A copy of what a left-recursive rule has matched so far.
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Seed for T {
    #[inline]
    fn copy(&self) -> Self {
        self.clone()
    }
}
