//! Works out the variants and fields of one derived type from its rule's alternatives.

use super::super::assign::is_action;
use super::super::{Type, Typer};
use super::names::{is_type_name, upper_camel};
use super::refusals::{Mistake, refuse, refuse_idle_names, refuse_other_span, refuse_stale_reads};
use super::{Cardinality, Field, Form, Layout, Layouts, Origin, Variant, Way, boxing, labels};
use crate::diagnostics::{Diagnostics, Place};
use crate::grammar::{Expr, Grammar, Kind, Node, NodeHead, Wrapper};
use crate::ids::{DefinitionId, RuleId};
use crate::written::{NO_FIELD_ATTRIBUTES, Name, VariantHead};

struct Deriver<'a> {
    typer: &'a Typer,
    grammar: &'a Grammar,
    own: &'a Type,
    layout: Layout,
}

impl Typer {
    pub(in super::super) fn lay_out(
        &self,
        grammar: &Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Layouts {
        let mut layouts: Layouts = self.layouts(grammar, &mut |place, message| {
            diagnostics.error(place, message)
        });
        self.nodes.check(grammar, &mut layouts, diagnostics);
        boxing::add_boxes(&mut layouts, &self.nodes);
        layouts
    }

    /// Without boxes.
    pub(super) fn layouts(
        &self,
        grammar: &Grammar,
        report: &mut dyn FnMut(Place, String),
    ) -> Layouts {
        let definitions = grammar.definitions.entries();
        let nodes =
            definitions.filter_map(|(id, definition)| Some((id, definition.node.as_ref()?)));
        nodes
            .map(|(id, node)| (id, self.layout(grammar, id, node, report)))
            .collect()
    }

    fn layout(
        &self,
        grammar: &Grammar,
        id: DefinitionId,
        node: &NodeHead,
        report: &mut dyn FnMut(Place, String),
    ) -> Layout {
        let (own, rule) = (&self.types[node.model], &grammar.rules[node.model]);
        let alternatives: &[Expr] = rule.body.alternatives();
        let is_struct: bool =
            matches!(alternatives, [only] if written_name(only).is_none() && !is_action(only));
        let layout = Layout {
            name: self.nodes.name(id).into(),
            parameters: own.parts().to_vec(),
            is_enum: !is_struct,
            has_span: node.has_span,
            variants: Vec::new(),
            is_broken: false,
            ways: Vec::new(),
        };
        let mut deriver = Deriver {
            typer: self,
            grammar,
            own,
            layout,
        };
        for alternative in alternatives {
            let way: Way = deriver.add(alternative).unwrap_or_else(|mistake| {
                mistake
                    .into_iter()
                    .for_each(|(place, message)| report(place, message));
                deriver.layout.is_broken = true;
                Way::Broken
            });
            deriver.layout.ways.push(way);
        }
        let mut layout: Layout = deriver.layout;
        if layout.variants.is_empty() && !layout.is_broken {
            let message = "no alternative of this `#[node]` rule makes a variant; end one with `=> Name` \
                           in place of its action, or write `-> Type` in place of `#[node]`";
            report(rule.head.place, message.into());
            layout.is_broken = true;
            layout.ways.fill(Way::Broken);
        }
        layout
    }

    /// The rule that `expr` takes its whole value from, if it is one call's.
    fn only_call(&self, expr: &Expr) -> Option<RuleId> {
        match &expr.kind {
            Kind::Call(call) => Some(call.rule),
            Kind::Wrap(Wrapper::Operator(_) | Wrapper::EndOperand(_) | Wrapper::Describe, body)
            | Kind::Padded { body, .. } => self.only_call(body),
            Kind::Sequence(sequence) if sequence.action.is_none() => {
                let types = sequence.parts.iter().zip(self.part_types(sequence, false));
                let mut kept = types.filter(|(_, ty)| ty.is_some() || sequence.parts.len() == 1);
                let (only, _) = kept.next().filter(|_| kept.next().is_none())?;
                self.only_call(&only.expr)
            }
            _ => None,
        }
    }
}

fn variant_head(alternative: &Expr) -> Option<&VariantHead> {
    labels::sequence(alternative)?.variant.as_deref()
}

fn written_name(alternative: &Expr) -> Option<&Name> {
    variant_head(alternative)?.name.as_ref()
}

impl Deriver<'_> {
    fn add(&mut self, alternative: &Expr) -> Result<Way, Mistake> {
        if alternative.any(&|expr| matches!(expr.kind, Kind::Invalid)) {
            return Err(None);
        }
        let attributes = variant_head(alternative)
            .into_iter()
            .flat_map(|head| &head.attributes);
        let Some((name, origin)) = self.name_and_origin(alternative)? else {
            return match attributes
                .into_iter()
                .find(|one| !one.text.starts_with("doc"))
            {
                Some(idle) => refuse(
                    idle.place,
                    "this alternative makes no variant for the attribute to go on; remove it",
                ),
                None => Ok(Way::Own),
            };
        };
        if self.layout.is_enum
            && !(is_type_name(&name.text) || name.text.starts_with('_') && name.text.len() > 1)
            || ["self", "super", "crate"].contains(&name.text.as_str())
            || name.text.contains('$')
        {
            return refuse(
                name.place,
                "Rust cannot give a variant this name; write another after `=>`",
            );
        }
        if let Some(first) = attributes.clone().next().filter(|_| !self.layout.is_enum) {
            return refuse(first.place, NO_FIELD_ATTRIBUTES);
        }
        refuse_idle_names(alternative, origin)?;
        refuse_stale_reads(alternative)?;
        let fields: Vec<Field> = self.fields(alternative, origin)?;
        let form: Form = match origin {
            _ if fields.is_empty() => Form::Unit,
            Origin::Labels => Form::Named,
            _ => Form::Tuple,
        };
        let variant = Variant {
            name,
            attributes: attributes.map(|one| one.id).collect(),
            form,
            fields,
        };
        if !self.layout.is_enum && self.layout.has_span {
            refuse_other_span(&variant)?;
        }
        Ok(Way::Builds(self.merge(variant)?, origin))
    }

