//! Calling a rule.

use super::exit::Exits;
use super::mask;
use super::{Body, Value};
use crate::emit::Audience;
use crate::emit::names::number;
use crate::emit::signatures::{parameter_holder, source_holder};
use crate::rust::types;
use pegwright_core::analyse::Identity;
use pegwright_core::grammar::{Argument, Call, Code, Parameter};
use pegwright_core::ids::{Id, VariableId};
use pegwright_core::plan::Expr;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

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
        let callee = &self.signatures.program.rules[call.rule];
        let mut own: Vec<TokenStream> = callee
            .head
            .has_levels()
            .then(|| mask(call.levels))
            .into_iter()
            .collect();
        if self.signatures.replays() {
            let code = call.arguments.iter().filter_map(Argument::code);
            code.for_each(|code| self.replay_code(code, exits, out));
        }
        let borrowed = self.borrowed_arguments(call);
        let mut bindings: Vec<(Ident, &Code, TokenStream)> = Vec::new();
        for (argument, parameter) in call.arguments.iter().zip(&callee.head.parameters) {
            own.push(match argument {
                Argument::Parameter(id) => parameter_holder(self.rule, *id).to_token_stream(),
                Argument::Code(code) => {
                    let ty = types::with_inferred_lifetimes(
                        self.context.rust.parameter_type(parameter.ty),
                    );
                    let value = match borrowed {
                        Some(_) => {
                            let mut value: Ident = self.name("argument");
                            value.set_span(self.at(code.place));
                            bindings.push((value.clone(), code, ty));
                            value
                        }
                        None => self.run(code, &ty, None, TokenStream::new(), exits, out),
                    };
                    code!(&#value)
                }
            });
            if self.signatures.program.identities[&parameter.id] == Identity::Source {
                own.push(match argument {
                    Argument::Parameter(id) => source_holder(self.rule, *id).to_token_stream(),
                    Argument::Code(code) => number(code.id.index()).to_token_stream(),
                });
            }
        }
        let value = (callee.valued && !hands_on_result).then(|| self.value_name(expr));
        let mut pattern: TokenStream = code!(end);
        match (&value, callee.returns_in_place) {
            (None, true) => own.push(code!(result)),
            (Some(value), true) => {
                out.extend(code!(let mut #value = __rt::None;));
                own.push(code!(&mut #value));
            }
            (Some(value), false) => pattern = code!((#value, end)),
            (None, false) => {}
        }
        let mut called: TokenStream = self.signatures.call(call.rule, &own);
        if let Some(variables) = borrowed {
            out.extend(self.stop_if_cut_short(exits));
            let (take, put_back) = self.variables(&variables, exits);
            let bind = |inner: TokenStream, (value, code, ty): &(Ident, &Code, TokenStream)| {
                self.with_argument(value, code, ty, &inner)
            };
            let statements: TokenStream = bindings
                .iter()
                .rev()
                .fold(code!(let given = #called;), bind);
            called = code!(({ #take #statements #put_back given }));
        }
        if self.signatures.always_matches(call.rule) {
            out.extend(code!(pos = #called;));
            return None;
        }
        let failure: TokenStream = self.failure(expr, exits);
        out.extend(code!(let __rt::Some(#pattern) = #called else { #failure }; pos = end;));
        // Taken only where it is used, so that it is copied there at once.
        let taken = |value: Ident| quote_spanned!(value.span()=> __rt::take(&mut #value));
        value.map(|value| {
            if callee.returns_in_place {
                taken(value)
            } else {
                value.into_token_stream()
            }
        })
    }

    /// An argument such as `{ &Scope::new(outer) }` borrows what a closure around it would drop. If
    /// this call has one, and can do without closures, gives the variables that its arguments name.
    fn borrowed_arguments(&self, call: &Call) -> Option<Vec<VariableId>> {
        let (rust, parameters) = (
            self.context.rust,
            &self.signatures.program.rules[call.rule].head.parameters,
        );
        let code = || call.arguments.iter().filter_map(Argument::code);
        let mut variables: Vec<VariableId> =
            code().flat_map(|code| &code.variables).copied().collect();
        variables.sort_unstable();
        variables.dedup();
        let borrows = |parameter: &Parameter| {
            types::spelling(rust.tokens(parameter.ty)).contains(['&', '\''])
        };
        // A variable that is taken out for the whole call is not there for the rule to use.
        let is_needed = !self.signatures.variables(call.rule).is_empty()
            && variables.iter().any(|&id| !rust.variables[id].is_copied());
        let is_possible = !is_needed && code().all(|code| rust.block(code.id).is_straight);
        (is_possible && code().next().is_some() && parameters.iter().any(borrows))
            .then_some(variables)
    }

    /// Binds `value` around the `inner` statements, which bind `given`.
    fn with_argument(
        &self,
        value: &Ident,
        code: &Code,
        ty: &TokenStream,
        inner: &TokenStream,
    ) -> TokenStream {
        let (names, block) = (self.own_names(code, None), self.context.rust.block(code.id));
        let (tokens, expression) = (&block.tokens, block.tokens.stream());
        match self.context.audience {
            // An editor's helpers are items, and one block can have each only once.
            Audience::Editor => code!(let #value: #ty = { #names #tokens }; #inner),
            // A block would drop the temporaries of `{ &options.words().sorted() }`. A `match`
            // keeps them.
            Audience::Rustc if block.is_one_expression() => code! {
                #names
                #[allow(clippy::match_single_binding, clippy::let_and_return, unused_parens)]
                let given = match ::core::convert::identity::<#ty>(#expression) { #value => { #inner given } };
            },
            Audience::Rustc => {
                code!(#names #[allow(unused_braces)] let #value: #ty = #tokens; #inner)
            }
        }
    }
}
