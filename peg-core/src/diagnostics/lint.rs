//! The kinds of warning, and which of them a rule allows.

use crate::ids::RustId;

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    UnreachableAlternative,
    StarvingLoop,
    UnusedRule,
    RetriedRule,
    HiddenOperand,
    RightGrouping,
    DoubtfulSpelling,
    IgnoredMemo,
    DroppedValue,
}

impl Lint {
    pub const ALL: [Self; 9] = [
        Self::UnreachableAlternative,
        Self::StarvingLoop,
        Self::UnusedRule,
        Self::RetriedRule,
        Self::HiddenOperand,
        Self::RightGrouping,
        Self::DoubtfulSpelling,
        Self::IgnoredMemo,
        Self::DroppedValue,
    ];

    /// The lint that an attribute names as `unused_rule` or `pegwright::unused_rule`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|lint| lint.name() == name.trim_start_matches("pegwright::"))
    }

    /// Its name in `#[allow(…)]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableAlternative => "unreachable_alternative",
            Self::StarvingLoop => "starving_loop",
            Self::UnusedRule => "unused_rule",
            Self::RetriedRule => "retried_rule",
            Self::HiddenOperand => "hidden_operand",
            Self::RightGrouping => "right_grouping",
            Self::DoubtfulSpelling => "doubtful_spelling",
            Self::IgnoredMemo => "ignored_memo",
            Self::DroppedValue => "dropped_value",
        }
    }
}

/// The lint attributes of a rule.
#[derive(Clone, Default)]
pub struct LintLevels {
    pub allowed: Vec<Lint>,
    /// Those meant for rustc and clippy.
    pub attributes: Vec<RustId>,
}
