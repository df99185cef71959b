//! Rewrites that make a program faster and change no value, error or count of stateful actions.

mod collapse_early;
mod delay_sites;
mod dispatch;
mod filter_keywords;
mod flatten_towers;
mod give_back;
mod hint_inlining;
mod inline;
mod keep_last_matches;
mod memoise_retries;
mod merge_classes;
mod omit_nodes;
mod repeat_nodes;
mod return_in_place;
mod scan_runs;
mod share_prefixes;
mod skip_known_tests;
mod split_blanks;
mod split_frames;
mod take_first_steps;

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
    /// Takes the operators out of the levels of a tower, so that those can be inlined.
    FlattenTowers,
    /// Makes no tree nodes where they would be dropped.
    OmitNodes,
    /// Makes no node that `#[collapse]` is sure to drop.
    CollapseEarly,
    /// Hands a rule's match from an alternative that fails to the next that tries it.
    GiveBack,
    /// Makes one record of the tree nodes of a run of characters.
    RepeatNodes,
    /// Rules out a list of keywords with one test.
    FilterKeywords,
    /// Keeps the last outcome of the rules for whitespace and names.
    KeepLastMatches,
    /// Skips a single space without a call.
    SplitBlanks,
    /// Picks alternatives by the next byte.
    Dispatch,
    /// Leaves out the tests that a dispatch has made.
    SkipKnownTests,
    /// Takes the usual character of a rule without calling it.
    TakeFirstSteps,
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
        Self::FlattenTowers,
        Self::OmitNodes,
        Self::CollapseEarly,
        Self::GiveBack,
        Self::RepeatNodes,
        Self::TakeFirstSteps,
        Self::FilterKeywords,
        Self::KeepLastMatches,
        Self::SplitBlanks,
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

/// The rewrites that make rules which the others then work on.
pub fn add_rules(program: &mut Program, disabled: &[Rewrite]) {
    if !disabled.contains(&Rewrite::FlattenTowers) {
        flatten_towers::rewrite(program);
    }
    if !disabled.contains(&Rewrite::OmitNodes) && omit_nodes::rewrite(program) {
        simplify(program, disabled);
        program.refresh();
    }
    if !disabled.contains(&Rewrite::CollapseEarly) {
        collapse_early::rewrite(program);
    }
}

/// The rest but [`Rewrite::HintInlining`], which must wait until the stack checks are placed.
pub fn speed_up(program: &mut Program, disabled: &[Rewrite]) {
    let is_on = |rewrite: Rewrite| !disabled.contains(&rewrite);
    if is_on(Rewrite::GiveBack) {
        give_back::rewrite(program);
    }
    if is_on(Rewrite::RepeatNodes) {
        program.change_bodies(|program, _, body| repeat_nodes::rewrite(body, program));
    }
    if is_on(Rewrite::TakeFirstSteps) {
        program.change_bodies(|program, _, body| take_first_steps::rewrite(body, program));
    }
    if is_on(Rewrite::FilterKeywords) {
        filter_keywords::rewrite(program);
    }
    if is_on(Rewrite::KeepLastMatches) {
        keep_last_matches::rewrite(program);
    }
    if is_on(Rewrite::SplitBlanks) {
        split_blanks::rewrite(program);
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
