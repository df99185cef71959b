//! Numbers that name things, each of its own type so that one cannot stand in for another.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A position in an [`IdVec`].
pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(usize);

        impl Id for $name {
            fn new(index: usize) -> Self {
                Self(index)
            }

            fn index(self) -> usize {
                self.0
            }
        }
    )*};
}

ids! {
    /// A text, an included file, or the macro's own tokens.
    FileId,
    /// A piece of the user's Rust, which only a back end can look into.
    RustId,
    /// A rule as the user wrote it.
    DefinitionId,
    /// A rule of the core form, or of one program of the plan. Each numbers its own.
    RuleId,
    /// A node of the core form.
    ExprId,
    /// A value parameter. It is unique in the grammar, so that an argument can carry it along.
    ParameterId,
    /// A header parameter or an initializer's `let`.
    VariableId,
    /// Where a plan holds one match for several expressions to go on from.
    SlotId,
    /// A cycle of left-recursive rules that is grown at run time.
    CycleId,
    /// An expression whose attempts a parse may remember.
    SiteId,
    /// A `#recover` whose expression can be rechecked by itself.
    RegionId,
    /// A `#recover` that works out what to skip.
    ResumeId,
}

impl FileId {
    /// The macro's own tokens.
    pub const TOKENS: Self = Self(0);
}

impl SlotId {
    /// The slot that is the caller's place for the enclosing rule's value.
    pub const RESULT: Self = Self(0);
}

/// A `T` for each id, in order.
#[derive(Clone)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

pub type PerRule<T> = IdVec<RuleId, T>;

impl<I: Id, T> IdVec<I, T> {
    pub fn push(&mut self, item: T) -> I {
        self.0.push(item);
        I::new(self.0.len() - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> {
        self.0
            .iter()
            .enumerate()
            .map(|(index, item)| (I::new(index), item))
    }

    pub fn entries_mut(&mut self) -> impl Iterator<Item = (I, &mut T)> {
        self.ids().zip(&mut self.0)
    }

    /// A table with the same ids.
    pub fn map<'a, U>(&'a self, change: impl FnMut(&'a T) -> U) -> IdVec<I, U> {
        self.0.iter().map(change).collect()
    }

    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Self(items.into_iter().collect(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}
