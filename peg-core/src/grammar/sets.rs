//! Sets of bytes and of characters.

use crate::input::InputKind;
use regex_syntax::ast;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind, translate::Translator};
use std::ops::{BitAnd, BitOr, Not, Sub};
use std::rc::Rc;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet {
    low: u128,
    high: u128,
}

impl ByteSet {
    pub const EMPTY: Self = Self { low: 0, high: 0 };
    pub const ASCII: Self = Self {
        low: u128::MAX,
        high: 0,
    };
    pub const NON_ASCII: Self = Self {
        low: 0,
        high: u128::MAX,
    };
    /// The bytes that start a character of several, and some that UTF-8 never has.
    pub const LEADS: Self = Self {
        low: 0,
        high: u128::MAX << 64,
    };
    pub const ALL: Self = Self {
        low: u128::MAX,
        high: u128::MAX,
    };

    pub fn of(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    pub fn range(first: u8, last: u8) -> Self {
        let bits_below = |count: i32| {
            u128::MAX
                .checked_shr(128 - count.clamp(0, 128).unsigned_abs())
                .unwrap_or(0)
        };
        let half = |base: i32| {
            bits_below(i32::from(last) + 1 - base) & !bits_below(i32::from(first) - base)
        };
        Self {
            low: half(0),
            high: half(128),
        }
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 {
            self.low >> byte
        } else {
            self.high >> (byte - 128)
        }) & 1
            == 1
    }

    /// One bit for each member that is ASCII.
    pub fn ascii_bits(self) -> u128 {
        self.low
    }

    pub fn is_empty(self) -> bool {
        self.low | self.high == 0
    }

    pub fn meets(self, other: Self) -> bool {
        (self.low & other.low) | (self.high & other.high) != 0
    }

    pub fn covers(self, other: Self) -> bool {
        (other - self).is_empty()
    }

    /// Whether it is shorter to list what the set lacks, and that list.
    pub fn fewest_ranges(self) -> (bool, Vec<(u8, u8)>) {
        let (members, others) = (self.ranges(), (!self).ranges());
        if others.len() < members.len() || (others.len() == members.len() && self.contains(0xFF)) {
            (true, others)
        } else {
            (false, members)
        }
    }

    pub fn ranges(self) -> Vec<(u8, u8)> {
        let first = |set: Self| {
            u8::try_from(if set.low == 0 {
                128 + set.high.trailing_zeros()
            } else {
                set.low.trailing_zeros()
            })
            .ok()
        };
        let (mut ranges, mut rest) = (Vec::new(), self);
        while let Some(start) = first(rest) {
            let end = first(Self::range(start, 255) - rest).map_or(255, |gap| gap - 1);
            ranges.push((start, end));
            rest = rest - Self::range(start, end);
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            low: self.low | other.low,
            high: self.high | other.high,
        }
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self {
            low: self.low & other.low,
            high: self.high & other.high,
        }
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            low: !self.low,
            high: !self.high,
        }
    }
}

impl Sub for ByteSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self & !other
    }
}

/// Characters. On byte input, those up to U+00FF stand for bytes.
#[derive(Clone, PartialEq)]
pub struct CharSet(Rc<ClassUnicode>);

impl CharSet {
    /// The characters in these inclusive ranges of codes. Surrogates are none.
    pub fn from_codes(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let scalars = |(first, last): (u32, u32)| {
            let (first, last) = (
                char::from_u32(first).unwrap_or('\u{E000}'),
                char::from_u32(last).unwrap_or('\u{D7FF}'),
            );
            (first <= last).then(|| ClassUnicodeRange::new(first, last))
        };
        Self(Rc::new(ClassUnicode::new(
            ranges.into_iter().filter_map(scalars),
        )))
    }

    pub fn of(c: char) -> Self {
        Self::from_codes([(c.into(), c.into())])
    }

    /// Every unit of this kind of input.
    pub fn any(input: InputKind) -> Self {
        Self::from_codes([(
            0,
            if input == InputKind::Bytes {
                0xFF
            } else {
                char::MAX.into()
            },
        )])
    }

