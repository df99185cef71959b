//! The parser of both surfaces. This file reads items; a mistake costs only the rule it is in.

mod expression;
mod foreign_syntax;
mod head;
mod primary;
mod suffix;
mod variant;

use super::ast::{Attributes, Expr, Include, Item, Kind, Mode, Name, Notation, Rule, Snippet};
use super::attributes::{self, Target};
use super::token::{Actions, Lexed, Tok, Token};
use crate::diagnostics::{Diagnostics, Place};
use head::Head;
use std::collections::BTreeSet;

/// The mistake has been reported.
struct Reported;

type Parsed<T> = Result<T, Reported>;

struct Parser<'a> {
    lexed: &'a Lexed,
    next: usize,
    /// Where the present rule's tokens end.
    end: usize,
    notation: Notation,
    /// In a lone pattern, a bare word is a literal.
    is_pattern: bool,
    /// The rule's declared type could hold a number, so `E{3}` may be an action.
    may_give_number: bool,
    depth: usize,
    /// Inside a count's delimiter, where `|` closes the count.
    in_count: bool,
    in_capture: bool,
    /// The rule is marked `#[node]`, so its alternatives may have attributes.
    in_node: bool,
    /// The rule's first `=>`.
    first_variant: Option<Place>,
    /// Where only conditions are kept: the words in those of the rule, any of which may be a label.
    condition_words: BTreeSet<&'a str>,
    diagnostics: &'a mut Diagnostics,
}

pub fn items(lexed: &Lexed, diagnostics: &mut Diagnostics) -> Vec<Item> {
    let heads = head::find_all(&lexed.tokens);
    let notation = heads
        .iter()
        .find_map(|head| head.notation)
        .unwrap_or(Notation::Pegjs);
    let mut parser = Parser::new(lexed, notation, diagnostics);
    let mut items = Vec::from_iter(lexed.has_lost_rules.then_some(Item::Lost));
    for index in 0..=heads.len() {
        let following = heads.get(index);
        parser.end = following.map_or(lexed.tokens.len(), |head| head.start);
        if let Some(head) = index.checked_sub(1).map(|previous| &heads[previous]) {
            items.push(
                parser
                    .rule(head)
                    .map(Box::new)
                    .map_or(Item::Lost, Item::Rule),
            );
        }
        parser.other_items(index == 0, &mut items);
    }
    items
}

/// A text that holds one expression and no rule.
pub fn pattern(lexed: &Lexed, diagnostics: &mut Diagnostics) -> Vec<Item> {
    let mut parser = Parser {
        is_pattern: true,
        ..Parser::new(lexed, Notation::Classic, diagnostics)
    };
    let mut items = Vec::from_iter(lexed.has_lost_rules.then_some(Item::Lost));
    while let Some(item) = parser.option(&mut Vec::new()) {
        items.extend(item);
    }
    if parser.peek().is_some() {
        let name = Name {
            text: "pattern".into(),
            place: parser.place(),
        };
        let body = parser.body();
        let attributes = Attributes::default();
        items.push(Item::Rule(Box::new(Rule {
            attributes,
            visibility: None,
            name,
            parameters: Vec::new(),
            display_name: None,
            ty: None,
            body,
            keeps_body: false,
        })));
    }
    if parser.peek().is_some() {
        parser.unexpected("the end of the pattern");
    }
    items
}

impl<'a> Parser<'a> {
    fn new(lexed: &'a Lexed, notation: Notation, diagnostics: &'a mut Diagnostics) -> Self {
        let end = lexed.tokens.len();
        Self {
            lexed,
            next: 0,
            end,
            notation,
            is_pattern: false,
            may_give_number: false,
            depth: 0,
            in_count: false,
            in_capture: false,
            in_node: false,
            first_variant: None,
            condition_words: BTreeSet::new(),
            diagnostics,
        }
    }

    fn rule(&mut self, head: &Head) -> Option<Rule> {
        let rule = head.read(&self.lexed.tokens, self.diagnostics);
        self.next = head.end();
        let Some(notation) = head.notation else {
            if !rule.as_ref().is_some_and(|rule| rule.keeps_body) {
                self.skip_to_item();
            }
            return rule;
        };
        self.notation = notation;
        let ty = rule
            .as_ref()
            .and_then(|rule| rule.ty.as_ref())
            .map(|ty| ty.text.trim());
        self.may_give_number = ty.is_some_and(|ty| !ty.contains(['<', '&', '(']) && ty != "String");
        self.in_node = rule.as_ref().is_some_and(|rule| rule.attributes.node);
        self.first_variant = None;
        self.condition_words = self.words_in_conditions();
        let body = self.body();
        rule.map(|rule| self.with_variants(Rule { body, ..rule }))
    }

