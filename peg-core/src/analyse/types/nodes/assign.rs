//! Has each alternative of a `#[node]` rule keep the values that its fields need, and build.

use super::super::assign::{Destination, is_action};
use super::super::{Conversion, Type, Typer};
use super::{Build, Cardinality, Layout, Layouts, Origin, Source, Variant, Way, labels};
use crate::analyse::Facts;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Expr, Head, Kind, Node, Rule};
use crate::ids::RuleId;
use std::rc::Rc;

impl Typer {
    pub(in super::super) fn assign_node(
        &mut self,
        id: RuleId,
        rule: &Rule,
        layouts: &Layouts,
        facts: &Facts,
        diagnostics: &mut Diagnostics,
    ) {
        let own: Type = self.types[id].clone();
        let Some((&definition, layout)) = rule
            .head
            .definition
            .and_then(|id| layouts.get_key_value(&id))
        else {
            return self.give_up(&rule.body);
        };
        for (index, alternative) in rule.body.alternatives().iter().enumerate() {
            match layout.ways.get(index).copied().unwrap_or(Way::Broken) {
                Way::Own => {
                    self.assign(alternative, &own, Destination::Declared);
                    if !is_action(alternative) {
                        self.convert(alternative, Conversion::Checked(own.clone()));
                    }
                }
                Way::Builds(variant, origin)
                    if self.fits(
                        &rule.head,
                        alternative,
                        origin,
                        layout,
                        &layout.variants[variant],
                        diagnostics,
                    ) =>
                {
                    let mut source: Source = self.keep_fields(alternative, origin);
                    self.open_options(
                        &mut source,
                        &rule.head,
                        alternative,
                        origin,
                        &layout.variants[variant],
                    );
                    self.convert(
                        alternative,
                        Conversion::Node(Rc::new(Build {
                            definition,
                            variant,
                            source,
                        })),
                    );
                }
                _ => {
                    self.give_up(alternative);
                    continue;
                }
            }
            let recurses: bool = alternative
                .callees()
                .iter()
                .any(|&callee| facts.calls.are_together(callee, id));
            let has_action = |expr: &Expr| matches!(&expr.kind, Kind::Sequence(sequence) if sequence.action.is_some());
            if recurses && (!matches!(layout.ways[index], Way::Own) || alternative.any(&has_action))
            {
                self.convert(alternative, Conversion::Level(definition));
            }
        }
    }

    /// After a mistake that has been reported.
    fn give_up(&mut self, alternative: &Expr) {
        self.assign_own(alternative, Destination::Nowhere);
        self.convert(alternative, Conversion::Discard);
        self.convert(alternative, Conversion::Clash { is_blamed: false });
    }

    /// Whether this use of a rule with parameters gives its fields the types they were derived
    /// with. `x:(a / b)` is text, unless `a` and `b` turn out to have one type.
    fn fits(
        &self,
        head: &Head,
        alternative: &Expr,
        origin: Origin,
        layout: &Layout,
        variant: &Variant,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let arguments: Vec<Type> = self.node_arguments(head);
        if alternative.any(&|expr| matches!(expr.kind, Kind::Invalid)) {
            return false;
        }
        labels::items(alternative, origin)
            .into_iter()
            .all(|(name, expr)| {
                let Some(field) = variant
                    .fields
                    .iter()
                    .find(|field| field.name.text == name.text)
                else {
                    return false;
                };
                let ty: Type = self.type_of(expr, false);
                let (wanted, found) = (self.spell(&field.item, &arguments), self.spell(&ty, &[]));
                let is_lost = |ty: &Type| ty.any(&|part| *part == Type::Unknown);
                let fits: bool = wanted == found
                    || (field.cardinality != Cardinality::One
                        && matches!(&ty, Type::Option(inner) if self.spell(inner, &[]) == wanted))
                    || is_lost(&ty)
                    || is_lost(&field.item);
                if !fits {
                    let message = format!(
                        "`{}` has `{wanted}` here, but for some arguments of `{}` this gives \
                         `{found}`; take the text with `$`, or label each parameter by itself",
                        layout.name, head.name
                    );
                    diagnostics.error(expr.place, message);
                }
                fits
            })
    }

    fn node_arguments(&self, head: &Head) -> Vec<Type> {
        let rules = head.node_arguments.iter().flatten();
        rules.map(|&rule| self.of_argument(rule)).collect()
    }

    /// Has `x:e?` give its field an item only if `e` matched.
    fn open_options(
        &self,
        source: &mut Source,
        head: &Head,
        alternative: &Expr,
        origin: Origin,
        variant: &Variant,
    ) {
        let arguments: Vec<Type> = self.node_arguments(head);
        for (name, expr) in labels::items(alternative, origin) {
            let Type::Option(inner) = self.type_of(expr, false) else {
                continue;
            };
            let mut fields = variant
                .fields
                .iter()
                .filter(|field| field.name.text == name.text);
            if fields.any(|field| self.spell(&field.item, &arguments) == self.spell(&inner, &[])) {
                source.open_option(&name.text);
            }
        }
    }

    fn keep_fields(&mut self, alternative: &Expr, origin: Origin) -> Source {
        if origin == Origin::Labels {
            let items = labels::items(alternative, origin).into_iter();
            let types: Vec<(String, Type)> = items
                .map(|(name, expr)| (name.text, self.type_of(expr, false)))
                .collect();
            let item = |name: &str| {
                types
                    .iter()
                    .find(|(label, _)| label == name)
                    .map_or(Type::Unknown, |(_, ty)| ty.clone())
            };
            self.keep_labels(alternative, &item);
        } else {
            self.assign_own(alternative, Destination::Local);
        }
        labels::whole_source(alternative, origin)
    }

    /// Makes its value the one that [`labels::source`] describes. `item` gives each label's type.
    fn keep_labels(&mut self, expr: &Expr, item: &dyn Fn(&str) -> Type) {
        let Some(source) = labels::source(expr) else {
            self.assign_own(expr, Destination::Nowhere);
            return self.convert(expr, Conversion::Discard);
        };
        match &expr.kind {
            Kind::Sequence(sequence) => {
                self.type_labels(sequence);
                for part in &sequence.parts {
                    let is_kept: bool = labels::source_of_part(part).is_some();
                    self.exprs[part.expr.id].is_kept = is_kept;
                    match (is_kept, &part.label) {
                        (true, Some(_)) => self.assign_own(&part.expr, Destination::Local),
                        (true, None) => self.keep_labels(&part.expr, item),
                        (false, _) => self.assign_aside(part),
                    }
                }
            }
            Kind::Choice(alternatives) => {
                let (ty, mut indexes) = (source.ty(item), 0..);
                for alternative in alternatives {
                    let index: Option<usize> =
                        labels::source(alternative).and_then(|_| indexes.next());
                    self.keep_labels(alternative, item);
                    self.convert(
                        alternative,
                        Conversion::Branch {
                            index,
                            ty: ty.clone(),
                        },
                    );
                }
            }
            _ => {
                if let Kind::Repeat(repeat) = &expr.kind {
                    self.exprs[expr.id].keeps_delimiter =
                        repeat.delimiter.as_ref().and_then(labels::source).is_some();
                }
                for child in expr.children() {
                    let is_open: bool = labels::open_children(expr)
                        .iter()
                        .any(|open| open.id == child.id);
                    if is_open {
                        self.keep_labels(child, item)
                    } else {
                        self.assign_own(child, Destination::Nowhere)
                    }
                }
            }
        }
    }
}
