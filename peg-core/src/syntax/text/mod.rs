//! The lexer of the text surface, where everything is spelt as PEG.js, Nim or Xtreams spell it.

mod code;
mod cursor;
mod embedded;
mod quoted;

pub use code::{Braces, NOT_RUST};
pub use embedded::split_at_commas;

use super::ast::{BackReference, InputKind, Literal, Mode, Notation};
use super::escape::{self, Dialect};
use super::token::{Actions, Lexed, Tok, Token, number};
use crate::diagnostics::{Diagnostics, Lint, LintLevels, Place};
use crate::ids::FileId;
use crate::rust::RustReader;
use cursor::Cursor;

const TYPOGRAPHIC_QUOTES: [char; 4] = ['“', '”', '‘', '’'];

/// In their token spelling, as in `#skip(" ")`, these start a comment in text.
const OPERATORS: [&str; 9] = [
    "call", "describe", "into", "left", "nonassoc", "recover", "right", "skip", "text",
];

/// A text to lex.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub content: &'a str,
    pub file: FileId,
    /// The literal that brought it in. Its Rust code sees the names that code there would.
    pub anchor: Place,
    pub input: InputKind,
    pub braces: Braces,
    pub actions: Actions,
    pub lints: &'a LintLevels,
}

struct Lexer<'a> {
    text: Text<'a>,
    rust: &'a mut dyn RustReader,
    cursor: Cursor<'a>,
    /// Where the token being read starts.
    token_start: usize,
    notation: Notation,
    /// Past the part where a `{` opens an initializer in either notation.
    in_rules: bool,
    open_parentheses: usize,
    tokens: Vec<Token>,
    mistakes: Vec<(Place, String)>,
    /// The comments that look like an operator, and its name.
    doubtful_comments: Vec<(Place, &'static str)>,
    has_lost_rules: bool,
}

impl<'a> Text<'a> {
    /// The tokens, and whether they are a lone pattern rather than rules.
    pub fn lex(self, rust: &mut dyn RustReader, diagnostics: &mut Diagnostics) -> (Lexed, bool) {
        let (arrow_in_pattern, is_clean) = self.lexer(rust, Notation::Classic, true).first_arrow();
        let (arrow_in_grammar, _) = self.lexer(rust, Notation::Pegjs, false).first_arrow();
        let is_pattern = arrow_in_pattern.is_none() && (is_clean || arrow_in_grammar.is_none());
        // `\skip(…)` comes before any arrow, and is written like the first rule.
        let notation = if is_pattern {
            Notation::Classic
        } else {
            arrow_in_grammar.unwrap_or(Notation::Pegjs)
        };
        let mut lexer = self.lexer(rust, notation, is_pattern);
        while lexer.advance() {}
        for (place, message) in lexer.mistakes {
            diagnostics.error(place, message);
        }
        for (place, name) in lexer.doubtful_comments {
            let message: String = format!(
                "in text, `#{name}` starts a comment; write `\\{name}`, or put a space after the `#`"
            );
            diagnostics.warn_outside_rules(Lint::DoubtfulSpelling, self.lints, place, message);
        }
        let (tokens, has_lost_rules) = (lexer.tokens, lexer.has_lost_rules);
        (
            Lexed {
                tokens,
                start: self.place(0, 0),
                actions: self.actions,
                has_lost_rules,
            },
            is_pattern,
        )
    }

