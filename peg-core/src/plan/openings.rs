//! What the next four bytes must be for an expression to do more than fail: a longer first set.
//!
//! `"if"i ![a-z] / "<="` has two openings: `[iI] [fF] [^a-z] any` and `< = any any`. They speak
//! only of input whose first three bytes are ASCII, and allow a fourth that is not.

use super::{Expr, Kind, Program, Report, Rule, Table, Wrapper};
use crate::analyse::Facts;
use crate::grammar::{ByteSet, Effects, Node, Terminal};
use crate::ids::PerRule;

pub const LENGTH: usize = 4;
/// Openings in one test: the bits of a word. More are merged, which lets more input through.
pub const MOST: usize = 32;

/// What can be seen of an attempt that fails.
const NOTICED: Effects = Effects::CODE
    .and(Effects::HALTS)
    .and(Effects::TRACES)
    .and(Effects::RECOVERS)
    .and(Effects::CAPTURES);

const ANY: u128 = u128::MAX;

/// For each of the bytes, one bit for each ASCII code that it may be.
pub type Opening = [u128; LENGTH];

/// An opening, and how much of it the expression has consumed if that is all that it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Path {
    bytes: Opening,
    consumed: Option<usize>,
}

/// The paths through each rule.
pub struct Openings(PerRule<Vec<Path>>);

impl Path {
    const EMPTY: Self = Self {
        bytes: [ANY; LENGTH],
        consumed: Some(0),
    };
    const UNKNOWN: Self = Self {
        consumed: None,
        ..Self::EMPTY
    };

    fn of(sets: impl ExactSizeIterator<Item = u128>) -> Self {
        let mut path = Self {
            consumed: Some(sets.len()).filter(|&length| length < LENGTH),
            ..Self::EMPTY
        };
        path.bytes
            .iter_mut()
            .zip(sets)
            .for_each(|(own, set)| *own = set);
        path
    }

    /// This and then `next`.
    fn then(mut self, at: usize, next: &Self) -> Self {
        for index in at..LENGTH {
            self.bytes[index] &= next.bytes[index - at];
        }
        self.consumed = next
            .consumed
            .map(|more| at + more)
            .filter(|&all| all < LENGTH);
        self
    }

    /// Ends it at a byte that cannot be ASCII. It must be kept, as something may yet come before
    /// it: `"_é"` is no opening, but `"abc" "_é"` is one.
    fn stop_beyond_ascii(&mut self) {
        if let Some(index) = self.bytes.iter().position(|&set| set == 0) {
            self.bytes[index + 1..].fill(ANY);
            self.consumed = None;
        }
    }

    /// The last byte may always be one beyond ASCII.
    fn is_possible(&self) -> bool {
        !self.bytes[..LENGTH - 1].contains(&0)
    }
}

impl Openings {
    pub fn new(program: &Program) -> Self {
        let mut all = Self(program.rules.map(|_| vec![Path::UNKNOWN]));
        for rule in program.facts.left_calls.components.concat() {
            if !program.facts.left_calls.is_cyclic(rule) {
                all.0[rule] = all.paths(&program.rules[rule].body, program);
            }
        }
        all
    }

    pub fn of(&self, expr: &Expr, program: &Program) -> Vec<Opening> {
        let mut paths: Vec<Path> = ended(self.paths(expr, program));
        paths.retain(Path::is_possible);
        few(paths).iter().map(|path| path.bytes).collect()
    }