    /// `\p{name}`.
    pub fn property(name: &str) -> Option<Self> {
        // Going by way of a pattern would bring all of its parser into the playground.
        let span = ast::Span::splat(ast::Position::new(0, 1, 1));
        let kind = match name.split_once(['=', ':']) {
            Some((name, value)) => ast::ClassUnicodeKind::NamedValue {
                op: if name.ends_with('!') {
                    ast::ClassUnicodeOpKind::NotEqual
                } else {
                    ast::ClassUnicodeOpKind::Equal
                },
                name: name.trim_end_matches('!').into(),
                value: value.into(),
            },
            None => ast::ClassUnicodeKind::Named(name.into()),
        };
        let class = ast::Ast::class_unicode(ast::ClassUnicode {
            span,
            negated: false,
            kind,
        });
        match Translator::new().translate("", &class).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(class)) => Some(Self(Rc::new(class))),
            HirKind::Literal(only) => std::str::from_utf8(&only.0)
                .ok()?
                .chars()
                .next()
                .map(Self::of),
            _ => None,
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        self.changed(|class| class.union(&other.0))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.changed(|class| class.intersect(&other.0))
    }

    pub fn without(&self, other: &Self) -> Self {
        self.changed(|class| class.difference(&other.0))
    }

    pub fn covers(&self, other: &Self) -> bool {
        other.without(self).ranges().next().is_none()
    }

    /// With the other cases of its letters: all by simple case folding, or on bytes those of ASCII.
    pub fn folded(&self, input: InputKind) -> Self {
        if input == InputKind::Bytes {
            let ascii = Self::from_codes([(0, 0x7F)]);
            return self.union(
                &self
                    .intersection(&ascii)
                    .folded(InputKind::Text)
                    .intersection(&ascii),
            );
        }
        // No version of Unicode changes ASCII's cases, and this saves most grammars building a
        // table.
        if self.0.is_ascii() {
            return self.changed(ClassUnicode::case_fold_simple);
        }
        let others = self
            .ranges()
            .flat_map(|(first, last)| super::case::others(first, last));
        self.union(&Self::from_codes(others.map(|c| (c.into(), c.into()))))
    }

    pub fn ranges(&self) -> impl Iterator<Item = (char, char)> {
        self.0.iter().map(|range| (range.start(), range.end()))
    }

    /// The members that are one byte long.
    pub fn single_bytes(&self, input: InputKind) -> ByteSet {
        let greatest: u8 = if input == InputKind::Bytes {
            0xFF
        } else {
            0x7F
        };
        let ranges = self.ranges().map_while(|(first, last)| {
            let first = u8::try_from(first)
                .ok()
                .filter(|&first| first <= greatest)?;
            Some(ByteSet::range(
                first,
                u8::try_from(last).unwrap_or(0xFF).min(greatest),
            ))
        });
        ranges.fold(ByteSet::EMPTY, BitOr::bitor)
    }

    /// The same set as a test on bytes, if it is one: on text, it must have all or none of the
    /// longer characters.
    pub fn as_bytes(&self, input: InputKind) -> Option<ByteSet> {
        let single = self.single_bytes(input);
        if input == InputKind::Bytes || self.0.is_ascii() {
            return Some(single);
        }
        let mut longer = self.ranges().skip_while(|&(_, last)| last.is_ascii());
        let has_all = matches!(
            (longer.next()?, longer.next()),
            ((..='\u{80}', char::MAX), _)
                | ((..='\u{80}', '\u{D7FF}'), Some(('\u{E000}', char::MAX)))
        );
        has_all.then(|| single | ByteSet::NON_ASCII)
    }

    /// On text: the first bytes of longer characters, where all that start so are members.
    pub fn whole_leads(&self) -> ByteSet {
        let lacking: Self = Self::any(InputKind::Text).without(self);
        ByteSet::LEADS - lacking.first_bytes(InputKind::Text)
    }

    /// The bytes that a member can start with.
    pub fn first_bytes(&self, input: InputKind) -> ByteSet {
        let lead = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
        self.as_bytes(input).unwrap_or_else(|| {
            let ranges = self.0.ranges();
            let longer = ranges[ranges.partition_point(|range| range.end().is_ascii())..].iter();
            let leads = longer
                .map(|range| ByteSet::range(lead(range.start().max('\u{80}')), lead(range.end())));
            leads.fold(self.single_bytes(input), BitOr::bitor)
        })
    }

    fn changed(&self, change: impl FnOnce(&mut ClassUnicode)) -> Self {
        let mut class = ClassUnicode::clone(&self.0);
        change(&mut class);
        Self(Rc::new(class))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_of_bytes_has_exactly_its_members() {
        for (first, last) in [
            (0, 0),
            (0, 255),
            (5, 127),
            (127, 128),
            (128, 255),
            (255, 255),
        ] {
            let set = ByteSet::range(first, last);
            assert_eq!(set.ranges(), [(first, last)]);
            assert!((0..=255).all(|byte| set.contains(byte) == (first..=last).contains(&byte)));
        }
    }

    #[test]
    fn a_huge_set_gains_the_cases_it_lacks() {
        let any = CharSet::any(InputKind::Text);
        let lacking = CharSet::from_codes([(0x30, 0x30), (0x61, 0x61)]);
        assert!(any.without(&lacking).folded(InputKind::Text) == any.without(&CharSet::of('0')));
    }
}
