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
        let [before, on_match, on_failure, if_skip_fails, record] =
            match region.filter(|_| !self.signatures.program.tracks) {
                Some(region) => {
                    let region = number(region.index());
                    [
                        code!(let #scope = state.next_verdict();),
                        code!(),
                        code!(parse_log.rewind(#mark);),
                        code!(),
                        code!(parse_log.caught(#region, #start, #scope);),
                    ]
                }
                None => [
                    code!(let #scope = parse_log.tracker.isolate();),
                    code!(else { parse_log.tracker.merge(#scope); }),
                    code!(let #failure = parse_log.failure(#scope, #start, #mark);),
                    code!(parse_log.tracker.replay(&#failure);),
                    code!(parse_log.recover(#failure);),
                ],
            };
        let [on_match, on_failure, record] =
            match region.filter(|_| !self.signatures.program.tracks) {
                _ if !skip.any(&|part| matches!(part.kind, Kind::Resume { .. })) => {
                    [on_match, on_failure, record]
                }
                Some(region) => {
                    let region = number(region.index());
                    [
                        code!(else { parse_log.matched(#region, #start..pos, #scope); }),
                        on_failure,
                        code!(parse_log.recheck_previous(#start); #record),
                    ]
                }
                None => [
                    code!(else { parse_log.keep_match(#scope, pos); }),
                    code!(parse_log.replay_previous(#start); #on_failure),
                    record,
                ],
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
