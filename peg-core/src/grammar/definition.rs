//! What public functions, tree nodes, an editor and some checks need to know of a rule as written.

use crate::diagnostics::{LintLevels, Place};
use crate::ids::{RuleId, RustId};
use crate::written::{Name, Visibility};

pub struct Definition {
    pub name: Name,
    pub visibility: Option<(Visibility, Place)>,
    /// Doc comments and the like.
    pub attributes: Vec<RustId>,
    pub documented: bool,
    pub lints: LintLevels,
    pub is_from_file: bool,
    /// It makes no tree node of its own.
    pub is_transparent: bool,
    /// It makes none where that would only repeat its one child.
    pub collapses: bool,
    pub expression_parameters: Vec<Name>,
    pub node: Option<NodeHead>,
    pub body: WrittenBody,
}

/// What a `#[node]` rule says of its type.
pub struct NodeHead {
    pub has_span: bool,
    /// `#[derive]` and the like.
    pub attributes: Vec<RustId>,
    /// The rule that the type is derived from. Its expression parameters stand for any argument.
    pub model: RuleId,
}

#[derive(Default)]
pub struct WrittenBody {
    /// Each name that it calls.
    pub calls: Vec<Name>,
    pub remarks: Vec<(Place, Remark)>,
}

/// Something about how an expression is spelt that the checks may object to.
pub enum Remark {
    /// `[0x00-0x1f]`, which holds the characters `0`, `x`, `1` and `f`.
    HexadecimalInClass,
    /// `[_]` or `[1..=5]`, which hold those very characters.
    PatternAsClass,
    /// `{a}'='{b}`, where the second braces are a stop.
    StopLikeCapture,
    /// `#[ignore_actions]` has dropped this kind of code, which decides what matches.
    Dropped(&'static str),
}
