//! Loops: repetition, and left recursion that grows in place.

use super::exit::{Exit, Exits};
use super::{Body, Value, or_unit};
use crate::emit::names::number;
use pegwright_core::grammar::Bound;
use pegwright_core::ids::SlotId;
use pegwright_core::limits;
use pegwright_core::plan::{Expr, Repeat};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

impl Body<'_> {
    pub(super) fn repeat(
        &mut self,
        expr: &Expr,
        repeat: &Repeat,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let min = self.bound(&repeat.count.min, None, exits, out);
        let max = repeat
            .count
            .max
            .as_ref()
            .map(|max| self.bound(max, Some(&min), exits, out));
        let has_min = repeat.count.least() != Some(0);
        let is_counted = has_min || max.is_some() || repeat.delimiter.is_some() || repeat.may_stall;
        let (count, items) = (
            self.name("count"),
            expr.valued.then(|| self.value_name(expr)),
        );
        out.extend(is_counted.then(|| code!(let mut #count: usize = 0;)));
        self.begin_collecting(repeat, items.as_ref(), exits, out);
        let [before, mut round, after] = self.side_by_side(expr);
        let label: TokenStream = self.label("repeat");
        let host = self.id;
        if let Some(part) =
            self.part_with_checkpoints(|checkpoints| checkpoints.allow_loop(host, expr, repeat))
        {
            round.extend(self.jump_over_rounds(
                &part,
                is_counted.then_some(&count),
                max.as_ref(),
                out,
            ));
        }
        round.extend(max.map(|max| code!(if #count >= #max { break #label; })));
        if let Some(bytes) = repeat.scan {
            let start = self.scan(bytes, has_min || expr.valued, exits, &mut round);
            round.extend(
                items
                    .as_ref()
                    .map(|items| self.add_run(repeat, items, &start)),
            );
            round.extend(has_min.then(|| code!(if pos > #start { #count = 1; })));
        } else {
            self.charge(None, exits, &mut round);
        }
        let (start, back) = self.checkpoint(expr, &mut round);
        let exits_of_round = exits.failing_to(Exit::new(code!(#back break #label;)));
        let kept: Option<Ident> =
            (expr.valued && repeat.keeps_delimiter).then(|| self.name("delimiter"));
        if let Some(delimiter) = &repeat.delimiter {
            let mut statements = TokenStream::new();
            let value = or_unit(self.expr(delimiter, &exits_of_round, &mut statements));
            round.extend(match &kept {
 Some(kept) => code!(let #kept = if #count > 0 { #statements __rt::Some(#value) } else { __rt::None };),
 None => code!(if #count > 0 { #statements }), });
        }
        let item_start: Option<Ident> =
            (expr.valued && repeat.collection.is_some()).then(|| self.here(&mut round));
        let item = or_unit(self.expr(&repeat.item, &exits_of_round, &mut round));
        let item: TokenStream = kept.map_or_else(|| item.clone(), |kept| code!((#kept, #item)));
        if repeat.may_stall {
            let (stalled, leave) = (stalled(repeat, &count, &min), exits_of_round.fail.take());
            round.extend(code!(if pos == #start && #stalled { #leave }));
        }
        round.extend(
            items
                .as_ref()
                .map(|items| self.add_item(repeat, items, &item, item_start)),
        );
        round.extend(is_counted.then(|| code!(#count += 1;)));
        if repeat.count.max.is_none() && !exits_of_round.fail.is_taken() {
            // After a leading cut only a halt ends the loop; rustc must not think that nothing
            // does.
            round.extend(code!(if false { break #label; }));
        }
        out.extend(code!(#before #label: loop { #round } #after));
        out.extend(repeat.notes_reach.then(|| code!(state.reach(pos);)));
        if has_min {
            let fail = exits.fail.take();
            out.extend(code!(if #count < #min { #fail }));
        }
        // Bound anew, or a type error would name the variable and say where its type came from.
        let finish = repeat.collection.as_ref().map(|_| code!(.finish()));
        out.extend(
            items
                .as_ref()
                .map(|items| code!(let #items = #items #finish;)),
        );
        items.map(Ident::into_token_stream)
    }

    fn bound(
        &mut self,
        bound: &Bound,
        min: Option<&TokenStream>,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> TokenStream {
        match bound {
            Bound::Number(exact) => number(*exact).into_token_stream(),
            Bound::Min => min.cloned().unwrap_or_default(),
            Bound::Code(code) => {
                let (count, name) = (self.count(code, exits, out), self.name("bound"));
                out.extend(code!(let #name = #count;));
                name.into_token_stream()
            }
        }
    }

    pub(super) fn grow(
        &mut self,
        expr: &Expr,
        slot: SlotId,
        base: &Expr,
        step: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        self.hold(expr, slot, base, exits, out);
        let (label, held, mut round) =
            (self.label("grow"), self.slot_name(slot), TokenStream::new());
        let host = self.id;
        if let Some(part) = self
            .part_with_checkpoints(|checkpoints| checkpoints.allow_growth(host, slot, base, step))
        {
            round.extend(self.jump_over_rounds(&part, None, None, out));
        }
        self.charge(None, exits, &mut round);
        let (_, back) = self.checkpoint(step, &mut round);
        let exits_of_round = exits.failing_to(Exit::new(code!(#back break #label;)));
        let value = self.expr(step, &exits_of_round, &mut round);
        round.extend(
            base.valued
                .then(|| or_unit(value))
                .map(|value| code!(#held = #value;)),
        );
        round.extend((!exits_of_round.fail.is_taken()).then(|| code!(if false { break #label; })));
        out.extend(code!(#label: loop { #round }));
        Some(held.into_token_stream())
    }
}

/// When a round that matched nothing ends the loop: once the count no longer needs it, or has
/// needed too many.
fn stalled(repeat: &Repeat, count: &Ident, min: &TokenStream) -> TokenStream {
    let most = number(limits::EMPTY_ROUNDS);
    // The first item of a list may be empty: it is the delimiter that makes the progress.
    let first = number(usize::from(repeat.delimiter.is_some()));
    if repeat.count.max.is_some() {
        code!(#count >= #most)
    } else {
        code!(#count >= usize::clamp(#min, #first, #most))
    }
}
