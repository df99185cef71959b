//! What stands around an expression that may be tried again: a site, or a pin for the memo tables.

use super::exit::{Exit, Exits};
use super::{Body, Value, or_unit};
use crate::emit::names::{number, numbered};
use crate::emit::signatures::{parameter_holder, source_holder};
use pegwright_core::analyse::Identity;
use pegwright_core::grammar::Effects;
use pegwright_core::ids::Id;
use pegwright_core::plan::{Expr, Input, Site};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

/// What is done as an expression ends, in each way that it can.
struct Hooks {
    matched: TokenStream,
    failed: TokenStream,
    halted: Option<TokenStream>,
}

/// An expression whose code is being written, between its hooks.
pub struct Open {
    hooks: Hooks,
    /// The labels that those ways break to.
    labels: [TokenStream; 3],
    /// Where the code inside leaves to.
    pub inner: Exits,
    outer: Exits,
}

impl Body<'_> {
    pub(super) fn site(
        &mut self,
        site: &Site,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let start: Ident = self.here(out);
        let (mut block, mut inside) = (TokenStream::new(), TokenStream::new());
        let (open, recall, failure) = self.open_site(site, body, &start, exits, out);
        let value: Value = self.expr(body, &open.inner, &mut block);
        let value: Value = self.close(&open, body, block, value, &mut inside);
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

    /// Also gives the look-up, and what leaves if that knows the attempt to fail.
    pub(super) fn open_site(
        &mut self,
        site: &Site,
        body: &Expr,
        start: &Ident,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> (Open, TokenStream, TokenStream) {
        let mut id: TokenStream = number(site.id.index()).into_token_stream();
        if let Some(cycle) = site.cycle.map(|cycle| number(cycle.index())) {
            let name: Ident = self.name("site");
            out.extend(code! {
                let #name = if parse_log.is_growing(#cycle, pos) { __rt::UNREMEMBERED }
                else { #id };
            });
            id = name.into_token_stream();
        }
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
        let context: TokenStream = self.site_context(site);
        let recall = code!(({ let context = #context; state.recall(#log, #id, #start, context) }));
        (
            self.open(hooks, exits),
            recall,
            exits.either(outlives_halt && self.may_halt(body)),
        )
    }

    pub(super) fn pin(&mut self, body: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let outer = self.name("pinned");
        out.extend(code!(let #outer = parse_log.pin(pos);));
        let unpin = code!(parse_log.unpin(#outer););
        let halted: Option<TokenStream> = self.signatures.recovers.then(|| unpin.clone());
        let open: Open = self.open(
            Hooks {
                matched: unpin.clone(),
                failed: unpin,
                halted,
            },
            exits,
        );
        let mut block = TokenStream::new();
        let value: Value = self.expr(body, &open.inner, &mut block);
        self.close(&open, body, block, value, out)
    }

    fn open(&mut self, hooks: Hooks, exits: &Exits) -> Open {
        let labels: [TokenStream; 3] = ["matched", "failed", "halted"].map(|stem| self.label(stem));
        let [_, failed, halted] = &labels;
        let inner = Exits {
            fail: Exit::new(code!(break #failed;)),
            halt: if hooks.halted.is_some() {
                Exit::new(code!(break #halted;))
            } else {
                exits.halt.clone()
            },
        };
        Open {
            hooks,
            labels,
            inner,
            outer: exits.failing_to(exits.fail.clone()),
        }
    }

    /// Writes the `block` of `expr`, and each hook once, however many ways there are to it.
    pub(super) fn close(
        &mut self,
        open: &Open,
        expr: &Expr,
        mut block: TokenStream,
        value: Value,
        out: &mut TokenStream,
    ) -> Value {
        let Open {
            hooks,
            labels: [matched, failed, halted],
            inner,
            outer,
        } = open;
        let (on_match, value) = (&hooks.matched, expr.valued.then(|| or_unit(value)));
        block.extend(code!(#on_match break #matched #value;));
        if inner.fail.is_taken() {
            let (hook, leave) = (&hooks.failed, outer.fail.take());
            block = code!(#failed: { #block } #hook #leave);
        }
        if let Some(hook) = hooks.halted.as_ref().filter(|_| inner.halt.is_taken()) {
            let leave: TokenStream = outer.halt.take();
            block = code!(#halted: { #block } #hook #leave);
        }
        self.evaluate(expr, &code!(#matched: { #block }), out)
    }

    /// Nested pairs, as a long tuple is not `Hash`.
    fn site_context(&self, site: &Site) -> TokenStream {
        let each = site
            .context
            .iter()
            .chain(&site.context_of_code)
            .map(|input| match *input {
                Input::AllowedLevels => code!(allowed),
                Input::NextLevels => code!(allowed & levels),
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
