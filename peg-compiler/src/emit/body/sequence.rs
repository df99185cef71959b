//! One thing after another: sequences with their labels, skipping, and a shared first part.

use super::exit::Exits;
use super::{Body, Value, or_unit};
use crate::emit::names::numbered;
use crate::emit::{Audience, editor};
use pegwright_core::grammar::{Effects, LabelUse};
use pegwright_core::ids::{Id, SlotId};
use pegwright_core::plan::Take;
use pegwright_core::plan::{Expr, Kind, Pair, Sequence};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

impl Body<'_> {
    pub(super) fn sequence(
        &mut self,
        expr: &Expr,
        sequence: &Sequence,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        if !sequence.scoped {
            return self.parts(expr, sequence, exits, out);
        }
        let mut inside = TokenStream::new();
        let value = self
            .parts(expr, sequence, exits, &mut inside)
            .filter(|_| expr.valued);
        self.evaluate(expr, &code!({ #inside #value }), out)
    }

    fn parts(
        &mut self,
        expr: &Expr,
        sequence: &Sequence,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let action = sequence.action.as_ref();
        let start = action
            .filter(|action| {
                action.code.halts
                    || action.code.fails
                    || !self.context.rust.block(action.code.id).helpers.is_empty()
            })
            .map(|_| self.start(expr, out));
        out.extend(
            sequence
                .anchor
                .map(|slot| numbered("origin", slot.index()))
                .map(|origin| code!(let #origin = pos;)),
        );
        let mut exits = exits.failing_to(exits.fail.clone());
        let (mut kept, mut labels) = (Vec::<TokenStream>::new(), TokenStream::new());
        let site = sequence
            .site
            .as_ref()
            .map(|(first, site)| (*first, site, self.here(out)));
        let mut openers: Vec<(&Pair, Ident)> = Vec::new();
        let (mut open, mut inside) = (None, TokenStream::new());
        for (index, part) in sequence.parts.iter().enumerate() {
            if let Some((_, site, start)) = site.as_ref().filter(|(first, ..)| *first == index) {
                let (opened, recall, failure) = self.open_site(site, expr, start, &exits, out);
                out.extend(code!(if #recall.is_some() { #failure }));
                exits = opened.inner.failing_to(opened.inner.fail.clone());
                open = Some(opened);
            }
            let out: &mut TokenStream = if open.is_some() { &mut inside } else { out };
            if matches!(part.expr.kind, Kind::Cut) {
                exits.fail = exits.halt.after(&code!(state.cut();));
            }
            let own_exits: Exits = self.closing(part, &openers, &exits, out);
            let mut value = self.expr(&part.expr, &own_exits, out);
            openers.extend(self.opening(sequence, index, out));
            if let Some((label, name)) = part
                .label
                .as_ref()
                .and_then(|label| Some((label, self.context.ident(&label.name)?)))
            {
                let mutable = label.mutable.then(|| quote_spanned!(name.span()=> mut));
                if self.context.audience == Audience::Editor && label.usage != LabelUse::Inside {
                    out.extend(
                        part.label_type
                            .as_ref()
                            .map(|ty| editor::placeholder(&name, &self.context.ty(ty))),
                    );
                }
                match label.usage {
                    LabelUse::Inside => {
                        // A field's label may be repeated, and this one would hide the last.
                        for earlier in kept
                            .iter_mut()
                            .filter(|earlier| name == earlier.to_string())
                        {
                            *earlier = self.bind(expr, earlier, out);
                        }
                        let given = or_unit(value.replace(name.to_token_stream()));
                        out.extend(code!(let #mutable #name = #given;));
                        if let (
                            Kind::Held {
                                slot,
                                take: Take::Lend,
                            },
                            true,
                            false,
                        ) = (&part.expr.kind, part.expr.valued, label.mutable)
                        {
                            exits = self.handing_back(sequence, &exits, *slot, &name);
                        }
                    }
                    // Bound as late as can be, so that a slot keeps its value if a later part
                    // fails.
                    LabelUse::Action => {
                        let given = or_unit(value.clone());
                        labels.extend(code!(let #mutable #name = #given;));
                    }
                    // No code sees it, so a wrong guess that none reads it cannot pass unnoticed.
                    // It is there for rustc to warn of.
                    LabelUse::Unread if self.context.audience == Audience::Rustc => {
                        labels.extend(code!({ let #mutable #name = (); }))
                    }
                    LabelUse::Unread => {}
                }
            }
            kept.extend(part.kept.then(|| or_unit(value)));
        }
        let last: &mut TokenStream = if open.is_some() { &mut inside } else { out };
        let value: Value = match (action, kept.len()) {
            (Some(action), _) => self.action(action, start.as_ref(), labels, &exits, last),
            (None, 0 | 1) => kept.pop(),
            (None, _) => Some(quote_spanned!(self.at(expr.place)=> (#(#kept),*))),
        };
        match open {
            Some(open) => self.close(&open, expr, inside, value, out),
            None => value,
        }
    }

    /// An action that can fail has used its labels up by then; no alternative after it needs them.
    fn handing_back(
        &self,
        sequence: &Sequence,
        exits: &Exits,
        slot: SlotId,
        label: &Ident,
    ) -> Exits {
        let held = self.slot_name(slot);
        let hand_back = if slot == SlotId::RESULT {
            code!(__rt::put(result, #label);)
        } else {
            code!(#held = #label;)
        };
        let is_used_up = sequence
            .action
            .as_ref()
            .is_some_and(|action| action.code.fails)
            && !sequence
                .parts
                .iter()
                .any(|part| matches!(part.expr.kind, Kind::Cut));
        exits.failing_to(if is_used_up {
            exits.fail.clone()
        } else {
            exits.fail.after(&hand_back)
        })
    }

    pub(super) fn padded(
        &mut self,
        skip: &Expr,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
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
        [head, body]: [&Expr; 2],
        gives_back: bool,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let exits = &self.undoing(expr, exits, out);
        let start: Option<Ident> = gives_back.then(|| self.here(out));
        self.hold(expr, slot, head, exits, out);
        let giving: Option<TokenStream> = start.map(|start| self.give_back(slot, head, &start));
        let fail = giving.map_or_else(|| exits.fail.clone(), |giving| exits.fail.after(&giving));
        self.expr(body, &exits.failing_to(fail), out)
    }

    pub(super) fn held(
        &mut self,
        expr: &Expr,
        slot: SlotId,
        cloned: bool,
        out: &mut TokenStream,
    ) -> Value {
        let mut held = self.slot_name(slot);
        held.set_span(self.at(expr.place));
        if !cloned || !expr.valued {
            return Some(if slot == SlotId::RESULT {
                code!(__rt::take(result))
            } else {
                held.into_token_stream()
            });
        }
        let borrowed = if slot == SlotId::RESULT {
            quote_spanned!(held.span()=> __rt::peek(result))
        } else {
            quote_spanned!(held.span()=> &#held)
        };
        Some(self.bind(
            expr,
            &quote_spanned!(held.span()=> __rt::Seed::copy(#borrowed)),
            out,
        ))
    }

    /// Matches `first` into the slot, and notes where `expr` starts.
    pub(super) fn hold(
        &mut self,
        expr: &Expr,
        slot: SlotId,
        first: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) {
        let origin = numbered("origin", slot.index());
        let start = expr.from.map_or_else(
            || code!(pos),
            |outer| numbered("origin", outer.index()).into_token_stream(),
        );
        out.extend(code!(let #origin = #start;));
        if self.facts.effects(expr).has(Effects::NODES) {
            let (name, mark) = (
                numbered("origin_mark", slot.index()),
                self.mark(expr.from, out),
            );
            out.extend(code!(let #name = #mark;));
        }
        let value = or_unit(self.expr(first, exits, out));
        let held = self.slot_name(slot);
        // A label may read a slot whose value is `()`, which nothing builds.
        out.extend((first.valued || expr.reads_slot(slot)).then(|| code!(let mut #held = #value;)));
    }
}
