//! What the user is told of a rule: its display name, nothing at all, or a trace.

use super::exit::Exits;
use super::{Body, Value};
use pegwright_core::plan::Expr;
use proc_macro2::TokenStream;

impl Body<'_> {
    pub(super) fn named(
        &mut self,
        expr: &Expr,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, scope, name) = (
            self.here(out),
            self.name("frame"),
            self.constants.expected(&expr.expects.items),
        );
        out.extend(code!(let #scope = parse_log.tracker.enter_named(pos);));
        let outcome = self.outcome(body, false, out);
        out.extend(
            code!(parse_log.tracker.leave_named(#scope, #start, #name, #outcome.is_some());),
        );
        self.unwrap(expr, &outcome, None, exits, out)
    }

    pub(super) fn quiet(
        &mut self,
        expr: &Expr,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let start = self.here(out);
        let (outcome, record) = (self.muted(body, out), self.record(&expr.expects, &start));
        self.unwrap(expr, &outcome, record, exits, out)
    }

    pub(super) fn quiet_unless_cut(
        &mut self,
        expr: &Expr,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, frame, nothing) = (
            self.here(out),
            self.name("frame"),
            self.constants.expected(&[]),
        );
        out.extend(code!(let #frame = parse_log.tracker.enter_skip();));
        let outcome = self.outcome(body, false, out);
        out.extend(code! {
            parse_log.tracker.leave_skip(#frame, #start, #nothing, #outcome.is_some());
        });
        self.unwrap(expr, &outcome, None, exits, out)
    }

    pub(super) fn trace(
        &mut self,
        expr: &Expr,
        name: &str,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, source) = (self.here(out), self.context.source());
        out.extend(code!(__rt::trace_enter(state, #source, #name, pos);));
        let outcome = self.outcome(body, false, out);
        out.extend(code! {
            __rt::trace_leave(state, #source, #name, #start, #outcome.is_some().then_some(pos));
        });
        self.unwrap(expr, &outcome, None, exits, out)
    }
}
