//! The Rust in a text. This finds where each piece ends, and the reader keeps it.

use super::cursor::Cursor;
use super::{Braces, Lexer};
use crate::diagnostics::Place;
use crate::syntax::ast::{Name, Parameter, Snippet, Variable};
use crate::syntax::rust_literal::Quoted;
use crate::syntax::token::{Actions, Tok};

impl Lexer<'_> {
    pub(super) fn code(&mut self) -> Result<Tok, String> {
        if self.text.actions == Actions::Kept {
            return self.bracketed_rust().map(Some).map(Tok::Code);
        }
        let is_matcher: bool = self.cursor.peek() == Some('(');
        let inside: &str = self.cursor.bracketed(self.text.braces)?;
        let may_be_condition: bool = matches!(
            self.tokens.last().map(|token| &token.kind),
            Some(Tok::Punct('&' | '!' | '|' | '<' | ',') | Tok::DotDot)
        ) || is_matcher;
        let is_kept: bool = may_be_condition && self.text.actions == Actions::DroppedButConditions;
        is_kept
            .then(|| self.snippet(inside))
            .transpose()
            .map(Tok::Code)
    }

    pub(super) fn bracketed_rust(&mut self) -> Result<Snippet, String> {
        let inside = self.cursor.bracketed(Braces::Rust)?;
        self.snippet(inside)
    }

    /// `source` is in the token that has just been read.
    pub(super) fn snippet(&mut self, source: &str) -> Result<Snippet, String> {
        Ok(Snippet {
            id: self.rust.lex(source, self.text.anchor)?,
            text: source.into(),
            place: self.token_place(),
        })
    }

    fn token_place(&self) -> Place {
        self.text.place(self.token_start, self.offset())
    }

    pub(super) fn rule_type(&mut self) -> Result<Tok, String> {
        let start = self.cursor;
        let source = self.cursor.rust_type();
        if self.text.actions != Actions::Kept {
            return Ok(Tok::Type(None));
        }
        let mut ty = self.snippet(source)?;
        if let Some(line_end) = source.find('\n').filter(|_| !self.rust.is_one_type(ty.id)) {
            // Its own `=` is missing, and the one found is the next rule's.
            self.cursor.rest = &start.rest[line_end..];
            ty = self.snippet(&source[..line_end])?;
        }
        Ok(Tok::Type(Some(ty)))
    }

    /// The type in `\into(Type, …)`.
    pub(super) fn collection_type(&mut self) -> Result<Tok, String> {
        let source: &str = self.cursor.type_argument();
        if source.is_empty() {
            return self.punct(self.cursor.peek().unwrap_or(','));
        }
        let ty = (self.text.actions == Actions::Kept).then(|| self.snippet(source));
        Ok(Tok::Type(ty.transpose()?))
    }

    pub(super) fn parameters(&mut self, list: &str) -> Result<Tok, String> {
        let (place, mut parameters) = (self.token_place(), Vec::new());
        for written in split_at_commas(list) {
            let (pattern, ty) = written
                .split_once(':')
                .map_or((&*written, None), |(name, ty)| (name, Some(ty)));
            let words: Vec<&str> = pattern
                .split_whitespace()
                .map(|word| word.trim_start_matches("r#"))
                .collect();
            let name = |text: &str| Name {
                text: text.into(),
                place,
            };
            parameters.push(match (&words[..], ty) {
                ([word], None) if *word == "_" || self.rust.is_identifier(word) => {
                    Ok(Parameter::Rule(name(word)))
                }
                ([word] | ["mut", word], Some(ty))
                    if self.rust.is_identifier(word) && !ty.trim().is_empty() =>
                {
                    let (spelling, ty) = (ty.into(), self.rust.lex(ty, self.text.anchor)?);
                    Ok(Parameter::Value(Variable {
                        spelling,
                        name: name(word),
                        mutable: words.len() == 2,
                        ty,
                    }))
                }
                _ => Err(place),
            });
        }
        Ok(Tok::Parameters(parameters))
    }

    /// The value of `("…")`, if that is what comes next.
    pub(super) fn string_argument(&mut self) -> Result<Option<String>, String> {
        if self.cursor.peek() != Some('(') {
            return Ok(None);
        }
        let arguments = split_at_commas(self.cursor.bracketed(Braces::Rust)?);
        let [source] = &arguments[..] else {
            return Ok(None);
        };
        let (prefix, rest) = source.split_at(
            source
                .find(|c: char| c != 'r' && c != '#')
                .unwrap_or_default(),
        );
        let after = Cursor { rest }
            .peek()
            .and_then(|quote| Cursor { rest }.after_opaque(Braces::Rust, quote, prefix));
        let is_one_literal = after.is_some_and(|after| after.rest.is_empty());
        Ok(Quoted::read(source)
            .filter(|_| is_one_literal)
            .and_then(|quoted| quoted.string()))
    }
}

/// The stretches of some Rust between its outermost commas, trimmed and without comments.
pub fn split_at_commas(source: &str) -> Vec<String> {
    let (mut cursor, mut depth) = (Cursor { rest: source }, 0_usize);
    let (mut pieces, mut piece) = (Vec::new(), String::new());
    while let Some(c) = cursor.peek() {
        if let Some(after) = cursor.after_opaque(Braces::Rust, c, &piece) {
            let opaque = cursor.take(cursor.rest.len() - after.rest.len());
            piece += if c == '/' { " " } else { opaque };
            continue;
        }
        cursor.take(c.len_utf8());
        match c {
            '(' | '[' | '{' | '<' => depth += 1,
            '>' if piece.ends_with('-') => {}
            ')' | ']' | '}' | '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if c == ',' && depth == 0 {
            pieces.push(std::mem::take(&mut piece))
        } else {
            piece.push(c)
        }
    }
    pieces.push(piece);
    pieces
        .iter()
        .map(|piece| piece.trim().to_owned())
        .filter(|piece| !piece.is_empty())
        .collect()
}
