//! Adds a repetition's items to a collection of the user's type.
//!
//! Method lookup goes through `Deref` until it finds a method that fits the type. So generated code
//! gets the best one here without knowing that type: [`Collector`] has those for a `Cow` or a
//! `Vec`, [`Textual`] those for strings, and [`General`] those for anything that is `Extend`.

use alloc::borrow::{Cow, ToOwned};
use alloc::{string::String, vec::Vec};
use core::iter::once;
use core::ops::{Deref, DerefMut, Range};

/// A collection that is being filled.
pub struct Collector<C>(Textual<C>);

/// The second choice of methods.
pub struct Textual<C>(General<C>);

/// The last choice.
pub struct General<C>(C);

/// A collection that can start empty.
#[diagnostic::on_unimplemented(
    message = "this repetition is collected into `{Self}`, which is not `Default`",
    label = "implement `Default`, start from a value with `#into({{ … }}, item*)`, or add an action"
)]
pub trait Empty {
    /// One with no items.
    fn empty() -> Self;
}

#[diagnostic::do_not_recommend]
impl<C: Default> Empty for C {
    #[inline]
    fn empty() -> Self {
        Self::default()
    }
}

/// A collection that takes items of type `T`.
#[diagnostic::on_unimplemented(
    message = "this repetition is collected into `{Self}`, which does not take items of `{T}`",
    label = "implement `Extend<{T}>`, change what is repeated, or add an action"
)]
pub trait Takes<T> {
    /// Adds them.
    fn take(&mut self, items: impl Iterator<Item = T>);
}

#[diagnostic::do_not_recommend]
impl<T, C: Extend<T>> Takes<T> for C {
    #[inline]
    fn take(&mut self, items: impl Iterator<Item = T>) {
        self.extend(items);
    }
}

impl<C> Collector<C> {
    /// Starts from this collection.
    #[inline]
    pub fn new(start: C) -> Self {
        Self(Textual(General(start)))
    }

    /// The collection.
    #[inline]
    pub fn finish(self) -> C {
        self.0.0.0
    }
}

impl<C> General<C> {
    /// Prepares a default value for its items.
    #[inline]
    pub fn begin(&mut self) {}

    /// Adds the value of what matched this range of the input.
    #[inline]
    pub fn add<T, I: ?Sized>(&mut self, item: T, _: &I, _: Range<usize>)
    where
        C: Takes<T>,
    {
        self.0.take(once(item));
    }

    /// Adds an item whose type is left to rustc.
    #[inline]
    pub fn add_inferred<T>(&mut self, item: T)
    where
        C: Takes<T>,
    {
        self.0.take(once(item));
    }

    /// Adds each character of a run.
    #[inline]
    pub fn add_text(&mut self, input: &str, run: Range<usize>)
    where
        C: Takes<char>,
    {
        self.0.take(input[run].chars());
    }

    /// Adds each byte of a run.
    #[inline]
    pub fn add_bytes(&mut self, input: &[u8], run: Range<usize>)
    where
        C: Takes<u8>,
    {
        self.0.take(input[run].iter().copied());
    }
}

impl<C: Deref<Target = str> + for<'a> Extend<&'a str>> Textual<C> {
    /// Adds a run as one slice.
    #[inline]
    pub fn add_text(&mut self, input: &str, run: Range<usize>) {
        self.0.0.extend(once(&input[run]));
    }
}

impl Collector<String> {
    /// Most strings are one run, which then gets just the memory that it needs.
    #[inline]
    pub fn add_text(&mut self, input: &str, run: Range<usize>) {
        match &mut self.0.0.0 {
            text if text.capacity() == 0 => *text = input[run].into(),
            text => text.push_str(&input[run]),
        }
    }
}

impl<T> Collector<Vec<T>> {
    /// `Extend` would leave rustc to choose between `T` and `&T`.
    #[inline]
    pub fn add_inferred(&mut self, item: T) {
        self.0.0.0.push(item);
    }
}

/// Input that a `Cow` may be able to borrow from.
pub trait Lender<B: ?Sized> {
    fn lend(&self, range: Range<usize>) -> Option<&B>;
}

impl Lender<str> for str {
    #[inline]
    fn lend(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }
}

impl<T> Lender<str> for [T] {
    fn lend(&self, _: Range<usize>) -> Option<&str> {
        None
    }
}

