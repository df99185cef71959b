//! What the Rust code in a generated grammar decides. Compiled parsers and the reference both ask
//! here. Each answer depends only on what the code saw, so sharing a run cannot change it.

use crate::model::value::{self, Value};

/// The id under which the `#call` matcher notes its runs.
pub const MATCHER_ID: usize = 0;

/// One run of a piece of code. It is also the value that an action makes.
pub fn describe_run(id: usize, seen: &[Value]) -> Value {
    format!("code{id}{}", value::tuple(seen))
}

/// Whether a predicate refuses, or an action raises its objection.
pub fn objects_to(run: &str) -> bool {
    hash(run).is_multiple_of(4)
}

/// A count or a value argument.
pub fn amount_from(value: &str) -> usize {
    (hash(value) % 4) as usize
}

/// How many elements the `#call` matcher takes.
pub fn leading_letters(rest: impl Iterator<Item = char>) -> usize {
    rest.take(2).take_while(char::is_ascii_alphabetic).count()
}

fn hash(text: &str) -> u64 {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    text.bytes().fold(1, mix) >> 40
}
