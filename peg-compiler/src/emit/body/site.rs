//! What stands around an expression that may be tried again: a site, or a pin for the memo tables.

use super::exit::{Exit, Exits};
use super::{Body, Value};
use crate::emit::names::{number, numbered};
use crate::emit::signatures::{parameter_holder, source_holder};
use pegwright_core::analyse::Identity;
use pegwright_core::grammar::Effects;
use pegwright_core::ids::Id;
use pegwright_core::plan::{Expr, Input, Site};
use proc_macro2::TokenStream;
use quote::ToTokens;

/// What is done as an expression ends, in each way that it can.
struct Hooks {
    matched: TokenStream,
    failed: TokenStream,
    halted: Option<TokenStream>,
}

impl Body<'_> {
    pub(super) fn site(
        &mut self,
        site: &Site,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (start, own) = (self.here(out), number(site.id.index()));
        let id: TokenStream = match site.cycle.map(|cycle| number(cycle.index())) {
            None => own.into_token_stream(),
            Some(cycle) => {
                let id = self.name("site");
                out.extend(code! {
                    let #id = if parse_log.is_growing(#cycle, pos) { __rt::UNREMEMBERED }
                    else { #own };
                });
                id.into_token_stream()
            }
        };
        let effects: Effects = self.facts.effects(body);
        let writes: bool =
            effects.has(Effects::RECOVERS) || (site.skips_match && effects.has(Effects::WRITES));
        let log = if writes || self.signatures.program.tracks {
            code!(__rt::Some(&mut *parse_log))
        } else {
            code!(__rt::None)
        };
        let end = if site.skips_match {
            code!(__rt::Some(pos))
        } else {
            code!(__rt::None)
        };
        let count = site
            .gives_back_match
            .then(|| code!(state.gave_back(#id, #start);));
        // Only a `#recover` goes on after a halt, and only a recheck has more to do after one.
        let outlives_halt: bool = self.signatures.program.tracks || self.signatures.recovers;
        let hooks = Hooks {
            matched: code!(state.matched(#log, #end); #count),
            failed: code!(state.mismatched(#log, #id, #start);),
            halted: outlives_halt.then(|| code!(state.interrupted(#log, #id, #start);)),
        };
        let mut inside = TokenStream::new();
        let value: Value = self.hooked(body, &hooks, exits, &mut inside);
        let (context, failure) = (
            self.site_context(site),
            exits.either(outlives_halt && self.may_halt(body)),
        );
        let recall = code!(({ let context = #context; state.recall(#log, #id, pos, context) }));
        if site.skips_match {
            out.extend(code! {
                if let __rt::Some(known) = #recall {
                    let __rt::Some(end) = known else { #failure };
                    pos = end;
                } else {
                    #inside
                }
            });
        } else {
            out.extend(code!(if #recall.is_some() { #failure } #inside));
        }
        value
    }

    pub(super) fn pin(&mut self, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let outer = self.name("pinned");
        out.extend(code!(let #outer = parse_log.pin(pos);));
        let unpin = code!(parse_log.unpin(#outer););
        let halted: Option<TokenStream> = self.signatures.recovers.then(|| unpin.clone());
        self.hooked(
            body,
            &Hooks {
                matched: unpin.clone(),
                failed: unpin,
                halted,
            },
            exits,
            out,
        )
    }

    /// Each hook is written once, however many ways there are to it.
    fn hooked(
        &mut self,
        body: &Expr,
        hooks: &Hooks,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let [matched, failed, halted] =
            ["matched", "failed", "halted"].map(|stem| self.label(stem));
        let inner = Exits {
            fail: Exit::new(code!(break #failed;)),
            halt: if hooks.halted.is_some() {
                Exit::new(code!(break #halted;))
            } else {
                exits.halt.clone()
            },
        };
        let (mut block, on_match) = (TokenStream::new(), &hooks.matched);
        let value: Value = self.branch(body, body, &inner, &mut block);
        block.extend(code!(#on_match break #matched #value;));
        if inner.fail.is_taken() {
            let (hook, leave) = (&hooks.failed, exits.fail.take());
            block = code!(#failed: { #block } #hook #leave);
        }
        if let Some(hook) = hooks.halted.as_ref().filter(|_| inner.halt.is_taken()) {
            let leave: TokenStream = exits.halt.take();
            block = code!(#halted: { #block } #hook #leave);
        }
        self.evaluate(body, &code!(#matched: { #block }), out)
    }

    /// Nested pairs, as a long tuple is not `Hash`.
    fn site_context(&self, site: &Site) -> TokenStream {
        let each = site
            .context
            .iter()
            .chain(&site.context_of_code)
            .map(|input| match *input {
                Input::AllowedLevels => code!(allowed),
                Input::NextLevels => code!(levels),
                Input::Origin(slot) => numbered("origin", slot.index()).into_token_stream(),
                Input::Captures { first, last } => {
                    let [first, last] = [first, last].map(number);
                    // Tokens have no back references, so only the number of captures matters.
                    let bytes: TokenStream = self.context.bytes().unwrap_or_else(|| code!(&[]));
                    code! {
                        state.remembers().then(|| parse_log.captures_in_sight(#bytes, #first,
                            #last))
                    }
                }
                Input::Parameter(id) => match self.signatures.program.identities[&id] {
                    Identity::Source => source_holder(self.rule, id).into_token_stream(),
                    _ => parameter_holder(self.rule, id).into_token_stream(),
                },
            });
        each.reduce(|all, next| code!((#all, #next)))
            .unwrap_or_else(|| code!(()))
    }
}
