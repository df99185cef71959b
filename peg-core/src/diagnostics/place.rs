//! Where something is written.

use crate::ids::FileId;

/// A range of bytes in a text or, in [`FileId::TOKENS`], of the numbers that the tokens were given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Place {
    /// The grammar as a whole: the macro's call.
    pub const WHOLE: Self = Self {
        file: FileId::TOKENS,
        start: 0,
        end: 1,
    };

    pub fn is_in_text(self) -> bool {
        self.file != FileId::TOKENS
    }

    /// From the start of this place to the end of `other`.
    pub fn to(self, other: Self) -> Self {
        Self {
            end: other.end.max(self.end),
            ..self
        }
    }
}

impl Default for Place {
    fn default() -> Self {
        Self::WHOLE
    }
}
