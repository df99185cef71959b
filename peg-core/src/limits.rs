//! The compiler's limits. docs/errors.md lists them for users.

/// Groups and operators inside one another, in one rule.
pub const EXPRESSION_DEPTH: usize = 64;
/// Brackets of any kind inside one another, Rust code included.
pub const BRACKET_DEPTH: usize = 128;
/// Tokens in a rule's type or its parameters. It bounds the search for their end.
pub const HEAD_LENGTH: usize = 1024;
/// Files including files.
pub const INCLUDE_DEPTH: usize = 32;
/// Includes in one grammar.
pub const INCLUDES: usize = 1000;
/// Bytes in an included file.
pub const FILE_SIZE: u64 = 16 << 20;
/// Rules with parameters that bring in one another.
pub const TEMPLATE_DEPTH: usize = 32;
/// Copies of rules with parameters.
pub const TEMPLATE_INSTANCES: usize = 4096;
/// Precedence levels in one rule: the bits of a mask.
pub const LEVELS: usize = 64;
/// Rules of a left recursion without a head that are grown together. Each holds a call of each.
pub const RULES_GROWN_TOGETHER: usize = 32;
/// Rounds that a counted loop may spend matching nothing.
pub const EMPTY_ROUNDS: usize = 1024;
/// The greatest count that can be written; it fits `usize` on 32-bit targets.
pub const COUNT: u64 = u32::MAX as u64;
/// Parts of an inferred type. A larger one gives way to the matched text.
pub const TYPE_SIZE: usize = 100;
/// How far down an alternative's first expressions a prefix that it shares is looked for.
pub const SHARED_PREFIX_DEPTH: usize = 96;
/// Alternatives in a called choice that is written out to share a prefix.
pub const UNFOLDED_ALTERNATIVES: usize = 12;
/// Such choices inside one another.
pub const UNFOLDED_CHOICES: usize = 2;
/// Different `#[cfg]` conditions in one grammar. Each costs one level of macro recursion.
pub const CONDITIONS: usize = 64;
