//! The body of one rule's function. Each expression appends statements and gives the tokens of its
//! value.

mod call;
mod choice;
mod collect;
mod depth;
mod environment;
mod exit;
mod inner_rule;
mod log;
mod node;
mod recover;
mod repeat;
mod report;
mod sequence;
mod site;
mod spare;
mod stream;
mod table;
mod terminal;
mod user_code;
mod value;
mod wrap;

use super::constants::Constants;
use super::names::{lifetime, numbered, sanitised};
use super::signatures::Signatures;
use super::{Audience, Context};
use exit::{Exit, Exits};
use pegwright_core::analyse::{Facts, Type};
use pegwright_core::diagnostics::Place;
use pegwright_core::grammar::{ALL_LEVELS, Effects, Node};
use pegwright_core::ids::{Id, RuleId, SlotId};
use pegwright_core::plan::Take;
use pegwright_core::plan::{Expr, Kind, Rule};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::ToTokens;
use std::collections::BTreeMap;

/// The tokens of a value; `None` stands for `()`. They stay valid as `pos` moves on.
type Value = Option<TokenStream>;

pub struct Body<'a> {
    signatures: &'a Signatures<'a>,
    context: &'a Context<'a>,
    facts: &'a Facts,
    id: RuleId,
    rule: &'a Rule,
    constants: &'a mut Constants,
    counts_steps: bool,
    uses_bytes: bool,
    name_count: usize,
    /// The label that each value is for, by the address of its expression.
    value_labels: BTreeMap<usize, &'a str>,
    /// A label that reads each slot.
    slot_labels: BTreeMap<SlotId, &'a str>,
}

impl<'a> Body<'a> {
    pub fn new(signatures: &'a Signatures<'a>, id: RuleId, constants: &'a mut Constants) -> Self {
        let (program, counts_steps) = (signatures.program, signatures.counts_steps());
        let (mut value_labels, mut slot_labels) = (BTreeMap::new(), BTreeMap::new());
        program.rules[id].body.walk(&mut |expr| {
            let Kind::Sequence(sequence) = &expr.kind else {
                return;
            };
            for (part, label) in sequence
                .parts
                .iter()
                .filter_map(|part| Some((part, part.label.as_ref()?)))
            {
                value_labels.insert(part.expr.address(), label.name.text.as_str());
                if let Kind::Held { slot, .. } = part.expr.kind {
                    slot_labels.entry(slot).or_insert(label.name.text.as_str());
                }
            }
        });
        Self {
            signatures,
            context: signatures.context,
            facts: &program.facts,
            id,
            rule: &program.rules[id],
            constants,
            counts_steps,
            uses_bytes: false,
            name_count: 0,
            value_labels,
            slot_labels,
        }
    }

