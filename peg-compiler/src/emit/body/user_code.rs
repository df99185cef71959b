//! Running the user's code, with the names it is promised and its own spans.

use super::exit::Exits;
use super::{Body, Value};
use pegwright_core::analyse::Type;
use pegwright_core::grammar::{Code, Role};
use pegwright_core::plan::{Action, Expr};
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
        let value = self.run(
            &action.code,
            &self.context.ty(&action.ty),
            start,
            labels,
            exits,
            out,
        );
        self.checked(&value, &action.ty, out)
    }

    pub(super) fn predicate(
        &mut self,
        expr: &Expr,
        negated: bool,
        code: &Code,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let holds = self.run(
            code,
            &quote_spanned!(self.at(code.place)=> bool),
            None,
            TokenStream::new(),
            exits,
            out,
        );
        let (not, mismatch) = ((!negated).then(|| code!(!)), self.mismatch(expr, exits));
        out.extend(code!(if #not #holds { #mismatch }));
        None
    }

    pub(super) fn matcher(
        &mut self,
        expr: &Expr,
        action: &Action,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (ty, function) = (
            self.context.ty(&action.ty),
            self.context.rust.block(action.code.id).tokens.stream(),
        );
        // In a closure, so that a `?` in the argument gives this matcher's `None` and not the
        // rule's.
        let called = code!((|| __rt::State::call::<_, #ty>(input, pos, #function))());
        let outcome = self.in_scope(&action.code, None, TokenStream::new(), &called, exits, out);
        let (value, record, failure) = (
            self.value_name(expr),
            self.record_own(expr),
            exits.either(true),
        );
        out.extend(code! {
            let __rt::Some((#value, end)) =
                state.accept(input, pos, #outcome) else { #record #failure };
            pos = end;
        });
        self.checked(&value, &action.ty, out)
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
        let block = self.context.rust.block(code.id);
        let tokens = &block.tokens;
        if !code.halts && !code.fails {
            return self.in_scope(
                code,
                start,
                labels,
                &code!((|| -> #ty #tokens)()),
                exits,
                out,
            );
        }
        let label = block.returns.then(|| code!('value:));
        let called = code! {
            (|| -> __rt::Result<#ty, __rt::Stop> {
                'action: {
                    #[allow(clippy::diverging_sub_expression, unused_braces)]
                    let value: #ty = #label #tokens;
                    #[allow(unreachable_code)]
                    __rt::Ok(value)
                }
            })()
        };
        let value = self.in_scope(code, start, labels, &called, exits, out);
        let start = start.map_or_else(|| code!(pos), ToTokens::to_token_stream);
        let (stop, leave) = if code.fails {
            (
                code!(parse_log.stop(state, stop, #start, pos);),
                exits.either(code.halts),
            )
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
        let (names, (take, put_back)) = (
            self.own_names(code, start),
            self.variables(&code.variables, exits),
        );
        let mut value = self.name("value");
        value.set_span(self.at(code.place));
        // `return x;` is how PEG.js ends an action.
        let allow = self
            .context
            .rust
            .block(code.id)
            .returns
            .then(|| code!(#[allow(clippy::needless_return)]));
        let result = if put_back.is_empty() {
            called.clone()
        } else {
            code!(let given = #called; #put_back given)
        };
        out.extend(code!(#allow let #value = { #names #take #labels #result };));
        value
    }

    /// Where no type is declared for a value, has rustc ask for one unless it is `()`.
    fn checked(&self, value: &Ident, ty: &Type, out: &mut TokenStream) -> Value {
        if *ty != Type::Open {
            return Some(value.to_token_stream());
        }
        let check = if self.rule.head.role == Role::Argument {
            "NoArgumentValue"
        } else {
            "NoValue"
        };
        let check = Ident::new(check, value.span());
        out.extend(quote_spanned!(value.span()=> __rt::#check::check(#value);));
        None
    }
}