    fn words_in_conditions(&self) -> BTreeSet<&'a str> {
        let mut all: BTreeSet<&str> = BTreeSet::new();
        if self.lexed.actions == Actions::DroppedButConditions {
            for pair in self.lexed.tokens[self.next..self.end].windows(2) {
                match (&pair[0].kind, &pair[1].kind) {
                    (_, Tok::Code(Some(code))) => all.extend(code.words()),
                    (Tok::Punct('|') | Tok::DotDot, Tok::Name(name)) => all.extend([&**name]),
                    _ => {}
                }
            }
        }
        all
    }

    fn body(&mut self) -> Expr {
        let place = self.place();
        (self.depth, self.in_count, self.in_capture) = (0, false, false);
        let parsed = self.choice().and_then(|body| {
            if self.at_end_of_rule() {
                Ok(body)
            } else {
                Err(self.unexpected("the next rule"))
            }
        });
        parsed.unwrap_or_else(|Reported| {
            self.skip_to_item();
            Expr {
                kind: Kind::Invalid,
                place,
            }
        })
    }

    fn at_end_of_rule(&self) -> bool {
        matches!(
            self.peek(),
            None | Some(Tok::Punct(';') | Tok::Attribute(_) | Tok::Include { .. })
        )
    }

    fn skip_to_item(&mut self) {
        while !matches!(
            self.peek(),
            None | Some(Tok::Attribute(_) | Tok::Include { .. })
        ) {
            self.next += 1;
        }
    }

    /// Reads what may stand between rules or, with `is_prologue`, before the first.
    fn other_items(&mut self, is_prologue: bool, items: &mut Vec<Item>) {
        let mut pending: Vec<&Snippet> = Vec::new();
        while let Some(token) = self.token(0) {
            if let Some(item) = is_prologue.then(|| self.option(&mut pending)).flatten() {
                items.extend(item);
                continue;
            }
            match &token.kind {
                Tok::Attribute(attribute) => pending.push(attribute),
                Tok::Include { is_file, argument } => items.push(Item::Include(Include {
                    is_file: *is_file,
                    argument: argument.clone(),
                    place: token.place,
                    attributes: self.attributes(&mut pending, Target::Include),
                })),
                Tok::Use(_) if self.lexed.ignores_actions() => pending.clear(),
                Tok::Use(line) => items.push(Item::Use(
                    line.clone(),
                    self.attributes(&mut pending, Target::Use),
                )),
                Tok::Code(block) if is_prologue => {
                    let attributes = self.attributes(&mut pending, Target::Other);
                    items.extend(
                        block
                            .clone()
                            .map(|block| Item::Initializer(block, attributes)),
                    );
                }
                Tok::Punct(';') | Tok::Reported => {}
                _ => {
                    self.stray();
                    pending.clear();
                    self.skip_to_item();
                    continue;
                }
            }
            self.next += 1;
        }
        if let Some(&&Snippet { place, .. }) = pending.first() {
            self.diagnostics.error(
                place,
                "this attribute belongs to nothing; put it just before a rule, an include or the \
                 header",
            );
        }
    }

    fn attributes(&mut self, pending: &mut Vec<&Snippet>, target: Target) -> Attributes {
        let mut all = Attributes::default();
        for attribute in pending.drain(..) {
            attributes::add(&mut all, attribute, target, self.diagnostics);
        }
        all
    }

    /// `\i`, `\y` or `\skip(…)`, if one comes next.
    fn option(&mut self, pending: &mut Vec<&Snippet>) -> Option<Option<Item>> {
        let Some(Tok::Builtin(name)) = self.peek() else {
            return None;
        };
        let mode = Mode::from_letter(name).filter(|&mode| mode != Mode::Verbatim);
        if mode.is_none() && name != "skip" {
            return None;
        }
        self.next += 1;
        let attributes = self.attributes(pending, Target::Other);
        let item = match mode {
            Some(mode) => Some(Item::DefaultMode(mode, attributes)),
            None => self.primary().ok().map(|skip| Item::Skip(skip, attributes)),
        };
        if item.is_none() {
            self.skip_to_item();
        }
        Some(item)
    }

    fn token(&self, ahead: usize) -> Option<&'a Token> {
        self.lexed.tokens[..self.end].get(self.next + ahead)
    }

    fn kind(&self, ahead: usize) -> Option<&'a Tok> {
        self.token(ahead).map(|token| &token.kind)
    }

    fn peek(&self) -> Option<&'a Tok> {
        self.kind(0)
    }

    fn is(&self, ahead: usize, wanted: char) -> bool {
        matches!(self.kind(ahead), Some(Tok::Punct(c)) if *c == wanted)
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.is(0, wanted);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, wanted: char) -> Parsed<()> {
        if self.eat(wanted) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{wanted}`")))
        }
    }

    /// The next token's place, or the last one's at the end of a rule.
    fn place(&self) -> Place {
        self.token(0)
            .map_or_else(|| self.previous_place(), |token| token.place)
    }

    fn previous_place(&self) -> Place {
        self.next
            .checked_sub(1)
            .map_or(self.lexed.start, |previous| {
                self.lexed.tokens[previous].place
            })
    }

    /// An expression that began at `start` and has just ended.
    fn finish(&self, start: Place, kind: Kind) -> Expr {
        Expr {
            kind,
            place: start.to(self.previous_place()),
        }
    }

    fn fail(&mut self, place: Place, message: impl Into<String>) -> Reported {
        self.diagnostics.error(place, message);
        Reported
    }
}
