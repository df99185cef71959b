//! Inputs: sentences derived from a grammar, and slightly damaged ones.

use crate::model::grammar::{
    Amount, Class, Comparison, Expr, Grammar, InputKind, RuleId, Terminal,
};
use crate::model::random::Random;
use crate::model::reference::class_contains;

/// The Kelvin sign folds to `k` but is three bytes long.
const ALPHABET: &str = "aaabbbcckABK01,+-()_  \n\"\\éèÉ€😀\u{212a}";

/// Past these, a derivation cuts corners and its sentence may not match.
const MAX_CALL_DEPTH: usize = 7;
const MAX_LENGTH: usize = 100;

/// Up to `attempts` distinct inputs, shortest first.
pub fn inputs(grammar: &Grammar, random: &mut Random, attempts: usize) -> Vec<String> {
    let mut inputs = vec![String::new()];
    for _ in 0..attempts {
        let mut derivation = Derivation {
            grammar,
            random,
            text: Vec::new(),
            captures: Vec::new(),
            depth: 0,
            in_skip: false,
        };
        derivation.derive_any_public_rule();
        for _ in 0..derivation.random.weighted(&[(5, 0), (4, 1), (1, 3)]) {
            derivation.mutate();
        }
        derivation
            .text
            .retain(|&character| is_representable(grammar.input, character));
        inputs.push(String::from_iter(derivation.text));
    }
    inputs.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    inputs.dedup();
    inputs
}

fn is_representable(input: InputKind, character: char) -> bool {
    match input {
        InputKind::Str => true,
        InputKind::Bytes => u8::try_from(character).is_ok(),
        InputKind::Tokens => character.is_ascii_graphic() || character == ' ',
    }
}

struct Derivation<'a> {
    grammar: &'a Grammar,
    random: &'a mut Random,
    text: Vec<char>,
    captures: Vec<Vec<char>>,
    depth: usize,
    in_skip: bool,
}

