//! Random tables of operators, to check precedence by a second method that shares nothing with the
//! reference interpreter.
//!
//! Every token is one character, and no two operators have the same, so that a sentence can be read
//! without backtracking. Its value is its grouping, as in `((-a)+b)`.

mod print;
mod sentences;
mod yard;

use crate::model::random::Random;

const SYMBOLS: &str = "+-*/^!<>=&|%@?:$,.";

pub struct Table {
    /// Loosest first.
    pub levels: Vec<Level>,
    /// Whether the grammar has `#skip(" ")`.
    pub skips: bool,
    sentence_seed: u64,
}

pub struct Level {
    pub grouping: Grouping,
    pub operators: Vec<Operator>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grouping {
    Left,
    Right,
    Never,
}

pub struct Operator {
    pub symbol: char,
    pub fixity: Fixity,
    pub shape: Shape,
    /// Written last; it matches nothing in any sentence.
    pub trailer: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
    /// Infix if an operand follows.
    InfixOrPostfix,
}

/// How an operator is written, which must make no difference.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Plain,
    InChoice,
    InLoop,
    UnderRecover,
}

impl Table {
    pub(super) fn random(random: &mut Random) -> Self {
        let mut symbols = SYMBOLS.chars();
        let mut level = |random: &mut Random| Level {
            grouping: *random.pick(&[Grouping::Left, Grouping::Right, Grouping::Never]),
            operators: symbols
                .by_ref()
                .take(random.between(1, 3))
                .map(|symbol| Operator::random(symbol, random))
                .collect(),
        };
        Self {
            levels: (0..random.between(3, 6)).map(|_| level(random)).collect(),
            skips: random.percent(30),
            sentence_seed: random.number(),
        }
    }

    /// Each operator with the index of its level.
    fn operators(&self) -> impl Iterator<Item = (usize, &Operator)> {
        let levels = self.levels.iter().enumerate();
        levels
            .flat_map(|(rank, level)| level.operators.iter().map(move |operator| (rank, operator)))
    }
}

impl Operator {
    fn random(symbol: char, random: &mut Random) -> Self {
        Self {
            symbol,
            fixity: random.weighted(&[
                (4, Fixity::Infix),
                (2, Fixity::Prefix),
                (2, Fixity::Postfix),
                (1, Fixity::InfixOrPostfix),
            ]),
            shape: *random.pick(&[
                Shape::Plain,
                Shape::Plain,
                Shape::InChoice,
                Shape::InLoop,
                Shape::UnderRecover,
            ]),
            trailer: random.pick::<&str>(&[
                "",
                "",
                "",
                "_",
                "';'?",
                "&{ true }",
                "!';' _",
                "(';' / _)",
            ]),
        }
    }
}
