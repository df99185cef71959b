//! What a grammar reads, and how text is compared with it. Every stage speaks of these.

/// `str`, `[u8]` or a slice of tokens.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum InputKind {
    #[default]
    Text,
    Bytes,
    Tokens,
}

/// How a literal or a back reference is compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Verbatim,
    IgnoreCase,
    /// Ignores case and underscores.
    IgnoreStyle,
}

impl Mode {
    pub fn from_letter(letter: &str) -> Option<Self> {
        match letter {
            "i" => Some(Self::IgnoreCase),
            "y" => Some(Self::IgnoreStyle),
            "v" => Some(Self::Verbatim),
            _ => None,
        }
    }
}
