//! First sets: the bytes an expression can begin with, and exactly what it does on any other.
//!
//! For `"-"? [0-9]` they are `-` and the digits. On any other byte it fails, expecting `"-"` or
//! `[0-9]`. So a plan can pass over it after one look at the input, and still give the same error.

use super::Facts;
use crate::grammar::{Around, ByteSet, CharSet, Expects, Node, Otherwise, Shape, Terminal};
use crate::input::InputKind;

#[derive(Clone)]
pub struct FirstSet {
    /// The bytes on which something in it, even under a lookahead, could move on.
    pub bytes: ByteSet,
    /// What it does on any other byte, and at the end of the input.
    pub otherwise: Otherwise,
    /// What it records meanwhile.
    pub expects: Expects,
}

impl FirstSet {
    pub const UNKNOWN: Self = Self::bare(ByteSet::ALL, Otherwise::Unknown);

    const fn bare(bytes: ByteSet, otherwise: Otherwise) -> Self {
        Self {
            bytes,
            otherwise,
            expects: Expects {
                items: Vec::new(),
                asserts: false,
            },
        }
    }

    /// Whether it can be passed over wherever one of `bytes` comes next.
    pub fn fails_on(&self, bytes: ByteSet) -> bool {
        self.otherwise == Otherwise::Fails && !self.bytes.meets(bytes)
    }

    /// The node's own expectation takes the place of those from inside.
    fn reported_as(self, expr: &impl Node) -> Self {
        let expects = if self.otherwise == Otherwise::Fails {
            expr.expects().clone()
        } else {
            Expects::default()
        };
        Self { expects, ..self }
    }

    fn passing(self) -> Self {
        Self {
            otherwise: if self.otherwise == Otherwise::Unknown {
                Otherwise::Unknown
            } else {
                Otherwise::Passes
            },
            ..self
        }
    }
}

impl Facts {
    pub fn first_set(&self, expr: &impl Node) -> FirstSet {
        let with_own_expects = |set: FirstSet| FirstSet {
            expects: expr.expects().clone(),
            ..set
        };
        let has_code = || !expr.own_code().is_empty();
        match expr.shape() {
            Shape::Leaf(leaf) if leaf.otherwise != Otherwise::Unknown => {
                with_own_expects(FirstSet::bare(leaf.bytes, leaf.otherwise))
            }
            Shape::Terminal(terminal) => with_own_expects(self.terminal_first_set(terminal)),
            Shape::Dispatch { bytes } => with_own_expects(FirstSet::bare(bytes, Otherwise::Fails)),
            Shape::Call(call) if !has_code() => self.first_sets[call.rule].clone(),
            Shape::Sequence | Shape::Padded { .. } => match self.in_turn(expr, Otherwise::Passes) {
                FirstSet {
                    otherwise: Otherwise::Passes,
                    ..
                } if has_code() => FirstSet::UNKNOWN,
                first_set => first_set,
            },
            Shape::Choice(_) => self.in_turn(expr, Otherwise::Fails),
            Shape::Optional(body) => self.first_set(body).passing(),
            Shape::Repeat {
                item,
                count,
                scanned,
                ..
            } if !has_code() && count.most() != Some(0) => {
                let mut item = self.first_set(item);
                item.bytes = item.bytes | scanned.unwrap_or_default();
                match (item.otherwise, count.least()) {
                    (Otherwise::Fails, Some(0)) => item.passing(),
                    (Otherwise::Fails, _) => item,
                    _ => FirstSet::UNKNOWN,
                }
            }
            Shape::Lookahead { negated, body } => {
                let inner = self.first_set(body);
                let otherwise = match (inner.otherwise, negated) {
                    (Otherwise::Fails, true) => Otherwise::Passes,
                    (Otherwise::Passes, true) => Otherwise::Fails,
                    (same, _) => same,
                };
                FirstSet { otherwise, ..inner }.reported_as(expr)
            }
            Shape::Wrap(around, body) => match (around, self.first_set(body)) {
                (Around::Mutes, inner) => inner.reported_as(expr),
                (Around::Describes, inner) if inner.otherwise == Otherwise::Fails => {
                    inner.reported_as(expr)
                }
                (Around::Traces | Around::Seeds, _) => FirstSet::UNKNOWN,
                // Whether it is tried, and so what it records, depends on the levels allowed.
                (
                    Around::Operator {
                        is_conditional: true,
                    },
                    inner,
                ) if inner.otherwise != Otherwise::Fails || !inner.expects.is_empty() => {
                    FirstSet::UNKNOWN
                }
                (_, inner) => inner,
            },
            Shape::Grow { base } => Some(self.first_set(base))
                .filter(|base| base.otherwise == Otherwise::Fails)
                .unwrap_or(FirstSet::UNKNOWN),
            _ => FirstSet::UNKNOWN,
        }
    }

    /// The children one after another, for as long as each does what `goes_on` says.
    fn in_turn(&self, expr: &impl Node, goes_on: Otherwise) -> FirstSet {
        let mut all = FirstSet::bare(ByteSet::EMPTY, goes_on);
        expr.for_each_child(&mut |child| {
            if all.otherwise == goes_on {
                let next = self.first_set(child);
                all.bytes = all.bytes | next.bytes;
                all.otherwise = next.otherwise;
                all.expects.add(&next.expects);
            }
        });
        all
    }

    fn terminal_first_set(&self, terminal: &Terminal) -> FirstSet {
        let bytes = match terminal {
            Terminal::Literal(bytes) => ByteSet::of(bytes[0]),
            Terminal::Folded {
                bytes,
                skips_underscores,
            } => self.folded_first_set(bytes, *skips_underscores),
            Terminal::Class(set) => set.first_bytes(self.input),
            Terminal::Utf8(set) => set.first_bytes(InputKind::Text),
            _ => return FirstSet::UNKNOWN,
        };
        FirstSet::bare(bytes, Otherwise::Fails)
    }

    fn folded_first_set(&self, bytes: &[u8], skips_underscores: bool) -> ByteSet {
        let counted = &bytes[bytes
            .iter()
            .take_while(|&&byte| skips_underscores && byte == b'_')
            .count()..];
        let first = match self.input {
            InputKind::Bytes => counted.first().map(|&byte| char::from(byte)),
            _ => String::from_utf8_lossy(counted).chars().next(),
        };
        let Some(first) = first else {
            return ByteSet::ALL;
        };
        let underscore = if skips_underscores {
            ByteSet::of(b'_')
        } else {
            ByteSet::EMPTY
        };
        CharSet::of(first)
            .folded(self.input)
            .first_bytes(self.input)
            | underscore
    }
}