impl Derivation<'_> {
    fn derive_any_public_rule(&mut self) {
        let other = self.random.below(self.grammar.rules.len());
        let use_other = self.grammar.rules[other].public && self.random.percent(50);
        self.rule(if use_other { other } else { 0 });
        self.blanks();
    }

    fn rule(&mut self, id: RuleId) {
        if self.depth < MAX_CALL_DEPTH && self.text.len() < MAX_LENGTH {
            self.depth += 1;
            self.derive(&self.grammar.rules[id].body);
            self.depth -= 1;
        }
    }

    fn derive(&mut self, expr: &Expr) {
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal),
            Expr::Call(rule, _) => self.rule(*rule),
            Expr::Choice(all) | Expr::Level(_, all) => {
                // The last alternative is usually the way out of a recursion.
                let leave = self.random.below(MAX_CALL_DEPTH) + 1 < self.depth;
                let index = if leave {
                    all.len() - 1
                } else {
                    self.random.below(all.len())
                };
                self.derive(&all[index]);
            }
            Expr::Optional(_) if self.random.percent(40) => {}
            Expr::Lookahead(..) if self.random.percent(92) => {}
            Expr::Repeat(repeat) => {
                let min = if let Amount::Fixed(min) = repeat.min {
                    min
                } else {
                    0
                };
                let max = if let Some(Amount::Fixed(max)) = repeat.max {
                    max
                } else {
                    usize::MAX
                };
                let overshoot = usize::from(self.random.percent(10));
                for index in 0..self.count(min).min(max.saturating_add(overshoot)) {
                    if let Some(delimiter) = repeat.delimiter.as_ref().filter(|_| index > 0) {
                        self.derive(delimiter);
                    }
                    self.derive(&repeat.item);
                }
            }
            Expr::Recover { attempt, skip } => {
                let chosen = if self.random.percent(70) {
                    attempt
                } else {
                    skip
                };
                self.derive(chosen);
            }
            Expr::Capture(inner) => {
                let (start, index) = (self.text.len(), self.captures.len());
                self.derive(inner);
                let index = index.min(self.captures.len());
                self.captures.insert(index, self.text[start..].to_vec());
            }
            Expr::DropCapture => drop(self.captures.pop()),
            Expr::Until { item, min, stop } => {
                (0..self.count(*min)).for_each(|_| self.derive(item));
                self.derive(stop);
            }
            Expr::Search { target, .. } => {
                (0..self.count(0)).for_each(|_| self.terminal(&Terminal::Any));
                self.derive(target);
            }
            _ => expr
                .children()
                .into_iter()
                .for_each(|child| self.derive(child)),
        }
    }

    /// Now and then a run that ends just before, on or after a vector's edge.
    fn count(&mut self, min: usize) -> usize {
        if self.text.len() >= MAX_LENGTH {
            min
        } else if self.text.len() < 16 && self.random.percent(12) {
            *self
                .random
                .pick(&[15, 16, 17, 18, 19, 31, 32, 33, 34, 35, 50])
        } else {
            min + self.random.below(3)
        }
    }

    fn blanks(&mut self) {
        let Some(skip) = self.grammar.skip.as_ref().filter(|_| !self.in_skip) else {
            return;
        };
        match self.random.below(100) {
            0..20 => self
                .text
                .extend(self.random.pick(&[" ", " ", " ", "  ", "_"]).chars()),
            20..28 => {
                self.in_skip = true;
                self.derive(skip);
                self.in_skip = false;
            }
            _ => {}
        }
    }

    fn terminal(&mut self, terminal: &Terminal) {
        self.blanks();
        match terminal {
            Terminal::Literal(text, comparison) => self.spell(text.chars(), *comparison),
            Terminal::Class(class) => {
                let member = self.member(class);
                self.text.push(member);
            }
            Terminal::Any => {
                let any = self.any();
                self.text.push(any);
            }
            Terminal::BackReference {
                from_last,
                comparison,
                ..
            } => {
                let capture = if *from_last {
                    self.captures.last()
                } else {
                    self.captures.first()
                };
                self.spell(capture.cloned().unwrap_or_default(), *comparison);
            }
            Terminal::Matcher => self
                .text
                .extend(self.random.pick(&["ab", "ka", "c"]).chars()),
            Terminal::Start | Terminal::End => {}
        }
    }

    fn spell(&mut self, text: impl IntoIterator<Item = char>, comparison: Comparison) {
        for character in text {
            if comparison == Comparison::IgnoreStyle && self.random.percent(25) {
                self.text.push('_');
            }
            let recase = comparison != Comparison::Exact && self.random.percent(40);
            self.text.push(match character {
                'k' if recase && self.grammar.input == InputKind::Str => '\u{212a}',
                'é' if recase => 'É',
                _ if recase => character.to_ascii_uppercase(),
                _ => character,
            });
        }
    }

    /// Mostly a member, and often one at the edge of a range.
    fn member(&mut self, class: &Class) -> char {
        let mut candidate = 'a';
        for _ in 0..12 {
            let (first, last) = *self.random.pick(&class.ranges);
            let (first, last) = (u32::from(first), u32::from(last));
            let edge = *self
                .random
                .pick(&[first, last, first.saturating_sub(1), last + 1]);
            candidate = match char::from_u32(edge) {
                Some(edge) if self.random.percent(35) => edge,
                _ => self.any(),
            };
            if class_contains(self.grammar.input, class, candidate) || self.random.percent(1) {
                break;
            }
        }
        candidate
    }

    fn any(&mut self) -> char {
        let index = self.random.below(ALPHABET.chars().count());
        ALPHABET
            .chars()
            .nth(index)
            .expect("the index is below the count")
    }

    fn mutate(&mut self) {
        let stranger = self.any();
        let at = self.random.between(0, self.text.len());
        let next = (at + 1).min(self.text.len());
        match self.random.below(6) {
            0 => self.text.insert(at, stranger),
            1 => self.text.push(stranger),
            2 => self.text.truncate(at),
            3 => self.text.extend_from_within(at..),
            4 => drop(self.text.drain(at..next)),
            _ => drop(self.text.splice(at..next, [stranger])),
        }
    }
}
