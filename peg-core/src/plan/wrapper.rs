//! What a plan does around one expression, by the part of a parse that it concerns.

use super::Opening;
use crate::analyse::Conversion;
use crate::grammar::{ByteSet, Operator};
use crate::ids::{CycleId, DefinitionId, ParameterId, SiteId, SlotId};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Wrapper {
    Value(Conversion),
    Log(Log),
    Report(Report),
    Table(Table),
    Site(Rc<Site>),
    /// Runs it in a stack frame of its own. It gives no value.
    OwnFrame,
    Placement(Placement),
    /// Fails at once unless one of these comes next, as it would anyway.
    Filter(Rc<[Opening]>),
    /// Reuses the rule's last outcome, which the parse keeps under this number.
    LastMatch(usize),
    /// Around whitespace, which starts with a byte of `first`: takes one byte of `single`, or none,
    /// by itself if no more follows.
    ShortBlank {
        single: ByteSet,
        first: ByteSet,
    },
    Operator(Operator),
    /// Once it has matched, the operator around it leaves only these levels.
    EndOperand(u64),
}

/// Captures and tree nodes.
#[derive(Clone, Copy, PartialEq)]
pub enum Log {
    Capture,
    /// Makes a tree node over those made inside. If it `collapses`, it makes none over a single
    /// node with the same range.
    Node {
        rule: DefinitionId,
        collapses: bool,
    },
    /// Drops the tree nodes made inside.
    Prune,
    /// Around a run that stands for `digit*`: the nodes made for one byte count for every byte of
    /// it.
    Repeated,
}

/// What the user is told.
#[derive(Clone, PartialEq)]
pub enum Report {
    /// Records only its own expectation, with what failed inside as the cause.
    Named,
    /// The same if it fails where it starts. Otherwise it records what is inside.
    Described,
    /// Records nothing from inside.
    Quiet,
    /// Records nothing, unless it fails after a cut: then what failed inside is the whole error.
    QuietUnlessCut,
    /// Logs the try and its outcome under this name.
    Trace(Rc<str>),
}

/// The enclosing rule's earlier matches.
#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    /// Uses its memo table. One that no `#[memo]` has promised is used once the parse has seen
    /// attempts repeat.
    Memo { site: SiteId, is_promised: bool },
    /// Keeps the memo tables from forgetting the place where this starts.
    Pin,
    /// Grows its seed, in this left-recursive cycle.
    Seeded(CycleId),
    /// Fails once this cycle has a seed here, as the alternative would not use it. One that stands
    /// before a recursive alternative asks for another round, or that one would never be tried.
    Unseeded {
        cycle: CycleId,
        requests_round: bool,
    },
}

/// An expression that may be tried over and over at one place. A parse that sees that happen
/// remembers where it failed.
#[derive(Clone, PartialEq)]
pub struct Site {
    pub id: SiteId,
    /// Where it matched is remembered too, as nothing but the end is needed of a match.
    pub skips_match: bool,
    /// A match counts as given up too, like a lookahead's.
    pub gives_back_match: bool,
    /// Nothing is remembered while this cycle is growing here.
    pub cycle: Option<CycleId>,
    /// What its outcome depends on besides the place.
    pub context: Vec<Input>,
    /// What it depends on only by way of the user's code. A recheck has that code's verdicts
    /// instead.
    pub context_of_code: Vec<Input>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// The precedence levels that the rule was called with.
    AllowedLevels,
    /// Those that may come next.
    NextLevels,
    /// Where a slot, or a sequence that is anchored there, starts.
    Origin(SlotId),
    /// So many of the earliest and of the latest captures.
    Captures {
        first: usize,
        last: usize,
    },
    Parameter(ParameterId),
}

/// The place that the caller provides for the enclosing rule's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Placement {
    /// Puts the value there. It `replaces` what a slot may have there.
    Store { replaces: bool },
    /// Around a call: has that rule put its value there.
    HandOn,
    /// Empties the place if this fails.
    ClearOnFailure,
}
