//! The bytecode of one job.
//!
//! It has the shape of the macro's Rust: an operation that can fail names where to go on, and each
//! call has a frame of registers for the offsets that it may come back to.
//!
//! ```text
//! list = "[" item* "]"      0  Byte '[', else 6       4  Restore r0, to 5
//!                           1  Save r0                5  Byte ']', else 6, then Return
//!                           2  Call item, else 4      6  Fail
//!                           3  Again, to 1
//! ```
//!
//! Invariants:
//! - A register is written before it is read, and lies within [`Program::largest_frame`].
//! - Every loop passes an [`Op::Again`], and every recursion an [`Op::Call`]. Those count steps.
//! - An operation that fails has not moved, nor has a call that fails. A joined pair moves as its first half does.
//! - Each operation that opens a scope is followed on every way by one that closes it.

mod rare;

pub(crate) use rare::{Bound, ClosureCall, Grown, Rare, Site, SiteInput};

use crate::source::Condition;
use pegwright_runtime::__private::{Expectations, Question, ResumeSettings, Scanner};

/// The index of an operation or, while a program is being written, the number of a label.
pub(crate) type Address = u32;
/// A place in the present frame.
pub(crate) type Register = u32;
/// An index into one of the [`Tables`].
pub(crate) type Index = u32;

/// Words that a call keeps below its frame: where to return to, the caller's frame, and the offset.
pub(crate) const LINKAGE: usize = 3;
/// In a rule with precedence levels: those that its caller allows, and those that its last operator
/// left.
pub(crate) const ALLOWED: Register = 0;
pub(crate) const LEVELS: Register = 1;

pub(crate) struct Code {
    pub(crate) main: Program,
    /// Finds what `main` expected, unless that records it as it goes.
    pub(crate) recheck: Option<Program>,
    /// Answers the questions of `\recover(e)`.
    pub(crate) questions: Option<Program>,
    pub(crate) resumptions: Vec<Resumption>,
    pub(crate) tables: Tables,
    pub(crate) expectations: Expectations,
    pub(crate) search_start: SearchStart,
    /// Where a search's leading run is matched.
    pub(crate) leading_run: Option<Address>,
    pub(crate) recovers: bool,
    /// An empty node may lie past some skipped text that was given back.
    pub(crate) gives_skip_back: bool,
}

pub(crate) struct Program {
    pub(crate) ops: Vec<Op>,
    pub(crate) rare: Vec<Rare>,
    /// For each byte and then for the end of the input, where a dispatch goes on.
    pub(crate) dispatches: Vec<[Address; 257]>,
    pub(crate) start: Address,
    /// In a recheck, the expression of each `\recover`.
    pub(crate) regions: Vec<(u32, Address)>,
    pub(crate) largest_frame: usize,
    /// How many of its rules have a memo table, seeds or a spare.
    pub(crate) table_count: usize,
}

/// What the programs of a job share.
#[derive(Default)]
pub(crate) struct Tables {
    pub(crate) sets: Vec<Scanner>,
    pub(crate) literals: Vec<Box<[u8]>>,
    pub(crate) words: Vec<Word>,
    pub(crate) char_ranges: Vec<Box<[(char, char)]>>,
    pub(crate) openings: Vec<[u8; 4096]>,
    pub(crate) conditions: Vec<Condition>,
}

/// A short ASCII literal, as the next eight bytes must be under a mask.
pub(crate) struct Word {
    pub(crate) text: Box<str>,
    pub(crate) mask: u64,
    pub(crate) bits: u64,
}

pub(crate) struct Resumption {
    pub(crate) settings: ResumeSettings,
    pub(crate) questions: Vec<(Question, Address)>,
}

pub(crate) enum SearchStart {
    Anywhere,
    Literal(Box<[u8]>),
    /// After a run of this set.
    After(Box<Scanner>),
}

/// The operations that most time goes to. `fail` is where to go if one does not match.
#[derive(Clone, Copy)]
pub(crate) enum Op {
    Byte {
        byte: u8,
        fail: Address,
    },
    /// One byte of a set.
    Set {
        set: Index,
        fail: Address,
    },
    /// One character that starts with a byte of a set.
    Character {
        set: Index,
        fail: Address,
    },
    /// One byte of a set, or else a longer character in these ranges.
    Class {
        set: Index,
        ranges: Index,
        fail: Address,
    },
    Word {
        word: Index,
        fail: Address,
    },
    /// The same in any case.
    FoldedWord {
        word: Index,
        fail: Address,
    },
    Advance,
    /// Fails unless a byte of the set comes next.
    Peek {
        set: Index,
        fail: Address,
    },
    /// Fails if one does.
    Refuse {
        set: Index,
        fail: Address,
    },
    /// Takes one if it does.
    Skip {
        set: Index,
    },
    Run {
        set: Index,
    },
    /// A run that must not be empty.
    Run1 {
        set: Index,
        fail: Address,
    },
    /// Takes at most one byte of `single` and goes `to` there, unless a byte of `first` follows
    /// that.
    ShortBlank {
        single: Index,
        first: Index,
        to: Address,
    },
    Dispatch {
        table: Index,
    },
    Filter {
        table: u16,
        bits: u32,
        fail: Address,
    },
    End {
        fail: Address,
    },

