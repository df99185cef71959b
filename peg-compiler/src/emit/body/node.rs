//! Builds a value of a derived type from an alternative's plain value.
//!
//! ```text
//! name:word ("=" value:expr)?      let (part0, part1) = plain;
//!                                  let name = part0;
//!                                  if let Some(part2) = part1 { value = Some(Box::new(part2)); }
//! ```

use super::Body;
use crate::emit::names::{ident, numbered};
use pegwright_core::analyse::{Build, Cardinality, Field, Form, Layout, Source, Type, Variant};
use pegwright_core::plan::Expr;
use proc_macro2::{Ident, TokenStream};

impl Body<'_> {
    /// `start` is where the alternative began, if the type has a span.
    pub(super) fn build(
        &mut self,
        expr: &Expr,
        build: &Build,
        plain: &TokenStream,
        start: Option<Ident>,
        out: &mut TokenStream,
    ) -> TokenStream {
        let layout: &Layout = &self.context.typing.nodes[&build.definition];
        if layout.is_broken {
            return self.bind(expr, &code!(__rt::placeholder()), out);
        }
        let variant: &Variant = &layout.variants[build.variant];
        let mut statements = TokenStream::new();
        for (index, field) in variant.fields.iter().enumerate() {
            let name: Ident = numbered("field", index);
            statements.extend(match field.cardinality {
                Cardinality::One => code!(let #name;),
                Cardinality::Optional => code!(let mut #name = __rt::None;),
                Cardinality::Many => code!(let mut #name = __rt::Vec::new();),
            });
        }
        statements.extend(self.pour(&build.source, plain, &variant.fields));
        let values = (0..variant.fields.len()).map(|index| numbered("field", index));
        let names = variant
            .fields
            .iter()
            .map(|field| self.context.ident(&field.name));
        let span = start.map(|start| {
            let (start, end) = (self.shown_offset(&start), self.shown_offset(&code!(pos)));
            code!(span: #start..#end)
        });
        let own_span = span.as_ref().filter(|_| !layout.is_enum);
        let fields: TokenStream = match variant.form {
            Form::Unit if own_span.is_none() => TokenStream::new(),
            Form::Tuple => code!((#(#values),*)),
            _ => code!({ #(#names: #values,)* #own_span }),
        };
        let (name, enum_name, variant) = (
            ident(&layout.name),
            ident(&layout.enum_name()),
            self.context.ident(&variant.name),
        );
        let value: TokenStream = match span {
            _ if !layout.is_enum => code!(#name #fields),
            None => code!(#name::#variant #fields),
            Some(span) => code!(#name { kind: #enum_name::#variant #fields, #span }),
        };
        self.bind(expr, &code!({ #statements #value }), out)
    }

    /// The statements that move the items in `value` to their fields.
    fn pour(&mut self, source: &Source, value: &TokenStream, fields: &[Field]) -> TokenStream {
        let field = |name: &String| {
            let index: usize = fields
                .iter()
                .position(|field| field.name.text == *name)
                .unwrap_or_default();
            (numbered("field", index), &fields[index])
        };
        match source {
            Source::Field(name) => {
                let (name, field) = field(name);
                let item: TokenStream = self.boxed(&field.item, value);
                match field.cardinality {
                    Cardinality::One => code!(#name = #item;),
                    Cardinality::Optional => code!(#name = __rt::Some(#item);),
                    Cardinality::Many => code!(#name.push(#item);),
                }
            }
            Source::Tuple(parts) => {
                let names: Vec<Ident> = parts.iter().map(|_| self.name("part")).collect();
                let (mut out, mut index) = (code!(let (#(#names),*) = #value;), 0);
                while let Some(part) = parts.get(index) {
                    let (own, next) = (&names[index], names.get(index + 1));
                    if let (Source::Field(name), Some(Source::Vec(rest))) =
                        (part, parts.get(index + 1))
                        && **rest == *part
                    {
                        let (name, _) = field(name);
                        out.extend(code!(__rt::append(&mut #name, __rt::prepend(#own, #next));));
                        index += 2;
                    } else {
                        out.extend(self.pour(part, &code!(#own), fields));
                        index += 1;
                    }
                }
                out
            }
            Source::Choice(alternatives) => {
                let each = alternatives
                    .iter()
                    .map(|one| Source::Option(Box::new(one.clone())));
                self.pour(&Source::tuple(each.collect()), value, fields)
            }
            Source::Option(inner) | Source::Vec(inner) => {
                let part: Ident = self.name("part");
                let each: TokenStream = self.pour(inner, &code!(#part), fields);
                match (source, &**inner) {
                    (Source::Option(_), _) => code!(if let __rt::Some(#part) = #value { #each }),
                    (_, Source::Field(name)) => {
                        let (name, _) = field(name);
                        code!(__rt::append(&mut #name, #value);)
                    }
                    _ => code!(for #part in #value { #each }),
                }
            }
        }
    }

    /// The value, with boxes where the type has them.
    fn boxed(&mut self, ty: &Type, value: &TokenStream) -> TokenStream {
        if !ty.any(&|part| matches!(part, Type::Boxed(_))) {
            return value.clone();
        }
        let names: Vec<Ident> = ty.parts().iter().map(|_| self.name("part")).collect();
        let parts: Vec<TokenStream> = ty
            .parts()
            .iter()
            .zip(&names)
            .map(|(part, name)| self.boxed(part, &code!(#name)))
            .collect();
        match ty {
            Type::Option(_) => code!(__rt::Option::map(#value, |#(#names)*| #(#parts)*)),
            Type::Tuple(_) => code!({ let (#(#names),*) = #value; (#(#parts),*) }),
            _ => code!(__rt::Box::new(#value)),
        }
    }

    /// The plain value of a choice with labels, from that of one alternative.
    pub(super) fn branch_value(
        &mut self,
        index: Option<usize>,
        ty: &Type,
        value: &TokenStream,
        out: &mut TokenStream,
    ) -> TokenStream {
        let count: usize = if matches!(ty, Type::Tuple(_)) {
            ty.parts().len()
        } else {
            1
        };
        let each = (0..count).map(|own| {
            if index == Some(own) {
                code!(__rt::Some(#value))
            } else {
                code!(__rt::None)
            }
        });
        let (name, ty) = (self.name("branch"), self.context.ty(ty));
        out.extend(code!(let #name: #ty = (#(#each),*);));
        code!(#name)
    }
}
