//! The types that are known to borrow nothing.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::error::Error;
use core::marker::PhantomData;

/// Has [`Error::raised`](crate::Error::raised) give back this type, wherever an action raises it.
///
/// Without this, an error of your own is kept only where the action shows that it borrows nothing:
///
/// - it comes from `.parse()`, or from an expression that names no variable;
/// - or from a function, a variant or a struct that is given up to three numbers, owned strings,
///   errors of this trait or, for a function that cannot keep them, references to those;
/// - and stands right before `?`, in `error(…)`, or in `Err`, `ok_or`, `ok_or_else` or `map_err` there.
pub trait Raised: Error + Send + Sync + 'static {}

/// A value that holds no reference.
pub trait Owned {}

/// A tuple of fields that are all [`Owned`], as nested pairs.
pub trait AllOwned {}

impl AllOwned for () {}
impl<F: Owned, Rest: AllOwned> AllOwned for (PhantomData<F>, Rest) {}

impl<E: Raised> Owned for E {}
impl<T: Owned> Owned for [T] {}
impl<T: Owned> Owned for Vec<T> {}
impl<T: Owned> Owned for Option<T> {}
impl<T: Owned> Owned for core::ops::Range<T> {}

macro_rules! implement {
    ($name:ident for $($ty:ty),*) => { $(impl $name for $ty {})* };
}

implement!(Owned for (), bool, char, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
implement!(Owned for str, String, Box<str>, crate::Location, crate::Position);

implement!(Raised for crate::Error, core::fmt::Error, core::array::TryFromSliceError, core::net::AddrParseError);
implement!(Raised for core::num::ParseIntError, core::num::ParseFloatError, core::num::TryFromIntError);
implement!(Raised for core::char::CharTryFromError, core::char::DecodeUtf16Error);
implement!(Raised for core::char::ParseCharError, core::char::TryFromCharError);
implement!(Raised for core::str::ParseBoolError, core::str::Utf8Error);
implement!(Raised for alloc::string::FromUtf8Error, alloc::string::FromUtf16Error);
#[cfg(feature = "std")]
implement!(Raised for std::io::Error, std::env::VarError);
