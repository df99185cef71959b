//! The lexer of the token surface: it regroups what Rust's lexer made.

use super::literal::{self, string_value};
use super::spacing::touching;
use super::type_end::rule_type_length;
use super::{Reader, class};
use crate::rust::plain_name;
use crate::trees::{
    angle_change, before, block, flatten, group, is_pair, is_punct, is_word, split_commas,
};
use pegwright_core::diagnostics::Place;
use pegwright_core::limits;
use pegwright_core::syntax::ast::{BackReference, Class, InputKind, Mode, Notation, Snippet};
use pegwright_core::syntax::token::{Actions, Lexed, Tok, Token};
use proc_macro2::{Delimiter, Group, Span, TokenTree};

pub fn lex(trees: &[TokenTree], input: InputKind, reader: Reader<'_>) -> Lexed {
    // `#skip(…)` comes before any arrow, and is written like the first rule.
    let first_arrow = (0..trees.len()).find_map(|index| arrow(trees, index));
    let notation = first_arrow.map_or(Notation::Pegjs, |(notation, _)| notation);
    let mut lexer = Lexer {
        tokens: Vec::new(),
        notation,
        in_rules: false,
        has_lost_rules: false,
        input,
        reader,
    };
    lexer.level(trees, true);
    Lexed {
        tokens: lexer.tokens,
        start: Place::WHOLE,
        actions: Actions::Kept,
        has_lost_rules: lexer.has_lost_rules,
    }
}

struct Lexer<'a> {
    tokens: Vec<Token>,
    notation: Notation,
    in_rules: bool,
    has_lost_rules: bool,
    input: InputKind,
    reader: Reader<'a>,
}

/// A token, and how many trees it takes.
type Step = (Tok, usize);