    fn lexer(self, rust: &'a mut dyn RustReader, notation: Notation, in_rules: bool) -> Lexer<'a> {
        let cursor = Cursor { rest: self.content };
        Lexer {
            text: self,
            rust,
            token_start: 0,
            cursor,
            notation,
            in_rules,
            open_parentheses: 0,
            tokens: Vec::new(),
            mistakes: Vec::new(),
            doubtful_comments: Vec::new(),
            has_lost_rules: false,
        }
    }

    fn place(self, start: usize, end: usize) -> Place {
        Place {
            file: self.file,
            start,
            end,
        }
    }
}

impl Lexer<'_> {
    /// The notation of the first rule, and whether there was no mistake before it. An include
    /// counts as a rule, and so does an `#[override]` that has no arrow.
    fn first_arrow(mut self) -> (Option<Notation>, bool) {
        let mut overrides: bool = false;
        while self.advance() {
            match self.tokens.last().map(|token| &token.kind) {
                Some(Tok::Arrow(notation)) => return (Some(*notation), self.mistakes.is_empty()),
                Some(Tok::Include { .. }) => {
                    return (Some(Notation::Pegjs), self.mistakes.is_empty());
                }
                Some(Tok::Attribute(attribute)) if super::attributes::is_override(attribute) => {
                    overrides = true
                }
                _ => {}
            }
        }
        (
            overrides.then_some(Notation::Pegjs),
            self.mistakes.is_empty(),
        )
    }

    fn offset(&self) -> usize {
        self.text.content.len() - self.cursor.rest.len()
    }

    fn skip_trivia(&mut self) {
        let text: Text<'_> = self.text;
        self.cursor.skip_trivia_showing(|comment| {
            let follows_hash = |name: &&str| {
                let mut after: Cursor<'_> = comment;
                after.eat("#") && after.eat(name) && after.eat("(")
            };
            if let Some(name) = OPERATORS.into_iter().find(follows_hash) {
                let start: usize = text.content.len() - comment.rest.len();
                self.doubtful_comments
                    .push((text.place(start, start + 1 + name.len()), name));
            }
        });
    }

    /// Adds one token. Gives `false` at the end.
    fn advance(&mut self) -> bool {
        let previous_end = self.offset();
        self.skip_trivia();
        let start = self.offset();
        let Some(first) = self.cursor.peek() else {
            return false;
        };
        self.token_start = start;
        let result = self.token(first);
        let place = self.text.place(start, self.offset());
        let kind = result.unwrap_or_else(|message| {
            let skipped = &self.text.content[start..self.offset()];
            let runs_to_the_end = self.cursor.rest.is_empty() && skipped.trim_end().contains('\n');
            self.has_lost_rules |= runs_to_the_end
                || skipped.starts_with("\\include")
                || skipped.starts_with("\\text");
            self.mistakes.push((place, message));
            Tok::Reported
        });
        self.tokens.push(Token {
            kind,
            place,
            touches: Some(start == previous_end),
        });
        true
    }

    fn token(&mut self, first: char) -> Result<Tok, String> {
        let is_classic = self.notation == Notation::Classic;
        let after_call = matches!(
            self.tokens.last(),
            Some(Token { kind: Tok::Builtin(name), .. }) if name == "call"
        );
        if matches!(&self.tokens[..], [.., Token { kind: Tok::Builtin(name), .. }, Token { kind: Tok::Punct('('), .. }] if name == "into")
        {
            match first {
                '{' => return self.code(),
                '"' | '\'' | '[' | ')' => {}
                _ => return self.collection_type(),
            }
        }
        if let Some(notation) = self.cursor.arrow() {
            self.notation = notation;
            self.in_rules = true;
            return Ok(Tok::Arrow(notation));
        }
        if let Some(reference) = self.back_reference() {
            return Ok(Tok::BackReference(reference));
        }
        match first {
            '"' | '\'' => self.literal(None),
            '[' if self.text.input == InputKind::Tokens => self.bracketed_rust().map(Tok::Pattern),
            '[' => self.class(),
            '{' if !is_classic || (!self.in_rules && self.open_parentheses == 0) => self.code(),
            '(' if after_call => self.code(),
            '#' if self.cursor.rest.starts_with("#[") => {
                self.cursor.eat("#");
                self.bracketed_rust().map(Tok::Attribute)
            }
            '\\' | '#' => self.builtin(),
            '0'..='9' => Ok(Tok::Number(number(
                self.cursor.take_while(|c| c.is_ascii_digit()),
            ))),
            '/' if self.cursor.rest.starts_with("/*") => {
                self.cursor.rest = "";
                Err("this comment never ends; close it with `*/`".into())
            }
            _ if self.cursor.eat("..") => Ok(self.dots()),
            _ if self.cursor.eat("->") => self.rule_type(),
            _ => match self.cursor.rule_parameters() {
                Some(parameters) => self.parameters(parameters),
                None => self.word().unwrap_or_else(|| self.punct(first)),
            },
        }
    }

