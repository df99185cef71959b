//! Where control goes when an expression does not match.

use super::{Body, Value, or_unit};
use crate::emit::names::numbered;
use pegwright_core::grammar::{Effects, Expects};
use pegwright_core::ids::Id;
use pegwright_core::plan::Expr;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use std::{cell::Cell, rc::Rc};

/// Statements that end by leaving.
#[derive(Clone)]
pub struct Exit {
    statements: Rc<TokenStream>,
    is_taken: Rc<Cell<bool>>,
}

pub struct Exits {
    /// After a mismatch: on to the next alternative.
    pub fail: Exit,
    /// After a halt: past every alternative.
    pub halt: Exit,
}

impl Exit {
    pub fn new(statements: TokenStream) -> Self {
        Self {
            statements: Rc::new(statements),
            is_taken: Rc::default(),
        }
    }

    pub fn take(&self) -> TokenStream {
        self.is_taken.set(true);
        TokenStream::clone(&self.statements)
    }

    /// If it is not, what it leads to is unreachable and must be left out, or rustc would warn.
    pub fn is_taken(&self) -> bool {
        self.is_taken.get()
    }

    pub fn after(&self, first: &TokenStream) -> Self {
        let statements = &*self.statements;
        Self {
            statements: Rc::new(code!(#first #statements)),
            is_taken: self.is_taken.clone(),
        }
    }
}

impl Exits {
    pub fn both(exit: Exit) -> Self {
        Self {
            fail: exit.clone(),
            halt: exit,
        }
    }

    pub fn failing_to(&self, fail: Exit) -> Self {
        Self {
            fail,
            halt: self.halt.clone(),
        }
    }

    /// Leaves after a failure that may have been a halt.
    pub fn either(&self, may_halt: bool) -> TokenStream {
        let fail = self.fail.take();
        if !may_halt || Rc::ptr_eq(&self.fail.statements, &self.halt.statements) {
            return fail;
        }
        let halt = self.halt.take();
        code!(if state.halted() { #halt } #fail)
    }
}

impl Body<'_> {
    pub(super) fn may_halt(&self, expr: &Expr) -> bool {
        self.counts_steps
            || self
                .facts
                .effects(expr)
                .has(self.signatures.halting_effects())
    }

    /// Leaves after `expr` gave `None`.
    pub(super) fn failure(&self, expr: &Expr, exits: &Exits) -> TokenStream {
        exits.either(self.may_halt(expr))
    }

    /// Records what `expr` expects, and fails.
    pub(super) fn mismatch(&mut self, expr: &Expr, exits: &Exits) -> TokenStream {
        let (record, fail) = (self.record_own(expr), exits.fail.take());
        code!(#record #fail)
    }

    pub(super) fn record_own(&mut self, expr: &Expr) -> Option<TokenStream> {
        let place = expr.from.map_or_else(
            || code!(pos),
            |slot| numbered("origin", slot.index()).into_token_stream(),
        );
        self.record(&expr.expects, &place)
    }

    pub(super) fn record(
        &mut self,
        expects: &Expects,
        place: &dyn ToTokens,
    ) -> Option<TokenStream> {
        if expects.items.is_empty() {
            return expects
                .asserts
                .then(|| code!(parse_log.tracker.assertion(#place);));
        }
        let set = self.constants.expected(&expects.items);
        Some(code!(parse_log.tracker.expect(#place, #set);))
    }

    /// A block that gives `Some` of the value or, on any failure, `None`, so that cleaning up can
    /// follow.
    /// With `with_end`, the value comes with `pos`.
    pub(super) fn attempt(&mut self, body: &Expr, with_end: bool) -> TokenStream {
        let (label, mut inside) = (self.label("attempt"), TokenStream::new());
        let exit = Exit::new(code!(break #label __rt::None;));
        let value = or_unit(self.expr(body, &Exits::both(exit.clone()), &mut inside));
        let (label, value) = (
            exit.is_taken().then(|| code!(#label:)),
            if with_end {
                code!((#value, pos))
            } else {
                value
            },
        );
        code!(#label { #inside __rt::Some(#value) })
    }

    pub(super) fn outcome(&mut self, body: &Expr, with_end: bool, out: &mut TokenStream) -> Ident {
        let (outcome, attempt) = (self.name("outcome"), self.attempt(body, with_end));
        out.extend(code!(let #outcome = #attempt;));
        outcome
    }

    /// Goes on with an attempt's value, or does `first` and leaves.
    pub(super) fn unwrap(
        &mut self,
        expr: &Expr,
        outcome: &Ident,
        first: Option<TokenStream>,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (value, failure) = (self.value_name(expr), self.failure(expr, exits));
        out.extend(code!(let __rt::Some(#value) = #outcome else { #first #failure };));
        Some(value.into_token_stream())
    }

    /// Exits that also undo the errors recovered from in `expr`, even if nothing else is tried
    /// after it.
    pub(super) fn undoing(&mut self, expr: &Expr, exits: &Exits, out: &mut TokenStream) -> Exits {
        if !self.facts.effects(expr).has(Effects::RECOVERS) || !self.facts.can_fail(expr) {
            return exits.failing_to(exits.fail.clone());
        }
        let mark = self.mark(None, out);
        exits.failing_to(exits.fail.after(&code!(parse_log.rewind(#mark);)))
    }
}
