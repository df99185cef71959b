//! Looks for a keyword that was misspelt.

use super::found::{Found, text_at};
use crate::error::expectations::Expectations;
use crate::input::words::{is_word, is_word_byte, is_word_char};
use crate::{Error, Expected};
use alloc::{format, string::String, vec::Vec};

pub(super) fn help(error: &Error, found: &Found, input: &[u8]) -> Option<String> {
    let table: &Expectations = error.0.hints.table.as_ref()?;
    let mut expected: Vec<&str> = Vec::new();
    for item in error.all_expected() {
        match item {
            Expected::Literal(text) => expected.push(text),
            Expected::Name(name) => expected.extend(table.hidden_keywords(|owner| owner == name)),
            _ => {}
        }
    }
    let keywords: Vec<&str> = table
        .literals()
        .into_iter()
        .filter(|text| is_word(text))
        .collect();
    let is_keyword = |word: &str| keywords.contains(&word);
    if let Some(meant) = nearest(&found.text, &expected).filter(|_| !is_keyword(&found.text)) {
        return Some(format!("did you mean `{meant}`?"));
    }
    // `whle x` fails only at `x`, as `whle` could be a name.
    let before: &str = first_word_of_line(error.shown_text(input), found.range.as_ref()?.start)?;
    let meant: &str = nearest(before, &keywords).filter(|_| {
        !is_keyword(before)
            && found
                .text
                .starts_with(|c: char| is_word_char(c) || c == '"')
    })?;
    Some(format!("did you mean `{meant}` for `{before}`?"))
}

/// The word before `offset`, if a space lies between and only space or a sign comes before.
fn first_word_of_line(input: &[u8], offset: usize) -> Option<&str> {
    let before: &[u8] = input.get(..offset)?.strip_suffix(b" ")?;
    let start: usize = before.len()
        - before
            .iter()
            .rev()
            .take_while(|byte| is_word_byte(byte))
            .count();
    let last: Option<&u8> = before[..start].iter().rfind(|byte| !b" \t".contains(byte));
    last.is_none_or(|byte| b"\n;{}".contains(byte))
        .then(|| text_at(input, start..before.len()))
}

fn nearest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let lower = |text: &str| {
        text.chars()
            .flat_map(char::to_lowercase)
            .collect::<Vec<char>>()
    };
    let written: Vec<char> = lower(word);
    let is_near = |candidate: &&str| {
        let meant: Vec<char> = lower(candidate);
        // Among very short words, too many are one letter apart.
        let is_telling: bool = written.len() >= 2 && written.len() + meant.len() >= 5;
        let slips: usize = if meant.len() >= 7 {
            2
        } else {
            usize::from(is_telling)
        };
        is_word(candidate) && *candidate != word && is_within(&written, &meant, slips)
    };
    let near = candidates
        .iter()
        .copied()
        .filter(|_| is_word(word))
        .filter(is_near);
    near.min_by_key(|candidate| {
        (
            lower(candidate) != written,
            !is_within(&written, &lower(candidate), 1),
        )
    })
}

/// Whether so many insertions, deletions, changes and swaps of neighbours turn `a` into `b`.
fn is_within(a: &[char], b: &[char], slips: usize) -> bool {
    let same: usize = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() || slips == 0 {
        return a.len().max(b.len()) <= slips;
    }
    let is_swap: bool = matches!((a, b), ([w, x, ..], [y, z, ..]) if (w, x) == (z, y));
    let mut steps = [(1, 1), (1, 0), (0, 1)]
        .into_iter()
        .chain(is_swap.then_some((2, 2)));
    steps.any(|(from_a, from_b)| is_within(&a[from_a..], &b[from_b..], slips - 1))
}
