//! The operations of the features that few parses spend their time in. Each is a call or two of the
//! runtime, as in the macro's code.
//!
//! One that can branch is followed by a jump. It goes on to that jump to branch, and past it
//! otherwise.

use super::{Index, Register};
use pegwright_core::input::Mode;

pub(crate) enum Rare {
    // Each of these branches if it does not match.
    Literal(Index),
    Folded {
        text: Box<str>,
        skips_underscores: bool,
    },
    Start,
    BackReference {
        number: usize,
        from_last: bool,
        mode: Mode,
        records: bool,
    },
    Predicate {
        negated: bool,
        call: ClosureCall,
    },
    /// Passes over the wreckage of a `\recover(e)`.
    Resume(usize),

    Copy {
        from: Register,
        to: Register,
    },
    Count {
        call: ClosureCall,
        into: Register,
    },
    Increment(Register),
    /// Branches if `count` is at least the bound.
    IfAtLeast {
        count: Register,
        bound: Bound,
    },
    /// Branches if a round that started there matched nothing, and the count no longer needs such
    /// rounds.
    IfStalled {
        start: Register,
        count: Register,
        min: Option<Bound>,
        first: usize,
    },
    /// Gives back what was skipped from `before` to `after`, if nothing has matched since.
    Unpad {
        before: Register,
        after: Register,
    },
    Cut,

    /// Writes three registers.
    Mark(Register),
    Rewind(Register),
    KeepCaptures(Register),
    OpenCapture(Register),
    CloseCapture {
        index: Register,
        start: Register,
    },
    DropCapture,
    /// A search's rule starts here.
    Locate,
    Found,

    /// With no set, it records a failed assertion. With no register, it does so here.
    Record {
        set: Option<Index>,
        at: Option<Register>,
    },
    Unclosed {
        from: Register,
        opened: Register,
        pair: usize,
    },
    Mute(Register),
    Unmute(Register),

    /// Notes how an attempt has ended, for the operations that close a scope.
    Outcome {
        matched: bool,
    },
    /// Goes on from the end of the outcome, or branches if that is a failure.
    Proceed,
    EnterNamed,
    LeaveNamed {
        start: Register,
        name: Index,
    },
    EnterDescribed,
    LeaveDescribed {
        start: Register,
        name: Index,
    },
    EnterSkip,
    LeaveSkip {
        start: Register,
        nothing: Index,
    },
    EnterTrace(Box<str>),
    LeaveTrace {
        rule: Box<str>,
        start: Register,
    },
    /// The alternative with this number has matched.
    Probe(usize),

    /// Its region is that of the recheck, unless this program tracks.
    EnterRecover {
        region: Option<u32>,
    },
    Recovered {
        region: Option<u32>,
        start: Register,
        resumes: bool,
    },
    /// Branches unless the failure can be recovered from.
    Catch {
        start: Register,
        mark: Register,
        resumes: bool,
    },
    /// Ends a `\recover` whose skip has matched or not.
    Skipped {
        region: Option<u32>,
        start: Register,
        resumes: bool,
        matched: bool,
    },
    /// Ends one whose skip has halted.
    Abandon,

    /// Branches with the outcome, if it is known.
    RecallSite {
        site: Box<Site>,
        start: Register,
    },
    NameSite {
        site: usize,
        cycle: usize,
        into: Register,
    },
    SiteMatched(Box<Site>),
    SiteGaveBack {
        site: Box<Site>,
        start: Register,
    },
    SiteFailed {
        site: Box<Site>,
        start: Register,
        is_halt: bool,
    },
    Pin(Register),
    Unpin(Register),
    /// These three branch with the outcome, if it is known, and otherwise open a scope.
    RecallMemo {
        table: usize,
        site: usize,
        is_promised: bool,
        cycle: Option<usize>,
        has_levels: bool,
    },
    RecallSpare(usize),
    RecallLast(usize),
    Remember {
        table: usize,
        start: Register,
        has_levels: bool,
        may_be_late: bool,
    },
    KeepSpare(usize),
    KeepLast {
        rule: usize,
        start: Register,
    },
    GiveBack {
        table: usize,
        start: Register,
    },

    /// Branches with the seed as the outcome, if the rule is growing here.
    Consult(Grown),
    /// Takes the outcome of a round, and branches if there is to be another.
    Grow(usize),
    IfSeeded(usize),
    IfGrowing(usize),
    RequestRound {
        table: usize,
        start: Register,
    },
    WantRound(usize),
    BeginHead(Grown),
    PinSeed(usize),
    /// Ends a round of the head, and branches if there is to be another.
    AdvanceHead {
        own: usize,
        head: usize,
    },
    BeginTogether {
        cycle: usize,
        tables: Box<[usize]>,
    },
    /// Branches once no round is left.
    IfNoRound,
    Offer(usize),
    Select(Box<[usize]>),
    FinishTogether {
        own: usize,
        tables: Box<[usize]>,
    },
}

/// A call of one of the user's closures or, in a recheck, the verdict that it logged.
pub(crate) enum ClosureCall {
    Replayed,
    Run {
        condition: usize,
        /// The labels that it may ask for. Each has a register for its start, and the next for its
        /// end.
        labels: Box<[(Box<str>, Register)]>,
        logs: bool,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Bound {
    Number(usize),
    In(Register),
}

/// A rule that grows a seed.
#[derive(Clone, Copy)]
pub(crate) struct Grown {
    pub(crate) table: usize,
    pub(crate) cycle: usize,
}

#[derive(Clone)]
pub(crate) struct Site {
    pub(crate) id: Bound,
    pub(crate) uses_log: bool,
    pub(crate) skips_match: bool,
    pub(crate) context: Box<[SiteInput]>,
}

#[derive(Clone, Copy)]
pub(crate) enum SiteInput {
    Register(Register),
    NextLevels,
    Captures { first: usize, last: usize },
}

impl Rare {
    /// Whether a jump follows it.
    pub(crate) fn branches(&self) -> bool {
        matches!(
            self,
            Self::Literal(_)
                | Self::Folded { .. }
                | Self::Start
                | Self::BackReference { .. }
                | Self::Predicate { .. }
                | Self::Resume(_)
                | Self::IfAtLeast { .. }
                | Self::IfStalled { .. }
                | Self::Proceed
                | Self::Catch { .. }
                | Self::RecallSite { .. }
                | Self::RecallMemo { .. }
                | Self::RecallSpare(_)
                | Self::RecallLast(_)
                | Self::Consult(_)
                | Self::Grow(_)
                | Self::IfSeeded(_)
                | Self::IfGrowing(_)
                | Self::AdvanceHead { .. }
                | Self::IfNoRound
        )
    }
}
