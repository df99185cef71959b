//! Literals and classes in text.

use super::Lexer;
use crate::syntax::ast::{Class, Literal, Mode, Notation};
use crate::syntax::class::{atoms, items};
use crate::syntax::escape::{self, Dialect};
use crate::syntax::token::Tok;

impl Lexer<'_> {
    /// `prefix` is the classic notation's letter before the quote.
    pub(super) fn literal(&mut self, prefix: Option<Mode>) -> Result<Tok, String> {
        let quote = self.cursor.peek().unwrap_or('"');
        let inside = self.cursor.quoted(quote, false).ok_or(format!(
            "this literal never ends; close it with `{quote}` on the same line"
        ))?;
        let suffix = (self.notation == Notation::Pegjs && self.suffix(&["i"]).is_some())
            .then_some(Mode::IgnoreCase);
        Ok(Tok::Literal(Literal {
            units: escape::units(inside, self.dialect())?,
            mode: prefix.or(suffix),
        }))
    }

    pub(super) fn class(&mut self) -> Result<Tok, String> {
        let inside = self
            .cursor
            .quoted(']', false)
            .ok_or("this class never ends; close it with `]` on the same line")?;
        // Peggy's `u` asks for whole characters, which is all there is here.
        let ignore_case = self
            .suffix(&["i", "u", "iu", "ui"])
            .is_some_and(|flags| flags.contains('i'));
        let members = inside.strip_prefix('^');
        let items = items(&atoms(members.unwrap_or(inside), self.dialect())?)?;
        Ok(Tok::Class(Class {
            negated: members.is_some(),
            ignore_case,
            items,
            is_like_pattern: false,
        }))
    }

    fn suffix(&mut self, known: &[&'static str]) -> Option<&'static str> {
        let mut after = self.cursor;
        let word = after.take_while(|c| c.is_alphanumeric() || c == '_');
        // In the classic notation, `[a]i'b'` has the letter as the next literal's prefix.
        let is_prefix =
            self.notation == Notation::Classic && matches!(after.peek(), Some('"' | '\'' | '$'));
        let suffix = known.iter().find(|&&suffix| suffix == word && !is_prefix)?;
        self.cursor = after;
        Some(suffix)
    }

    fn dialect(&self) -> Dialect {
        match self.notation {
            Notation::Pegjs => Dialect::JavaScript,
            Notation::Classic => Dialect::Classic,
        }
    }
}
