//! Terminals, and the code-free shapes around them that optimisers merge into scans and tries.

use super::{Generator, Want, weighted, when};
use crate::model::grammar::{Class, Comparison, Expr, InputKind, Notation, Polarity, Terminal};

/// Few and overlapping, so that alternatives compete for the same input.
const LETTERS: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "k", "A", "0", ",", "+", "(", ")",
];
const WORDS: &[&str] = &[
    "ab",
    "ab",
    "aa",
    "ba",
    "abc",
    "abca",
    "ak",
    "aB",
    "a,",
    "abcabcab",
    "abcabcabc",
];
const ODD_TEXT: &[&str] = &["", "\n", "\"", "\\", " ", "_", "abcabcabcabcabcab"];
const WIDE_TEXT: &[&str] = &["é", "è", "É", "aé", "€", "😀", "é€"];

const RANGES: &[(char, char)] = &[
    ('a', 'a'),
    ('b', 'b'),
    ('a', 'b'),
    ('a', 'c'),
    ('a', 'c'),
    ('b', 'k'),
    ('a', 'z'),
    ('A', 'Z'),
    ('0', '9'),
    ('(', ','),
    (',', ','),
    (' ', ' '),
    ('_', '_'),
];
const ODD_RANGES: &[(char, char)] = &[
    ('\n', '\n'),
    ('"', '"'),
    ('-', '-'),
    ('\\', '^'),
    ('\0', '\x1f'),
    (' ', '~'),
    ('c', '\x7f'),
];
const WIDE_RANGES: &[(char, char)] = &[('é', 'é'), ('à', 'é'), ('k', 'é'), ('€', '😀')];
const HIGH_BYTE_RANGES: &[(char, char)] = &[('\u{80}', '\u{ff}'), ('k', '\u{e9}')];

impl Generator<'_> {
    pub(super) fn terminal(&mut self) -> Expr {
        weighted!(self;
            10 => self.literal(),
            6 => self.class(),
            1 => Expr::Terminal(Terminal::Any),
        )
    }

    pub(super) fn letter(&mut self) -> Expr {
        Expr::literal(self.random.pick::<&str>(LETTERS))
    }

    fn literal(&mut self) -> Expr {
        let input = self.dialect.input;
        if input == InputKind::Tokens {
            return self.letter();
        }
        let wide = when(input == InputKind::Str, 2);
        let pool =
            self.random
                .weighted(&[(10, LETTERS), (5, WORDS), (1, ODD_TEXT), (wide, WIDE_TEXT)]);
        let comparison = self
            .random
            .weighted(&[(8, Comparison::Exact), (1, Comparison::IgnoreCase)]);
        Expr::Terminal(Terminal::Literal(
            self.random.pick(pool).to_string(),
            comparison,
        ))
    }

    fn class(&mut self) -> Expr {
        let input = self.dialect.input;
        let pools = [
            (12, RANGES),
            (when(input != InputKind::Tokens, 2), ODD_RANGES),
            (when(input == InputKind::Str, 2), WIDE_RANGES),
            (when(input == InputKind::Bytes, 2), HIGH_BYTE_RANGES),
        ];
        let ranges = self.several(1, 3, |this| {
            let pool = this.random.weighted(&pools);
            *this.random.pick(pool)
        });
        Expr::Terminal(Terminal::Class(Class {
            ranges,
            inverted: input != InputKind::Tokens && self.random.percent(18),
            ignore_case: input != InputKind::Tokens && self.random.percent(10),
        }))
    }

    /// Something without code or recursion, which is the same in both notations.
    pub(super) fn lexical(&mut self) -> Expr {
        weighted!(self;
            3 => self.terminal(),
            2 => Expr::Choice(self.several(2, 5, Self::literal)),
            1 => self.one_element(),
            5 => self.scan(),
            when(self.dialect.input != InputKind::Tokens, 1) => self.no_keyword(),
        )
    }

    fn no_keyword(&mut self) -> Expr {
        let keywords =
            Expr::Choice(self.several(4, 7, |this| Expr::literal(this.random.pick::<&str>(WORDS))));
        Expr::all_of([
            Expr::Lookahead(Polarity::Negative, Box::new(keywords)),
            self.class(),
        ])
    }

    fn scan(&mut self) -> Expr {
        let item = weighted!(self;
            3 => self.class(),
            3 => self.one_element(),
            2 => self.anything_but(),
            2 => {
                let escape = Expr::all_of([self.letter(), self.terminal()]);
                let mut alternatives = vec![self.one_element()];
                self.random.insert_anywhere(&mut alternatives, escape);
                Expr::Choice(alternatives)
            },
        );
        Expr::at_least(self.random.below(2), item)
    }

    /// One element, worded the long way round.
    fn one_element(&mut self) -> Expr {
        weighted!(self;
            4 => Expr::Choice(self.several(2, 3, |this| weighted!(this;
                3 => this.class(),
                2 => this.letter(),
                when(this.has_room_for_a_rule(), 1) => this.lexical_rule(Self::class),
            ))),
            2 => {
                let polarity = self.polarity();
                Expr::all_of([Expr::Lookahead(polarity, Box::new(self.terminal())), self.class()])
            },
            when(self.has_room_for_a_rule(), 2) => self.lexical_rule(Self::one_element),
        )
    }

    pub(super) fn anything_but(&mut self) -> Expr {
        let stop = Expr::one_of(self.several(1, 2, Self::terminal));
        let guard = Expr::Lookahead(Polarity::Negative, Box::new(stop));
        Expr::all_of([guard, Expr::Terminal(Terminal::Any)])
    }

    /// A call of a rule that can match nothing, like the customary `_`.
    pub(super) fn empty_rule(&mut self) -> Expr {
        self.lexical_rule(|this| {
            weighted!(this;
                2 => Expr::at_least(0, Expr::literal(" ")),
                2 => Expr::Optional(Box::new(this.letter())),
                1 => Expr::literal(""),
            )
        })
    }

    pub(super) fn lexical_rule(&mut self, body: fn(&mut Self) -> Expr) -> Expr {
        let id = self.declare(Notation::PegJs, Want::Plain);
        self.grammar.rules[id].body = body(self);
        Expr::Call(id, None)
    }

    /// Where `#recover` resumes.
    pub(super) fn resynchronisation(&mut self) -> Expr {
        weighted!(self;
            3 => Expr::at_least(self.random.below(2), self.anything_but()),
            2 => Expr::Terminal(Terminal::Any),
            1 => self.lexical(),
        )
    }
}
