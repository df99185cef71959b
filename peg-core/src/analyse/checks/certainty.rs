//! What a text must start with to match one expression, and whether another is then sure to match.

use crate::analyse::Facts;
use crate::grammar::{Bound, CharSet, Expr, Kind, Node, Rule, Terminal, Wrapper};
use crate::ids::PerRule;
use crate::input::InputKind;
use std::cell::Cell;

/// How many nodes one question may visit. Running out only makes the answer less sure.
const BUDGET: usize = 96;

pub struct Certainty<'a> {
    rules: &'a PerRule<Rule>,
    facts: &'a Facts,
    budget: Cell<usize>,
}

/// Where a match that is sure to happen ends, in the known characters.
#[derive(Clone, Copy)]
enum End {
    At(usize),
    Unknown,
}

impl<'a> Certainty<'a> {
    pub fn new(rules: &'a PerRule<Rule>, facts: &'a Facts) -> Self {
        Self {
            rules,
            facts,
            budget: Cell::new(0),
        }
    }

    /// For each of the first characters that the expressions need in turn, the set it is in.
    pub fn required(&self, exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<CharSet> {
        self.budget.set(BUDGET);
        let mut sets = Vec::new();
        let _ = exprs.into_iter().all(|expr| self.require(expr, &mut sets));
        sets
    }

    pub fn surely_matches(&self, expr: &Expr, known: &[CharSet]) -> bool {
        self.budget.set(BUDGET);
        self.run(expr, known, End::At(0)).is_some()
    }

    fn spend(&self) -> bool {
        self.budget.replace(self.budget.get().saturating_sub(1)) > 0
    }

    /// What stands for `expr` without changing what it matches.
    fn inside<'e>(&self, expr: &'e Expr) -> Option<&'e Expr>
    where
        'a: 'e,
    {
        match &expr.kind {
            Kind::Call(call)
                if !self.facts.left_calls.is_cyclic(call.rule) && expr.own_code().is_empty() =>
            {
                Some(&self.rules[call.rule].body)
            }
            Kind::Wrap(Wrapper::Operator(_), _) => None,
            Kind::Wrap(_, body) => Some(body),
            _ => None,
        }
    }

    /// Gives whether the sets added are all that it consumes.
    fn require(&self, expr: &Expr, sets: &mut Vec<CharSet>) -> bool {
        self.spend()
            && match &expr.kind {
                Kind::Empty | Kind::Cut => true,
                Kind::Terminal(terminal) => self
                    .characters(terminal)
                    .map(|each| sets.extend(each))
                    .is_some(),
                Kind::Sequence(sequence) => sequence
                    .parts
                    .iter()
                    .all(|part| self.require(&part.expr, sets)),
                Kind::Repeat(repeat) if repeat.count.least().is_some_and(|min| min > 0) => {
                    self.require(&repeat.item, sets);
                    false
                }
                _ => self
                    .inside(expr)
                    .is_some_and(|inner| self.require(inner, sets)),
            }
    }

    fn run(&self, expr: &Expr, known: &[CharSet], start: End) -> Option<End> {
        let is_small = || expr.alternatives().len() <= BUDGET;
        let fallback = || (is_small() && !self.facts.can_fail(expr)).then_some(End::Unknown);
        let (End::At(offset), true) = (start, self.spend()) else {
            return fallback();
        };
        let sure = match &expr.kind {
            Kind::Empty => Some(start),
            Kind::Terminal(terminal) => self.characters(terminal).and_then(|each| {
                let here = known.get(offset..offset + each.len())?;
                each.iter()
                    .zip(here)
                    .all(|(wanted, found)| wanted.covers(found))
                    .then_some(End::At(offset + each.len()))
            }),
            Kind::Sequence(sequence)
                if !sequence.action.as_ref().is_some_and(|action| action.fails) =>
            {
                // Past a cut it matches or halts, and either way nothing else is tried.
                let cut = sequence
                    .parts
                    .iter()
                    .position(|part| matches!(part.expr.kind, Kind::Cut));
                let deciding = &sequence.parts[..cut.unwrap_or(sequence.parts.len())];
                let end = deciding
                    .iter()
                    .try_fold(start, |at, part| self.run(&part.expr, known, at));
                end.map(|end| if cut.is_some() { End::Unknown } else { end })
            }
            // An earlier alternative might match instead, unless one halts the parse, which is as
            // final.
            Kind::Choice(alternatives) => alternatives
                .iter()
                .take(self.budget.get())
                .any(|other| self.run(other, known, start).is_some())
                .then_some(End::Unknown),
            Kind::Repeat(repeat)
                if repeat.count.least() == Some(1)
                    && !matches!(repeat.count.max, Some(Bound::Code(_))) =>
            {
                self.run(&repeat.item, known, start).map(|_| End::Unknown)
            }
            _ => self
                .inside(expr)
                .and_then(|inner| self.run(inner, known, start)),
        };
        sure.or_else(fallback)
    }

    /// The set for each character of a terminal of fixed length.
    fn characters(&self, terminal: &Terminal) -> Option<Vec<CharSet>> {
        let input = self.facts.input;
        let each = |bytes: &[u8]| -> Vec<CharSet> {
            match input {
                InputKind::Bytes => bytes.iter().map(|&byte| CharSet::of(byte.into())).collect(),
                _ => String::from_utf8_lossy(bytes)
                    .chars()
                    .map(CharSet::of)
                    .collect(),
            }
        };
        match terminal {
            Terminal::Literal(bytes) if bytes.len() <= BUDGET => Some(each(bytes)),
            Terminal::Folded {
                bytes,
                skips_underscores: false,
            } if bytes.len() <= BUDGET => {
                Some(each(bytes).iter().map(|set| set.folded(input)).collect())
            }
            Terminal::Class(set) => Some(vec![set.clone()]),
            _ => None,
        }
    }
}
