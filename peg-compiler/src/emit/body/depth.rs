//! Keeps count of how deep a derived tree is, for the depth limit.

use super::Body;
use super::exit::Exits;
use crate::emit::names::number;
use pegwright_core::analyse::{Conversion, Field, Layout, Type};
use pegwright_core::grammar::{Effects, Node};
use pegwright_core::ids::DefinitionId;
use pegwright_core::plan::{Expr, Kind, Wrapper};
use proc_macro2::TokenStream;

impl Body<'_> {
    /// Counts `value`, a variable, as one more level over the values that this rule has been given.
    pub(super) fn add_level(
        &self,
        node: DefinitionId,
        alternative: &Expr,
        value: &TokenStream,
        exits: &Exits,
    ) -> TokenStream {
        let (layout, halt) = (&self.context.typing.nodes[&node], exits.halt.take());
        if self.context.rust.header.depth_limit.is_some() {
            return code!(if state.too_many_levels(parse_log.add_level(1), pos) { #halt });
        }
        let [variants, fields] = [layout.variants.len(), layout.fields().count()].map(number);
        let head = self.context.grammar.definitions[node].node.as_ref();
        let has_attributes: bool = head.is_some_and(|head| !head.attributes.is_empty());
        let layers = number(layers_of_level(layout, alternative, has_attributes));
        code! {
            let bytes_of_level = __rt::level_bytes(&#value, #variants, #fields, #layers);
            if state.too_tall(parse_log.add_level(bytes_of_level), pos) { #halt }
        }
    }

    /// Has the rule's `body` count from nothing, if it adds a level or keeps a height in a table.
    pub(super) fn with_own_height(&self, body: TokenStream) -> TokenStream {
        let has_table: bool = self.rule.memo || self.rule.has_spare || self.rule.cycle.is_some();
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

    /// What goes before a loop, at the start of each round and after it, so that items whose rule
    /// has been written out in it are not counted as lying over one another.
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

/// What walking a struct, an enum or a list takes, where an `Option` takes one.
const COMPOUND: usize = 3;

/// What lies between a value that `alternative` gives and the next level. An attribute such as
/// `#[serde(content = "c")]` can add a struct.
fn layers_of_level(layout: &Layout, alternative: &Expr, has_attributes: bool) -> usize {
    let fields: Vec<&Field> = match &alternative.kind {
        Kind::Wrap(Wrapper::Value(Conversion::Node(build)), _) if !layout.is_broken => {
            layout.variants[build.variant].fields.iter().collect()
        }
        _ => layout.fields().collect(),
    };
    let inside: Option<usize> = fields.iter().filter_map(|field| layers(&field.ty())).max();
    let own: usize =
        1 + usize::from(layout.has_span && layout.is_enum) + usize::from(has_attributes);
    COMPOUND * own + inside.unwrap_or(0)
}

/// Those around the most deeply wrapped node that the type can hold, if it can hold any.
fn layers(ty: &Type) -> Option<usize> {
    let inside: Option<usize> = ty.parts().iter().filter_map(layers).max();
    match ty {
        Type::Node(..) | Type::Parameter(..) => {
            Some(inside.map_or(0, |inside| inside + 2 * COMPOUND))
        }
        Type::Declared(declared, _) => {
            let brackets: usize = declared.spelling.matches(['<', '(', '[']).count();
            Some(2 * COMPOUND * brackets + inside.unwrap_or(0))
        }
        Type::Boxed(_) => inside,
        Type::Option(_) => Some(inside? + 1),
        _ => Some(inside? + COMPOUND),
    }
}
