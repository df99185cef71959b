//! The tables that all of a grammar's functions share: byte sets, character ranges, openings,
//! expectations.

use super::names::{number, numbered};
use pegwright_core::grammar::{ByteSet, CharSet, Expectation};
use pegwright_core::numbering::Numbering;
use pegwright_core::plan::{Opening, OpeningTables, Pair, Plan};
use proc_macro2::{Ident, Literal, TokenStream};
use std::rc::Rc;

/// A set with more ranges than this is tested by table.
pub const MOST_COMPARED: usize = 2;

#[derive(Default)]
pub struct Constants {
    byte_sets: Numbering<ByteSet>,
    char_ranges: Numbering<Vec<(char, char)>>,
    openings: OpeningTables,
    expectations: Numbering<Expectation>,
    expectation_sets: Numbering<Vec<usize>>,
    /// Each opener, with the set that its closer expects.
    pairs: Numbering<(Rc<str>, Ident)>,
    /// The constant that has each set's number.
    set_names: Vec<Ident>,
}

impl Constants {
    /// The type that stands for the set.
    pub fn byte_set(&mut self, set: ByteSet) -> Ident {
        numbered("__Set", self.byte_sets.number(set))
    }

    pub fn char_ranges(&mut self, set: &CharSet) -> Ident {
        numbered("__CHARS", self.char_ranges.number(set.ranges().collect()))
    }

    /// A table that has them all, and their bits in it.
    pub fn openings(&mut self, openings: &[Opening]) -> (Ident, Literal) {
        let (table, bits) = self.openings.place(openings);
        (numbered("__OPENINGS", table), Literal::u32_unsuffixed(bits))
    }

    pub fn expected(&mut self, items: &[Expectation]) -> Ident {
        let members: Vec<usize> = self.expectations.numbers(items);
        let index = self.expectation_sets.number(members);
        if index == self.set_names.len() {
            self.set_names
                .push(numbered(&format!("__EXPECT_{}_", in_words(items)), index));
        }
        self.set_names[index].clone()
    }

    /// The number of this pair.
    pub fn pair(&mut self, pair: &Pair) -> usize {
        let closer: Ident = self.expected(std::slice::from_ref(&pair.closer));
        self.pairs.number((pair.opener.clone(), closer))
    }

