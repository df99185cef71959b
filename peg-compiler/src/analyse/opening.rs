//! The bytes an expression can begin with, and exactly what it does on any other.

use super::Facts;
use crate::form::{ByteSet, CharSet, Expects, Expr, Kind, Terminal, Wrapper};
use crate::syntax::ast::InputKind;

#[derive(Clone)]
pub struct Opening {
    /// The bytes on which something in it, even under a lookahead, could move on.
    pub bytes: ByteSet,
    /// What it does on any other byte, and at the end of the input.
    pub otherwise: Otherwise,
    /// What it records meanwhile.
    pub expects: Expects,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Otherwise {
    Fails,
    /// It matches nothing.
    Passes,
    /// It depends on more than the byte, or runs code.
    Unknown,
}

impl Opening {
    pub const UNKNOWN: Self = Self::bare(ByteSet::ALL, Otherwise::Unknown);

    const fn bare(bytes: ByteSet, otherwise: Otherwise) -> Self {
        Self { bytes, otherwise, expects: Expects { items: Vec::new(), asserts: false } }
    }

    /// Whether it can be passed over wherever one of `bytes` comes next.
    pub fn fails_on(&self, bytes: ByteSet) -> bool {
        self.otherwise == Otherwise::Fails && !self.bytes.meets(bytes)
    }

    /// The node's own expectation takes the place of those from inside.
    fn reported_as(self, expr: &Expr) -> Self {
        let expects = if self.otherwise == Otherwise::Fails { expr.expects.clone() } else { Expects::default() };
        Self { expects, ..self }
    }

    fn passing(self) -> Self {
        Self {
            otherwise: if self.otherwise == Otherwise::Unknown { Otherwise::Unknown } else { Otherwise::Passes },
            ..self
        }
    }
}

impl Facts {
    pub fn opening(&self, expr: &Expr) -> Opening {
        match &expr.kind {
            Kind::Empty | Kind::Reuse { .. } => Opening::bare(ByteSet::EMPTY, Otherwise::Passes),
            Kind::Fail if expr.from.is_none() => Opening::bare(ByteSet::EMPTY, Otherwise::Fails).reported_as(expr),
            Kind::Terminal(terminal) => Opening { expects: expr.expects.clone(), ..self.terminal_opening(terminal) },
            Kind::Call(call) if expr.own_code().is_empty() => self.openings[call.rule].clone(),
            Kind::Sequence(sequence) => match self.in_turn(expr, Otherwise::Passes) {
                Opening { otherwise: Otherwise::Passes, .. } if sequence.action.is_some() => Opening::UNKNOWN,
                opening => opening,
            },
            Kind::Padded { .. } | Kind::Share { .. } => self.in_turn(expr, Otherwise::Passes),
            Kind::Choice(_) => self.in_turn(expr, Otherwise::Fails),
            Kind::Dispatch { arms } => {
                let bytes = arms.iter().fold(ByteSet::EMPTY, |all, (bytes, _)| all | *bytes);
                Opening::bare(bytes, Otherwise::Fails).reported_as(expr)
            }
            Kind::Optional(body) => self.opening(body).passing(),
            Kind::Repeat(repeat) if expr.own_code().is_empty() && !repeat.is_never_tried() => {
                let mut item = self.opening(&repeat.item);
                item.bytes = item.bytes | repeat.scan.unwrap_or_default();
                match (item.otherwise, repeat.least()) {
                    (Otherwise::Fails, Some(0)) => item.passing(),
                    (Otherwise::Fails, _) => item,
                    _ => Opening::UNKNOWN,
                }
            }
            Kind::Look { negated, body } => {
                let inner = self.opening(body);
                let otherwise = match (inner.otherwise, negated) {
                    (Otherwise::Fails, true) => Otherwise::Passes,
                    (Otherwise::Passes, true) => Otherwise::Fails,
                    (same, _) => same,
                };
                Opening { otherwise, ..inner }.reported_as(expr)
            }
            Kind::Wrap(wrapper, body) => match (wrapper, self.opening(body)) {
                (Wrapper::Named | Wrapper::Quiet, inner) => inner.reported_as(expr),
                (Wrapper::Trace(_) | Wrapper::Seeded(_) | Wrapper::Unseeded { .. }, _) => Opening::UNKNOWN,
                // Whether it is tried, and so what it records, depends on the levels allowed.
                (Wrapper::Operator { needs, .. }, inner) if *needs != crate::form::ALL_LEVELS => {
                    if inner.otherwise == Otherwise::Fails && inner.expects.is_empty() {
                        inner
                    } else {
                        Opening::UNKNOWN
                    }
                }
                (_, inner) => inner,
            },
            Kind::Grow { base, .. } => {
                Some(self.opening(base)).filter(|base| base.otherwise == Otherwise::Fails).unwrap_or(Opening::UNKNOWN)
            }
            _ => Opening::UNKNOWN,
        }
    }

    /// The children one after another, for as long as each does what `goes_on` says.
    fn in_turn(&self, expr: &Expr, goes_on: Otherwise) -> Opening {
        let mut all = Opening::bare(ByteSet::EMPTY, goes_on);
        expr.for_each_child(&mut |child| {
            if all.otherwise == goes_on {
                let next = self.opening(child);
                all.bytes = all.bytes | next.bytes;
                all.otherwise = next.otherwise;
                all.expects.add(&next.expects);
            }
        });
        all
    }

    fn terminal_opening(&self, terminal: &Terminal) -> Opening {
        let bytes = match terminal {
            Terminal::Literal(bytes) => ByteSet::of(bytes[0]),
            Terminal::Folded { bytes, skips_underscores } => self.folded_opening(bytes, *skips_underscores),
            Terminal::Class(set) => set.first_bytes(self.input),
            Terminal::Utf8(set) => set.first_bytes(InputKind::Text),
            // It only ever stands before what fails wherever it does.
            Terminal::MayStart(_) => return Opening::bare(ByteSet::EMPTY, Otherwise::Passes),
            Terminal::Run { set, may_be_empty: true } => return Opening::bare(*set, Otherwise::Passes),
            Terminal::Run { set, .. } => *set,
            _ => return Opening::UNKNOWN,
        };
        Opening::bare(bytes, Otherwise::Fails)
    }

    fn folded_opening(&self, bytes: &[u8], skips_underscores: bool) -> ByteSet {
        let counted = &bytes[bytes.iter().take_while(|&&byte| skips_underscores && byte == b'_').count()..];
        let first = match self.input {
            InputKind::Bytes => counted.first().map(|&byte| char::from(byte)),
            _ => String::from_utf8_lossy(counted).chars().next(),
        };
        let Some(first) = first else { return ByteSet::ALL };
        // The standard library folds at run time, and may know letters that our tables do not.
        let newer = if first.is_ascii() { ByteSet::EMPTY } else { ByteSet::NON_ASCII };
        let underscore = if skips_underscores { ByteSet::of(b'_') } else { ByteSet::EMPTY };
        CharSet::of(first).folded(self.input).first_bytes(self.input) | newer | underscore
    }
}
