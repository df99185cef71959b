//! Running the user's code, with the names it is promised and its own spans.

use super::exit::Exits;
use super::{Body, Value};
use crate::rust::Block;
use pegwright_core::analyse::{Type, words};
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
        if self.signatures.replays() {
            self.replay_action(&action.code, start, exits, out);
            return None;
        }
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
        let holds: TokenStream = self.verdict(code, exits, out);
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
        let mut outcome: TokenStream = if self.signatures.replays() {
            let outcome = self.name("outcome");
            out.extend(code!(let #outcome = state.replay_match(pos);));
            outcome.into_token_stream()
        } else {
            let (ty, function) = (
                self.context.ty(&action.ty),
                self.context.rust.block(action.code.id).tokens.stream(),
            );
            // In a closure, so that a `?` in the argument gives this matcher's `None` and not the
            // rule's.
            let called = code!((|| __rt::State::call::<_, #ty>(input, pos, #function))());
            self.in_scope(&action.code, None, TokenStream::new(), &called, exits, out)
                .into_token_stream()
        };
        outcome = code!(state.accept(input, pos, #outcome));
        if self.logs_verdicts() {
            out.extend(code!(let accepted = #outcome;));
            outcome = code!(state.log_match(pos, accepted));
        }
        let (value, record, failure) = (
            self.value_name(expr),
            self.record_own(expr),
            exits.either(true),
        );
        out.extend(code! {
            let __rt::Some((#value, end)) = #outcome else { #record #failure };
            pos = end;
        });
        self.checked(&value, &action.ty, out)
    }

    /// What a predicate or a guard gives.
    pub(super) fn verdict(
        &mut self,
        code: &Code,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> TokenStream {
        if self.signatures.replays() {
            self.replay_code(code, exits, out);
            return code!(state.replay_verdict());
        }
        let ty = quote_spanned!(self.at(code.place)=> bool);
        let holds: Ident = self.run(code, &ty, None, TokenStream::new(), exits, out);
        if self.logs_verdicts() {
            code!(state.log_verdict(#holds))
        } else {
            holds.into_token_stream()
        }
    }

    /// What a computed count comes to.
    pub(super) fn count(
        &mut self,
        code: &Code,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> TokenStream {
        if self.signatures.replays() {
            self.replay_code(code, exits, out);
            return code!(state.replay_count());
        }
        let value: Ident = self.run(code, &code!(_), None, TokenStream::new(), exits, out);
        let count = quote_spanned!(value.span()=> __rt::Count::count(&#value));
        if self.logs_verdicts() {
            code!(state.log_count(#count))
        } else {
            count
        }
    }

    /// A program that does not track has a recheck to log them for.
    fn logs_verdicts(&self) -> bool {
        !self.signatures.program.tracks
    }

    /// In a recheck: fails if this code, which is not an action, called `fail()`.
    pub(super) fn replay_code(&mut self, code: &Code, exits: &Exits, out: &mut TokenStream) {
        if code.fails {
            self.replay_action(code, None, exits, out);
        }
    }

    fn replay_action(
        &mut self,
        code: &Code,
        start: Option<&Ident>,
        exits: &Exits,
        out: &mut TokenStream,
    ) {
        let (start, fail) = (
            start.map_or_else(|| code!(pos), ToTokens::to_token_stream),
            exits.fail.take(),
        );
        let known = self.context.rust.block(code.id).only_description.as_ref();
        let known: TokenStream =
            known.map_or_else(|| code!(__rt::None), |text| code!(__rt::Some(#text)));
        out.extend(code!(if !parse_log.replay_action(state, #known, #start) { #fail }));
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
        let body = code! {
            'action: {
                #[allow(clippy::diverging_sub_expression, unused_braces)]
                let value: #ty = #label #tokens;
                #[allow(unreachable_code)]
                __rt::Ok(value)
            }
        };
        let is_typed: bool = code.is_statement || words(&ty.to_string()).all(|word| word != "_");
        let called: TokenStream = with_sites(
            block,
            is_typed,
            code!((|| -> __rt::Result<#ty, __rt::Stop> { #body })()),
        );
        let value = self.in_scope(code, start, labels, &called, exits, out);
        let start = start.map_or_else(|| code!(pos), ToTokens::to_token_stream);
        let is_logged: bool = code.fails && self.logs_verdicts();
        let stop = match (code.fails, is_logged) {
            (_, true) => {
                let is_known: bool = block.only_description.is_some();
                code!(state.log_stop(stop, #is_known, #start, pos);)
            }
            (true, _) => code!(parse_log.stop(state, stop, #start, pos);),
            _ => code!(state.stop(stop, #start, pos);),
        };
        let leave: TokenStream = if code.fails {
            exits.either(code.halts)
        } else {
            exits.halt.take()
        };
        out.extend(code! {
            let #value = match #value {
                __rt::Ok(value) => value,
                __rt::Err(stop) => { #stop #leave }
            };
        });
        out.extend(is_logged.then(|| code!(state.log_verdict(true);)));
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
        out.extend(self.stop_if_cut_short(exits));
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
    pub(super) fn checked(&self, value: &Ident, ty: &Type, out: &mut TokenStream) -> Value {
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

/// Declares the sites of the code that is `called`, and decides them once it has given them their
/// types.
fn with_sites(block: &Block, is_typed: bool, called: TokenStream) -> TokenStream {
    if block.sites.is_empty() {
        return called;
    }
    let declarations = block.sites.iter().map(|site| {
        let path = site
            .maker
            .into_iter()
            .flat_map(|maker| maker.split("::"))
            .map(crate::emit::names::ident);
        let (name, maker) = (
            &site.name,
            if site.maker.is_some() {
                code!(__rt::raising #(::#path)*)
            } else {
                code!(_)
            },
        );
        code!(let #name = __rt::raising::site::<_, _, #maker, _>();)
    });
    let decisions = block.sites.iter().map(|site| {
        let name: &Ident = &site.name;
        // A lookup on a type that is not known yet would take the first proof, fitting or not.
        if is_typed || site.is_settled {
            code!(#name.decide((&&&&&#name).pegwright_proof());)
        } else {
            code!(#name.decide(__rt::raising::Show);)
        }
    });
    code!(({
        #(#declarations)*
        let given = #called;
        #[allow(unused_imports, clippy::wildcard_imports, clippy::needless_borrow)]
        { use __rt::raising::proofs::*; #(#decisions)* }
        given
    }))
}