    /// `None` if it adds no variant.
    fn name_and_origin(&self, alternative: &Expr) -> Result<Option<(Name, Origin)>, Mistake> {
        let place: Place = alternative.place;
        let has_pluck: bool =
            labels::sequence(alternative).is_some_and(|sequence| sequence.has_pluck());
        let origin: Origin = if has_pluck {
            Origin::Plucks
        } else {
            Origin::Labels
        };
        if !self.layout.is_enum {
            return Ok(Some((
                Name {
                    text: self.layout.name.clone(),
                    place,
                },
                origin,
            )));
        }
        if let Some(name) = written_name(alternative) {
            return Ok(Some((name.clone(), origin)));
        }
        let ty: Type = self.typer.type_of(alternative, false);
        if is_action(alternative)
            || (alternative.unread_labels().is_empty() && (ty == *self.own || ty == Type::Open))
        {
            return Ok(None);
        }
        match self
            .typer
            .only_call(alternative)
            .filter(|_| alternative.unread_labels().is_empty())
        {
            Some(rule) => {
                let name = Name {
                    text: upper_camel(&self.grammar.rules[rule].head.name),
                    place,
                };
                Ok(Some((
                    name,
                    if ty == Type::Unit {
                        Origin::Labels
                    } else {
                        Origin::Call
                    },
                )))
            }
            None => refuse(
                place,
                "this alternative needs a name for its variant; end it with `=> Name`, or mark one \
                 call with `@` to take that rule's name or value",
            ),
        }
    }

    fn fields(&self, alternative: &Expr, origin: Origin) -> Result<Vec<Field>, Mistake> {
        let source = labels::whole_source(alternative, origin);
        let mut fields: Vec<Field> = Vec::new();
        for (name, expr) in labels::items(alternative, origin) {
            let item: Type = self.typer.type_of(expr, false);
            if item.any(&|part| matches!(part, Type::Open | Type::Inferred)) {
                return refuse(
                    expr.place,
                    "a field needs a known type, and Rust code gives this value; move the code to a \
                     rule with a `-> Type`",
                );
            }
            let cardinality = source.cardinality(&name.text).unwrap_or(Cardinality::One);
            // So `x:e?` can share a field with `x:e`, or with an alternative that has no `x`.
            let (cardinality, item) = match item {
                Type::Option(inner)
                    if origin == Origin::Labels && cardinality == Cardinality::One =>
                {
                    (Cardinality::Optional, *inner)
                }
                _ => (cardinality, item),
            };
            let field = Field {
                name,
                cardinality,
                item,
            };
            match fields
                .iter()
                .find(|earlier| earlier.name.text == field.name.text)
            {
                Some(earlier) => self.agree(earlier, &field)?,
                None => fields.push(field),
            }
        }
        Ok(fields)
    }

    fn agree(&self, earlier: &Field, later: &Field) -> Result<(), Mistake> {
        let [first, second] = [earlier, later].map(|field| self.typer.spell(&field.item, &[]));
        let is_lost = |field: &Field| field.item.any(&|part| *part == Type::Unknown);
        let name: &Name = &later.name;
        if first == second || is_lost(earlier) || is_lost(later) {
            Ok(())
        } else if name.text.starts_with(|c: char| c.is_ascii_digit()) {
            refuse(
                name.place,
                format!(
                    "this gives `{second}`, but an earlier alternative gives the same variant \
                     `{first}`; name one of them anew with `=> Name`"
                ),
            )
        } else {
            refuse(
                name.place,
                format!(
                    "the label `{}` gives `{second}` here but `{first}` before, and a field has one \
                     type; rename one, or spell both alike if they are the same",
                    name.text
                ),
            )
        }
    }

    /// Adds the variant, or joins it with the one of its name. Gives its index.
    fn merge(&mut self, new: Variant) -> Result<usize, Mistake> {
        let variants: &[Variant] = &self.layout.variants;
        let Some(index) = variants
            .iter()
            .position(|old| old.name.text == new.name.text)
        else {
            self.layout.variants.push(new);
            return Ok(self.layout.variants.len() - 1);
        };
        let old: &Variant = &variants[index];
        if (old.form == Form::Tuple || new.form == Form::Tuple)
            && (old.form, old.fields.len()) != (new.form, new.fields.len())
        {
            return refuse(
                new.name.place,
                format!(
                    "an earlier alternative makes the variant `{}` with other fields; use labels in \
                     both or as many `@`, or name one of them anew with `=> Name`",
                    new.name.text
                ),
            );
        }
        let find = |variant: &Variant, field: &Field| {
            variant
                .fields
                .iter()
                .position(|other| other.name.text == field.name.text)
        };
        for field in &new.fields {
            find(old, field).map_or(Ok(()), |earlier| self.agree(&old.fields[earlier], field))?;
        }
        // A field that only some of the alternatives have is optional.
        let old: &mut Variant = &mut self.layout.variants[index];
        for field in &mut old.fields {
            let other =
                find(&new, field).map_or(Cardinality::Optional, |at| new.fields[at].cardinality);
            field.cardinality = field.cardinality.max(other);
        }
        for field in new.fields {
            if find(old, &field).is_none() {
                old.fields.push(Field {
                    cardinality: field.cardinality.max(Cardinality::Optional),
                    ..field
                });
                old.form = Form::Named;
            }
        }
        old.attributes.extend(new.attributes);
        Ok(index)
    }
}
