//! Looking at the input.

use super::assembler::Label;
use super::body::{Body, Exits};
use crate::code::{Index, Op, Rare};
use pegwright_core::grammar::{ByteSet, CharSet, Terminal};
use pegwright_core::input::InputKind;
use pegwright_core::plan::{Expr, Kind};
use std::rc::Rc;

/// Bytes that are compared at once.
const WORD: usize = 8;

impl Body<'_> {
    pub(super) fn terminal(&mut self, expr: &Expr, terminal: &Terminal, exits: Exits) {
        if let &Terminal::BackReference {
            number,
            from_last,
            mode,
        } = terminal
        {
            let records: bool = expr.expects.asserts;
            return self.out.branch(
                Rare::BackReference {
                    number,
                    from_last,
                    mode,
                    records,
                },
                exits.fail,
            );
        }
        let fail: Label = self.mismatch(expr, exits);
        match terminal {
            Terminal::Literal(bytes) => self.literal(bytes, fail),
            Terminal::Folded {
                bytes,
                skips_underscores: false,
            } if bytes.is_ascii() && bytes.len() <= 4 * WORD => {
                let word: Index = self
                    .constants
                    .word(bytes, Terminal::word_without_case(bytes));
                self.out.op(Op::FoldedWord { word, fail });
            }
            &Terminal::Folded {
                ref bytes,
                skips_underscores,
            } => {
                let text: Box<str> = String::from_utf8_lossy(bytes).into();
                self.out.branch(
                    Rare::Folded {
                        text,
                        skips_underscores,
                    },
                    fail,
                );
            }
            Terminal::Class(set) | Terminal::Utf8(set) => self.class(set, fail),
            Terminal::AnyToken => self.class(&CharSet::any(InputKind::Text), fail),
            Terminal::Start => self.out.branch(Rare::Start, fail),
            Terminal::End => self.out.op(Op::End { fail }),
            Terminal::Token(_) | Terminal::BackReference { .. } => self.out.jump(fail),
        }
    }

    fn literal(&mut self, bytes: &Rc<[u8]>, fail: Label) {
        if let [byte] = bytes[..] {
            self.out.op(Op::Byte { byte, fail });
        } else if bytes.len() <= WORD {
            let bits: u64 = bytes
                .iter()
                .rev()
                .fold(0, |bits, &byte| bits << 8 | u64::from(byte));
            let word: Index = self
                .constants
                .word(bytes, [u64::MAX >> (8 * (WORD - bytes.len())), bits]);
            self.out.op(Op::Word { word, fail });
        } else {
            self.out
                .branch(Rare::Literal(self.constants.literal(bytes)), fail);
        }
    }

    fn class(&mut self, class: &CharSet, fail: Label) {
        let bytes: Option<ByteSet> = class.as_bytes(InputKind::Text);
        let set: Index = self
            .constants
            .set(bytes.unwrap_or_else(|| class.single_bytes(InputKind::Text)));
        self.out.op(match bytes {
            Some(bytes) if ByteSet::ASCII.covers(bytes) => Op::Set { set, fail },
            Some(_) => Op::Character { set, fail },
            None => Op::Class {
                set,
                ranges: self.constants.char_ranges(class),
                fail,
            },
        });
    }

    pub(super) fn run(&mut self, expr: &Expr, set: ByteSet, may_be_empty: bool, exits: Exits) {
        let set: Index = self.constants.set(set);
        if may_be_empty {
            self.out.op(Op::Run { set });
        } else {
            let fail: Label = self.mismatch(expr, exits);
            self.out.op(Op::Run1 { set, fail });
        }
        self.record_own(expr);
    }
}

/// The bytes that `expr` matches, if it is a test of one byte that records nothing.
pub(super) fn one_byte(expr: &Expr) -> Option<ByteSet> {
    match &expr.kind {
        _ if !expr.expects.is_empty() => None,
        Kind::Terminal(Terminal::Class(set)) => set
            .as_bytes(InputKind::Text)
            .filter(|&bytes| ByteSet::ASCII.covers(bytes)),
        Kind::Terminal(Terminal::Literal(bytes)) if bytes.len() == 1 => Some(ByteSet::of(bytes[0])),
        _ => None,
    }
}
