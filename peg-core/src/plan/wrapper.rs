//! What a plan does around one expression, by the part of a parse that it concerns.

use crate::analyse::Conversion;
use crate::grammar::Operator;
use crate::ids::{CycleId, DefinitionId};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Wrapper {
    Value(Conversion),
    Log(Log),
    Report(Report),
    Table(Table),
    Placement(Placement),
    Operator(Operator),
    /// Once it has matched, the operator around it leaves only these levels.
    EndOperand(u64),
}

/// Captures and tree nodes.
#[derive(Clone, Copy, PartialEq)]
pub enum Log {
    Capture,
    /// Makes a tree node over those made inside.
    Node(DefinitionId),
    /// Drops the tree nodes made inside.
    Prune,
}

/// What the user is told.
#[derive(Clone, PartialEq)]
pub enum Report {
    /// Records only its own expectation, with what failed inside as the cause.
    Named,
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
    /// Uses its memo table.
    Memo,
    /// Grows its seed, in this left-recursive cycle.
    Seeded(CycleId),
    /// Fails once this cycle has a seed here, as the alternative would not use it. One that stands
    /// before a recursive alternative asks for another round, or that one would never be tried.
    Unseeded {
        cycle: CycleId,
        requests_round: bool,
    },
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
