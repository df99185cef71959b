//! The ways an action can leave early: `?`, `error()`, `expected()`, `fail()` and `return`.
//!
//! An action that can stop the parse or fail runs as
//!
//! ```text
//! (|| -> Result<T, Stop> { 'action: { let value: T = 'value: { … }; Ok(value) } })()
//! ```
//!
//! `?` works there. A helper becomes `break 'action Err(…)`, and `return x` becomes
//! `break 'value x`. Unlike `return`, a `break` cannot end up leaving some closure instead.

use super::{Nesting, Walker, lone_name};
use crate::rust::names::plain_name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::Expr;
use syn::visit_mut::VisitMut;

pub const EXIT_HELPERS: [&str; 3] = ["error", "expected", "fail"];

/// An exit that was changed inside a macro which may only quote it. The changed code reads a
/// variable of this name, so rustc warns if the macro never runs it.
pub struct Quoted {
    pub variable: Ident,
    pub macro_name: String,
}

impl Walker<'_> {
    /// Walks `expr` if it is an exit, and gives whether it was.
    pub(super) fn exit(&mut self, expr: &mut Expr) -> bool {
        let changed = match expr {
            Expr::Try(_) => {
                self.found.halts |= self.nesting == Nesting::Action;
                return false;
            }
            Expr::Return(exit) if self.nesting == Nesting::Action => {
                exit.expr
                    .iter_mut()
                    .for_each(|value| self.visit_expr_mut(value));
                let (attributes, value) = (&exit.attrs, &exit.expr);
                let Some(leave) = self.leave(exit.return_token.span) else {
                    return true;
                };
                let proof = self.proof_of_running(Ident::new_raw("return", exit.return_token.span));
                code!(#(#attributes)* ({ #proof #leave #value }))
            }
            Expr::Call(call) => {
                let Some(helper) = lone_name(&call.func)
                    .filter(|name| self.is_exit_helper(name))
                    .cloned()
                else {
                    return false;
                };
                call.args
                    .iter_mut()
                    .for_each(|argument| self.visit_expr_mut(argument));
                // A location after it might still read the message.
                let is_last: bool = call.args.len() == 1
                    || call
                        .args
                        .first()
                        .is_some_and(|first| lone_name(first).is_none());
                let message = call
                    .args
                    .first_mut()
                    .filter(|_| helper == "error" && is_last);
                let site: Option<Ident> =
                    message.and_then(|message| self.raise_with_helper(message));
                let attributes = &call.attrs;
                let stop = self.stop(
                    &helper,
                    site,
                    &call
                        .args
                        .iter()
                        .map(ToTokens::to_token_stream)
                        .collect::<Vec<TokenStream>>(),
                );
                code!(#(#attributes)* #stop)
            }
            _ => return false,
        };
        *expr = Expr::Verbatim(changed);
        true
    }

    pub(super) fn is_exit_helper(&self, name: &Ident) -> bool {
        let name = plain_name(name);
        matches!(self.nesting, Nesting::Action | Nesting::Closure)
            && EXIT_HELPERS.contains(&name.as_str())
            && self.is_unclaimed(&name)
    }

    /// Notes a `return`. If it must change, gives what it becomes.
    pub(super) fn leave(&mut self, span: Span) -> Option<TokenStream> {
        self.found.returns = true;
        self.rewrites_return.then(|| {
            self.found.edits += 1;

            quote_spanned!(Span::mixed_site().located_at(span)=> break 'value)
        })
    }

    /// What a call of `error`, `expected` or `fail` becomes.
    pub(super) fn stop(
        &mut self,
        helper: &Ident,
        site: Option<Ident>,
        arguments: &[TokenStream],
    ) -> TokenStream {
        self.found.edits += 1;
        self.found.stops += 1;
        let is_fail = plain_name(helper) == "fail";
        *if is_fail {
            &mut self.found.fails
        } else {
            &mut self.found.halts
        } = true;
        let mut refuse = |message: String| self.found.mistakes.push((helper.span(), message));
        if self.nesting == Nesting::Closure {
            refuse(format!(
                "`{helper}()` leaves the action, which a closure cannot do; call it from a \
                 `match` or `let … else`, or use `?`"
            ));
        }
        let literal = arguments
            .first()
            .and_then(|message| syn::parse2::<syn::LitStr>(message.clone()).ok());
        self.found
            .descriptions
            .extend(is_fail.then(|| literal.as_ref().map(syn::LitStr::value)));
        let mut function: Ident = helper.clone();
        let arguments = match (arguments, is_fail) {
            ([message], true) if literal.is_some() => {
                function = Ident::new("fail_with_literal", Span::mixed_site());
                message.clone()
            }
            ([message], true) => code!(&(#message)),
            ([message], false) if site.is_some() => code!(#message, __rt::None),
            ([message, location], false) if site.is_some() => {
                code!(#message, __rt::Some(#location))
            }
            ([message], false) => code!(&(#message), __rt::None),
            ([message, location], false) => code!(&(#message), __rt::Some(#location)),
            _ => {
                let location = if is_fail {
                    ""
                } else {
                    ", and perhaps a `Location`"
                };
                refuse(format!(
                    "`{helper}()` takes one message{location}; for a message with values in it, \
                     write `{helper}(format!(…))`"
                ));
                TokenStream::new()
            }
        };
        let proof = self.proof_of_running(helper.clone());
        let owner: TokenStream = site.map_or_else(
            || quote_spanned!(Span::mixed_site().located_at(helper.span())=> __rt::Stop::),
            |site| code!(#site.),
        );
        quote_spanned! {Span::mixed_site().located_at(helper.span())=>
            ({ #proof break 'action __rt::Err(#owner #function(#arguments)) })
        }
    }

    fn proof_of_running(&mut self, variable: Ident) -> Option<TokenStream> {
        let call = self.in_macro.as_ref().filter(|call| call.may_quote())?;
        let proof = code!(let _ = #variable;);
        if self
            .found
            .maybe_quoted
            .iter()
            .all(|quoted| quoted.variable != variable)
        {
            self.found.maybe_quoted.push(Quoted {
                variable,
                macro_name: call.name.clone(),
            });
        }
        Some(proof)
    }
}