    Jump {
        to: Address,
    },
    /// A jump that takes a step.
    Again {
        to: Address,
    },
    Save {
        offset: Register,
    },
    Restore {
        offset: Register,
        to: Address,
    },
    /// Fails unless the offset has moved since it was saved.
    Moved {
        offset: Register,
        fail: Address,
    },
    /// The next operation, a jump, is where a failure returns to. `frame` registers are in use.
    Call {
        to: Address,
        frame: Register,
    },
    Return,
    Fail,
    /// Ends the run, which has matched or not.
    Stop {
        matched: bool,
    },
    IfHalted {
        to: Address,
    },
    Store {
        register: Register,
        value: u64,
    },
    /// Fails unless one of these precedence levels may come next.
    Allows {
        levels: u64,
        fail: Address,
    },

    /// Saves the offset. If the rule's last match started here, it goes `to` there, past that.
    RecallLast {
        rule: Index,
        start: Register,
        to: Address,
    },
    KeepLast {
        rule: Index,
        start: Register,
    },

    // Pairs that often stand together, as one.
    RunThenByte {
        set: Index,
        byte: u8,
        fail: Address,
    },
    ByteThenRun {
        byte: u8,
        set: Index,
        fail: Address,
    },
    AdvanceThenRun {
        set: Index,
    },
    SaveThenPeek {
        offset: Register,
        set: Index,
        fail: Address,
    },
    SaveThenByte {
        offset: Register,
        byte: u8,
        fail: Address,
    },
    SaveThenRunThenByte {
        offset: Register,
        set: Index,
        byte: u8,
        fail: Address,
    },
    SaveThenSet {
        offset: Register,
        set: Index,
        fail: Address,
    },
    SaveThenWord {
        offset: Register,
        word: Index,
        fail: Address,
    },
    SaveThenFilter {
        offset: Register,
        table: u16,
        bits: u32,
        fail: Address,
    },
    SaveThenDispatch {
        offset: Register,
        table: Index,
    },
    RunThenPeek {
        run: Index,
        set: Index,
        fail: Address,
    },

    /// Notes how many tree nodes there are.
    CountNodes {
        nodes: Register,
    },
    /// Drops those since.
    Prune {
        nodes: Register,
    },
    Node {
        rule: u32,
        start: Register,
        nodes: Register,
        collapses: bool,
    },
    RepeatNode,
    /// Notes a guess at the farthest failure.
    Reach,
    /// Records a set of expectations here, and jumps.
    Expect {
        set: Index,
        to: Address,
    },
    Rare(Index),
    /// One that has nothing to do unless the parse remembers its attempts.
    RareIfRemembering(Index),
}

impl Op {
    /// Where it can go, other than on to the next.
    pub(crate) fn target_mut(&mut self) -> Option<&mut Address> {
        match self {
            Self::Byte { fail, .. }
            | Self::Set { fail, .. }
            | Self::Character { fail, .. }
            | Self::Class { fail, .. }
            | Self::Word { fail, .. }
            | Self::FoldedWord { fail, .. }
            | Self::Peek { fail, .. }
            | Self::Refuse { fail, .. }
            | Self::Run1 { fail, .. }
            | Self::Filter { fail, .. }
            | Self::End { fail }
            | Self::Moved { fail, .. }
            | Self::Allows { fail, .. }
            | Self::RunThenByte { fail, .. }
            | Self::ByteThenRun { fail, .. }
            | Self::SaveThenPeek { fail, .. }
            | Self::SaveThenByte { fail, .. }
            | Self::SaveThenRunThenByte { fail, .. }
            | Self::SaveThenSet { fail, .. }
            | Self::SaveThenWord { fail, .. }
            | Self::SaveThenFilter { fail, .. }
            | Self::RunThenPeek { fail, .. } => Some(fail),
            Self::ShortBlank { to, .. }
            | Self::RecallLast { to, .. }
            | Self::Jump { to }
            | Self::Again { to }
            | Self::Restore { to, .. }
            | Self::Call { to, .. }
            | Self::IfHalted { to }
            | Self::Expect { to, .. } => Some(to),
            _ => None,
        }
    }
}
