//! Moves through a text: trivia, names, and looking ahead for a rule's head.

use crate::limits;
use crate::syntax::ast::Notation;

/// In one name. Without a bound, each `$` of a long run would look through all the rest.
const MOST_DOLLARS: usize = 32;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn peek(self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .inspect(|rest| self.rest = rest)
            .is_some()
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    pub fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        self.take(
            self.rest
                .find(|c: char| !wanted(c))
                .unwrap_or(self.rest.len()),
        )
    }

    /// Skips whitespace and comments, but not a comment that never ends.
    pub fn skip_trivia(&mut self) {
        self.skip_trivia_showing(|_| {});
    }

    /// The same, showing `visit` the start of each comment that runs to the end of its line.
    pub fn skip_trivia_showing(&mut self, mut visit: impl FnMut(Self)) {
        loop {
            self.take_while(|c| c.is_whitespace() || c == '\u{FEFF}');
            // Read as a comment, an include in the token spelling would be lost without a word.
            let is_syntax = ["#[", "#include(\"", "#include(r"]
                .iter()
                .any(|start| self.rest.starts_with(start));
            if self.rest.starts_with("//") || (self.rest.starts_with('#') && !is_syntax) {
                visit(*self);
                self.take_while(|c| !matches!(c, '\n' | '\u{2028}' | '\u{2029}'));
            } else if let Some((_, after)) = self
                .rest
                .strip_prefix("/*")
                .and_then(|inside| inside.split_once("*/"))
            {
                self.rest = after;
            } else {
                return;
            }
        }
    }

    pub fn arrow(&mut self) -> Option<Notation> {
        if self.eat("<-") || self.eat("←") {
            Some(Notation::Classic)
        } else {
            (!self.rest.starts_with("=>") && self.eat("=")).then_some(Notation::Pegjs)
        }
    }

    /// A name. As in JavaScript it may hold `$`, except where that is an operator.
    pub fn name(&mut self, notation: Notation) -> Option<&'a str> {
        let is_letter = |c: char| {
            c == '_'
                || c.is_alphanumeric()
                || matches!(c, '\u{300}'..='\u{36F}' | '\u{200C}' | '\u{200D}')
        };
        let mut after = *self;
        let mut dollars = 0;
        let whole = after.take_while(|c| {
            dollars += usize::from(c == '$');
            (c == '$' && dollars <= MOST_DOLLARS) || is_letter(c)
        });
        let is_one_name = !whole.contains('$')
            || (notation == Notation::Pegjs && (!whole.starts_with('$') || after.next_is(':')))
            || (whole != "$" && after.heads_rule());
        let name = if is_one_name {
            self.take(whole.len())
        } else {
            self.take_while(is_letter)
        };
        (!name.is_empty()).then_some(name)
    }

    fn next_is(mut self, wanted: char) -> bool {
        self.skip_trivia();
        self.peek() == Some(wanted)
    }

    /// Whether the end of a rule's head follows: perhaps a display name, then a type or an arrow.
    pub fn heads_rule(mut self) -> bool {
        self.skip_trivia();
        if let Some(quote @ ('"' | '\'')) = self.peek() {
            self.quoted(quote, false);
            self.skip_trivia();
        }
        self.arrow().is_some() || self.eat("->")
    }

    /// The inside of `<…>`, if that comes next and is part of a rule's head.
    pub fn rule_parameters(&mut self) -> Option<&'a str> {
        let mut after = *self;
        if !after.eat("<") {
            return None;
        }
        let ends = |c, depth| {
            matches!(c, '"' | '{' | '=')
                || (c == '>' && depth == 0)
                || depth > limits::BRACKET_DEPTH
        };
        let inside = after.take(after.angled_length(ends));
        (after.eat(">") && after.heads_rule()).then(|| {
            *self = after;
            inside
        })
    }

    /// A Rust type, up to the rule's arrow.
    pub fn rust_type(&mut self) -> &'a str {
        self.take(self.angled_length(|c, depth| c == '"' || c == '←' || (c == '=' && depth == 0)))
    }

    /// A Rust type, up to the comma or the parenthesis that ends its argument.
    pub fn type_argument(&mut self) -> &'a str {
        let mut depth: isize = 0;
        self.take_while(|c| {
            depth += isize::from("<([".contains(c)) - isize::from(">)]".contains(c));
            depth >= 0 && c != '"' && c != '=' && (c != ',' || depth > 0)
        })
    }

    /// The length up to `<-`, or to the first character that `ends` at its depth in angle brackets.
    fn angled_length(self, ends: impl Fn(char, usize) -> bool) -> usize {
        let mut depth: usize = 0;
        for (index, c) in self.rest.char_indices() {
            if c == '>' && self.rest[..index].ends_with('-') {
                continue;
            }
            if ends(c, depth) || self.rest[index..].starts_with("<-") {
                return index;
            }
            depth = (depth + usize::from(c == '<')).saturating_sub(usize::from(c == '>'));
        }
        self.rest.len()
    }

    /// Skips an opening character, then takes what stands before an unescaped `close`. If there is
    /// none, it gives `None` and stops at the end of the line, or with `multiline` of the text.
    pub fn quoted(&mut self, close: char, multiline: bool) -> Option<&'a str> {
        self.take(1);
        let mut escaped = false;
        let inside = self.take_while(|c| {
            let goes_on = escaped || (c != close && (multiline || c != '\n'));
            escaped = !escaped && c == '\\';
            goes_on
        });
        (self.peek() == Some(close)).then(|| {
            self.take(1);
            inside
        })
    }
}
