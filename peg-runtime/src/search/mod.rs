//! Finding a grammar's first rule anywhere in the input.

pub(crate) mod replace;

use crate::Error;
use crate::input::Input;
use crate::log::{Mark, ParseLog};
use crate::matching::scan::Scanner;
use crate::search::replace::{Replacer, Splice};
use alloc::vec::Vec;
use core::{iter, ops::Range};
use memchr::memmem::Finder;

/// A match found by a function of a grammar's `search` module.
#[derive(Debug, PartialEq, Eq)]
pub struct Match<'input, T, I: ?Sized = str> {
    range: Range<usize>,
    text: &'input I,
    captures: Vec<&'input I>,
    value: T,
}

impl<'input, T, I: ?Sized> Match<'input, T, I> {
    /// Where it lies in the input.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The input it covers.
    pub fn text(&self) -> &'input I {
        self.text
    }

    /// The text of each `{…}` capture, in the order they opened.
    pub fn captures(&self) -> &[&'input I] {
        &self.captures
    }

    /// The first rule's value.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// The first rule's value, by move.
    pub fn into_value(self) -> T {
        self.value
    }
}

impl<T: Clone, I: ?Sized> Clone for Match<'_, T, I> {
    fn clone(&self) -> Self {
        Self {
            range: self.range(),
            text: self.text,
            captures: self.captures.clone(),
            value: self.value.clone(),
        }
    }
}

/// What trying the rule at one offset comes to.
pub enum Tried<'input, T, I: ?Sized> {
    /// It matched.
    Hit(Match<'input, T, I>),
    /// It does not match up to and at this offset, which is past any skipped text.
    Miss(usize),
}

impl<T, I: ?Sized> Tried<'_, T, I> {
    /// Makes a miss stand for the whole `run` that starts there.
    #[inline]
    #[must_use]
    pub fn passing_over(self, run: impl FnOnce(usize) -> Option<usize>) -> Self {
        match self {
            Self::Miss(start) => Self::Miss(run(start).map_or(start, |end| end.max(start + 1) - 1)),
            hit @ Self::Hit(_) => hit,
        }
    }
}

/// Packs up the outcome of a try at `pos`, and clears the log for the next.
#[inline]
pub fn tried<'input, T, I: ?Sized + Input>(
    input: &'input I,
    pos: usize,
    outcome: Option<((usize, Option<T>), usize)>,
    log: &mut ParseLog,
) -> Tried<'input, T, I> {
    let tried = match outcome {
        Some(((start, Some(value)), end)) => {
            let closed = (0..log.captures.len()).filter_map(|index| log.captures.get(index));
            let captures = closed.map(|range| input.part(range)).collect();
            Tried::Hit(Match {
                range: start..end,
                text: input.part(start..end),
                captures,
                value,
            })
        }
        Some(((start, None), _)) => Tried::Miss(start),
        None => Tried::Miss(pos),
    };
    log.rewind(Mark::default());
    log.unpin(usize::MAX);
    tried
}

/// Where in the input a match can start.
pub enum Starts<'input> {
    /// At any offset.
    Anywhere,
    /// Where these bytes hold this literal.
    Literal(&'input [u8], &'input [u8]),
    /// Where this scan of these bytes stops.
    After(&'input [u8], fn(&[u8], usize) -> usize),
    /// The same for a set that is known only at run time.
    AfterRun(&'input [u8], &'input Scanner),
}

/// One search. `attempt` tries the rule at an offset.
pub struct Searcher<'input, I: ?Sized, F> {
    input: &'input I,
    starts: Starts<'input>,
    finder: Option<Finder<'input>>,
    attempt: F,
}

impl<'input, T, I, F> Searcher<'input, I, F>
where
    I: ?Sized + Input,
    F: FnMut(usize) -> Result<Tried<'input, T, I>, Error>,
{
    /// A search of `input`.
    #[inline]
    pub fn new(input: &'input I, starts: Starts<'input>, attempt: F) -> Self {
        Self {
            input,
            starts,
            finder: None,
            attempt,
        }
    }

    /// The match that starts at `offset`.
    pub fn match_at(&mut self, offset: usize) -> Result<Option<Match<'input, T, I>>, Error> {
        Ok(match self.try_at(offset)? {
            Tried::Hit(found) => Some(found),
            Tried::Miss(_) => None,
        })
    }

    fn try_at(&mut self, offset: usize) -> Result<Tried<'input, T, I>, Error> {
        if self.input.is_boundary(offset) {
            (self.attempt)(offset)
        } else {
            Ok(Tried::Miss(offset))
        }
    }

    /// The first match at or after `from`.
    pub fn find(&mut self, mut from: usize) -> Result<Option<Match<'input, T, I>>, Error> {
        while let Some(candidate) = self.candidate(from) {
            match self.try_at(candidate)? {
                Tried::Hit(found) => return Ok(Some(found)),
                Tried::Miss(offset) => from = offset + 1,
            }
        }
        Ok(None)
    }

    fn candidate(&mut self, from: usize) -> Option<usize> {
        match self.starts {
            Starts::Anywhere => (from <= self.input.end()).then_some(from),
            Starts::Literal(bytes, literal) => {
                let finder = self.finder.get_or_insert_with(|| Finder::new(literal));
                Some(from + finder.find(bytes.get(from..)?)?)
            }
            Starts::AfterRun(bytes, scanner) => {
                Some(scanner.scan(bytes, from)).filter(|&stop| stop < bytes.len())
            }
            Starts::After(bytes, scan) => {
                Some(scan(bytes, from)).filter(|&stop| stop < bytes.len())
            }
        }
    }

    /// The matches that do not overlap. An empty one where the last ended is left out; an error is
    /// the last item.
    pub fn find_iter(mut self) -> impl Iterator<Item = Result<Match<'input, T, I>, Error>> {
        let mut last_end: Option<usize> = None;
        let mut done = false;
        iter::from_fn(move || {
            if done {
                return None;
            }
            let mut next = self.find(last_end.unwrap_or(0));
            if let Ok(Some(found)) = &next
                && Some(found.range.end) == last_end
            {
                next = self.find(found.range.end + 1);
            }
            match &next {
                Ok(Some(found)) => last_end = Some(found.range.end),
                _ => done = true,
            }
            next.transpose()
        })
    }

    /// The parts between the matches.
    pub fn split(self) -> impl Iterator<Item = Result<&'input I, Error>> {
        let input = self.input;
        let mut matches = self.find_iter();
        let mut next_start = Some(0);
        iter::from_fn(move || {
            let start = next_start.take()?;
            let Some(next) = matches.next() else {
                return Some(Ok(input.part(start..input.end())));
            };
            Some(next.map(|found| {
                next_start = Some(found.range.end);
                input.part(start..found.range.start)
            }))
        })
    }

    /// The input with every match replaced.
    pub fn replace_all(self, mut replacer: impl Replacer<'input, T, I>) -> Result<I::Owned, Error>
    where
        I: Splice,
    {
        let input = self.input;
        let mut out = I::Owned::default();
        let mut copied = 0;
        for found in self.find_iter() {
            let found = found?;
            input.part(copied..found.range.start).push_to(&mut out);
            replacer.append(&found, &mut out);
            copied = found.range.end;
        }
        input.part(copied..input.end()).push_to(&mut out);
        Ok(out)
    }
}
