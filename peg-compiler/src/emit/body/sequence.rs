//! One thing after another: sequences with their labels, skipping, and a shared first part.

use super::exit::Exits;
use super::{Body, Value, or_unit};
use crate::emit::names::{at, numbered};
use crate::grammar::{Effects, Label, LabelUse};
use crate::ids::{Id, SlotId};
use crate::plan::{Expr, Kind, Sequence};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};

impl Body<'_> {
    pub(super) fn sequence(&mut self, expr: &Expr, sequence: &Sequence, exits: &Exits, out: &mut TokenStream) -> Value {
        if !sequence.scoped {
            return self.parts(expr, sequence, exits, out);
        }
        let mut inside = TokenStream::new();
        let value = self.parts(expr, sequence, exits, &mut inside).filter(|_| expr.valued);
        self.evaluate(expr, &code!({ #inside #value }), out)
    }

    fn parts(&mut self, expr: &Expr, sequence: &Sequence, exits: &Exits, out: &mut TokenStream) -> Value {
        let action = sequence.action.as_ref();
        let start = action
            .filter(|action| action.code.can_stop() || !action.code.helpers.is_empty())
            .map(|_| self.start(expr, out));
        let mut exits = exits.failing_to(exits.fail.clone());
        let (mut kept, mut labels) = (Vec::new(), TokenStream::new());
        for part in &sequence.parts {
            if matches!(part.expr.kind, Kind::Cut) {
                exits.fail = exits.halt.after(&code!(state.cut();));
            }
            let mut value = self.expr(&part.expr, &exits, out);
            match &part.label {
                Some(label) if label.usage == LabelUse::Inside => {
                    let name = &label.name;
                    out.extend(declaration(label, value.replace(name.to_token_stream())));
                    if let (Kind::Held { slot, cloned: false }, true, false) =
                        (&part.expr.kind, part.expr.valued, label.mutable)
                    {
                        let held = numbered("held", slot.index());
                        let hand_back = if *slot == SlotId::RESULT {
                            code!(__rt::put(result, #name);)
                        } else {
                            code!(#held = #name;)
                        };
                        exits = self.handing_back(sequence, &exits, &hand_back);
                    }
                }
                // Bound as late as can be, so that a slot keeps its value if a later part fails.
                // A label that nothing reads is `()`, and is there for rustc to warn of.
                Some(label) => labels.extend(declaration(label, value.clone())),
                None => {}
            }
            kept.extend(part.kept.then(|| or_unit(value)));
        }
        match (action, kept.len()) {
            (Some(action), _) => self.action(action, start.as_ref(), labels, &exits, out),
            (None, 0 | 1) => kept.pop(),
            (None, _) => Some(quote_spanned!(at(expr.place)=> (#(#kept),*))),
        }
    }

    /// An action that can fail has used its labels up by then; no alternative after it needs them.
    fn handing_back(&self, sequence: &Sequence, exits: &Exits, hand_back: &TokenStream) -> Exits {
        let is_used_up = sequence.action.as_ref().is_some_and(|action| action.code.fails)
            && !sequence.parts.iter().any(|part| matches!(part.expr.kind, Kind::Cut));
        exits.failing_to(if is_used_up { exits.fail.clone() } else { exits.fail.after(hand_back) })
    }

    pub(super) fn padded(&mut self, skip: &Expr, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let before = self.here(out);
        self.expr(skip, exits, out);
        let after = self.here(out);
        let value = self.expr(body, exits, out);
        out.extend(code!(if pos == #after { pos = #before; }));
        value
    }

    pub(super) fn share(
        &mut self,
        expr: &Expr,
        slot: SlotId,
        head: &Expr,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let exits = &self.undoing(expr, exits, out);
        self.hold(expr, slot, head, exits, out);
        self.expr(body, exits, out)
    }

    pub(super) fn reuse(&mut self, expr: &Expr, slot: SlotId, cloned: bool, out: &mut TokenStream) -> Value {
        let mut held = numbered("held", slot.index());
        held.set_span(at(expr.place));
        if !cloned || !expr.valued {
            return Some(if slot == SlotId::RESULT { code!(__rt::take(result)) } else { held.into_token_stream() });
        }
        let borrowed = if slot == SlotId::RESULT {
            quote_spanned!(held.span()=> __rt::peek(result))
        } else {
            quote_spanned!(held.span()=> &#held)
        };
        Some(self.bind(expr, &quote_spanned!(held.span()=> __rt::clone_seed(#borrowed)), out))
    }

    /// Matches `first` into the slot, and notes where `expr` starts.
    pub(super) fn hold(&mut self, expr: &Expr, slot: SlotId, first: &Expr, exits: &Exits, out: &mut TokenStream) {
        let origin = numbered("origin", slot.index());
        let start = expr.from.map_or_else(|| code!(pos), |outer| numbered("origin", outer.index()).into_token_stream());
        out.extend(code!(let #origin = #start;));
        if self.facts.effects(expr).has(Effects::NODES) {
            let (name, mark) = (numbered("origin_mark", slot.index()), self.mark(expr.from, out));
            out.extend(code!(let #name = #mark;));
        }
        let value = or_unit(self.expr(first, exits, out));
        let held = numbered("held", slot.index());
        // A label may read a slot whose value is `()`, which nothing builds.
        out.extend((first.valued || expr.reads_slot(slot)).then(|| code!(let mut #held = #value;)));
    }
}

fn declaration(label: &Label, value: Value) -> TokenStream {
    let (name, value) = (&label.name, or_unit(value));
    let mutable = label.mutable.then(|| quote_spanned!(name.span()=> mut));
    quote_spanned!(Span::mixed_site()=> let #mutable #name = #value;)
}
