//! Rewrites that make a program faster and change no value, error or count of stateful actions.

mod delay_sites;
mod dispatch;
mod filter_keywords;
mod hint_inlining;
mod inline;
mod memoise_retries;
mod merge_classes;
mod return_in_place;
mod scan_runs;
mod share_prefixes;
mod skip_known_tests;
mod split_frames;

pub use hint_inlining::hint_inlining;

use super::tidy::tidy;
use crate::plan::Program;

/// A rewrite that can be switched off, to test that it changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewrite {
    /// Writes small rules out where they are called.
    Inline,
    /// Makes one class of a choice of characters, and of the lookaheads before one.
    MergeClasses,
    /// Skips runs of bytes with vector instructions.
    ScanRuns,
    /// Matches once what alternatives start with.
    SharePrefixes,
    /// Lets a parse remember the attempts that it would otherwise repeat without end.
    MemoiseRetries,
    /// Rules out a list of keywords with one test.
    FilterKeywords,
    /// Picks alternatives by the next byte.
    Dispatch,
    /// Leaves out the tests that a dispatch has made.
    SkipKnownTests,
    /// Builds a large value where its caller wants it.
    ReturnInPlace,
    /// Watches an attempt only once it has come to its recursion.
    DelaySites,
    /// Gives alternatives their own stack frames, so that a debug build nests deeper.
    SplitFrames,
    /// Asks rustc to inline the rules that have few callers.
    HintInlining,
    /// Has a parse remember attempts only once it has seen them repeat.
    AwaitRepetition,
}

impl Rewrite {
    /// Every rewrite, in the order they run.
    pub const ALL: &[Self] = &[
        Self::Inline,
        Self::MergeClasses,
        Self::ScanRuns,
        Self::SharePrefixes,
        Self::MemoiseRetries,
        Self::FilterKeywords,
        Self::Dispatch,
        Self::SkipKnownTests,
        Self::ReturnInPlace,
        Self::DelaySites,
        Self::SplitFrames,
        Self::HintInlining,
        Self::AwaitRepetition,
    ];
}

/// The rewrites that shrink a rule. They run together, so that it has shrunk before its callers
/// weigh it.
pub fn simplify(program: &mut Program, disabled: &[Rewrite]) {
    let is_on = |rewrite: Rewrite| !disabled.contains(&rewrite);
    let uses = program.count_uses();
    program.change_bodies(|program, _, body| {
        if is_on(Rewrite::Inline) && inline::rewrite(body, program, &uses) {
            super::lower::drop_within(body, false);
            tidy(body, &program.facts);
        }
        if is_on(Rewrite::MergeClasses) {
            merge_classes::rewrite(body, program.facts.input);
        }
        if is_on(Rewrite::ScanRuns) {
            scan_runs::rewrite(body, program);
        }
        tidy(body, &program.facts);
    });
}

/// The part of [`simplify`] that leaves the rest free to be done later, with or without tracking.
pub fn inline_only(program: &mut Program, disabled: &[Rewrite]) {
    simplify(
        program,
        &[disabled, &[Rewrite::MergeClasses, Rewrite::ScanRuns]].concat(),
    );
}

/// The only rewrites that change how often the user's code runs.
pub fn save_retries(program: &mut Program, disabled: &[Rewrite]) {
    if !disabled.contains(&Rewrite::SharePrefixes) {
        program.change_bodies(share_prefixes::rewrite);
    }
    program.refresh();
    if !disabled.contains(&Rewrite::MemoiseRetries) {
        memoise_retries::rewrite(program);
    }
}

/// The rest but [`Rewrite::HintInlining`], which must wait until the stack checks are placed.
pub fn speed_up(program: &mut Program, disabled: &[Rewrite]) {
    let is_on = |rewrite: Rewrite| !disabled.contains(&rewrite);
    if is_on(Rewrite::FilterKeywords) {
        program.change_bodies(|program, _, body| filter_keywords::rewrite(body, program));
    }
    if is_on(Rewrite::Dispatch) {
        program.change_bodies(|program, _, body| dispatch::rewrite(body, &program.facts));
    }
    if is_on(Rewrite::SkipKnownTests) {
        program
            .change_bodies(|program, _, body| skip_known_tests::rewrite(body, program.facts.input));
    }
    if is_on(Rewrite::ReturnInPlace) {
        return_in_place::rewrite(program);
    }
    if is_on(Rewrite::DelaySites) {
        program.change_bodies(delay_sites::rewrite);
    }
    if is_on(Rewrite::SplitFrames) {
        program.change_bodies(split_frames::rewrite);
    }
}
