//! Catching a failure and going on.

use super::exit::Exits;
use super::{Body, Value};
use crate::emit::names::number;
use pegwright_core::grammar::Node;
use pegwright_core::ids::{Id, RegionId};
use pegwright_core::plan::{Expr, Kind};
use proc_macro2::TokenStream;
use quote::ToTokens;

impl Body<'_> {
    /// A program that tracks keeps what was expected. Any other notes where a recheck can find it.
    pub(super) fn recover(
        &mut self,
        expr: &Expr,
        region: Option<RegionId>,
        [body, skip]: [&Expr; 2],
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, mark) = (self.here(out), self.mark(None, out));
        let (scope, failure) = (self.name("frame"), self.name("failure"));
        // An error of `#recover(e)` takes in the match before it.
        let resumes: bool = skip.any(&|part| matches!(part.kind, Kind::Resume { .. }));
        let [before, on_match, on_failure, if_skip_fails, record] =
            match region.filter(|_| !self.signatures.program.tracks) {
                _ if self.signatures.checkpoints.is_some() => [
                    code!(),
                    code!(),
                    code!(parse_log.rewind(#mark);),
                    code!(),
                    code!(state.note_recovery();),
                ],
                Some(region) => {
                    let region = number(region.index());
                    let keep = resumes
                        .then(|| code!(else { parse_log.matched(#region, #start..pos, #scope); }));
                    let previous = resumes.then(|| code!(parse_log.recheck_previous(#start);));
                    [
                        code!(let #scope = state.next_verdict();),
                        code!(#keep),
                        code!(parse_log.rewind(#mark);),
                        code!(),
                        code!(#previous parse_log.caught(#region, #start, #scope);),
                    ]
                }
                None => {
                    let close = if resumes {
                        code!(keep_match(#scope, pos))
                    } else {
                        code!(tracker.merge(#scope))
                    };
                    let previous = resumes.then(|| code!(parse_log.replay_previous(#start);));
                    [
                        code!(let #scope = parse_log.tracker.isolate();),
                        code!(else { parse_log.#close; }),
                        code!(#previous let #failure = parse_log.failure(#scope, #start, #mark);),
                        code!(parse_log.tracker.replay(&#failure);),
                        code!(parse_log.recover(#failure);),
                    ]
                }
            };
        out.extend(before);
        let outcome = self.outcome(body, false, out);
        let (halt, mut skipping) = (exits.halt.take(), TokenStream::new());
        self.expr(
            skip,
            &exits.failing_to(exits.fail.after(&if_skip_fails)),
            &mut skipping,
        );
        out.extend(code! {
            if #outcome.is_none() {
                if !state.catch_cut() { #halt }
                #on_failure
                pos = #start;
                #skipping
                #record
            } #on_match
        });
        expr.valued.then(|| outcome.into_token_stream())
    }
}
