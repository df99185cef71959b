//! Keeps count of how deep a derived tree is, for the depth limit.

use super::Body;
use super::exit::Exits;
use crate::emit::names::number;
use pegwright_core::analyse::Conversion;
use pegwright_core::grammar::{Effects, Node};
use pegwright_core::ids::DefinitionId;
use pegwright_core::plan::{Expr, Kind, Wrapper};
use proc_macro2::TokenStream;

impl Body<'_> {
    /// Counts `value`, a variable, as one more level over the values that this rule has been given.
    pub(super) fn add_level(
        &self,
        node: DefinitionId,
        value: &TokenStream,
        exits: &Exits,
    ) -> TokenStream {
        let (layout, halt) = (&self.context.typing.nodes[&node], exits.halt.take());
        if self.context.rust.header.depth_limit.is_some() {
            return code!(if state.too_many_levels(parse_log.add_level(1), pos) { #halt });
        }
        let [variants, fields] = [layout.variants.len(), layout.fields().count()].map(number);
        code! {
            let bytes_of_level = __rt::level_bytes(&#value, #variants, #fields);
            if state.too_tall(parse_log.add_level(bytes_of_level), pos) { #halt }
        }
    }

    /// Has the rule's `body` count from nothing, if it adds a level or keeps a height in a table.
    pub(super) fn with_own_height(&self, body: TokenStream) -> TokenStream {
        let has_table: bool = self.rule.memo || self.rule.cycle.is_some();
        if !(adds_level(&self.rule.body)
            || has_table && self.facts.effects_of_call(self.id).has(Effects::NESTS))
        {
            return body;
        }
        code! {
            let outer_height = parse_log.enter_height();
            let outcome = #body;
            parse_log.leave_height(outer_height, outcome.is_some());
            outcome
        }
    }

    /// What goes before a loop, at the start of each round and after it, so that items whose rule has
    /// been written out in it are not counted as lying over one another.
    pub(super) fn side_by_side(&mut self, repetition: &Expr) -> [TokenStream; 3] {
        if !adds_level(repetition) {
            return Default::default();
        }
        let (first, tallest) = (self.name("height"), self.name("tallest"));
        [
            code!(let #first = parse_log.height; let mut #tallest = #first;),
            code!(#tallest = usize::max(#tallest, parse_log.height); parse_log.height = #first;),
            code!(parse_log.leave_height(#tallest, true);),
        ]
    }
}

fn adds_level(expr: &Expr) -> bool {
    expr.any(&|node| {
        matches!(
            node.kind,
            Kind::Wrap(Wrapper::Value(Conversion::Level(_)), _)
        )
    })
}
