//! Numbers the sets, literals and expectations that a job's operations name.

use crate::code::{Index, Tables, Word};
use crate::source::Condition;
use pegwright_core::grammar::{ByteSet, CharSet, Expectation};
use pegwright_core::numbering::Numbering;
use pegwright_core::plan::{OpeningTables, Pair, Plan};
use pegwright_runtime::__private::{Expectations, LoadedExpectations, Scanner};
use pegwright_runtime::Expected;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Constants {
    sets: Numbering<ByteSet>,
    literals: Numbering<Rc<[u8]>>,
    words: Numbering<(Rc<[u8]>, [u64; 2])>,
    char_ranges: Numbering<Vec<(char, char)>>,
    pub(super) openings: OpeningTables,
    pub(super) conditions: Vec<Condition>,
    expectations: Numbering<Expectation>,
    expectation_sets: Numbering<Vec<usize>>,
    pairs: Numbering<(Rc<str>, Index)>,
}

pub(super) fn scanner(set: ByteSet) -> Scanner {
    let (is_inverted, ranges) = set.fewest_ranges();
    Scanner::new(&ranges, is_inverted)
}

impl Constants {
    pub(super) fn set(&mut self, set: ByteSet) -> Index {
        self.sets.number(set) as Index
    }

    pub(super) fn literal(&mut self, bytes: &Rc<[u8]>) -> Index {
        self.literals.number(bytes.clone()) as Index
    }

    pub(super) fn word(&mut self, text: &Rc<[u8]>, mask_and_bits: [u64; 2]) -> Index {
        self.words.number((text.clone(), mask_and_bits)) as Index
    }

    pub(super) fn char_ranges(&mut self, set: &CharSet) -> Index {
        self.char_ranges.number(set.ranges().collect()) as Index
    }

    pub(super) fn expected(&mut self, items: &[Expectation]) -> Index {
        let members: Vec<usize> = self.expectations.numbers(items);
        self.expectation_sets.number(members) as Index
    }

    pub(super) fn pair(&mut self, pair: &Pair) -> usize {
        let closer: Index = self.expected(std::slice::from_ref(&pair.closer));
        self.pairs.number((pair.opener.clone(), closer))
    }

    pub(super) fn finish(self, plan: &Plan) -> (Tables, Expectations) {
        let word = |(text, [mask, bits]): &(Rc<[u8]>, [u64; 2])| Word {
            text: String::from_utf8_lossy(text).into(),
            mask: *mask,
            bits: *bits,
        };
        let tables = Tables {
            sets: self
                .sets
                .in_order()
                .into_iter()
                .copied()
                .map(scanner)
                .collect(),
            literals: self
                .literals
                .in_order()
                .into_iter()
                .map(|bytes| bytes[..].into())
                .collect(),
            words: self.words.in_order().into_iter().map(word).collect(),
            char_ranges: self
                .char_ranges
                .in_order()
                .into_iter()
                .map(|ranges| ranges[..].into())
                .collect(),
            openings: self
                .openings
                .bytes()
                .filter_map(|bytes| bytes.try_into().ok())
                .collect(),
            conditions: self.conditions,
        };
        let keywords = plan.keywords.iter();
        let expectations = LoadedExpectations {
            all: self
                .expectations
                .in_order()
                .into_iter()
                .map(expected)
                .collect(),
            sets: self
                .expectation_sets
                .in_order()
                .into_iter()
                .cloned()
                .collect(),
            has_one_error_a_place: plan.questions.is_some(),
            pairs: self
                .pairs
                .in_order()
                .into_iter()
                .map(|(opener, closer)| (opener.to_string(), *closer as usize))
                .collect(),
            keywords: keywords
                .map(|(name, words)| (name.to_string(), words.iter().map(Rc::to_string).collect()))
                .collect(),
        };
        (tables, Expectations::Loaded(Arc::new(expectations)))
    }
}

fn expected(item: &Expectation) -> Expected {
    match item {
        Expectation::Literal(text) => Expected::Literal(text.to_string()),
        Expectation::Class(text) => Expected::Class(text.to_string()),
        Expectation::Name(text) => Expected::Name(text.to_string()),
        Expectation::Any => Expected::Any,
        Expectation::End => Expected::EndOfInput,
    }
}
