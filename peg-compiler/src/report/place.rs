//! Where something is written, on either surface.

use proc_macro2::Span;

/// A run of tokens or, on the text surface, a stretch of the text that those tokens bring in.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
    pub text: Option<TextRange>,
}

#[derive(Clone, Copy, Debug)]
pub struct TextRange {
    /// Indexes the texts that [`super::Diagnostics`] holds.
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub fn of(span: Span) -> Self {
        Self { first: span, last: span, text: None }
    }

    /// From the start of this place to the end of `other`.
    pub fn to(self, other: Self) -> Self {
        let text = self.text.zip(other.text).map(|(from, to)| TextRange { end: to.end.max(from.end), ..from });
        Self { first: self.first, last: other.last, text }
    }
}

/// The text of an included file or a `#text`.
pub struct Source {
    pub name: String,
    pub text: std::rc::Rc<str>,
}

/// How many characters of a long line are shown on each side of a place.
const WINDOW: usize = 60;

impl Source {
    /// `name:line:column`.
    pub fn position(&self, offset: usize) -> String {
        let before = &self.text[..offset];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("{}:{}:{column}", self.name, before.matches('\n').count() + 1)
    }

    /// The position, the line, and carets under the range.
    pub fn excerpt(&self, range: TextRange) -> String {
        let in_line = |c: &char| *c != '\n';
        let shown = |c: char| if c.is_control() { ' ' } else { c };
        let mut before: Vec<char> = self.text[..range.start].chars().rev().take_while(in_line).take(WINDOW).collect();
        before.reverse();
        let after: Vec<char> = self.text[range.start..].chars().take_while(in_line).take(WINDOW).collect();
        let marked = self.text[range.start..range.end].chars().count().min(after.len()).max(1);
        let line: String = before.iter().chain(&after).copied().map(shown).collect();
        let carets = " ".repeat(before.len()) + &"^".repeat(marked);
        format!("--> {}\n | {}\n | {carets}", self.position(range.start), line.trim_end())
    }
}
