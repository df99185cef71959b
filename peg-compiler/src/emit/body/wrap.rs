//! What is done around one expression.

use super::exit::Exits;
use super::{Body, Value, mask, or_unit};
use crate::emit::names::{at, number, numbered};
use crate::form::{ALL_LEVELS, Expr, Type, Wrapper};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

impl Body<'_> {
    pub(super) fn wrap(
        &mut self,
        expr: &Expr,
        wrapper: &Wrapper,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (before, after) = match wrapper {
            Wrapper::Text | Wrapper::Located | Wrapper::Typed(_) | Wrapper::Discard | Wrapper::Clashing { .. } => {
                return self.revalue(expr, wrapper, body, exits, out);
            }
            Wrapper::StoreResult { replaces } => return self.store(body, *replaces, exits, out),
            Wrapper::ClearResult => {
                return self.expr(body, &exits.failing_to(exits.fail.after(&code!(*result = __rt::None;))), out);
            }
            Wrapper::Named => return self.named(expr, body, exits, out),
            Wrapper::Quiet => return self.quiet(expr, body, exits, out),
            Wrapper::Trace(name) => return self.trace(expr, name, body, exits, out),
            Wrapper::Memo => return self.memo(expr, body, exits, out),
            Wrapper::Seeded(cycle) => return self.seeded(expr, *cycle, body, exits, out),
            Wrapper::Capture => {
                let capture = self.name("capture");
                (
                    Some(code!(let #capture = parse_log.open_capture(pos);)),
                    Some(code!(parse_log.close_capture(#capture, pos);)),
                )
            }
            Wrapper::Node(rule) => {
                let (rule, start, mark) = (number(*rule), self.start(expr, out), self.mark(expr.from, out));
                (None, Some(code!(parse_log.node(#rule, #start, pos, #mark);)))
            }
            Wrapper::Prune => {
                let mark = self.mark(expr.from, out);
                (None, Some(code!(parse_log.prune(#mark);)))
            }
            Wrapper::Unseeded { cycle, invites } => {
                let (cycle, fail) = (number(*cycle), exits.fail.take());
                let invitation = invites.then(|| (self.table("seeds"), self.here(out)));
                let invitation = invitation.map(|(seeds, start)| code!(#seeds.request_round(#start);));
                (Some(code!(if parse_log.has_seed(#cycle, pos) { #fail })), invitation)
            }
            Wrapper::Operator { needs, leaves } => {
                let check = (*needs != ALL_LEVELS).then(|| (mask(*needs), exits.fail.take()));
                (
                    check.map(|(needs, fail)| code!(if levels & #needs == 0 { #fail })),
                    leaves.map(mask).map(|leaves| code!(levels = allowed & #leaves;)),
                )
            }
        };
        out.extend(before);
        let value = self.expr(body, exits, out);
        out.extend(after);
        value
    }

    fn revalue(&mut self, expr: &Expr, wrapper: &Wrapper, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let start = matches!(wrapper, Wrapper::Text | Wrapper::Located).then(|| self.start(expr, out));
        let value = self.expr(body, exits, out).unwrap_or_else(|| quote_spanned!(at(body.place)=> ()));
        match wrapper {
            Wrapper::Text => Some(self.bind(expr, &code!(&input[#start..pos]), out)),
            Wrapper::Located => Some(code!((#start, #value))),
            Wrapper::Typed(ty) => {
                let (name, ty) = (self.value_name(expr), self.functions.types.of(ty));
                out.extend(code!(let #name: #ty = #value;));
                Some(name.into_token_stream())
            }
            _ => None,
        }
    }

    fn store(&mut self, body: &Expr, replaces: bool, exits: &Exits, out: &mut TokenStream) -> Value {
        let value = self.expr(body, exits, out).unwrap_or_else(|| quote_spanned!(at(body.place)=> ()));
        let ty = self.functions.types.of(&self.rule.ty);
        let store = if replaces { code!(*result = __rt::Some(value);) } else { code!(__rt::put(result, value);) };
        out.extend(code!(let value: #ty = #value; #store));
        None
    }

    fn named(&mut self, expr: &Expr, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let (start, scope, name) = (self.here(out), self.name("frame"), self.constants.expected(&expr.expects.items));
        out.extend(code!(let #scope = parse_log.tracker.enter_named(pos);));
        let outcome = self.outcome(body, false, out);
        out.extend(code!(parse_log.tracker.leave_named(#scope, #start, #name, #outcome.is_some());));
        self.unwrap(expr, &outcome, None, exits, out)
    }

    fn quiet(&mut self, expr: &Expr, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let start = self.here(out);
        let (outcome, record) = (self.muted(body, out), self.record(&expr.expects, &start));
        self.unwrap(expr, &outcome, record, exits, out)
    }

    fn trace(&mut self, expr: &Expr, name: &str, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let (start, source) = (self.here(out), self.functions.types.source());
        out.extend(code!(__rt::trace_enter(state, #source, #name, pos);));
        let outcome = self.outcome(body, false, out);
        out.extend(code!(__rt::trace_leave(state, #source, #name, #start, #outcome.is_some().then_some(pos));));
        self.unwrap(expr, &outcome, None, exits, out)
    }

    fn memo(&mut self, expr: &Expr, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let (start, table, key) = (self.here(out), self.table("memo"), self.key(self.rule.climbs));
        let recall = quote_spanned!(at(self.rule.place)=> __rt::Memo::recall(&#table, parse_log, #start, &key, clone));
        let remember = quote_spanned!(at(self.rule.place)=> __rt::Memo::remember(&mut #table, parse_log, attempt, state.halted(), #start, key, kept));
        let clone = self.cloner("clone_memoised");
        // While its cycle is growing here, what a rule gives depends on the seeds.
        let is_usable = self
            .rule
            .cycle
            .map(number)
            .map_or_else(|| code!(true), |cycle| code!((!parse_log.is_growing(#cycle, pos))));
        let (outcome, attempt) = (self.name("outcome"), self.attempt(body, true));
        out.extend(code! {
            let (key, clone) = (#key, #clone);
            let #outcome = match #is_usable.then(|| #recall) {
                __rt::Some(__rt::Ok(known)) => known,
                first_try => {
                    let outcome = #attempt;
                    if let __rt::Some(__rt::Err(attempt)) = first_try {
                        let kept = outcome.as_ref().map(|(value, end)| (clone(value), *end));
                        #remember;
                    }
                    outcome
                }
            };
        });
        self.resume(expr, &outcome, exits, out)
    }

    fn seeded(&mut self, expr: &Expr, cycle: usize, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let (start, table, key, cycle) = (self.here(out), self.table("seeds"), self.key(false), number(cycle));
        let clone = self.cloner("clone_seed");
        let consult = quote_spanned!(at(self.rule.place)=> __rt::Seeds::consult(&mut #table, parse_log, #cycle, #start, #key, #clone));
        let grow =
            quote_spanned!(at(self.rule.place)=> __rt::Seeds::grow(&mut #table, parse_log, state.halted(), round));
        let levels = self.rule.climbs.then(|| code!(levels = allowed;));
        let charge = self.counts_steps.then(|| code!(let round = round.filter(|_| !state.out_of_steps(0, pos));));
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

    /// Goes on from an outcome that has its own end.
    fn resume(&mut self, expr: &Expr, outcome: &Ident, exits: &Exits, out: &mut TokenStream) -> Value {
        let pair = or_unit(self.unwrap(expr, outcome, None, exits, out));
        out.extend(code!(let (#pair, end) = #pair; pos = end;));
        Some(pair)
    }

    /// The runtime's function that copies the rule's value. It is named once, for one error if there is no `Clone`.
    fn cloner(&self, function: &str) -> TokenStream {
        let ty = self.functions.types.of(if self.rule.valued { &self.rule.ty } else { &Type::Unit });
        let function = Ident::new(function, at(self.rule.place));
        quote_spanned!(at(self.rule.place)=> { let clone: fn(&#ty) -> #ty = __rt::#function; clone })
    }

    fn table(&self, kind: &str) -> TokenStream {
        let field = numbered(kind, self.id);
        quote_spanned!(at(self.rule.place)=> tables.#field)
    }

    /// The rule's arguments, as a tuple.
    fn key(&self, with_levels: bool) -> TokenStream {
        let levels = with_levels.then(|| code!(allowed,));
        let parameters = self.rule.parameters.iter().map(|parameter| numbered("parameter", parameter.number));
        code!((#levels #(__rt::Clone::clone(#parameters),)*))
    }
}