impl Lexer<'_> {
    fn level(&mut self, trees: &[TokenTree], top: bool) {
        let mut index = 0;
        while let Some(tree) = trees.get(index) {
            let is_brace = group(Some(tree), Delimiter::Brace).is_some();
            let touches = before(trees, index)
                .filter(|_| is_brace)
                .and_then(|previous| touching(previous.span(), tree.span()));
            let is_code = self.notation == Notation::Pegjs || (top && !self.in_rules);
            let (kind, length) = match tree {
                TokenTree::Group(inner) if is_brace && is_code => {
                    (Tok::Code(Some(self.bracketed_rust(inner))), 1)
                }
                TokenTree::Group(inner) if inner.delimiter() != Delimiter::Bracket => {
                    self.bracketed(
                        inner,
                        if is_brace { ['{', '}'] } else { ['(', ')'] },
                        touches,
                    );
                    index += 1;
                    continue;
                }
                TokenTree::Group(inner) => self.class(inner, &trees[index + 1..]),
                TokenTree::Ident(_) => self.word(&trees[index..], top),
                TokenTree::Literal(literal) => (
                    literal::token(literal, self.input)
                        .unwrap_or_else(|message| self.mistake(tree.span(), message)),
                    1,
                ),
                TokenTree::Punct(punct) => self
                    .operator(&trees[index..], top)
                    .unwrap_or((Tok::Punct(punct.as_char()), 1)),
            };
            let named = group(trees.get(index + 2), Delimiter::Parenthesis)
                .filter(|_| matches!(kind, Tok::Include { .. }));
            let place = match named {
                Some(argument) => self.reader.place_of(&flatten(argument.stream())),
                None => self.reader.place_of(&trees[index..index + length]),
            };
            self.tokens.push(Token {
                kind,
                place,
                touches,
            });
            index += length;
        }
    }

    fn bracketed(&mut self, inner: &Group, [open, close]: [char; 2], touches: Option<bool>) {
        let trees = flatten(inner.stream());
        if let (
            Some(Token {
                kind: Tok::Builtin(name),
                ..
            }),
            '(',
        ) = (self.tokens.last(), open)
            && name == "call"
        {
            let code = self.bracketed_rust(&block(inner.stream(), inner.span()));
            return self.tokens.push(Token {
                place: code.place,
                kind: Tok::Code(Some(code)),
                touches: None,
            });
        }
        let is_into: bool = open == '('
            && matches!(self.tokens.last(), Some(Token { kind: Tok::Builtin(name), .. }) if name == "into");
        self.tokens.push(Token {
            kind: Tok::Punct(open),
            place: self.reader.place(inner.span_open()),
            touches,
        });
        let collector: usize = if is_into { self.collector(&trees) } else { 0 };
        self.level(&trees[collector..], false);
        self.tokens.push(Token {
            kind: Tok::Punct(close),
            place: self.reader.place(inner.span_close()),
            touches: None,
        });
    }

    /// Reads the Rust that the arguments of `#into` start with, and gives how many trees that is.
    fn collector(&mut self, arguments: &[TokenTree]) -> usize {
        let [first, _, ..] = split_commas(arguments, true)[..] else {
            return 0;
        };
        if is_punct(arguments.first(), ',') {
            return 0;
        }
        let kind: Tok = match group(first.first(), Delimiter::Brace).filter(|_| first.len() == 1) {
            Some(block) => Tok::Code(Some(self.bracketed_rust(block))),
            None => Tok::Type(Some(self.bare_rust(first, 0))),
        };
        let place: Place = self.reader.place_of(first);
        self.tokens.push(Token {
            kind,
            place,
            touches: None,
        });
        first.len()
    }

    fn bracketed_rust(&mut self, brackets: &Group) -> Snippet {
        self.reader
            .snippet(brackets.clone(), &[brackets.clone().into()])
    }

    /// The trees of `whole` from `start` on.
    fn bare_rust(&mut self, whole: &[TokenTree], start: usize) -> Snippet {
        self.reader.snippet(
            block(whole[start..].iter().cloned().collect(), whole[0].span()),
            whole,
        )
    }

    fn class(&mut self, brackets: &Group, after: &[TokenTree]) -> Step {
        if self.input == InputKind::Tokens {
            return (Tok::Pattern(self.bracketed_rust(brackets)), 1);
        }
        let starts_something = is_punct(after.get(1), ':') || heads_rule(after, 1);
        let ignore_case = is_word(after.first(), "i")
            && touching(brackets.span(), after[0].span()).unwrap_or(!starts_something);
        let kind = match class::read(brackets, self.input == InputKind::Bytes) {
            Ok(class) => Tok::Class(Class {
                ignore_case,
                ..class
            }),
            Err(message) => self.mistake(brackets.span(), message),
        };
        (kind, 1 + usize::from(ignore_case))
    }

    fn word(&mut self, trees: &[TokenTree], top: bool) -> Step {
        let name = match &trees[0] {
            TokenTree::Ident(ident) => plain_name(ident),
            other => other.to_string(),
        };
        let starts_path = matches!(
            trees.get(1),
            Some(TokenTree::Ident(_) | TokenTree::Group(_))
        ) || is_pair(trees, 1, ':', ':');
        if name == "use" && top && !self.in_rules && starts_path {
            let length = trees
                .iter()
                .position(|tree| is_punct(Some(tree), ';'))
                .map_or(trees.len(), |end| end + 1);
            return (Tok::Use(self.bare_rust(&trees[..length], 0)), length);
        }
        if let Some(mode) = Mode::from_letter(&name)
            && let Some((reference, length)) = back_reference(&trees[1..])
            && touching(trees[0].span(), trees[1].span()) != Some(false)
        {
            return (
                Tok::BackReference(BackReference {
                    mode: Some(mode),
                    ..reference
                }),
                length + 1,
            );
        }
        (Tok::Name(name), 1)
    }

    fn operator(&mut self, trees: &[TokenTree], top: bool) -> Option<Step> {
        if let Some((notation, length)) = arrow(trees, 0).filter(|_| top) {
            self.notation = notation;
            self.in_rules = true;
            return Some((Tok::Arrow(notation), length));
        }
        if top && is_pair(trees, 0, '-', '>') {
            let length = 2 + rule_type_length(&trees[2..]);
            return Some((Tok::Type(Some(self.bare_rust(&trees[..length], 2))), length));
        }
        if let Some(length) =
            parameters_length(trees).filter(|&length| top && heads_rule(trees, length))
        {
            return Some((
                Tok::Parameters(self.reader.parameters(&trees[1..length - 1])),
                length,
            ));
        }
        if is_pair(trees, 0, '.', '.') && is_pair(trees, 1, '.', '=') {
            self.reader.error(
                &trees[..3],
                "a range of counts includes both ends already; write `..`",
            );
            return Some((Tok::DotDot, 3));
        }
        if is_pair(trees, 0, '.', '.') {
            return Some((Tok::DotDot, 2));
        }
        if is_punct(trees.first(), '#') {
            return self.hash(trees);
        }
        back_reference(trees).map(|(reference, length)| (Tok::BackReference(reference), length))
    }

    fn hash(&mut self, trees: &[TokenTree]) -> Option<Step> {
        if let Some(attribute) = group(trees.get(1), Delimiter::Bracket) {
            return Some((
                Tok::Attribute(self.reader.snippet(attribute.clone(), &trees[..2])),
                2,
            ));
        }
        let Some(TokenTree::Ident(name)) = trees.get(1) else {
            return None;
        };
        if name != "include" && name != "text" {
            return Some((Tok::Builtin(name.to_string()), 2));
        }
        let parentheses = group(trees.get(2), Delimiter::Parenthesis);
        let kind = match parentheses.and_then(|inner| string_value(&flatten(inner.stream()))) {
            Some(argument) => Tok::Include {
                is_file: name == "include",
                argument,
            },
            None => {
                self.has_lost_rules = true;
                self.mistake(
                    name.span(),
                    format!("`#{name}` takes one string literal; write `#{name}(\"…\")`"),
                )
            }
        };
        Some((kind, 2 + usize::from(parentheses.is_some())))
    }

    fn mistake(&mut self, span: Span, message: String) -> Tok {
        self.reader.error_at(span, message);
        Tok::Reported
    }
}

