//! What the user is told of a rule: its display name or description, nothing at all, or a trace.

use super::exit::Exits;
use super::{Body, Value};
use crate::emit::names::{ident, number};
use pegwright_core::plan::{Expr, Pair, Part, Sequence};
use proc_macro2::{Ident, TokenStream};

impl Body<'_> {
    /// `how` ends the names of the tracker's two methods.
    pub(super) fn named(
        &mut self,
        expr: &Expr,
        how: &str,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, scope, name) = (
            self.here(out),
            self.name("frame"),
            self.constants.expected(&expr.expects.items),
        );
        let [enter, leave] = ["enter", "leave"].map(|verb| ident(&format!("{verb}_{how}")));
        out.extend(code!(let #scope = parse_log.tracker.#enter(pos);));
        let outcome = self.outcome(body, false, out);
        out.extend(code!(parse_log.tracker.#leave(#scope, #start, #name, #outcome.is_some());));
        self.unwrap(expr, &outcome, None, exits, out)
    }

    /// After the part at `index`: the pair that it opens, and a variable with its end.
    pub(super) fn opening<'p>(
        &mut self,
        sequence: &'p Sequence,
        index: usize,
        out: &mut TokenStream,
    ) -> Option<(&'p Pair, Ident)> {
        let pair: &Pair = sequence
            .pair_opened_by(index, self.facts)
            .filter(|_| self.signatures.program.tracks)?;
        let opened: Ident = self.name("opened");
        out.extend(code!(let #opened = pos;));
        Some((pair, opened))
    }

    /// The exits of a part, which record the opener if it is a closer.
    pub(super) fn closing(
        &mut self,
        part: &Part,
        openers: &[(&Pair, Ident)],
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Exits {
        let opener = openers
            .iter()
            .rfind(|(pair, _)| part.may_fail_to_close(pair, self.facts));
        let Some((pair, opened)) = opener else {
            return exits.failing_to(exits.fail.clone());
        };
        let (from, pair) = (self.name("from"), number(self.constants.pair(pair)));
        out.extend(code!(let #from = pos;));
        exits.failing_to(
            exits
                .fail
                .after(&code!(parse_log.tracker.unclosed(#from, #opened, #pair);)),
        )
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
