//! The reference interpreter: the language's definition, followed step by step with no shortcut.

mod effects;
mod expression;
mod failures;
mod functions;
mod growth;
mod interlocking;
mod message;
mod nodes;
mod precedence;
mod repetition;
mod rule;
mod sequence;
mod skipping;
mod terminal;
mod together;
mod tree;

pub(crate) use terminal::class_contains;

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use crate::model::analysis::{Recursion, choices_giving_text};
use crate::model::grammar::{Expr, Grammar, InputKind, RuleId};
use crate::model::outcome::{Fault, Function, Outcome, Runs};
use crate::model::value::{self, Value};
use effects::Effects;
use failures::Failures;
use growth::Seed;
use precedence::{Alternative, Level};

/// Random grammars can take exponential time or build exponential values; past these the
/// reference gives up and the input is not used.
const MAX_STEPS: usize = 3_000;
const MAX_NESTING: usize = 120;
const MAX_VALUE_LENGTH: usize = 8_000;

pub struct Reference<'a> {
    grammar: &'a Grammar,
    recursion: Recursion,
    choices_giving_text: Vec<&'a Expr>,
    /// For each rule; empty unless it has precedence levels.
    leveled_alternatives: Vec<Vec<Alternative<'a>>>,
}

pub struct Answer<'a> {
    pub outcome: Outcome,
    /// Also those on branches that were abandoned.
    pub ever_recovered: Vec<Fault>,
    pub runs: Runs,
    /// Each expression that was tried, and whether it matched.
    pub tried: Vec<(&'a Expr, bool)>,
    /// The index after the match.
    pub end: Option<usize>,
    /// How many elements it has looked at, where the end of the input counts as one.
    pub seen: usize,
}

impl<'a> Reference<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            recursion: Recursion::of(grammar),
            choices_giving_text: choices_giving_text(grammar),
            leveled_alternatives: (0..grammar.rules.len())
                .map(|rule| precedence::alternatives(grammar, rule))
                .collect(),
        }
    }

    fn parser(&self, input: &str) -> Parser<'_, 'a> {
        Parser {
            reference: self,
            grammar: self.grammar,
            input: input.chars().collect(),
            skipping: true,
            failures: Failures::default(),
            ever_recovered: Vec::new(),
            effects: Effects::default(),
            seeds: Vec::new(),
            runs: Runs::default(),
            tried: Vec::new(),
            nesting: 0,
            end: None,
            seen: 0,
        }
    }

    /// Whether nothing but what the skip passes over comes from this index on.
    pub fn is_blank(&self, input: &str, at: usize) -> bool {
        self.parser(input)
            .skip(at)
            .is_ok_and(|end| end == input.chars().count())
    }

    /// `None` if it takes too long.
    pub fn answer(&self, function: Function, input: &str) -> Option<Answer<'a>> {
        let mut parser = self.parser(input);
        let outcome = parser.function(function)?;
        Some(Answer {
            outcome,
            ever_recovered: parser.ever_recovered,
            runs: parser.runs,
            tried: parser.tried,
            end: parser.end,
            seen: parser.seen,
        })
    }
}

/// One parse. Positions are indices into `input`; [`Parser::offset`] turns them into offsets.
struct Parser<'r, 'a> {
    reference: &'r Reference<'a>,
    grammar: &'a Grammar,
    input: Vec<char>,
    skipping: bool,
    failures: Failures,
    ever_recovered: Vec<Fault>,
    effects: Effects,
    seeds: Vec<Seed>,
    runs: Runs,
    tried: Vec<(&'a Expr, bool)>,
    nesting: usize,
    end: Option<usize>,
    seen: usize,
}

/// The rule being matched, and the labels in scope.
#[derive(Clone)]
struct Frame<'a> {
    rule: RuleId,
    labels: Vec<(&'a str, Variable)>,
    /// The level of the operator being matched.
    level: Option<Level>,
}

/// Shared, so that a mark set by nested code outlasts it.
type Variable = Rc<RefCell<Value>>;

#[derive(Clone)]
struct Match {
    value: Value,
    end: usize,
}

enum Stop {
    Mismatch,
    /// A mismatch after a cut.
    Committed,
    /// The same inside the skip, with the failures that replace all others.
    BrokenSkip(Failures),
    Raised(Fault),
    GaveUp,
}

type Attempt = Result<Match, Stop>;

impl Frame<'_> {
    fn new(rule: RuleId) -> Self {
        Self {
            rule,
            labels: Vec::new(),
            level: None,
        }
    }

    fn variable(&self, label: &str) -> &Variable {
        let found = self.labels.iter().find(|(name, _)| *name == label);
        &found.expect("code reads only labels in scope").1
    }
}

impl Match {
    fn nothing(at: usize) -> Self {
        Self {
            value: value::UNIT.into(),
            end: at,
        }
    }
}

impl Parser<'_, '_> {
    fn offset(&self, position: usize) -> usize {
        match self.grammar.input {
            InputKind::Str => self.input[..position].iter().map(|c| c.len_utf8()).sum(),
            InputKind::Bytes | InputKind::Tokens => position,
        }
    }

    fn offsets(&self, positions: Range<usize>) -> Range<usize> {
        self.offset(positions.start)..self.offset(positions.end)
    }

    fn text(&self, positions: Range<usize>) -> Value {
        value::text(self.input[positions].iter().copied())
    }

    fn text_match(&self, positions: Range<usize>) -> Match {
        Match {
            end: positions.end,
            value: self.text(positions),
        }
    }
}
