//! Rewrites that make a program faster and change no value, error or count of stateful actions.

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
    /// Gives a memo table to a recursive rule that is still tried twice.
    MemoiseRetries,
    /// Rules out a list of keywords with one test.
    FilterKeywords,
    /// Picks alternatives by the next byte.
    Dispatch,
    /// Leaves out the tests that a dispatch has made.
    SkipKnownTests,
    /// Builds a large value where its caller wants it.
    ReturnInPlace,
    /// Asks rustc to inline the rules that have few callers.
    HintInlining,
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
        Self::HintInlining,
    ];
}

/// Runs all but [`Rewrite::HintInlining`], which must wait until the stack checks are placed.
pub fn rewrite(program: &mut Program, disabled: &[Rewrite]) {
    let is_on = |rewrite: Rewrite| !disabled.contains(&rewrite);
    let uses = program.count_uses();
    // Together, so that a rule has shrunk before its callers weigh it.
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
    if is_on(Rewrite::SharePrefixes) {
        program.change_bodies(share_prefixes::rewrite);
    }
    program.refresh();
    if is_on(Rewrite::MemoiseRetries) {
        memoise_retries::rewrite(program);
    }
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
}
