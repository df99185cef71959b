//! All that a grammar can expect, and the sets of those that its failures name by index.

use crate::Expected;
use alloc::{string::String, vec::Vec};

/// The table of one grammar. Each of its errors holds it, for
/// [`Error::explain`](crate::Error::explain).
#[derive(Clone)]
pub enum Expectations {
    /// That of `grammar!`.
    Compiled(&'static CompiledExpectations),
    /// That of a grammar which was loaded at run time.
    #[cfg(target_has_atomic = "ptr")]
    Loaded(alloc::sync::Arc<LoadedExpectations>),
}

/// An [`Expected`] as a static table holds it.
#[allow(missing_docs)]
pub enum Expectation {
    Literal(&'static str),
    Class(&'static str),
    Any,
    EndOfInput,
    Name(&'static str),
}

#[allow(missing_docs)]
pub struct CompiledExpectations {
    pub all: &'static [Expectation],
    pub sets: &'static [&'static [u32]],
    /// The grammar works out its own recovery, so a second error at a place is a consequence.
    pub has_one_error_a_place: bool,
    /// The text of each opening bracket or keyword, and the set that its closer expects.
    pub pairs: &'static [(&'static str, usize)],
    /// Display names and descriptions, with the keywords that they hide.
    pub keywords: &'static [(&'static str, &'static [&'static str])],
}

/// The same as [`CompiledExpectations`], owned.
#[allow(missing_docs)]
pub struct LoadedExpectations {
    pub all: Vec<Expected>,
    pub sets: Vec<Vec<usize>>,
    pub has_one_error_a_place: bool,
    pub pairs: Vec<(String, usize)>,
    pub keywords: Vec<(String, Vec<String>)>,
}

/// Evaluates the same expression on either kind of table.
macro_rules! either {
    ($expectations:expr, $table:ident => $compiled:expr) => { either!($expectations, $table => $compiled, $compiled) };
    ($expectations:expr, $table:ident => $compiled:expr, $loaded:expr) => {
        match $expectations {
            Expectations::Compiled($table) => $compiled,
            #[cfg(target_has_atomic = "ptr")]
            Expectations::Loaded($table) => $loaded,
        }
    };
}

impl Expectations {
    /// Every text that the grammar can expect.
    pub(crate) fn literals(&self) -> Vec<&str> {
        let mut all: Vec<&str> = either!(self, table => table.all.iter().filter_map(Expectation::literal).collect(), table.all.iter().filter_map(literal).collect());
        all.extend(self.hidden_keywords(|_| true));
        all
    }

    /// The keywords behind the display names and descriptions that are `wanted`.
    pub(crate) fn hidden_keywords(&self, wanted: impl Fn(&str) -> bool) -> Vec<&str> {
        either!(self, table => {
            let owners = table.keywords.iter().filter(|(name, _)| wanted(name));
            owners.flat_map(|(_, words)| words.iter().map(|word| &word[..])).collect()
        })
    }

    pub(crate) fn set(&self, index: usize) -> Vec<Expected> {
        either!(self,
            table => table.sets[index].iter().map(|&member| table.all[member as usize].owned()).collect(),
            table.sets[index].iter().map(|&member| table.all[member].clone()).collect()
        )
    }

    pub(crate) fn pair(&self, index: usize) -> (&str, usize) {
        either!(self, table => {
            let (opener, closer) = &table.pairs[index];
            let opener: &str = opener;
            (opener, *closer)
        })
    }

    pub(crate) fn has_one_error_a_place(&self) -> bool {
        either!(self, table => table.has_one_error_a_place)
    }
}

impl Expectation {
    fn literal(&self) -> Option<&str> {
        match self {
            Self::Literal(text) => Some(text),
            _ => None,
        }
    }

    fn owned(&self) -> Expected {
        match *self {
            Self::Literal(text) => Expected::Literal(text.into()),
            Self::Class(text) => Expected::Class(text.into()),
            Self::Any => Expected::Any,
            Self::EndOfInput => Expected::EndOfInput,
            Self::Name(text) => Expected::Name(text.into()),
        }
    }
}

#[cfg(target_has_atomic = "ptr")]
fn literal(item: &Expected) -> Option<&str> {
    match item {
        Expected::Literal(text) => Some(text),
        _ => None,
    }
}
