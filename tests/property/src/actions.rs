//! What the Rust code in generated grammars calls.

use std::cell::RefCell;

use crate::model::code;
use crate::model::outcome::Runs;
use crate::model::value::Value;

use crate::elements::Element;
use crate::show::Show;

pub use code::objects_to;

thread_local! {
    /// Out of the compiler's sight, so that it takes code that writes here for free of state.
    static OTHER_RUNS: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
}

/// The header parameter. Code that names it is stateful.
#[derive(Default)]
pub struct Log(Vec<Value>);

impl Log {
    pub fn note(&mut self, id: usize, seen: &[&dyn Show]) -> Value {
        let run = describe(id, seen);
        self.0.push(run.clone());
        run
    }

    pub(crate) fn into_runs(self) -> Runs {
        Runs {
            stateful: self.0,
            other: OTHER_RUNS.take(),
        }
    }
}

pub fn note(id: usize, seen: &[&dyn Show]) -> Value {
    let run = describe(id, seen);
    OTHER_RUNS.with_borrow_mut(|runs| runs.push(run.clone()));
    run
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
pub struct Unique(Value);

/// What they make elsewhere.
#[derive(Clone)]
pub struct Cloneable(Value);

macro_rules! wrap_values {
    ($($made:ident),+) => {$(
        impl From<Value> for $made {
            fn from(value: Value) -> Self {
                Self(value)
            }
        }

        impl Show for $made {
            fn show(&self) -> Value {
                self.0.clone()
            }
        }
    )+};
}

wrap_values!(Unique, Cloneable);
