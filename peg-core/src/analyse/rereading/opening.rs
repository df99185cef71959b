//! The bytes that a match can start with, looking past a grammar's whitespace.
//!
//! `_ "," item` and `_ "]"` both start with a space, yet no text fits both. So the loop that a
//! grammar uses most is taken as its *blank*, and what comes after it is kept apart.

use crate::grammar::ByteSet;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Opening {
    direct: ByteSet,
    after_blank: ByteSet,
    has_blank: bool,
    /// It can match nothing, without trying the blank.
    passes: bool,
    /// It can match the blank and nothing else.
    passes_blank: bool,
}

impl Opening {
    /// What never matches, or the end of the parse.
    pub const NOTHING: Self = Self::bytes(ByteSet::EMPTY);
    pub const EMPTY: Self = Self::NOTHING.optional();
    pub const ANY: Self = Self::bytes(ByteSet::ALL).optional();
    pub const BLANK: Self = Self {
        has_blank: true,
        passes_blank: true,
        ..Self::NOTHING
    };

    pub const fn bytes(direct: ByteSet) -> Self {
        Self {
            direct,
            after_blank: ByteSet::EMPTY,
            has_blank: false,
            passes: false,
            passes_blank: false,
        }
    }

    pub const fn optional(self) -> Self {
        Self {
            passes: true,
            ..self
        }
    }

    /// The same under a lookahead, which gives everything back.
    pub fn peeked(self) -> Self {
        Self {
            passes_blank: false,
            ..self.optional()
        }
    }

    pub fn may_pass(self) -> bool {
        self.passes || self.passes_blank
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            direct: self.direct | other.direct,
            after_blank: self.after_blank | other.after_blank,
            has_blank: self.has_blank || other.has_blank,
            passes: self.passes || other.passes,
            passes_blank: self.passes_blank || other.passes_blank,
        }
    }

    pub fn then(self, next: Self) -> Self {
        let mut all = Self {
            passes: false,
            passes_blank: false,
            ..self
        };
        if self.passes {
            all = all.or(next);
        }
        if self.passes_blank {
            all.after_blank = all.after_blank | next.direct | next.after_blank;
            all.passes_blank |= next.may_pass();
        }
        all
    }

    /// Any number of times.
    pub fn repeated(self) -> Self {
        self.then(self.optional()).optional()
    }

    /// Whether both could read the same text. The blank can start with `blank_bytes`.
    pub fn overlaps(self, other: Self, blank_bytes: ByteSet) -> bool {
        let enters_blank =
            |one: Self, other: Self| one.has_blank && other.direct.meets(blank_bytes);
        (self.direct | self.after_blank).meets(other.direct | other.after_blank)
            || enters_blank(self, other)
            || enters_blank(other, self)
    }

    /// What it could read of the text that comes after a blank.
    pub fn past_blank(self, blank_bytes: ByteSet) -> Self {
        let bytes: ByteSet = if self.direct.meets(blank_bytes) {
            ByteSet::ALL
        } else {
            self.direct | self.after_blank
        };
        Self {
            has_blank: self.has_blank,
            ..Self::bytes(bytes)
        }
    }

    pub fn direct(self) -> ByteSet {
        self.direct
    }
}
