//! Calling a rule.

use super::exit::Exits;
use super::mask;
use super::{Body, Value};
use crate::emit::names::numbered;
use crate::grammar::{Argument, Call};
use crate::ids::Id;
use crate::plan::Expr;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

impl Body<'_> {
    /// With `hands_on_result`, the rule puts its value straight in this one's place for it.
    pub(super) fn call(
        &mut self,
        expr: &Expr,
        call: &Call,
        hands_on_result: bool,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let callee = &self.functions.program.rules[call.rule];
        let mut own: Vec<TokenStream> = callee.head.has_levels.then(|| mask(call.levels)).into_iter().collect();
        for (argument, parameter) in call.arguments.iter().zip(&callee.head.parameters) {
            own.push(match argument {
                Argument::Parameter(number) => numbered("parameter", number.index()).to_token_stream(),
                Argument::Code(code) => {
                    let value = self.run(code, &parameter.ty, None, TokenStream::new(), exits, out);
                    code!(&#value)
                }
            });
        }
        let value = (callee.valued && !hands_on_result).then(|| self.value_name(expr));
        let (mut pattern, mut taking) = (code!(end), None);
        match (&value, callee.returns_in_place) {
            (None, true) => own.push(code!(result)),
            (Some(value), true) => {
                out.extend(code!(let mut #value = __rt::None;));
                own.push(code!(&mut #value));
                taking = expr.valued.then(|| code!(let #value = __rt::take(&mut #value);));
            }
            (Some(value), false) => pattern = code!((#value, end)),
            (None, false) => {}
        }
        let (called, failure) = (self.functions.call(call.rule, &own), self.failure(expr, exits));
        out.extend(code!(let __rt::Some(#pattern) = #called else { #failure }; pos = end; #taking));
        value.map(Ident::into_token_stream)
    }
}
