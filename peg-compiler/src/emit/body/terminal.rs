//! Looking at the input.

use super::exit::Exits;
use super::{Body, Value};
use crate::emit::constants::{MOST_COMPARED, byte_pattern};
use crate::emit::names::number;
use pegwright_core::grammar::{ByteSet, CharSet, Pattern, Terminal};
use pegwright_core::input::{InputKind, Mode};
use pegwright_core::plan::{Expr, Kind, Opening};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote_spanned;

impl Body<'_> {
    pub(super) fn terminal(
        &mut self,
        expr: &Expr,
        terminal: &Terminal,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let start = expr.valued.then(|| self.here(out));
        let mismatch = if matches!(terminal, Terminal::BackReference { .. }) {
            exits.fail.take()
        } else {
            self.mismatch(expr, exits)
        };
        match terminal {
            Terminal::Literal(bytes) => self.literal(bytes, &mismatch, out),
            Terminal::Folded {
                bytes,
                skips_underscores,
            } => {
                let wanted = if self.is_text() {
                    Literal::string(&String::from_utf8_lossy(bytes))
                } else {
                    Literal::byte_string(bytes)
                };
                let is_word: bool = self.is_text() && bytes.is_ascii() && !skips_underscores;
                // A recheck runs once, and is not worth the code.
                let folded: TokenStream = if is_word && !self.signatures.program.tracks {
                    let [mask, start] =
                        Terminal::word_without_case(bytes).map(Literal::u64_unsuffixed);
                    code!(__rt::folded_word(input, pos, #wanted, #mask, #start))
                } else {
                    self.folded(&code!(#wanted), *skips_underscores)
                };
                let look = self.look_for_folded(&code!(#wanted), *skips_underscores);
                out.extend(
                    code!(let __rt::Some(end) = #folded else { #look #mismatch }; pos = end;),
                );
            }
            Terminal::Class(set) => self.class(set, &mismatch, out),
            Terminal::Utf8(set) => {
                let ranges = self.constants.char_ranges(set);
                let look = self.if_streaming(|| code!(state.look_for_utf8(input, pos);));
                out.extend(code! {
                    let __rt::Some(found) =
                        __rt::utf8_at(input, pos).filter(|&found| __rt::in_ranges(found, #ranges))
                        else { #look #mismatch };
                    pos += found.len_utf8();
                });
            }
            Terminal::Token(text) => {
                let text = &**text;
                let is_token = quote_spanned! {self.at(expr.place)=>
                    __rt::TextToken::is(input.get(pos), #text)
                };
                out.extend(code!(if !#is_token { #mismatch } pos += 1;));
            }
            Terminal::AnyToken => out.extend(code!(if pos >= input.len() { #mismatch } pos += 1;)),
            Terminal::Start => {
                let offset: TokenStream = self.shown_offset(&code!(pos));
                out.extend(code!(if #offset != 0 { #mismatch }));
            }
            Terminal::End => {
                let look: Option<TokenStream> = self.look();
                out.extend(code!(if pos < input.len() { #mismatch } #look));
            }
            Terminal::BackReference {
                number,
                from_last,
                mode,
            } => self.back_reference(expr, (*number, *from_last), *mode, exits, out),
        }
        let start = start?;
        let value = match terminal {
            Terminal::Start | Terminal::End => return None,
            Terminal::Class(_) if !self.is_text() => code!(input[#start]),
            Terminal::Class(set) if set.ranges().all(|(_, last)| last.is_ascii()) => {
                code!(bytes[#start] as char)
            }
            Terminal::Class(_) => code!(__rt::char_at(input, #start).unwrap_or_default()),
            Terminal::Utf8(_) => code!(found),
            Terminal::AnyToken => code!(&input[#start]),
            _ => code!(&input[#start..pos]),
        };
        Some(self.bind(expr, &value, out))
    }

    fn is_text(&self) -> bool {
        self.facts.input == InputKind::Text
    }

    fn literal(&mut self, bytes: &[u8], mismatch: &TokenStream, out: &mut TokenStream) {
        if let [byte] = bytes {
            self.require_byte(ByteSet::of(*byte), &self.after_look(mismatch), out);
        } else {
            let wanted = Literal::byte_string(bytes);
            self.uses_bytes = true;
            let look = self.if_streaming(|| code!(state.look_for(bytes, pos, #wanted);));
            out.extend(code!(if !__rt::literal(bytes, pos, #wanted) { #look #mismatch }));
        }
        let length = number(bytes.len());
        out.extend(code!(pos += #length;));
    }

    fn folded(&self, wanted: &TokenStream, skips_underscores: bool) -> TokenStream {
        let function = if self.is_text() {
            code!(folded_text)
        } else {
            code!(folded_bytes)
        };
        code!(__rt::#function(input, pos, #wanted, #skips_underscores))
    }

    fn look_for_folded(
        &self,
        wanted: &TokenStream,
        skips_underscores: bool,
    ) -> Option<TokenStream> {
        self.if_streaming(|| match self.is_text() {
            true => code!(state.look_for_folded_text(input, pos, #wanted, #skips_underscores);),
            false => code!(state.look_for_folded_bytes(input, pos, #wanted, #skips_underscores);),
        })
    }

    fn class(&mut self, set: &CharSet, mismatch: &TokenStream, out: &mut TokenStream) {
        let Some(bytes) = set.as_bytes(self.facts.input) else {
            let (ascii, ranges) = (
                self.constants.byte_set(set.single_bytes(InputKind::Text)),
                self.constants.char_ranges(set),
            );
            self.uses_bytes = true;
            let look: Option<TokenStream> = self.look();
            return out.extend(code! {
                if __rt::next_in::<#ascii>(bytes, pos) {
                    pos += 1;
                } else {
                    let __rt::Some(end) = __rt::char_in(input, pos, #ranges) else { #look #mismatch };
                    pos = end;
                }
            });
        };
        self.require_byte(bytes, &self.after_look(mismatch), out);
        out.extend(if self.is_text() && bytes.meets(ByteSet::NON_ASCII) {
            code!(pos += __rt::char_width(bytes[pos]);)
        } else {
            code!(pos += 1;)
        });
    }

    pub(super) fn require_byte(
        &mut self,
        set: ByteSet,
        otherwise: &TokenStream,
        out: &mut TokenStream,
    ) {
        self.uses_bytes = true;
        let ranges = set.ranges();
        if (1..=MOST_COMPARED).contains(&ranges.len()) {
            let pattern = byte_pattern(&ranges);
            out.extend(code!(let __rt::Some(#pattern) = bytes.get(pos) else { #otherwise };));
        } else {
            let set = self.constants.byte_set(set);
            out.extend(code!(if !__rt::next_in::<#set>(bytes, pos) { #otherwise }));
        }
    }

    /// Whether `expr` would match, if that is one test which records nothing.
    pub(super) fn next_byte_test(&mut self, expr: &Expr) -> Option<TokenStream> {
        let set: ByteSet = match &expr.kind {
            _ if !expr.expects.is_empty() => return None,
            Kind::Terminal(Terminal::Class(set)) => set.as_bytes(self.facts.input)?,
            Kind::Terminal(Terminal::Literal(bytes)) if bytes.len() == 1 => ByteSet::of(bytes[0]),
            _ => return None,
        };
        let set: Ident = self.constants.byte_set(set);
        self.uses_bytes = true;
        Some(code!(__rt::next_in::<#set>(bytes, pos)))
    }

    pub(super) fn filter(&mut self, openings: &[Opening], exits: &Exits, out: &mut TokenStream) {
        let ((table, bits), fail) = (self.constants.openings(openings), exits.fail.take());
        self.uses_bytes = true;
        out.extend(code!(if !#table.allow(bytes, pos, #bits) { #fail }));
    }

    pub(super) fn short_blank(
        &mut self,
        sets: [ByteSet; 2],
        rest: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let ([single, first], mut inside) = (
            sets.map(|set| self.constants.byte_set(set)),
            TokenStream::new(),
        );
        self.expr(rest, exits, &mut inside);
        self.uses_bytes = true;
        out.extend(code! {
        if let __rt::Some(end) = __rt::short_blank::<#single, #first>(bytes, pos) { pos = end; } else { #inside }
    });
        None
    }

    pub(super) fn run_of(
        &mut self,
        expr: &Expr,
        set: ByteSet,
        may_be_empty: bool,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let start = self.scan(set, !may_be_empty, exits, out);
        out.extend(self.record_own(expr));
        if !may_be_empty {
            let fail = exits.fail.take();
            out.extend(code!(if pos == #start { #fail }));
        }
        None
    }

    /// Skips the bytes of the set. With `needs_start`, gives a variable with the offset before.
    pub(super) fn scan(
        &mut self,
        set: ByteSet,
        needs_start: bool,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Option<Ident> {
        let start = (needs_start || self.counts_steps).then(|| self.here(out));
        let set = self.constants.byte_set(set);
        self.uses_bytes = true;
        let part: Option<Literal> = self.part_with_checkpoints(|_| true);
        out.extend(match &part {
            Some(part) => {
                code!(pos = state.scan_on(#part, pos, |pos| __rt::scan::<#set>(bytes, pos));)
            }
            None => code!(pos = __rt::scan::<#set>(bytes, pos);),
        });
        out.extend(self.look());
        self.charge(start.as_ref().filter(|_| part.is_none()), exits, out);
        start
    }

    fn back_reference(
        &mut self,
        expr: &Expr,
        (ordinal, from_last): (usize, bool),
        mode: Mode,
        exits: &Exits,
        out: &mut TokenStream,
    ) {
        self.uses_bytes = true;
        let compared = match mode {
            Mode::Verbatim => code!(__rt::exact(bytes, pos, &bytes[range])),
            _ => self.folded(&code!(&input[range]), mode == Mode::IgnoreStyle),
        };
        let (ordinal, source) = (number(ordinal), self.context.source());
        out.extend(code!(let capture = parse_log.capture(#ordinal, #from_last);));
        if self.counts_steps {
            let halt = exits.halt.take();
            out.extend(code! {
                if state.out_of_steps(capture.as_ref().map_or(0, |range| range.end - range.start),
                    pos) { #halt }
            });
        }
        let (record, fail) = (
            expr.expects
                .asserts
                .then(|| code!(parse_log.missed_capture(#source, pos, capture);)),
            exits.fail.take(),
        );
        let look: Option<TokenStream> = match mode {
            Mode::Verbatim => {
                self.if_streaming(|| code!(state.look_for(bytes, pos, &bytes[range]);))
            }
            _ => self.look_for_folded(&code!(&input[range]), mode == Mode::IgnoreStyle),
        };
        let look = look
            .map(|look| code!(if let __rt::Some(range) = __rt::Clone::clone(&capture) { #look }));
        out.extend(code! {
            let __rt::Some(end) =
                __rt::Clone::clone(&capture).and_then(|range| #compared) else { #look #record #fail };
            pos = end;
        });
    }

    pub(super) fn pattern(
        &mut self,
        expr: &Expr,
        pattern: &Pattern,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let (token, mismatch, written) = (
            self.value_name(expr),
            self.mismatch(expr, exits),
            self.context.rust.tokens(pattern.id),
        );
        let unread = self
            .signatures
            .replays()
            .then(|| code!(#[allow(unused_variables, unused_mut)]));
        out.extend(code! {
            let __rt::Some(#token) = input.get(pos) else { #mismatch };
            #[allow(irrefutable_let_patterns)] #unread
            let (#written) = #token else { #mismatch };
        });
        if let Some(guard) = &pattern.guard {
            let holds: TokenStream = self.verdict(guard, exits, out);
            out.extend(code!(if !#holds { #mismatch }));
        }
        out.extend(code!(pos += 1;));
        Some(code!(#token))
    }
}
