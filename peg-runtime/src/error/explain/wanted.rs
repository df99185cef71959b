//! Says in a few words what was expected.

use super::found::name;
use crate::input::words::is_word;
use crate::{Error, Expected};
use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};

/// The most things that are listed.
const MOST: usize = 6;

/// What comes earlier is likelier to be what the writer left out.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Name,
    Closer,
    End,
    Word,
    Sign,
    Class,
    /// Mostly allowed anywhere, so it is listed only if nothing else is.
    Space,
}

pub(super) fn list(error: &Error) -> Option<String> {
    let describe = |item: &Expected| match item {
        Expected::Literal(text) => name(text, error.0.unit),
        other => other.to_string(),
    };
    let mut items: Vec<(Rank, String)> = error
        .all_expected()
        .map(|item| (rank(item), describe(item)))
        .collect();
    items.sort();
    items.dedup();
    if items.first()?.0 != Rank::Space {
        items.retain(|(rank, _)| *rank != Rank::Space);
    }
    let mut words: Vec<String> = items.into_iter().map(|(_, text)| text).collect();
    if words.len() > MOST {
        let others: usize = words.drain(MOST - 1..).count();
        words.push(format!("one of {others} others"));
    }
    let last: String = words.pop()?;
    Some(if words.is_empty() {
        last
    } else {
        format!("{} or {last}", words.join(", "))
    })
}

fn rank(item: &Expected) -> Rank {
    match item {
        Expected::Name(_) => Rank::Name,
        Expected::EndOfInput => Rank::End,
        Expected::Literal(text) => match text.as_str() {
            ")" | "]" | "}" | ";" | "," => Rank::Closer,
            "\n" | "\r\n" => Rank::End,
            _ if text.trim().is_empty() => Rank::Space,
            _ if is_word(text) => Rank::Word,
            _ => Rank::Sign,
        },
        Expected::Class(class) if is_space_class(class) => Rank::Space,
        _ => Rank::Class,
    }
}

/// Whether it is like `[ \t\n]`. One with only line breaks is mostly required, and so is not.
fn is_space_class(class: &str) -> bool {
    let others: String = ["\\t", "\\n", "\\r", "\\f", "\\v", " "]
        .iter()
        .fold(class.into(), |rest: String, space| rest.replace(space, ""));
    others == "[]" && class.contains(' ')
}