    pub fn emit(&self, plan: &Plan) -> TokenStream {
        let mut out = self.emit_byte_sets();
        for (index, ranges) in self.char_ranges.in_order().into_iter().enumerate() {
            let (name, pairs) = (
                numbered("__CHARS", index),
                ranges.iter().map(|(first, last)| code!((#first, #last))),
            );
            out.extend(code!(static #name: &[(char, char)] = &[#(#pairs),*];));
        }
        for (index, bytes) in self.openings.bytes().enumerate() {
            let (name, bytes) = (numbered("__OPENINGS", index), Literal::byte_string(&bytes));
            out.extend(code!(const #name: __rt::Openings<'static> = __rt::Openings(#bytes);));
        }
        let all = self.expectations.in_order().into_iter().map(expectation);
        let sets = self.expectation_sets.in_order().into_iter().map(|members| {
            let members = members.iter().copied().map(number);
            code!(&[#(#members),*])
        });
        let pairs = self.pairs.in_order().into_iter().map(|(opener, closer)| {
            let opener: &str = opener;
            code!((#opener, #closer))
        });
        let keywords = plan.keywords.iter().map(|(name, words)| {
            let (name, words): (&str, _) = (name, words.iter().map(|word| &**word));
            code!((#name, &[#(#words),*]))
        });
        let resumes: bool = plan.questions.is_some();
        let (names, numbers) = (&self.set_names, (0..self.set_names.len()).map(number));
        out.extend(code! {
            #(const #names: usize = #numbers;)*
            static __PEGWRIGHT_EXPECTED: __rt::Expectations =
                __rt::Expectations::Compiled(&__rt::CompiledExpectations {
                    all: &[#(#all),*],
                    sets: &[#(#sets),*],
                    has_one_error_a_place: #resumes,
                    pairs: &[#(#pairs),*],
                    keywords: &[#(#keywords),*],
                });
        });
        out
    }

    /// Eight sets share a table of 256 bytes, a bit each.
    fn emit_byte_sets(&self) -> TokenStream {
        let mut out = TokenStream::new();
        let mut tabled: Vec<ByteSet> = Vec::new();
        for (index, &set) in self.byte_sets.in_order().into_iter().enumerate() {
            let (inverted, ranges) = set.fewest_ranges();
            let test = if ranges.is_empty() {
                code!(#inverted)
            } else if ranges.len() <= MOST_COMPARED {
                let (not, pattern) = (inverted.then(|| code!(!)), byte_pattern(&ranges));
                code!(#not ::core::matches!(byte, #pattern))
            } else {
                let (table, bit) = (
                    numbered("__BITS", tabled.len() / 8),
                    number(1 << (tabled.len() % 8)),
                );
                tabled.push(set);
                code!(#table[byte as usize] & #bit != 0)
            };
            let name = numbered("__Set", index);
            let pairs = ranges
                .iter()
                .map(|&(first, last)| [first, last].map(Literal::byte_character))
                .map(|[first, last]| code!((#first, #last)));
            out.extend(code! {
                struct #name;
                impl __rt::ByteClass for #name {
                    const RANGES: &'static [(u8, u8)] = &[#(#pairs),*];
                    const INVERTED: bool = #inverted;
                    #[inline]
                    fn contains(byte: u8) -> bool { #test }
                }
            });
        }
        for (index, sets) in tabled.chunks(8).enumerate() {
            let bits = |byte: u8| {
                sets.iter()
                    .rev()
                    .fold(0, |bits, set| bits << 1 | u8::from(set.contains(byte)))
            };
            let (name, table) = (
                numbered("__BITS", index),
                Literal::byte_string(&(0..=255).map(bits).collect::<Vec<u8>>()),
            );
            out.extend(code!(static #name: [u8; 256] = *#table;));
        }
        out
    }
}

pub fn byte_pattern(ranges: &[(u8, u8)]) -> TokenStream {
    let each = ranges.iter().map(|&(first, last)| {
        let [low, high] = [first, last].map(Literal::byte_character);
        if first == last {
            code!(#low)
        } else {
            code!(#low..=#high)
        }
    });
    code!(#(#each)|*)
}

/// A hint at what is expected, for a constant's name: `PLUS_ETC` for `"+"` or `"-"`.
fn in_words(items: &[Expectation]) -> String {
    const PUNCTUATION: &str = "!BANG \"QUOTE #HASH $DOLLAR %PERCENT &AND 'TICK (OPEN )CLOSE *STAR \
                               +PLUS ,COMMA -MINUS .DOT /SLASH :COLON ;SEMICOLON <LESS =EQUALS \
                               >GREATER [OPEN \\BACKSLASH ]CLOSE {OPEN |BAR }CLOSE";
    let text: &str = match items.first() {
        Some(Expectation::Literal(text) | Expectation::Name(text)) => text,
        Some(Expectation::Class(_)) => "class",
        Some(Expectation::Any) => "any",
        Some(Expectation::End) => "end",
        None => "nothing",
    };
    let word: String = text
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .take(16)
        .collect();
    let mark = || {
        PUNCTUATION
            .split(' ')
            .find(|name| text.starts_with(&name[..1]))
            .map_or("TEXT", |name| &name[1..])
    };
    let first = if word.is_empty() {
        mark().into()
    } else {
        word.to_uppercase()
    };
    if items.len() > 1 {
        first + "_ETC"
    } else {
        first
    }
}

fn expectation(item: &Expectation) -> TokenStream {
    let with_text = |variant: TokenStream, text: &str| code!(__rt::Expectation::#variant(#text));
    match item {
        Expectation::Literal(text) => with_text(code!(Literal), text),
        Expectation::Class(text) => with_text(code!(Class), text),
        Expectation::Name(text) => with_text(code!(Name), text),
        Expectation::Any => code!(__rt::Expectation::Any),
        Expectation::End => code!(__rt::Expectation::EndOfInput),
    }
}
