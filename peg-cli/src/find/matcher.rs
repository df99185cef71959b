//! The matches in one piece of input, and what replaces them.

use super::Options;
use crate::load;
use crate::status::Failure;
use pegwright_vm::__private::expand;
use pegwright_vm::{Builder, Error, Grammar, LoadError};
use std::ops::Range;

pub struct Matcher<'a> {
    grammars: Vec<Grammar>,
    options: &'a Options,
}

pub struct Found {
    pub range: Range<usize>,
    pub replacement: Option<String>,
}

impl<'a> Matcher<'a> {
    pub fn new(options: &'a Options) -> Result<Self, Failure> {
        let builder: Builder = options.settings.builder().name("(pattern)");
        let builder: Builder = if options.ignore_case {
            builder.ignore_case()
        } else {
            builder
        };
        let file = options
            .grammar()
            .map(|path| load::outline(&builder, path)?.into_grammar());
        let patterns = options.patterns.iter().map(|pattern| builder.load(pattern));
        Ok(Self {
            grammars: file
                .into_iter()
                .chain(patterns)
                .collect::<Result<_, LoadError>>()?,
            options,
        })
    }

    /// In order, and without overlaps.
    pub fn matches(&self, text: &str) -> Result<Vec<Found>, Error> {
        let mut all: Vec<Found> = Vec::new();
        for found in self
            .grammars
            .iter()
            .flat_map(|grammar| grammar.find_iter(text))
        {
            let found = found?;
            if self.is_whole(text, found.range()) {
                let replacement: Option<String> = self
                    .options
                    .replace
                    .as_ref()
                    .map(|template| expand(template, &found));
                all.push(Found {
                    range: found.range(),
                    replacement,
                });
            }
        }
        if self.grammars.len() > 1 {
            all.sort_by_key(|found| found.range.start);
            all.dedup_by(|later, earlier| {
                later.range.start < earlier.range.end || later.range == earlier.range
            });
        }
        Ok(all)
    }

    fn is_whole(&self, text: &str, range: Range<usize>) -> bool {
        let (before, after) = (
            text[..range.start].chars().next_back(),
            text[range.end..].chars().next(),
        );
        let is_in_word = |c: Option<char>| c.is_some_and(|c| c.is_alphanumeric() || c == '_');
        let is_word: bool = !is_in_word(before) && !is_in_word(after);
        let is_line: bool = matches!(
            (before, after),
            (None | Some('\n'), None | Some('\n' | '\r'))
        );
        (is_word || !self.options.whole_word) && (is_line || !self.options.whole_line)
    }
}
