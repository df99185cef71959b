//! Running the user's code, with the names it is promised and its own spans.

use super::exit::Exits;
use super::{Body, Value};
use crate::analyse::Type;
use crate::emit::functions::is_copied;
use crate::emit::names::{at, numbered};
use crate::grammar::Code;
use crate::ids::Id;
use crate::plan::{Action, Expr};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

impl Body<'_> {
    pub(super) fn action(
        &mut self,
        action: &Action,
        start: Option<&Ident>,
        labels: TokenStream,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let value = self.run(&action.code, &self.functions.types.of(&action.ty), start, labels, exits, out);
        checked(&value, &action.ty, out)
    }

    pub(super) fn predicate(
        &mut self,
        expr: &Expr,
        negated: bool,
        code: &Code,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let holds = self.run(code, &quote_spanned!(at(code.place)=> bool), None, TokenStream::new(), exits, out);
        let (not, mismatch) = ((!negated).then(|| code!(!)), self.mismatch(expr, exits));
        out.extend(code!(if #not #holds { #mismatch }));
        None
    }

    pub(super) fn matcher(&mut self, expr: &Expr, action: &Action, exits: &Exits, out: &mut TokenStream) -> Value {
        let (ty, function) = (self.functions.types.of(&action.ty), action.code.block.stream());
        let called = code!(__rt::State::call::<_, #ty>(input, pos, #function));
        let outcome = self.in_scope(&action.code, None, TokenStream::new(), &called, exits, out);
        let (value, record, failure) = (self.value_name(expr), self.record_own(expr), exits.either(true));
        out.extend(code! {
            let __rt::Some((#value, end)) = state.accept(input, pos, #outcome) else { #record #failure };
            pos = end;
        });
        checked(&value, &action.ty, out)
    }

    /// Gives a variable with what the code gives. It sees the text from `start`, or else none.
    pub(super) fn run(
        &mut self,
        code: &Code,
        ty: &TokenStream,
        start: Option<&Ident>,
        labels: TokenStream,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Ident {
        let block = &code.block;
        if !code.can_stop() {
            return self.in_scope(code, start, labels, &code!((|| -> #ty #block)()), exits, out);
        }
        let called = code! {
            (|| -> __rt::Result<#ty, __rt::Stop> {
                #[allow(clippy::diverging_sub_expression)]
                let value: #ty = 'action: #block;
                #[allow(unreachable_code)]
                __rt::Ok(value)
            })()
        };
        let value = self.in_scope(code, start, labels, &called, exits, out);
        let start = start.map_or_else(|| code!(pos), ToTokens::to_token_stream);
        let (stop, leave) = if code.fails {
            (code!(parse_log.stop(state, stop, #start, pos);), exits.either(code.halts))
        } else {
            (code!(state.stop(stop, #start, pos);), exits.halt.take())
        };
        out.extend(code! {
            let #value = match #value {
                __rt::Ok(value) => value,
                __rt::Err(stop) => { #stop #leave }
            };
        });
        value
    }

    /// Evaluates `called` among the names that `code` uses.
    fn in_scope(
        &mut self,
        code: &Code,
        start: Option<&Ident>,
        labels: TokenStream,
        called: &TokenStream,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Ident {
        let mut before: TokenStream = code.helpers.iter().map(|helper| self.helper(helper, start)).collect();
        let mut after = TokenStream::new();
        for (name, number) in &code.parameters {
            let parameter = numbered("parameter", number.index());
            before.extend(code!(#[allow(unused_variables)] let #name = __rt::Clone::clone(#parameter);));
        }
        let variables = self.functions.types.grammar.variables();
        for index in code.variables.iter().map(|variable| variable.index()) {
            let (variable, holder) = (variables[index], numbered("variable", index));
            let (name, mutable) = (&variable.name, variable.mutable.then(|| code!(mut)));
            if is_copied(variable) {
                before.extend(code!(#[allow(unused_variables)] let #name = #holder;));
            } else {
                let halt = exits.halt.take();
                before.extend(
                    code!(#[allow(unused_mut)] let __rt::Some(#mutable #name) = #holder.take() else { #halt };),
                );
                after.extend(code!(*#holder = __rt::Some(#name);));
            }
        }
        let mut value = self.name("value");
        value.set_span(at(code.place));
        // `return x;` is how PEG.js ends an action.
        let allow = code.returns.then(|| code!(#[allow(clippy::needless_return)]));
        let result = if after.is_empty() { called.clone() } else { code!(let given = #called; #after given) };
        out.extend(code!(#allow let #value = { #before #labels #result };));
        value
    }

    /// `text`, `range`, `offset` or `location`, as a closure that any local name can shadow.
    fn helper(&self, name: &Ident, start: Option<&Ident>) -> TokenStream {
        let start = start.map_or_else(|| code!(pos), ToTokens::to_token_stream);
        let (input, source) = (&self.functions.types.input, self.functions.types.source());
        let closure = match name.to_string().as_str() {
            "text" => code!(move || -> &'input #input { &input[#start..pos] }),
            "range" => code!(move || #start..pos),
            "offset" => code!(move || #start),
            _ => code!(|| state.locate(#source, #start, pos)),
        };
        code!(#[allow(unused_variables)] let #name = #closure;)
    }
}

/// Where no type is declared for a value, has rustc ask for one unless it is `()`.
fn checked(value: &Ident, ty: &Type, out: &mut TokenStream) -> Value {
    if *ty == Type::Open {
        out.extend(quote_spanned!(value.span()=> __rt::no_value(#value);));
        return None;
    }
    Some(value.to_token_stream())
}
