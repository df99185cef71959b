//! The reasons to keep an error. Method lookup on `&&&&&Site` takes the first that applies.
//!
//! Lookup ignores lifetimes, with one exception that these rest on: `Fn(&A) -> O` does not apply to
//! a function whose result borrows from its argument.

#![allow(missing_docs)]

use super::owned::{AllOwned, Owned};
use super::{Constant, Fields, Keep, Raised, Show, Site};
use core::error::Error;
use core::marker::PhantomData;
use core::str::FromStr;

macro_rules! proof {
    ($name:ident $(<$known:ident>)? gives $decision:ident) => {
        pub trait $name $(<$known>)? {
            #[inline(always)]
            fn pegwright_proof(&self) -> $decision {
                $decision
            }
        }
    };
}

proof!(IsMarked gives Keep);
impl<T, E: Raised, M, D> IsMarked for &&&&Site<T, E, M, D> {}

proof!(IsMade gives Keep);
impl<T, E: Error + Send + Sync, D> IsMade for &&&Site<T, E, Constant, D> {}
impl<T, E: Error + Send + Sync, F: AllOwned, D> IsMade for &&&Site<T, E, Fields<F>, D> {}

/// The maker of what `.parse()` gives.
pub struct Parse;

impl<T: FromStr<Err = E>, E: Error + Send + Sync, D> IsMade for &&&Site<T, E, Parse, D> {}

macro_rules! function {
    ($name:ident: [$($argument:ident $(: $sized:ident)?),*] ($($given:ty),*)) => {
        proof!($name<Arguments> gives Keep);
        impl<T, E, M, D, O, $($argument: ?Sized),*> $name<($(PhantomData<$argument>,)*)> for &&Site<T, E, M, D>
        where
            E: Error + Send + Sync,
            M: Fn($($given),*) -> O,
            $($argument: Owned $(+ $sized)?,)*
        {
        }
    };
}

function!(OfNothing: [] ());
function!(OfValue: [A: Sized] (A));
function!(OfReference: [A] (&A));
function!(OfValueValue: [A: Sized, B: Sized] (A, B));
function!(OfValueReference: [A: Sized, B] (A, &B));
function!(OfReferenceValue: [A, B: Sized] (&A, B));
function!(OfReferenceReference: [A, B] (&A, &B));
function!(OfValueValueValue: [A: Sized, B: Sized, C: Sized] (A, B, C));
function!(OfValueValueReference: [A: Sized, B: Sized, C] (A, B, &C));
function!(OfValueReferenceValue: [A: Sized, B, C: Sized] (A, &B, C));
function!(OfValueReferenceReference: [A: Sized, B, C] (A, &B, &C));
function!(OfReferenceValueValue: [A, B: Sized, C: Sized] (&A, B, C));
function!(OfReferenceValueReference: [A, B: Sized, C] (&A, B, &C));
function!(OfReferenceReferenceValue: [A, B, C: Sized] (&A, &B, C));
function!(OfReferenceReferenceReference: [A, B, C] (&A, &B, &C));

proof!(IsUnproved gives Show);
impl<T, E, M, D> IsUnproved for &Site<T, E, M, D> {}
