//! The texts that places lie in, and how a message shows a place.

use super::Place;
use crate::ids::{FileId, Id, IdVec};
use std::rc::Rc;

pub struct Files {
    /// [`FileId::TOKENS`] has an entry with no text.
    files: IdVec<FileId, File>,
    /// The line and column of each of the macro's tokens that has been given a place.
    tokens: Vec<(usize, usize)>,
}

/// An included file or a `#text`.
pub struct File {
    pub name: String,
    /// Its lines end with `\n`.
    pub text: Rc<str>,
    /// The macro's token that brings it in, perhaps by way of other files.
    anchor: Place,
}

impl Default for Files {
    fn default() -> Self {
        let tokens = File {
            name: String::new(),
            text: "".into(),
            anchor: Place::WHOLE,
        };
        Self {
            files: IdVec::from_iter([tokens]),
            tokens: vec![(0, 0)],
        }
    }
}

impl Files {
    pub fn add_text(&mut self, name: String, text: &str, included_at: Place) -> FileId {
        let text = text.replace("\r\n", "\n").replace('\r', "\n").into();
        self.files.push(File {
            name,
            text,
            anchor: self.anchor(included_at),
        })
    }

    /// Gives a token the next number. Its line and column count from 1.
    pub fn add_token(&mut self, line: usize, column: usize) -> Place {
        self.tokens.push((line, column));
        Place {
            file: FileId::TOKENS,
            start: self.tokens.len() - 1,
            end: self.tokens.len(),
        }
    }

    pub fn get(&self, file: FileId) -> &File {
        &self.files[file]
    }

    pub fn text_count(&self) -> usize {
        self.files.len() - 1
    }

    /// The macro's tokens that `place` is, or that bring its text in.
    pub fn anchor(&self, place: Place) -> Place {
        if place.is_in_text() {
            self.files[place.file].anchor
        } else {
            place
        }
    }

    /// Names a place inside a message.
    pub fn position(&self, place: Place) -> String {
        if place.is_in_text() {
            return self.files[place.file].position(place.start);
        }
        let (line, column) = self.tokens[place.start];
        format!("line {line}, column {column}")
    }

    /// For a place in a text: its position, its line, and carets under it.
    pub fn excerpt(&self, place: Place) -> Option<String> {
        place
            .is_in_text()
            .then(|| self.files[place.file].excerpt(place))
    }

    /// Orders places as they are read.
    pub(super) fn reading_order(&self, place: Place) -> [usize; 4] {
        let (line, column) = self.tokens[self.anchor(place).start];
        [
            line,
            column,
            place.file.index(),
            if place.is_in_text() { place.start } else { 0 },
        ]
    }
}

/// How many characters of a long line are shown on each side of a place.
const WINDOW: usize = 60;

impl File {
    /// `name:line:column`.
    fn position(&self, offset: usize) -> String {
        let before = &self.text[..offset];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!(
            "{}:{}:{column}",
            self.name,
            before.matches('\n').count() + 1
        )
    }

    /// The position, the line, and carets under the range.
    fn excerpt(&self, range: Place) -> String {
        let in_line = |c: &char| *c != '\n';
        let shown = |c: char| if c.is_control() { ' ' } else { c };
        let mut before: Vec<char> = self.text[..range.start]
            .chars()
            .rev()
            .take_while(in_line)
            .take(WINDOW)
            .collect();
        before.reverse();
        let after: Vec<char> = self.text[range.start..]
            .chars()
            .take_while(in_line)
            .take(WINDOW)
            .collect();
        let marked = self.text[range.start..range.end]
            .chars()
            .count()
            .min(after.len())
            .max(1);
        let line: String = before.iter().chain(&after).copied().map(shown).collect();
        let carets = " ".repeat(before.len()) + &"^".repeat(marked);
        format!(
            "--> {}\n | {}\n | {carets}",
            self.position(range.start),
            line.trim_end()
        )
    }
}
