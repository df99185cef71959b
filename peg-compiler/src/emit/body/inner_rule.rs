//! Entering a left recursion at a rule that some of its cycles avoid.

use super::exit::Exits;
use super::{Body, Value};
use crate::emit::names::{number, numbered};
use crate::emit::signatures::parameter_holder;
use pegwright_core::grammar::Argument;
use pegwright_core::ids::{CycleId, Id};
use pegwright_core::plan::{Expr, Kind};
use proc_macro2::TokenStream;

/// Another rule of the cycle, as the entered one drives it.
struct Driven {
    seeds: TokenStream,
    key: TokenStream,
    /// Gives the outcome of one call.
    call: TokenStream,
}

impl Body<'_> {
    /// Outside its cycle's growing, alternates a try of this rule with one round of the head.
    pub(super) fn inner_rule(
        &mut self,
        expr: &Expr,
        cycle: CycleId,
        [own, head, body]: [&Expr; 3],
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let Some(Driven {
            seeds: head_seeds,
            key: head_key,
            call: round,
        }) = self.driven(head)
        else {
            return self.expr(body, exits, out);
        };
        let (start, cycle) = (self.here(out), number(cycle.index()));
        let (seeds, key, own) = (
            self.table("seeds"),
            self.key(false),
            self.attempt(own, true),
        );
        let (outcome, growing) = (self.name("outcome"), self.attempt(body, true));
        out.extend(code! {
            let #outcome = if parse_log.is_growing(#cycle, pos) {
                #growing
            } else {
                let mut longest = #head_seeds.begin(parse_log, #cycle, #start, #head_key);
                loop {
                    pos = #start;
                    let own = #own;
                    #seeds.pin(parse_log, &longest, #key, own);
                    #head_seeds.want_round();
                    pos = #start;
                    let round = if state.halted() { __rt::None } else { #round };
                    #seeds.unpin(&mut longest);
                    if !#head_seeds.advance(parse_log, state.halted(), round) {
                        break longest.finish(parse_log, state.halted());
                    }
                }
            };
        });
        self.resume(expr, &outcome, exits, out)
    }

    /// Outside its cycle's growing, runs a round of every rule for each match of any.
    pub(super) fn interlocked(
        &mut self,
        expr: &Expr,
        cycle: CycleId,
        calls: &[Expr],
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, cycle, own) = (self.here(out), number(cycle.index()), self.table("seeds"));
        let all: Vec<Driven> = calls.iter().filter_map(|call| self.driven(call)).collect();
        let seeds: Vec<&TokenStream> = all.iter().map(|rule| &rule.seeds).collect();
        let (keys, calls) = (
            all.iter().map(|rule| &rule.key),
            all.iter().map(|rule| &rule.call),
        );
        let (outcome, growing) = (self.name("outcome"), self.attempt(body, true));
        out.extend(code! {
            let #outcome = if parse_log.is_growing(#cycle, pos) {
                #growing
            } else {
                let mut together = __rt::Together::begin(parse_log, #cycle, #start);
                #(#seeds.join(parse_log, #start, #keys);)*
                while together.has_round(parse_log, state.halted()) {
                    #(if !state.halted() {
                        #seeds.want_round();
                        pos = #start;
                        let round = #calls;
                        #seeds.offer(parse_log, state.halted(), round);
                    })*
                    #(#seeds.propose(&mut together);)*
                    #(#seeds.select(&mut together);)*
                }
                let longest = #own.take_longest();
                #(#seeds.leave();)*
                together.finish(parse_log, state.halted(), longest)
            };
        });
        self.resume(expr, &outcome, exits, out)
    }

    fn driven(&mut self, expr: &Expr) -> Option<Driven> {
        let Kind::Call(call) = &expr.kind else {
            return None;
        };
        let field = numbered("seeds", call.rule.index());
        let arguments = call.arguments.iter().filter_map(Argument::forwarded);
        let holders = arguments.map(|id| parameter_holder(self.rule, id));
        let key = code!((#(__rt::Clone::clone(#holders),)*));
        // A seed has its rule's value whether or not this caller reads it.
        let valued: bool = self.signatures.program.rules[call.rule].valued;
        let call = self.attempt(
            &Expr {
                valued,
                ..expr.clone()
            },
            true,
        );
        Some(Driven {
            seeds: code!(tables.#field),
            key,
            call,
        })
    }
}
