//! The values of `#[node]` rules, written as `Debug` writes them.

use super::Parser;
use crate::model::analysis::{is_certain, most_items, open_labels};
use crate::model::grammar::{Expr, Returns, RuleId, Sequence, Variant};
use crate::model::value::{self, Value};
use std::ops::Range;

impl Parser<'_, '_> {
    /// That of one alternative, from what its labels matched or its `@` gave.
    pub(super) fn node(
        &self,
        id: RuleId,
        alternative: &Sequence,
        labelled: &[(String, Value)],
        plucked: Option<Value>,
        place: Range<usize>,
    ) -> Value {
        let (rule, plucked) = (&self.grammar.rules[id], plucked.unwrap_or_default());
        let name: String = rule.name.to_uppercase();
        let span = (rule.returns == Returns::Node { has_span: true })
            .then(|| format!("span: {}", value::range(self.offsets(place))));
        let mut fields: Vec<Value> = self.fields(id, alternative, labelled);
        let kind: Value = match &alternative.variant {
            None => return plucked,
            Some(Variant::Struct) => {
                fields.extend(span);
                return braced(&name, &fields);
            }
            Some(Variant::OfCall(variant)) => format!("{variant}({plucked})"),
            Some(Variant::Named(variant)) => braced(variant, &fields),
        };
        span.map_or_else(
            || kind.clone(),
            |span| braced(&name, &[format!("kind: {kind}"), span]),
        )
    }

    /// Those of all the alternatives that build the same variant.
    fn fields(
        &self,
        id: RuleId,
        alternative: &Sequence,
        labelled: &[(String, Value)],
    ) -> Vec<Value> {
        let mut sharing: Vec<&Expr> = self.grammar.rules[id].operators();
        sharing.retain(
            |other| matches!(other, Expr::Sequence(other) if other.variant == alternative.variant),
        );
        let mut labels: Vec<&str> = Vec::new();
        for label in sharing
            .iter()
            .flat_map(|one| open_labels(one))
            .filter_map(|part| part.label.as_deref())
        {
            labels.extend((!labels.contains(&label)).then_some(label));
        }
        let field = |label: &str| {
            let own = labelled.iter().filter(|(name, _)| name == label);
            let mut items: Vec<Value> = own.map(|(_, value)| value.clone()).collect();
            // `x:e?` is one `Option`, even if another alternative has no `x`.
            let is_option_already = |items: &[Value]| {
                let is_option = |item: &Value| item == "None" || item.starts_with("Some(");
                items.iter().any(is_option) && sharing.iter().any(|one| is_certain(one, label))
            };
            let value: Value = if sharing.iter().any(|one| most_items(one, label) > 1) {
                value::list(&items)
            } else if sharing.iter().all(|one| is_certain(one, label)) || is_option_already(&items)
            {
                items.concat()
            } else {
                value::option(items.pop())
            };
            format!("{label}: {value}")
        };
        labels.into_iter().map(field).collect()
    }
}

fn braced(name: &str, fields: &[Value]) -> Value {
    if fields.is_empty() {
        name.into()
    } else {
        format!("{name} {{ {} }}", fields.join(", "))
    }
}
