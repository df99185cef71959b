//! What is done with a value: conversions, and the place that the caller provides for it.

use super::exit::Exits;
use super::{Body, Value};
use pegwright_core::analyse::Conversion;
use pegwright_core::plan::{Expr, Kind, Placement};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};

impl Body<'_> {
    pub(super) fn convert(
        &mut self,
        expr: &Expr,
        conversion: &Conversion,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let needs_start: bool = match conversion {
            Conversion::Node(build) => self.context.typing.nodes[&build.definition].has_span,
            _ => matches!(conversion, Conversion::Text | Conversion::Located),
        };
        let start = needs_start.then(|| self.start(expr, out));
        let value = self
            .expr(body, exits, out)
            .unwrap_or_else(|| quote_spanned!(self.at(body.place)=> ()));
        match conversion {
            Conversion::Text => Some(self.bind(expr, &code!(&input[#start..pos]), out)),
            Conversion::Located => Some(code!((#start, #value))),
            Conversion::Checked(ty) => {
                let (name, ty) = (self.value_name(expr), self.context.ty(ty));
                out.extend(code!(let #name: #ty = #value;));
                Some(name.into_token_stream())
            }
            Conversion::Node(build) => Some(self.build(expr, build, &value, start, out)),
            Conversion::Branch { index, ty } => Some(self.branch_value(*index, ty, &value, out)),
            Conversion::Level(node) => {
                let value: TokenStream = self.bind(expr, &value, out);
                out.extend(self.add_level(*node, body, &value, exits));
                Some(value)
            }
            Conversion::Discard | Conversion::Clash { .. } => None,
        }
    }

    pub(super) fn place(
        &mut self,
        placement: Placement,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        match (placement, &body.kind) {
            (Placement::HandOn, Kind::Call(call)) => self.call(body, call, true, exits, out),
            (Placement::ClearOnFailure, _) => {
                let clearing = exits.fail.after(&code!(*result = __rt::None;));
                self.expr(body, &exits.failing_to(clearing), out)
            }
            _ => self.store(
                body,
                placement == Placement::Store { replaces: true },
                exits,
                out,
            ),
        }
    }

    fn store(
        &mut self,
        body: &Expr,
        replaces: bool,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let value = self
            .expr(body, exits, out)
            .unwrap_or_else(|| quote_spanned!(self.at(body.place)=> ()));
        let ty = self.context.ty(&self.rule.ty);
        let store = if replaces {
            code!(*result = __rt::Some(value);)
        } else {
            code!(__rt::put(result, value);)
        };
        out.extend(code!(let value: #ty = #value; #store));
        None
    }
}
