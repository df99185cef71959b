//! What matching an expression can do besides moving on.

use std::ops::BitOr;

/// A set of effects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Effects(u16);

impl Effects {
    pub const NONE: Self = Self(0);
    /// Runs the user's code.
    pub const CODE: Self = Self(1);
    /// Runs code that names a changing `static`, or a variable that is not `#[pure]`.
    pub const STATE: Self = Self(1 << 1);
    /// Cannot be matched again without running the user's code.
    pub const DECIDES_MATCH: Self = Self(1 << 2);
    /// Can end the parse, or fail after a cut.
    pub const HALTS: Self = Self(1 << 3);
    /// Records expectations.
    pub const RECORDS: Self = Self(1 << 4);
    /// Makes tree nodes.
    pub const NODES: Self = Self(1 << 5);
    /// Makes or drops captures.
    pub const CAPTURES: Self = Self(1 << 6);
    /// Has a back reference or a `{}`.
    pub const READS_CAPTURES: Self = Self(1 << 7);
    /// Records errors that it has recovered from.
    pub const RECOVERS: Self = Self(1 << 8);
    pub const TRACES: Self = Self(1 << 9);
    /// Uses a memo table or seeds.
    pub const TABLES: Self = Self(1 << 10);

    /// Runs code that names a header parameter or an initializer variable.
    pub const VARIABLES: Self = Self(1 << 11);
    /// Has a `{}`.
    pub const DROPS: Self = Self(1 << 12);
    /// Adds a level to a derived tree, and ends the parse if that is one too many.
    pub const NESTS: Self = Self(1 << 13);
    /// Those of `{}`.
    pub const DROPS_CAPTURE: Self = Self(Self::DROPS.0 | Self::CAPTURES.0 | Self::READS_CAPTURES.0);
    /// Writes something that a failed branch must undo.
    pub const WRITES: Self = Self(Self::NODES.0 | Self::CAPTURES.0 | Self::RECOVERS.0);
    /// Must happen exactly as often as the grammar says.
    pub const COUNTED: Self = Self(Self::STATE.0 | Self::TRACES.0);

    /// Whether it has any of `others`.
    pub fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// `|`, for constants.
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}

impl BitOr for Effects {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
