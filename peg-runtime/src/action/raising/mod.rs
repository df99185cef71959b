//! Keeps the error that an action gave to `?` or `error(…)`, where it is sure to borrow nothing.
//!
//! Any `Display` value may be given, and no bound can ask whether a type is `'static` without also
//! demanding it. So each exit gets a [`Site`], which learns the error's type and what made it. Once
//! rustc has inferred those, a method lookup among the [`proofs`] decides what the site does:
//!
//! ```text
//! let site = site();
//! let maker = linked(checked, |maker| { never(); site.link_maker(maker) });
//! let value = site.result(linked(maker(text()), |result| { never(); site.link_result(result) }))?;
//! site.decide((&&&&&site).pegwright_proof());
//! ```

mod owned;
pub mod proofs;

pub use owned::Raised;

use super::stop::Stop;
use crate::Location;
use alloc::string::ToString;
use core::error::Error;
use core::fmt::Display;
use core::marker::PhantomData;
use core::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(target_has_atomic = "ptr")]
type Shared = alloc::sync::Arc<dyn Error + Send + Sync>;
/// Without atomics nothing can be shared, and so nothing is kept.
#[cfg(not(target_has_atomic = "ptr"))]
type Shared = &'static (dyn Error + Send + Sync);

/// An error that an action raised.
#[derive(Clone)]
pub struct Kept(Shared);

// It is only ever read, and `pegwright::Error` promises these.
impl UnwindSafe for Kept {}
impl RefUnwindSafe for Kept {}

impl Kept {
    pub(crate) fn downcast_ref<E: Error + 'static>(&self) -> Option<&E> {
        self.0.downcast_ref()
    }
}

/// What a site does with its error.
pub trait Decision<E> {
    /// The error, if it is kept.
    fn keep(error: E) -> Option<Kept>;
}

/// Keeps the error.
pub struct Keep;

/// Keeps only its message.
pub struct Show;

impl<E: Error + Send + Sync + 'static> Decision<E> for Keep {
    #[cfg(target_has_atomic = "ptr")]
    fn keep(error: E) -> Option<Kept> {
        Some(Kept(alloc::sync::Arc::new(error)))
    }

    #[cfg(not(target_has_atomic = "ptr"))]
    fn keep(_: E) -> Option<Kept> {
        None
    }
}

impl<E> Decision<E> for Show {
    fn keep(_: E) -> Option<Kept> {
        None
    }
}

/// One `?` or `error(…)`, on a `Result<T, E>` whose error comes from the maker `M`.
pub struct Site<T, E, M, D>(PhantomData<Types<T, E, M, D>>);

type Types<T, E, M, D> = fn() -> (T, E, M, D);

impl<T, E, M, D> Clone for Site<T, E, M, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, E, M, D> Copy for Site<T, E, M, D> {}

/// The maker of an error that the action's text says nothing of.
pub struct Unknown;

/// That of one whose expression names no variable.
pub struct Constant;

/// That of a struct, with its fields' types.
pub struct Fields<F>(PhantomData<F>);

/// Stands for a field in [`Site::link_fields`].
pub fn field<F>(_: &F) -> PhantomData<F> {
    PhantomData
}

/// A site that has learnt nothing yet.
#[inline(always)]
pub fn site<T, E, M, D>() -> Site<T, E, M, D> {
    Site(PhantomData)
}

/// Gives the value back. `link` is never called, and starts with [`never`]. So it ties the value's
/// type to a site's, but the borrow checker sees no tie between their lifetimes.
#[inline(always)]
pub fn linked<V>(value: V, _link: impl FnOnce(&V)) -> V {
    value
}

/// Makes the code after it dead.
pub fn never() -> ! {
    unreachable!("a link is never called")
}

impl<T, E, M, D> Site<T, E, M, D> {
    /// Learns the maker.
    pub fn link_maker(self, _: &M) {}

    /// Learns what stands before `?`.
    pub fn link_result(self, _: &Result<T, E>) {}

    /// Learns the decision.
    #[inline(always)]
    pub fn decide(self, _: D) {}

    /// Stands before `?`.
    #[inline(always)]
    pub fn result<V, F: Display>(self, result: Result<V, F>) -> Result<V, Stop>
    where
        D: Decision<F>,
    {
        result.map_err(stop::<F, D>)
    }
}

impl<T, E, F, D> Site<T, E, Fields<F>, D> {
    /// Learns the fields of a struct.
    pub fn link_fields(self, _: F) {}
}

impl<E, M, D> Site<(), E, M, D> {
    /// Learns what `error(…)` is given.
    pub fn link_error(self, _: &E) {}

    /// `error(…)`.
    #[cold]
    pub fn error<F: Display>(self, error: F, location: Option<Location>) -> Stop
    where
        D: Decision<F>,
    {
        Stop::keeping(error.to_string(), location, D::keep(error))
    }
}

#[cold]
fn stop<E: Display, D: Decision<E>>(error: E) -> Stop {
    site::<(), E, Unknown, D>().error(error, None)
}