    fn paths(&self, expr: &Expr, program: &Program) -> Vec<Path> {
        let facts: &Facts = &program.facts;
        let inner = |child: &Expr| self.paths(child, program);
        let one = |set: ByteSet| Path::of([set.ascii_bits()].into_iter());
        match &expr.kind {
            Kind::Empty | Kind::Held { .. } => vec![Path::EMPTY],
            Kind::Terminal(terminal) => vec![of_terminal(terminal, facts)],
            Kind::Run { set, may_be_empty } => or_empty(ended(vec![one(*set)]), *may_be_empty),
            Kind::Call(call) if expr.own_code().is_empty() => self.0[call.rule].clone(),
            Kind::Sequence(sequence) if sequence.action.is_some() => {
                ended(self.in_turn(expr, program))
            }
            Kind::Sequence(_) | Kind::Share { .. } => self.in_turn(expr, program),
            Kind::Padded { .. } => ended(self.in_turn(expr, program)),
            Kind::Choice(alternatives) => few(alternatives.iter().flat_map(inner).collect()),
            Kind::Optional(body) => or_empty(inner(body), true),
            Kind::Repeat(repeat) if expr.own_code().is_empty() => {
                let mut first: Vec<Path> = inner(&repeat.item);
                first.extend(repeat.scan.map(one));
                or_empty(ended(first), repeat.count.least() == Some(0))
            }
            Kind::Grow { base, .. } => ended(inner(base)),
            Kind::Lookahead { body, .. } if facts.effects(&**body).has(NOTICED) => {
                vec![Path::UNKNOWN]
            }
            Kind::Lookahead { negated, body, .. } => {
                let mut paths: Vec<Path> = match negated {
                    true => vec![one(!surely_matched(body, &program.rules, facts, LENGTH))],
                    false => inner(body),
                };
                paths.iter_mut().for_each(|path| path.consumed = Some(0));
                paths
            }
            Kind::Wrap(
                Wrapper::Report(Report::Trace(_))
                | Wrapper::Table(Table::Seeded(_) | Table::Unseeded { .. }),
                _,
            ) => vec![Path::UNKNOWN],
            Kind::Wrap(_, body) => inner(body),
            _ => vec![Path::UNKNOWN],
        }
    }

    fn in_turn(&self, expr: &Expr, program: &Program) -> Vec<Path> {
        let mut paths: Vec<Path> = vec![Path::EMPTY];
        expr.for_each_child(&mut |child| {
            if paths.iter().all(|path| path.consumed.is_none()) {
                return;
            }
            let (next, mut longer) = (self.paths(child, program), Vec::new());
            for path in &paths {
                match path.consumed {
                    Some(at) => longer.extend(next.iter().map(|next| path.then(at, next))),
                    None => longer.push(*path),
                }
            }
            paths = few(longer);
        });
        paths
    }
}

fn of_terminal(terminal: &Terminal, facts: &Facts) -> Path {
    let bit = |byte: u8| ByteSet::of(byte).ascii_bits();
    match terminal {
        Terminal::Literal(bytes) => Path::of(bytes.iter().map(|&byte| bit(byte))),
        Terminal::Folded {
            bytes,
            skips_underscores: false,
        } if bytes.is_ascii() => {
            let cases = |byte: &u8| bit(byte.to_ascii_lowercase()) | bit(byte.to_ascii_uppercase());
            Path::of(bytes.iter().map(cases))
        }
        Terminal::Class(set) => Path::of([set.single_bytes(facts.input).ascii_bits()].into_iter()),
        _ => Path::UNKNOWN,
    }
}

/// Bytes on which `expr`, which has no effects, is sure to match. It looks so many `calls` deep.
fn surely_matched(expr: &Expr, rules: &PerRule<Rule>, facts: &Facts, calls: usize) -> ByteSet {
    match &expr.kind {
        Kind::Terminal(Terminal::Class(set)) => set.single_bytes(facts.input),
        Kind::Terminal(Terminal::Literal(bytes)) if bytes.len() == 1 => ByteSet::of(bytes[0]),
        Kind::Call(call) if calls > 0 && !facts.left_calls.is_cyclic(call.rule) => {
            surely_matched(&rules[call.rule].body, rules, facts, calls - 1)
        }
        Kind::Choice(alternatives) => alternatives.iter().fold(ByteSet::EMPTY, |all, one| {
            all | surely_matched(one, rules, facts, calls)
        }),
        _ => ByteSet::EMPTY,
    }
}

/// Nothing more is known of what follows.
fn ended(mut paths: Vec<Path>) -> Vec<Path> {
    paths.iter_mut().for_each(|path| path.consumed = None);
    paths
}

fn or_empty(mut paths: Vec<Path>, may_be_empty: bool) -> Vec<Path> {
    paths.extend(may_be_empty.then_some(Path::EMPTY));
    paths
}

/// Merges neighbours, which mostly start alike, until there are few enough.
fn few(mut paths: Vec<Path>) -> Vec<Path> {
    paths.iter_mut().for_each(Path::stop_beyond_ascii);
    paths.sort_unstable();
    paths.dedup();
    if paths.len() <= MOST {
        return paths;
    }
    let merge = |all: Path, next: Path| Path {
        bytes: std::array::from_fn(|index| all.bytes[index] | next.bytes[index]),
        consumed: all.consumed.filter(|_| all.consumed == next.consumed),
    };
    let groups = paths.chunks(paths.len().div_ceil(MOST));
    groups
        .filter_map(|group| group.iter().copied().reduce(merge))
        .collect()
}
