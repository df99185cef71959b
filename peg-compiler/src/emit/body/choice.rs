//! Trying one thing and then another: choices, dispatches, options and lookaheads.

use super::exit::{Exit, Exits};
use super::{Body, Value};
use crate::emit::constants::byte_pattern;
use pegwright_core::grammar::{ByteSet, Effects};
use pegwright_core::plan::{Expr, Kind};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

impl Body<'_> {
    pub(super) fn choice(
        &mut self,
        expr: &Expr,
        alternatives: &[Expr],
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let exits = &self.undoing(expr, exits, out);
        let (label, mut inside) = (self.label("choice"), TokenStream::new());
        let tried = alternatives
            .iter()
            .filter(|alternative| !matches!(alternative.kind, Kind::Fail))
            .count();
        let back = (tried > 1
            || !matches!(alternatives.last(), Some(last) if !matches!(last.kind, Kind::Fail)))
        .then(|| self.checkpoint(expr, out).1);
        for (index, alternative) in alternatives.iter().enumerate() {
            let is_last = index + 1 == alternatives.len();
            if matches!(alternative.kind, Kind::Fail) {
                inside.extend(if is_last {
                    Some(self.mismatch(alternative, exits))
                } else {
                    self.record_own(alternative)
                });
            } else if is_last {
                let value = self.branch(expr, alternative, exits, &mut inside);
                inside.extend(value);
            } else {
                let (next, mut statements) = (self.label("alternative"), TokenStream::new());
                let to_next = Exit::new(code!(break #next;));
                let value = self.branch(
                    expr,
                    alternative,
                    &exits.failing_to(to_next.clone()),
                    &mut statements,
                );
                if !to_next.is_taken() {
                    inside.extend(code!(#statements #value));
                    break;
                }
                // rustc objects to a block after a label, and clippy to `()` there.
                let value: Value = value.filter(|value| !is_empty_block(value));
                inside.extend(code!(#next: { #statements break #label #value; } #back));
            }
        }
        self.evaluate(expr, &code!(#label: { #inside }), out)
    }

    pub(super) fn dispatch(
        &mut self,
        expr: &Expr,
        arms: &[(ByteSet, Expr)],
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (look, mismatch) = (self.look_for_dispatch(arms), self.mismatch(expr, exits));
        let otherwise: TokenStream = code!(#look #mismatch);
        if let [(bytes, only)] = arms {
            self.require_byte(*bytes, &otherwise, out);
            return self.expr(only, exits, out);
        }
        let exits = &self.undoing(expr, exits, out);
        let mut cases = TokenStream::new();
        for (bytes, arm) in arms {
            let (pattern, mut statements) = (byte_pattern(&bytes.ranges()), TokenStream::new());
            let value = self.branch(expr, arm, exits, &mut statements);
            cases.extend(code!(__rt::Some(#pattern) => { #statements #value }));
        }
        self.uses_bytes = true;
        self.evaluate(
            expr,
            &code!(match bytes.get(pos) { #cases _ => { #otherwise } }),
            out,
        )
    }

    /// One of the ways to `whole`'s value.
    fn branch(
        &mut self,
        whole: &Expr,
        branch: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let value = self.expr(branch, exits, out);
        // Clippy objects to `()` at the end of a block.
        whole
            .valued
            .then(|| value.unwrap_or_else(|| quote_spanned!(self.at(branch.place)=> {})))
    }

    pub(super) fn evaluate(
        &mut self,
        expr: &Expr,
        block: &TokenStream,
        out: &mut TokenStream,
    ) -> Value {
        if !expr.valued {
            out.extend(code!(#block;));
            return None;
        }
        Some(self.bind(expr, block, out))
    }

    pub(super) fn optional(
        &mut self,
        expr: &Expr,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (_, back) = self.checkpoint(body, out);
        let (label, mut inside) = (self.label("optional"), TokenStream::new());
        let absent = expr.valued.then(|| code!(__rt::None));
        let value = self.branch(
            expr,
            body,
            &exits.failing_to(Exit::new(code!(#back break #label #absent;))),
            &mut inside,
        );
        let present = value.map(|value| code!(__rt::Some(#value)));
        self.evaluate(expr, &code!(#label: { #inside #present }), out)
    }

    pub(super) fn lookahead(
        &mut self,
        expr: &Expr,
        negated: bool,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        if let Some(test) = self.next_byte_test(body).filter(|_| !body.valued) {
            let (not, mismatch) = ((!negated).then(|| code!(!)), self.mismatch(expr, exits));
            out.extend(self.look());
            out.extend(code!(if #not #test { #mismatch }));
            return None;
        }
        let effects = self.facts.effects(body);
        let start = self.here(out);
        let mark = effects.has(Effects::WRITES).then(|| self.mark(None, out));
        let outcome = self.muted(body, out);
        if self.may_halt(body) {
            let (record, halt) = (self.record(&expr.expects, &start), exits.halt.take());
            out.extend(code!(if #outcome.is_none() && state.halted() { #record #halt }));
        }
        let undo = mark.map(|mark| {
            if negated || self.signatures.writes_only_nodes {
                self.rewind(&mark)
            } else {
                code!(parse_log.keep_captures(#mark);)
            }
        });
        let (is_wrong, mismatch) = (
            if negated {
                code!(is_some)
            } else {
                code!(is_none)
            },
            self.mismatch(expr, exits),
        );
        out.extend(code!(pos = #start; #undo));
        if body.valued {
            let value = self.value_name(expr);
            out.extend(code!(let __rt::Some(#value) = #outcome else { #mismatch };));
            return Some(value.into_token_stream());
        }
        out.extend(code!(if #outcome.#is_wrong() { #mismatch }));
        None
    }

    /// Attempts `body`, recording nothing.
    pub(super) fn muted(&mut self, body: &Expr, out: &mut TokenStream) -> proc_macro2::Ident {
        if !self.signatures.program.tracks || !self.facts.effects(body).has(Effects::RECORDS) {
            return self.outcome(body, false, out);
        }
        let farthest = self.name("farthest");
        out.extend(code!(let #farthest = parse_log.tracker.mute();));
        let outcome = self.outcome(body, false, out);
        out.extend(code!(parse_log.tracker.unmute(#farthest);));
        outcome
    }
}

fn is_empty_block(value: &TokenStream) -> bool {
    let first = value.clone().into_iter().next();
    matches!(first, Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace && block.stream().is_empty())
}
