//! Pairs brackets, once for all the errors of a parse.

use super::lines;
use super::nesting::Nesting;
use super::reader::{Reader, Sort, Token};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::ops::Range;

/// What has been found out about the input's shape.
#[derive(Default)]
pub(crate) struct Survey {
    /// For each opener, its closer or else where it turned out to have none.
    groups: BTreeMap<usize, Result<Range<usize>, usize>>,
    pub(super) nesting: Nesting,
    /// For an indentation, the last stretch that was found to have no shallower line.
    blocks: BTreeMap<usize, Range<usize>>,
}

struct Open {
    start: usize,
    pair: u8,
    indent: usize,
}

impl Reader<'_, '_> {
    pub(super) fn survey(&mut self) -> &mut Survey {
        self.state.survey.get_or_insert_default()
    }

    /// Where the next line that is indented less than `indent` has its text.
    pub(super) fn end_of_block(&mut self, pos: usize, indent: usize) -> usize {
        let bytes: &[u8] = self.bytes.unwrap_or_default();
        let known: &mut Range<usize> = self.survey().blocks.entry(indent).or_default();
        if !known.contains(&pos) {
            *known = pos..lines::next_shallower(bytes, pos, indent).0;
        }
        known.end
    }

    /// An opener that is never closed is a mere token if one `may_enter` what it opens.
    pub(super) fn token_or_group(&mut self, pos: usize, may_enter: bool) -> Token {
        let token: Token = self.token(pos);
        let Sort::Opener(pair) = token.sort else {
            return token;
        };
        if !self.survey().groups.contains_key(&pos) {
            self.pair_from(token, pair);
        }
        match self.survey().groups.get(&pos).cloned() {
            Some(Ok(Range { start, end })) => Token {
                start,
                end,
                sort: Sort::Group,
            },
            Some(Err(end)) if !may_enter => Token { end, ..token },
            _ => token,
        }
    }

    /// Settles this opener, and all those on the way.
    fn pair_from(&mut self, mut last: Token, pair: u8) {
        let mut indent: usize = self.line(last.start).indent;
        let mut open: Vec<Open> = vec![Open {
            start: last.start,
            pair,
            indent,
        }];
        let mut counts: Vec<usize> = (0..self.pairs)
            .map(|other| usize::from(other == pair))
            .collect();
        while !open.is_empty() {
            let pos: usize = self.after_blanks(last.end);
            if self.is_at_end(pos) || self.state.halted() {
                return self.give_up(&mut open, &mut counts, pos, |_| true);
            }
            let new_line = self.new_line(pos);
            let token: Token = self.token(pos);
            last = token;
            if let Some(line) = new_line.filter(|_| {
                self.bytes
                    .is_some_and(|bytes| !bytes[pos].is_ascii_whitespace())
            }) {
                indent = line.indent;
                // A closer further left belongs to something around.
                if matches!(token.sort, Sort::Closer(_)) {
                    self.give_up(&mut open, &mut counts, pos, |opener| opener.indent > indent);
                } else if self.is_in_record
                    && indent <= open[0].indent
                    && self.has(super::Question::Start, pos)
                {
                    // The next record has begun.
                    return self.give_up(&mut open, &mut counts, pos, |_| true);
                }
            }
            match token.sort {
                Sort::Opener(_) if self.survey().groups.contains_key(&pos) => {
                    last = self.token_or_group(pos, false);
                    indent = self.line(last.start).indent;
                }
                Sort::Opener(pair) => {
                    counts[usize::from(pair)] += 1;
                    open.push(Open {
                        start: pos,
                        pair,
                        indent,
                    });
                }
                Sort::Closer(pair) if counts[usize::from(pair)] > 0 => {
                    self.give_up(&mut open, &mut counts, pos, |opener| opener.pair != pair);
                    // One in a deeper line is a mistake, if the block has its own further on.
                    if let Some(opener) =
                        open.pop_if(|opener| !self.is_closed_later(opener, indent, pos))
                    {
                        counts[usize::from(pair)] -= 1;
                        self.survey()
                            .groups
                            .entry(opener.start)
                            .or_insert(Ok(pos..token.end));
                    }
                }
                _ => {}
            }
        }
    }

    fn is_closed_later(&mut self, opener: &Open, indent: usize, pos: usize) -> bool {
        indent > opener.indent && {
            let end: usize = self.end_of_block(pos, opener.indent + 1);
            !self.is_at_end(end)
                && self.line(end).indent == opener.indent
                && self.has(super::Question::Closes(opener.pair), end)
        }
    }

    /// Notes that the innermost openers are never closed, for as long as they are `lost`.
    fn give_up(
        &mut self,
        open: &mut Vec<Open>,
        counts: &mut [usize],
        pos: usize,
        is_lost: impl Fn(&Open) -> bool,
    ) {
        while let Some(opener) = open.pop_if(|opener| is_lost(opener)) {
            counts[usize::from(opener.pair)] -= 1;
            self.survey().groups.entry(opener.start).or_insert(Err(pos));
        }
    }
}
