//! Cuts an input into what is matched (each line, or all of it) and what is printed (whole lines).

use super::matcher::Found;
use crate::files::{self, split_ending, unreadable};
use pegwright_vm::__private::decode;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::Path;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub struct Pieces<'a> {
    path: &'a Path,
    reader: BufReader<Box<dyn Read>>,
    is_whole: bool,
    bytes: Vec<u8>,
    /// Of the next piece.
    line: usize,
    offset: usize,
    /// Why the first line that was passed over could not be read.
    pub flaw: Option<String>,
}

pub enum Next<'a> {
    Text(Piece<'a>),
    /// A line that is not UTF-8.
    Bytes(&'a [u8]),
    End,
}

/// One or more whole lines.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    /// What is matched. A single line's end is left out.
    pub text: &'a str,
    /// That end.
    pub ending: &'a str,
    pub line: usize,
    pub offset: usize,
    /// Where it starts in the text that the matches count from.
    pub base: usize,
}

impl<'a> Pieces<'a> {
    pub fn open(path: &'a Path, is_whole: bool) -> Result<Self, String> {
        let reader = BufReader::with_capacity(1 << 16, files::open(path)?);
        let mut pieces = Self {
            path,
            reader,
            is_whole,
            bytes: Vec::new(),
            line: 1,
            offset: 0,
            flaw: None,
        };
        let start: &[u8] = pieces
            .reader
            .fill_buf()
            .map_err(|error| unreadable(path, &error))?;
        if start.starts_with(BYTE_ORDER_MARK) {
            pieces.reader.consume(BYTE_ORDER_MARK.len());
        } else if matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
            let mut all: Vec<u8> = Vec::new();
            pieces
                .reader
                .read_to_end(&mut all)
                .map_err(|error| unreadable(path, &error))?;
            let text: String = decode(&all).map_err(|reason| files::cannot_read(path, &reason))?;
            pieces.reader = BufReader::new(Box::new(Cursor::new(text)));
        }
        Ok(pieces)
    }

    pub fn looks_binary(&self) -> bool {
        self.reader.buffer().contains(&0)
    }

    pub fn may_block(&self) -> bool {
        files::is_standard_input(self.path) && !self.reader.buffer().contains(&b'\n')
    }

    pub fn next_piece(&mut self) -> Result<Next<'_>, String> {
        self.bytes.clear();
        let read = match self.is_whole {
            true => self.reader.read_to_end(&mut self.bytes),
            false => self.reader.read_until(b'\n', &mut self.bytes),
        };
        if read.map_err(|error| unreadable(self.path, &error))? == 0 {
            return Ok(Next::End);
        }
        let may_be_wide: bool = self.line == 1 && matches!(self.bytes[..], [0, ..] | [_, 0, ..]);
        let Some(all) = std::str::from_utf8(&self.bytes)
            .ok()
            .filter(|_| !may_be_wide)
        else {
            let flaw: String = self.flaw.take().unwrap_or_else(|| {
                // The reason counts lines.
                let padded: Vec<u8> = [&vec![b'\n'; self.line - 1][..], &self.bytes].concat();
                files::cannot_read(self.path, &decode(&padded).err().unwrap_or_default())
            });
            if may_be_wide || self.is_whole {
                return Err(flaw);
            }
            (self.flaw, self.line, self.offset) =
                (Some(flaw), self.line + 1, self.offset + self.bytes.len());
            return Ok(Next::Bytes(&self.bytes));
        };
        if self.line == 1 && !self.is_whole && !all.contains('\n') && all.trim_end().contains('\r')
        {
            let reason: &str =
                "its lines end with a carriage return alone; save it with LF or CRLF, or give `-U`";
            return Err(files::cannot_read(self.path, reason));
        }
        let (text, ending) = if self.is_whole {
            (all, "")
        } else {
            split_ending(all)
        };
        let piece = Piece {
            text,
            ending,
            line: self.line,
            offset: self.offset,
            base: 0,
        };
        (self.line, self.offset) = (self.line + 1, self.offset + all.len());
        Ok(Next::Text(piece))
    }
}

impl<'a> Piece<'a> {
    /// Each line with its matches. The lines that a match runs over count as one.
    pub fn blocks(self, mut matches: &[Found]) -> impl Iterator<Item = (Piece<'a>, &[Found])> {
        let (mut start, mut line): (Option<usize>, usize) = (Some(0), self.line);
        let after_line = move |at: usize| {
            let distance = self.text.as_bytes()[at..]
                .iter()
                .position(|&byte| byte == b'\n');
            distance.map_or(self.text.len(), |distance| at + distance + 1)
        };
        std::iter::from_fn(move || {
            let from: usize = start?;
            let (mut end, mut count): (usize, usize) = (after_line(from), 0);
            while let Some(found) = matches
                .get(count)
                .filter(|found| found.range.start < end || end == self.text.len())
            {
                end = if found.range.end > end {
                    after_line(found.range.end - 1)
                } else {
                    end
                };
                count += 1;
            }
            let (text, ending) = match self.ending {
                "" => split_ending(&self.text[from..end]),
                own => (self.text, own),
            };
            let block = Piece {
                text,
                ending,
                line,
                offset: self.offset + from,
                base: from,
            };
            (start, line) = (
                (end < self.text.len()).then_some(end),
                line + text.matches('\n').count() + 1,
            );
            Some((block, matches.split_off(..count)?))
        })
    }
}
