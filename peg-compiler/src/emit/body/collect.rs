//! Puts a repetition's items in a `Vec`, or in the collection that is wanted.

use super::Body;
use super::exit::Exits;
use pegwright_core::analyse::{Collection, Type};
use pegwright_core::input::InputKind;
use pegwright_core::plan::Repeat;
use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

impl Body<'_> {
    /// Makes the variable `items`, if the value is read. A block to start from runs in any case.
    pub(super) fn begin_collecting(
        &mut self,
        repeat: &Repeat,
        items: Option<&Ident>,
        exits: &Exits,
        out: &mut TokenStream,
    ) {
        let Some(Collection { ty, .. }) = &repeat.collection else {
            return out.extend(items.map(|items| code!(let mut #items = __rt::Vec::new();)));
        };
        let written: TokenStream = self.context.ty(ty);
        let start: Option<Ident> = repeat
            .start
            .as_ref()
            .map(|code| self.run(code, &written, None, TokenStream::new(), exits, out));
        let begun: TokenStream = match (items, start) {
            (Some(items), Some(start)) if *ty != Type::Open => {
                code!(let mut #items = __rt::Collector::new(#start);)
            }
            (Some(items), None) => quote_spanned! {items.span()=>
                let mut #items = __rt::Collector::new(<#written as __rt::Empty>::empty());
                #items.begin();
            },
            (_, Some(start)) => {
                self.checked(&start, ty, out);
                items.map_or_else(
                    TokenStream::new,
                    |items| code!(let mut #items = __rt::Collector::new(());),
                )
            }
            (None, None) => TokenStream::new(),
        };
        out.extend(begun);
    }

    /// Adds the value of the item that began at `start`.
    pub(super) fn add_item(
        &self,
        repeat: &Repeat,
        items: &Ident,
        item: &TokenStream,
        start: Option<Ident>,
    ) -> TokenStream {
        let (input, pos) = (code!(input), code!(pos));
        match &repeat.collection {
            None => code!(__rt::make_room(&mut #items); #items.push(#item);),
            Some(Collection { ty: Type::Open, .. }) => code!(let _ = #item;),
            Some(Collection {
                infers_items: true, ..
            }) => {
                quote_spanned!(items.span()=> #items.add_inferred(#item);)
            }
            Some(_) => quote_spanned!(items.span()=> #items.add(#item, #input, #start..#pos);),
        }
    }

    /// Adds the characters or bytes that a scan has passed since `start`.
    pub(super) fn add_run(
        &self,
        repeat: &Repeat,
        items: &Ident,
        start: &Option<Ident>,
    ) -> TokenStream {
        let (input, pos) = (code!(input), code!(pos));
        let is_text: bool = self.facts.input == InputKind::Text;
        if repeat.collection.is_none() {
            return match is_text {
                true => code!(__rt::push_text(&mut #items, &input[#start..pos]);),
                false => {
                    code!(__rt::Vec::<u8>::extend_from_slice(&mut #items, &input[#start..pos]);)
                }
            };
        }
        let add = Ident::new(if is_text { "add_text" } else { "add_bytes" }, items.span());
        quote_spanned!(items.span()=> if #pos > #start { #items.#add(#input, #start..#pos); })
    }
}
