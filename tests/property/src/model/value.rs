//! Values of any type, written as strings so that they can be compared.

use std::ops::Range;

pub type Value = String;

pub const UNIT: &str = "()";

pub fn text(characters: impl IntoIterator<Item = char>) -> Value {
    format!("{:?}", String::from_iter(characters))
}

pub fn element(character: char) -> Value {
    format!("{character:?}")
}

pub fn range(range: Range<usize>) -> Value {
    format!("{range:?}")
}

pub fn position(offset: usize, line: usize, column: usize) -> Value {
    format!("{offset}@{line}:{column}")
}

pub fn list(items: &[Value]) -> Value {
    format!("[{}]", items.join(", "))
}

pub fn tuple(items: &[Value]) -> Value {
    format!("({})", items.join(", "))
}

pub fn option(item: Option<Value>) -> Value {
    item.map_or("None".into(), |item| format!("Some({item})"))
}

/// A value made by an action, once code has set its mark.
pub fn marked(made: &str) -> Value {
    format!("{}*", made.trim_end_matches('*'))
}
