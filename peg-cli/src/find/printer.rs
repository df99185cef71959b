//! Prints lines and matches as grep does.

use super::Options;
use super::matcher::Found;
use super::pieces::Piece;
use crate::console::{BAD, Console, GOOD, NAME};
use std::collections::VecDeque;
use std::io::{self, Write};

pub struct Printer<'a> {
    options: &'a Options,
    shows_names: bool,
    name: String,
    /// The latest lines that were not printed, each with its number and offset, for `-B`.
    held: VecDeque<(String, usize, usize)>,
    /// How many more lines to print, for `-A`.
    owed: usize,
    /// The line that would follow the last one printed. It is 0 once that was in another file.
    next_line: Option<usize>,
}

impl<'a> Printer<'a> {
    pub fn new(options: &'a Options, shows_names: bool) -> Self {
        Self {
            options,
            shows_names,
            name: String::new(),
            held: VecDeque::new(),
            owed: 0,
            next_line: None,
        }
    }

    pub fn begin(&mut self, name: String) {
        (self.name, self.owed, self.next_line) = (name, 0, self.next_line.map(|_| 0));
        self.held.clear();
    }

    /// Whether there are lines to print even though no more will be selected.
    pub fn wants_more(&self) -> bool {
        self.owed > 0 || self.prints_all()
    }

    /// A line that is no text matches nothing, but a replacement must not lose it.
    pub fn pass_over(&self, line: &[u8], console: &mut Console) -> io::Result<()> {
        match (self.prints_all(), console.is_terminal) {
            (true, true) => console.text(&String::from_utf8_lossy(line)),
            (true, false) => console.write_all(line),
            (false, _) => Ok(()),
        }
    }

    fn prints_all(&self) -> bool {
        let Options {
            only_matching,
            quiet,
            count,
            files_with_matches,
            files_without_match,
            ..
        } = *self.options;
        self.options.replace.is_some()
            && !(only_matching || quiet || count || files_with_matches || files_without_match)
    }

    pub fn block(
        &mut self,
        block: &Piece<'_>,
        matches: &[Found],
        is_selected: bool,
        console: &mut Console,
    ) -> io::Result<()> {
        let (before, after) = self.options.lines_around().unwrap_or((0, 0));
        let whole: String = match is_selected || self.prints_all() || self.owed > 0 || before > 0 {
            true => [block.text, block.ending].concat(),
            false => return Ok(()),
        };
        let matches: &[Found] = if is_selected { matches } else { &[] };
        if self.options.only_matching {
            return self.only_matches(block, &whole, matches, console);
        }
        if is_selected || self.prints_all() {
            while let Some((text, line, offset)) = self.held.pop_front() {
                self.lines((&text, 0), &[], ('-', line, offset), console)?;
            }
            self.owed = after;
            self.lines(
                (&whole, block.base),
                matches,
                (':', block.line, block.offset),
                console,
            )
        } else if self.owed > 0 {
            self.owed -= 1;
            self.lines((&whole, 0), &[], ('-', block.line, block.offset), console)
        } else {
            self.held.push_back((whole, block.line, block.offset));
            self.held.drain(..self.held.len().saturating_sub(before));
            Ok(())
        }
    }

    pub fn end(&self, selected: usize, console: &mut Console) -> io::Result<()> {
        let options: &Options = self.options;
        if options.quiet {
            Ok(())
        } else if options.files_with_matches || options.files_without_match {
            match (selected > 0) == options.files_with_matches {
                true => console
                    .styled(NAME, &self.name)
                    .and_then(|()| writeln!(console)),
                false => Ok(()),
            }
        } else if options.count {
            self.file_name(':', console)?;
            writeln!(console, "{selected}")
        } else {
            Ok(())
        }
    }

    fn only_matches(
        &self,
        block: &Piece<'_>,
        whole: &str,
        matches: &[Found],
        console: &mut Console,
    ) -> io::Result<()> {
        let (mut line, mut counted): (usize, usize) = (block.line, 0);
        for found in matches.iter().filter(|found| !found.range.is_empty()) {
            let (start, end) = (found.range.start - block.base, found.range.end - block.base);
            line += whole[counted..start].matches('\n').count();
            counted = start;
            self.prefix((':', line, block.offset + start), console)?;
            console.styled(
                BAD,
                found.replacement.as_deref().unwrap_or(&whole[start..end]),
            )?;
            writeln!(console)?;
        }
        Ok(())
    }

    /// `base` is where `text` starts in what the matches count from.
    fn lines(
        &mut self,
        (text, base): (&str, usize),
        matches: &[Found],
        place: (char, usize, usize),
        console: &mut Console,
    ) -> io::Result<()> {
        let (_, line, _) = place;
        if self.options.lines_around().is_some() && self.next_line.is_some_and(|next| next != line)
        {
            writeln!(console, "--")?;
        }
        self.next_line = Some(line + text.matches('\n').count());
        self.prefix(place, console)?;
        let mut done: usize = 0;
        for found in matches {
            let (start, end) = (found.range.start - base, found.range.end - base);
            console.text(&text[done..start])?;
            console.styled(
                BAD,
                found.replacement.as_deref().unwrap_or(&text[start..end]),
            )?;
            done = end;
        }
        console.text(&text[done..])?;
        // As with sed, a replaced file ends as it did.
        let is_copy: bool = self.prints_all() && !self.shows_names && !console.is_terminal;
        if text.ends_with('\n') || is_copy {
            Ok(())
        } else {
            writeln!(console)
        }
    }

    fn prefix(
        &self,
        (mark, line, offset): (char, usize, usize),
        console: &mut Console,
    ) -> io::Result<()> {
        self.file_name(mark, console)?;
        for (is_shown, number) in [
            (self.options.line_number, line),
            (self.options.byte_offset, offset),
        ] {
            if is_shown {
                console.styled(GOOD, &number.to_string())?;
                write!(console, "{mark}")?;
            }
        }
        Ok(())
    }

    fn file_name(&self, mark: char, console: &mut Console) -> io::Result<()> {
        if self.shows_names {
            console.styled(NAME, &self.name)?;
            write!(console, "{mark}")?;
        }
        Ok(())
    }
}