    /// `..` is a range only in a count; elsewhere it is two characters.
    fn dots(&mut self) -> Tok {
        let kinds = || self.tokens.iter().rev().map(|token| &token.kind);
        let in_count = matches!(
            (kinds().next(), kinds().nth(1)),
            (Some(Tok::Punct('|')), _)
                | (
                    Some(Tok::Number(_) | Tok::Name(_) | Tok::Code(_)),
                    Some(Tok::Punct('|'))
                )
        );
        if in_count {
            return Tok::DotDot;
        }
        self.cursor.rest = &self.text.content[self.offset() - 1..];
        Tok::Punct('.')
    }

    fn punct(&mut self, c: char) -> Result<Tok, String> {
        self.cursor.rest = &self.cursor.rest[c.len_utf8()..];
        match c {
            '(' => self.open_parentheses += 1,
            ')' => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            _ if TYPOGRAPHIC_QUOTES.contains(&c) => {
                // What it quotes is part of the same mistake.
                let mut after = self.cursor;
                after.take_while(|c| c != '\n' && !TYPOGRAPHIC_QUOTES.contains(&c));
                if let Some(rest) = after.rest.strip_prefix(TYPOGRAPHIC_QUOTES) {
                    self.cursor.rest = rest;
                }
                return Err(format!("`{c}` is a typographic quote; write `\"` or `'`"));
            }
            _ => {}
        }
        Ok(Tok::Punct(c))
    }

    fn word(&mut self) -> Option<Result<Tok, String>> {
        let start = self.cursor;
        let name = self.cursor.name(self.notation)?;
        let mode = Mode::from_letter(name).filter(|_| self.notation == Notation::Classic);
        if mode.is_some() && matches!(self.cursor.peek(), Some('"' | '\'')) {
            return Some(self.literal(mode));
        }
        if let Some(reference) = mode.and_then(|_| self.back_reference()) {
            return Some(Ok(Tok::BackReference(BackReference { mode, ..reference })));
        }
        if name == "use" && !self.in_rules && !self.cursor.heads_rule() {
            let length = start.rest.find(';').map_or(start.rest.len(), |end| end + 1);
            self.cursor.rest = &start.rest[length..];
            return Some(self.snippet(&start.rest[..length]).map(Tok::Use));
        }
        Some(Ok(Tok::Name(name.into())))
    }

    fn back_reference(&mut self) -> Option<BackReference> {
        let mut cursor = self.cursor;
        let from_last = cursor.eat("$").then(|| cursor.eat("^"))?;
        let digits =
            Some(cursor.take_while(|c| c.is_ascii_digit())).filter(|digits| !digits.is_empty())?;
        self.cursor = cursor;
        Some(BackReference {
            number: digits.parse().unwrap_or(usize::MAX),
            from_last,
            mode: None,
        })
    }

    fn builtin(&mut self) -> Result<Tok, String> {
        if !self.cursor.rest[1..].starts_with(|c: char| c.is_ascii_alphabetic()) {
            let unit = escape::unit(&mut self.cursor.rest, Dialect::Classic)?;
            return Ok(Tok::Literal(Literal {
                units: unit.into_iter().collect(),
                mode: Some(Mode::Verbatim),
            }));
        }
        self.cursor.rest = &self.cursor.rest[1..];
        let name = self
            .cursor
            .take_while(|c| c.is_ascii_alphabetic() || c == '_');
        if name != "include" && name != "text" {
            return Ok(Tok::Builtin(name.into()));
        }
        let argument = self
            .string_argument()?
            .ok_or(format!("write `\\{name}(\"…\")`"))?;
        Ok(Tok::Include {
            is_file: name == "include",
            argument,
        })
    }
}