fn arrow(trees: &[TokenTree], index: usize) -> Option<(Notation, usize)> {
    if is_pair(trees, index, '<', '-') {
        Some((Notation::Classic, 2))
    } else {
        (is_punct(trees.get(index), '=') && !is_pair(trees, index, '=', '>'))
            .then_some((Notation::Pegjs, 1))
    }
}

/// Whether the rest of a rule's head starts at `index`: perhaps a display name, then a type or an
/// arrow.
fn heads_rule(trees: &[TokenTree], index: usize) -> bool {
    let index = index + usize::from(matches!(trees.get(index), Some(TokenTree::Literal(_))));
    arrow(trees, index).is_some() || is_pair(trees, index, '-', '>')
}

/// The length of the `<…>` that the trees start with.
fn parameters_length(trees: &[TokenTree]) -> Option<usize> {
    let mut depth = 0;
    let closes = |&index: &usize| {
        depth += angle_change(trees, index);
        depth <= 0
    };
    (0..trees.len().min(limits::HEAD_LENGTH))
        .find(closes)
        .filter(|&end| end > 0)
        .map(|end| end + 1)
}

fn back_reference(trees: &[TokenTree]) -> Option<(BackReference, usize)> {
    if !is_punct(trees.first(), '$') {
        return None;
    }
    let from_last = is_punct(trees.get(1), '^');
    let length = 2 + usize::from(from_last);
    let Some(TokenTree::Literal(digits)) = trees.get(length - 1) else {
        return None;
    };
    Some((
        BackReference {
            number: digits.to_string().parse().ok()?,
            from_last,
            mode: None,
        },
        length,
    ))
}
