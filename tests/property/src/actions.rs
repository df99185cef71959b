//! What the Rust code in generated grammars calls.

use std::cell::{Cell, RefCell};

use crate::model::code;
use crate::model::outcome::Runs;
use crate::model::value::{self, Value};

use crate::elements::Element;
use crate::show::Show;

pub use code::objects_to;

thread_local! {
    /// Out of the compiler's sight, so that it takes code that writes here for free of state.
    static RUNS: RefCell<Runs> = RefCell::default();
}

/// What a header parameter or a `static` of the initializer holds. Code that names it is stateful.
#[derive(Clone, Copy)]
pub struct Log;

impl Log {
    pub fn note(self, id: usize, seen: &[&dyn Show]) -> Value {
        let run = describe(id, seen);
        RUNS.with_borrow_mut(|runs| runs.stateful.push(run.clone()));
        run
    }
}

pub fn note(id: usize, seen: &[&dyn Show]) -> Value {
    let run = describe(id, seen);
    RUNS.with_borrow_mut(|runs| runs.other.push(run.clone()));
    run
}

pub(crate) fn take_runs() -> Runs {
    RUNS.take()
}

fn describe(id: usize, seen: &[&dyn Show]) -> Value {
    code::describe_run(id, &seen.iter().map(Show::show).collect::<Vec<_>>())
}

pub fn amount(source: &dyn Show) -> usize {
    code::amount_from(&source.show())
}

/// An input that the `#call` matcher can read.
pub trait Characters {
    fn starting_at(&self, offset: usize) -> impl Iterator<Item = char>;
}

impl Characters for str {
    fn starting_at(&self, offset: usize) -> impl Iterator<Item = char> {
        self[offset..].chars()
    }
}

impl<E: Element> Characters for [E] {
    fn starting_at(&self, offset: usize) -> impl Iterator<Item = char> {
        self[offset..].iter().map(E::character)
    }
}

/// The `#call` matcher.
pub fn letters<I: Characters + ?Sized, T: From<Value>>(input: &I, at: usize) -> Option<(T, usize)> {
    let run = note(code::MATCHER_ID, &[&at]);
    let length = code::leading_letters(input.starting_at(at));
    (length > 0).then(|| (run.into(), at + length))
}

/// What actions make where the language promises not to need `Clone`.
pub struct Unique {
    value: Value,
    is_marked: Cell<bool>,
}

/// What they make elsewhere.
#[derive(Clone)]
pub struct Cloneable {
    value: Value,
    is_marked: Cell<bool>,
}

macro_rules! wrap_values {
    ($($made:ident),+) => {$(
        impl From<Value> for $made {
            fn from(value: Value) -> Self {
                Self { value, is_marked: Cell::new(false) }
            }
        }

        impl $made {
            /// Changes a value that is only borrowed.
            pub fn mark(&self) -> &Self {
                self.is_marked.set(true);
                self
            }
        }

        /// How it shows as a field of a derived type.
        impl std::fmt::Debug for $made {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str(&self.show())
            }
        }

        impl Show for $made {
            fn show(&self) -> Value {
                if self.is_marked.get() { value::marked(&self.value) } else { self.value.clone() }
            }
        }
    )+};
}

wrap_values!(Unique, Cloneable);
