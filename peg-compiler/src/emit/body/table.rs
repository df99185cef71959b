//! Reusing a rule's earlier matches: memo tables, and the seeds of left recursion.

use super::exit::Exits;
use super::or_unit;
use super::{Body, Value};
use crate::emit::names::{number, numbered};
use crate::emit::signatures::parameter_holder;
use pegwright_core::analyse::Type;
use pegwright_core::grammar::Effects;
use pegwright_core::ids::{CycleId, Id, SiteId};
use pegwright_core::plan::Expr;
use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

impl Body<'_> {
    pub(super) fn memo(
        &mut self,
        expr: &Expr,
        (site, is_promised): (SiteId, bool),
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let site = number(site.index());
        let (start, table, key) = (
            self.here(out),
            self.table("memo"),
            self.key(self.rule.head.has_levels()),
        );
        let recall = quote_spanned! {self.at(self.rule.head.place)=>
            __rt::Memo::recall(&#table, state, parse_log, #site, #start, &key, clone)
        };
        let remember = quote_spanned! {self.at(self.rule.head.place)=>
            __rt::Memo::remember(&mut #table, state, parse_log, attempt, #start, key, kept)
        };
        let clone = self.cloner(if is_promised { "Memoised" } else { "Seed" });
        // While its cycle is growing here, what a rule gives depends on the seeds.
        let is_usable = self
            .rule
            .cycle
            .map(|cycle| number(cycle.index()))
            .map_or_else(
                || code!(true),
                |cycle| code!((!parse_log.is_growing(#cycle, pos))),
            );
        // Otherwise what was under way when the tables came into use would all be matched again.
        let writes: bool = self.signatures.program.tracks
            || self
                .facts
                .effects(body)
                .has(Effects::WRITES | Effects::DECIDES_MATCH);
        let late = (!is_promised && !writes && self.rule.cycle.is_none()).then(|| {
            code! {
                else if state.uses_tables() && !state.halted() {
                    let kept = outcome.as_ref().map(|(value, end)| (clone(value), *end));
                    #table.remember_late(parse_log, #start, key, kept);
                }
            }
        });
        let count =
            (!is_promised).then(|| code!(if #is_usable { state.enter_table(#site, #start); }));
        let is_usable = if is_promised {
            is_usable
        } else {
            code!((state.uses_tables() && #is_usable))
        };
        let (outcome, attempt) = (self.name("outcome"), self.attempt(body, true));
        out.extend(code! {
            #count
            let (key, clone) = (#key, #clone);
            let #outcome = match #is_usable.then(|| #recall) {
                __rt::Some(__rt::Ok(known)) => known,
                first_try => {
                    let outcome = #attempt;
                    if let __rt::Some(__rt::Err(attempt)) = first_try {
                        let kept = outcome.as_ref().map(|(value, end)| (clone(value), *end));
                        #remember;
                    } #late
                    outcome
                }
            };
        });
        self.resume(expr, &outcome, exits, out)
    }

    pub(super) fn seeded(
        &mut self,
        expr: &Expr,
        cycle: CycleId,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, table, key, cycle) = (
            self.here(out),
            self.table("seeds"),
            self.key(false),
            number(cycle.index()),
        );
        let clone = self.cloner("Seed");
        let consult = quote_spanned! {self.at(self.rule.head.place)=>
            __rt::Seeds::consult(&mut #table, parse_log, #cycle, #start, #key, #clone)
        };
        let grow = quote_spanned! {self.at(self.rule.head.place)=>
            __rt::Seeds::grow(&mut #table, parse_log, state.halted(), round)
        };
        let levels = self
            .rule
            .head
            .has_levels()
            .then(|| code!(levels = u64::MAX;));
        let charge = self
            .counts_steps
            .then(|| code!(let round = round.filter(|_| !state.out_of_steps(0, pos));));
        let (outcome, attempt) = (self.name("outcome"), self.attempt(body, true));
        out.extend(code! {
            let #outcome = match #consult {
                __rt::Some(seed) => seed,
                __rt::None => loop {
                    pos = #start;
                    #levels
                    let round = #attempt;
                    #charge
                    if let __rt::Some(grown) = #grow { break grown; }
                },
            };
        });
        self.resume(expr, &outcome, exits, out)
    }

    pub(super) fn unseeded(
        &mut self,
        cycle: CycleId,
        requests_round: bool,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (cycle, fail) = (number(cycle.index()), exits.fail.take());
        let request = requests_round.then(|| (self.table("seeds"), self.here(out)));
        out.extend(code!(if parse_log.has_seed(#cycle, pos) { #fail }));
        let value = self.expr(body, exits, out);
        out.extend(request.map(|(seeds, start)| code!(#seeds.request_round(#start);)));
        value
    }

    /// Goes on from an outcome that has its own end.
    pub(super) fn resume(
        &mut self,
        expr: &Expr,
        outcome: &Ident,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let pair = or_unit(self.unwrap(expr, outcome, None, exits, out));
        out.extend(code!(let (#pair, end) = #pair; pos = end;));
        Some(pair)
    }

    /// The runtime's function that copies the rule's value. It is named once, for one error if
    /// there is no `Clone`.
    fn cloner(&self, reason: &str) -> TokenStream {
        let ty = self.context.ty(if self.rule.valued {
            &self.rule.ty
        } else {
            &Type::Unit
        });
        let reason = Ident::new(reason, self.at(self.rule.head.place));
        quote_spanned! {self.at(self.rule.head.place)=>
            { let clone: fn(&#ty) -> #ty = <#ty as __rt::#reason>::copy; clone }
        }
    }

    pub(super) fn table(&self, kind: &str) -> TokenStream {
        let field = numbered(kind, self.id.index());
        quote_spanned!(self.at(self.rule.head.place)=> tables.#field)
    }

    /// The rule's arguments, as a tuple.
    pub(super) fn key(&self, with_levels: bool) -> TokenStream {
        let levels = with_levels.then(|| code!(allowed,));
        let parameters = self
            .rule
            .head
            .parameters
            .iter()
            .map(|parameter| parameter_holder(self.rule, parameter.id));
        code!((#levels #(__rt::Clone::clone(#parameters),)*))
    }
}
