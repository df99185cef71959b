//! What only a grammar with `#[with(stream)]` has: notes of each look at the end of the input,
//! offsets that count from the stream's start, and the extent program's checkpoints.

use super::exit::Exits;
use super::{Body, mask};
use pegwright_core::grammar::{ALL_LEVELS, ByteSet, Node, Terminal};
use pegwright_core::ids::Id;
use pegwright_core::plan::{Checkpoints, Expr, Kind, Wrapper};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::ToTokens;

impl Body<'_> {
    /// These tokens, in a grammar that streams.
    pub(super) fn if_streaming(&self, tokens: impl FnOnce() -> TokenStream) -> Option<TokenStream> {
        (self.context.grammar.settings.with_stream && self.context.bytes().is_some()).then(tokens)
    }

    /// Notes a look at the next byte.
    pub(super) fn look(&self) -> Option<TokenStream> {
        self.if_streaming(|| code!(state.look(pos, input.len());))
    }

    pub(super) fn after_look(&self, statements: &TokenStream) -> TokenStream {
        let look: Option<TokenStream> = self.look();
        code!(#look #statements)
    }

    /// Notes the look of a dispatch that has found no arm. One among operators needs the byte only
    /// if one of them may come next.
    pub(super) fn look_for_dispatch(&self, arms: &[(ByteSet, Expr)]) -> Option<TokenStream> {
        let needs: u64 = arms
            .iter()
            .fold(0, |all, (_, arm)| all | levels_needed(arm));
        let (look, wanted) = (self.look()?, mask(needs));
        Some(if needs == ALL_LEVELS {
            look
        } else {
            code!(if allowed & levels & #wanted != 0 { #look })
        })
    }

    /// Comes before any of the user's code.
    pub(super) fn stop_if_cut_short(&self, exits: &Exits) -> Option<TokenStream> {
        self.if_streaming(|| {
            let halt: TokenStream = exits.halt.take();
            code!(if state.is_cut_short(pos) { #halt })
        })
    }

    /// An offset as the user sees it.
    pub(super) fn shown_offset(&self, offset: &dyn ToTokens) -> TokenStream {
        self.if_streaming(|| code!(state.in_stream(#offset)))
            .unwrap_or_else(|| offset.to_token_stream())
    }

    /// Exits that note where `expr` fails, if it can do that without a look at the input.
    pub(super) fn refusing(&self, expr: &Expr, exits: &Exits) -> Option<Exits> {
        let is_blind: bool = match &expr.kind {
            Kind::Lookahead { .. } | Kind::Predicate { .. } => true,
            Kind::Terminal(terminal) => {
                matches!(terminal, Terminal::Start | Terminal::BackReference { .. })
            }
            Kind::Repeat(repeat) if !repeat.count.code().is_empty() => true,
            _ => expr.own_code().iter().any(|code| code.fails),
        };
        let note = self
            .if_streaming(|| code!(state.refuse(pos, input.len());))
            .filter(|_| is_blind)?;
        Some(exits.failing_to(exits.fail.after(&note)))
    }

    /// The number of a new part with checkpoints, if this program has them and they `allow` it.
    pub(super) fn part_with_checkpoints(
        &mut self,
        allow: impl FnOnce(&Checkpoints<'_>) -> bool,
    ) -> Option<Literal> {
        self.signatures
            .checkpoints
            .as_ref()
            .filter(|checkpoints| allow(checkpoints))?;
        self.name_count += 1;
        Some(Literal::u64_unsuffixed(
            (self.id.index() as u64) << 32 | self.name_count as u64,
        ))
    }

    /// Writes the jump to a loop's checkpoint, and gives what each round starts with.
    pub(super) fn jump_over_rounds(
        &mut self,
        part: &Literal,
        count: Option<&Ident>,
        max: Option<&TokenStream>,
        out: &mut TokenStream,
    ) -> TokenStream {
        let (start, last) = (self.here(out), self.name("last"));
        let most: TokenStream = max.cloned().unwrap_or_else(|| code!(usize::MAX));
        let [target, rounds] = count.map_or_else(
            || [code!(_), code!(0)],
            |count| [code!(#count), code!(#count)],
        );
        out.extend(
            code!((pos, #target) = state.checkpoint(#part, pos, #most); let mut #last = pos;),
        );
        code!(state.advance(#part, #start, &mut #last, pos, #rounds);)
    }

    /// Writes the jump over this rule's match, and gives what a match ends with.
    pub(super) fn jump_over_rule(&mut self, out: &mut TokenStream) -> Option<TokenStream> {
        let id = self.id;
        let part: Literal = self.part_with_checkpoints(|checkpoints| checkpoints.allow_rule(id))?;
        let start: Ident = self.here(out);
        out.extend(code! {
            let (end, _) = state.checkpoint(#part, pos, 0);
            if end > pos { return __rt::Some(end); }
        });
        Some(code!(state.advance(#part, #start, &mut { #start }, pos, 0);))
    }
}

/// It fails at once unless one of these precedence levels is allowed.
fn levels_needed(expr: &Expr) -> u64 {
    match &expr.kind {
        Kind::Wrap(Wrapper::Operator(operator), _) => operator.needs,
        Kind::Wrap(_, body) => levels_needed(body),
        Kind::Choice(alternatives) => alternatives
            .iter()
            .fold(0, |all, one| all | levels_needed(one)),
        Kind::Fail => 0,
        _ => ALL_LEVELS,
    }
}