    pub fn function(mut self) -> TokenStream {
        let always_matches: bool = self.signatures.always_matches(self.id);
        let exits = Exits::both(Exit::new(if always_matches {
            code!(break 'rule pos;)
        } else {
            code!(break 'rule __rt::None;)
        }));
        let mut out = if self.context.audience == Audience::Editor {
            self.placeholders()
        } else {
            TokenStream::new()
        };
        if self.rule.checks_stack {
            out.extend(code!(if state.too_deep(pos) {
                return __rt::None;
            }));
        }
        self.charge(None, &exits, &mut out);
        let checkpoint: Option<TokenStream> = self.jump_over_rule(&mut out);
        let (take_spare, keep_spare) = self.spare().unzip();
        if self.rule.head.has_levels() {
            out.extend(code!(let mut levels = u64::MAX;));
        }
        let value = or_unit(self.expr(&self.rule.body, &exits, &mut out));
        let bytes = self
            .context
            .bytes()
            .filter(|_| self.uses_bytes)
            .map(|bytes| code!(let bytes = #bytes;));
        let outcome = if self.rule.valued && !self.rule.returns_in_place {
            code!(__rt::Some((#value, pos)))
        } else if always_matches {
            code!(pos)
        } else {
            code!(__rt::Some(pos))
        };
        let body: TokenStream =
            self.with_own_height(code!('rule: { #out #checkpoint #keep_spare #outcome }));
        code!(#bytes #take_spare #body)
    }

    fn expr(&mut self, expr: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        // The borrow checker must see that it cannot fail, or a slot's value would seem used up too
        // soon.
        let certain: Option<Exits> =
            (!self.facts.can_fail(expr)).then(|| Exits::both(exits.halt.clone()));
        let own: Option<Exits> = certain.or_else(|| self.refusing(expr, exits));
        let exits = own.as_ref().unwrap_or(exits);
        let value = match &expr.kind {
            Kind::Empty | Kind::Cut => None,
            Kind::Fail | Kind::Invalid => self.impossible(expr, exits, out),
            Kind::Terminal(terminal) => self.terminal(expr, terminal, exits, out),
            Kind::Pattern(pattern) => self.pattern(expr, pattern, exits, out),
            Kind::Call(call) => self.call(expr, call, false, exits, out),
            Kind::Run { set, may_be_empty } => self.run_of(expr, *set, *may_be_empty, exits, out),
            Kind::Advance => {
                out.extend(code!(pos += 1;));
                None
            }
            Kind::Sequence(sequence) => self.sequence(expr, sequence, exits, out),
            Kind::Choice(alternatives) => self.choice(expr, alternatives, exits, out),
            Kind::Dispatch { arms } => self.dispatch(expr, arms, exits, out),
            Kind::Optional(body) => self.optional(expr, body, exits, out),
            Kind::Repeat(repeat) => self.repeat(expr, repeat, exits, out),
            Kind::Lookahead { negated, body, .. } => {
                self.lookahead(expr, *negated, body, exits, out)
            }
            Kind::Predicate { negated, code } => self.predicate(expr, *negated, code, exits, out),
            Kind::Matcher(action) => self.matcher(expr, action, exits, out),
            Kind::DropCapture => {
                out.extend(code!(parse_log.drop_capture();));
                None
            }
            Kind::Wrap(wrapper, body) => self.wrap(expr, wrapper, body, exits, out),
            Kind::Padded { skip, body } => self.padded(skip, body, exits, out),
            Kind::Recover { region, body, skip } => {
                self.recover(expr, *region, [body, skip], exits, out)
            }
            Kind::Resume { id, .. } => {
                let (resume, failure) = (super::resume::name(*id), exits.either(true));
                out.extend(code!(let __rt::Some(end) = #resume(state, input, pos) else { #failure }; pos = end;));
                None
            }
            Kind::Share {
                slot,
                head,
                body,
                gives_back,
                ..
            } => self.share(expr, *slot, [head, body], *gives_back, exits, out),
            Kind::Grow { slot, base, step } => self.grow(expr, *slot, base, step, exits, out),
            Kind::Held { slot, take } => self.held(expr, *slot, *take == Take::Clone, out),
            Kind::InnerRule {
                cycle,
                own,
                head,
                body,
            } => self.inner_rule(expr, *cycle, [own, head, body], exits, out),
            Kind::Interlocked { cycle, calls, body } => {
                self.interlocked(expr, *cycle, calls, body, exits, out)
            }
        };
        value.filter(|_| expr.valued)
    }

    /// Fails, in a way that leaves what follows reachable and gives it a value.
    fn impossible(&mut self, expr: &Expr, exits: &Exits, out: &mut TokenStream) -> Value {
        let (value, ty, mismatch) = (
            self.value_name(expr),
            self.context.ty(&Type::Pending),
            self.mismatch(expr, exits),
        );
        out.extend(code!(let __rt::Some(#value) = __rt::None::<#ty> else { #mismatch };));
        Some(value.into_token_stream())
    }

    /// Counts a step, and more for the bytes since `since`.
    fn charge(&self, since: Option<&Ident>, exits: &Exits, out: &mut TokenStream) {
        if self.counts_steps {
            let (bytes, halt) = (
                since.map_or_else(|| code!(0), |start| code!(pos - #start)),
                exits.halt.take(),
            );
            out.extend(code!(if state.out_of_steps(#bytes, pos) { #halt }));
        }
    }

    /// A variable with the offset where `expr` starts.
    fn start(&mut self, expr: &Expr, out: &mut TokenStream) -> Ident {
        expr.from
            .map_or_else(|| self.here(out), |slot| numbered("origin", slot.index()))
    }

    fn here(&mut self, out: &mut TokenStream) -> Ident {
        let start = self.name("start");
        out.extend(code!(let #start = pos;));
        start
    }

    /// A variable with the log's state where `expr` starts.
    fn mark(&mut self, from: Option<SlotId>, out: &mut TokenStream) -> Ident {
        from.map_or_else(
            || {
                let mark = self.name("mark");
                out.extend(match self.signatures.writes_only_nodes {
                    true => code!(let #mark = parse_log.node_count();),
                    false => code!(let #mark = parse_log.mark();),
                });
                mark
            },
            |slot| numbered("origin_mark", slot.index()),
        )
    }

    fn rewind(&self, mark: &Ident) -> TokenStream {
        match self.signatures.writes_only_nodes {
            true => code!(parse_log.prune(#mark);),
            false => code!(parse_log.rewind(#mark);),
        }
    }

    /// How many tree nodes there were at the `mark`.
    fn nodes_at(&self, mark: &Ident) -> TokenStream {
        match self.signatures.writes_only_nodes {
            true => code!(#mark),
            false => code!(#mark.nodes()),
        }
    }

    /// The statements that come back to this point after `tried` has failed.
    fn checkpoint(&mut self, tried: &Expr, out: &mut TokenStream) -> (Ident, TokenStream) {
        let start = self.here(out);
        let mark = self
            .facts
            .effects(tried)
            .has(Effects::WRITES)
            .then(|| self.mark(None, out));
        let rewind = mark.map(|mark| self.rewind(&mark));
        let leaves =
            (self.rule.head.has_levels() && tried.has_end_operand()).then(|| self.name("leaves"));
        out.extend(leaves.as_ref().map(|saved| code!(let #saved = leaves;)));
        let restore = leaves.map(|saved| code!(leaves = #saved;));
        (start.clone(), code!(pos = #start; #rewind #restore))
    }

    fn bind(&mut self, expr: &Expr, computed: &TokenStream, out: &mut TokenStream) -> TokenStream {
        let value = self.value_name(expr);
        out.extend(code!(let #value = #computed;));
        value.into_token_stream()
    }

    /// A type error about the value then points at the expression.
    fn value_name(&mut self, expr: &Expr) -> Ident {
        let mut name = match self.value_labels.get(&expr.address()) {
            Some(label) => self.name(&format!("{}_", sanitised(label).to_lowercase())),
            None => self.name("value"),
        };
        name.set_span(self.at(expr.place));
        name
    }

    fn slot_name(&self, slot: SlotId) -> Ident {
        let label = self
            .slot_labels
            .get(&slot)
            .map(|label| sanitised(label).to_lowercase() + "_");
        numbered(&(label.unwrap_or_default() + "held"), slot.index())
    }

    fn at(&self, place: Place) -> Span {
        self.context.at(place)
    }

    fn name(&mut self, stem: &str) -> Ident {
        self.name_count += 1;
        numbered(stem, self.name_count)
    }

    fn label(&mut self, stem: &str) -> TokenStream {
        lifetime(self.name(stem))
    }
}

fn or_unit(value: Value) -> TokenStream {
    value.unwrap_or_else(|| code!(()))
}

fn mask(levels: u64) -> TokenStream {
    if levels > ALL_LEVELS / 2 {
        let lacking = Literal::u64_unsuffixed(!levels);
        code!(!#lacking)
    } else {
        Literal::u64_unsuffixed(levels).into_token_stream()
    }
}