impl Lender<[u8]> for [u8] {
    #[inline]
    fn lend(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }
}

/// An item of a `Cow` of `B`.
#[diagnostic::on_unimplemented(
    message = "this repetition is collected into a `Cow<{B}>`, which does not take items of `{Self}`",
    label = "repeat characters, bytes or pieces of text, or add an action"
)]
pub trait Piece<B: ?Sized> {
    /// Shows it to `read` as a slice.
    fn with<R>(&self, read: impl FnOnce(&B) -> R) -> R;
}

impl Piece<str> for char {
    #[inline]
    fn with<R>(&self, read: impl FnOnce(&str) -> R) -> R {
        read(self.encode_utf8(&mut [0; 4]))
    }
}

impl Piece<[u8]> for u8 {
    #[inline]
    fn with<R>(&self, read: impl FnOnce(&[u8]) -> R) -> R {
        read(&[*self])
    }
}

macro_rules! cows {
    ($($slice:ty, $append:ident, $add_run:ident, [$($piece:ty),*];)*) => {$(
        $(impl Piece<$slice> for $piece {
            #[inline]
            fn with<R>(&self, read: impl FnOnce(&$slice) -> R) -> R {
                read(self)
            }
        })*

        impl<'input> Collector<Cow<'input, $slice>> {
            /// An empty `Cow` borrows too.
            #[inline]
            pub fn begin(&mut self) {
                self.0.0.0 = Cow::Borrowed(Default::default());
            }

            /// Goes on borrowing if the item is just what it matched.
            #[inline]
            pub fn add<I>(&mut self, item: impl Piece<$slice>, input: &'input I, at: Range<usize>)
            where
                I: Lender<$slice> + ?Sized,
            {
                let all: &mut Cow<'input, $slice> = &mut self.0.0.0;
                item.with(|piece| {
                    let is_verbatim: bool = input.lend(at.clone()) == Some(piece);
                    if !(piece.is_empty() || is_verbatim && borrow_on(all, all.len(), input, at)) {
                        all.to_mut().$append(piece);
                    }
                });
            }

            /// Adds an item whose type is left to rustc.
            #[inline]
            pub fn add_inferred(&mut self, item: impl Piece<$slice>) {
                item.with(|piece| self.0.0.0.to_mut().$append(piece));
            }

            /// Goes on borrowing if the run follows what is borrowed so far.
            #[inline]
            pub fn $add_run(&mut self, input: &'input $slice, run: Range<usize>) {
                let all: &mut Cow<'input, $slice> = &mut self.0.0.0;
                if !borrow_on(all, all.len(), input, run.clone()) {
                    all.to_mut().$append(&input[run]);
                }
            }
        }
    )*};
}

cows! {
    str, push_str, add_text, [&str, String, Cow<'_, str>];
    [u8], extend_from_slice, add_bytes, [&[u8], Vec<u8>, Cow<'_, [u8]>];
}

/// Has `all`, which is `length` long, borrow up to the end of `more`. Gives whether it can.
#[inline]
fn borrow_on<'input, B: ToOwned + ?Sized>(
    all: &mut Cow<'input, B>,
    length: usize,
    input: &'input (impl Lender<B> + ?Sized),
    more: Range<usize>,
) -> bool {
    let start: usize = more.start.wrapping_sub(length);
    let is_before = |borrowed: &B| {
        input
            .lend(start..more.start)
            .is_some_and(|text| core::ptr::eq(text, borrowed))
    };
    let goes_on: bool =
        length == 0 || matches!(all, Cow::Borrowed(borrowed) if is_before(borrowed));
    let whole: Option<&B> = input.lend(start..more.end).filter(|_| goes_on);
    whole.map(|whole| *all = Cow::Borrowed(whole)).is_some()
}

macro_rules! falls_back {
    ($($outer:ident => $inner:ident,)*) => {$(
        impl<C> Deref for $outer<C> {
            type Target = $inner<C>;

            #[inline]
            fn deref(&self) -> &$inner<C> {
                &self.0
            }
        }

        impl<C> DerefMut for $outer<C> {
            #[inline]
            fn deref_mut(&mut self) -> &mut $inner<C> {
                &mut self.0
            }
        }
    )*};
}

falls_back! {
    Collector => Textual,
    Textual => General,
}
