//! Gives tokens stand-in bytes, so that `[Token::If]` and `[Token::While]` are seen to start apart.
//!
//! It goes by spelling: patterns that differ only in the name after one path, and literals that
//! differ in more than case, are taken to match different tokens. Anything else may match any.

use crate::grammar::{AsRule, ByteSet, Node, Shape, Terminal};
use crate::ids::PerRule;
use std::collections::BTreeMap;

/// With both kinds, the bytes form a square. A literal is a row and a pattern a column, so that
/// each of one kind meets each of the other.
const SIDE: usize = 16;

#[derive(Default)]
pub struct TokenClasses {
    literals: BTreeMap<String, usize>,
    /// What stands before the names, such as `(Token::`.
    path: String,
    names: BTreeMap<String, usize>,
}

impl TokenClasses {
    pub fn new(rules: &PerRule<impl AsRule>) -> Self {
        let mut literals: Vec<String> = Vec::new();
        let mut by_path: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for rule in rules.iter() {
            rule.body().walk(&mut |expr| match expr.shape() {
                Shape::Terminal(Terminal::Token(text)) => literals.push(text.to_lowercase()),
                Shape::Pattern(pattern) => {
                    for (path, name) in pattern.spelling.split(" | ").filter_map(path_and_name) {
                        by_path.entry(path).or_default().push(name.into());
                    }
                }
                _ => {}
            });
        }
        let (path, names) = by_path
            .into_iter()
            .max_by_key(|(_, names)| names.len())
            .unwrap_or_default();
        Self {
            literals: numbered(literals),
            path: path.into(),
            names: numbered(names),
        }
    }

    /// `None` if it may match any token, or is no token.
    pub fn of(&self, expr: &impl Node) -> Option<ByteSet> {
        let is_square: bool = !self.literals.is_empty() && !self.names.is_empty();
        let class = |number: usize, is_row: bool| {
            let is_in = |&byte: &u8| match (is_square, is_row) {
                (false, _) => usize::from(byte) == number % (SIDE * SIDE),
                (true, true) => usize::from(byte) / SIDE == number % SIDE,
                (true, false) => usize::from(byte) % SIDE == number % SIDE,
            };
            (0..=u8::MAX)
                .filter(is_in)
                .fold(ByteSet::EMPTY, |all, byte| all | ByteSet::of(byte))
        };
        match expr.shape() {
            Shape::Terminal(Terminal::Token(text)) => {
                Some(class(*self.literals.get(&text.to_lowercase())?, true))
            }
            Shape::Pattern(pattern) => {
                pattern
                    .spelling
                    .split(" | ")
                    .try_fold(ByteSet::EMPTY, |all, case| {
                        let (_, name) =
                            path_and_name(case).filter(|&(path, _)| path == self.path)?;
                        Some(all | class(*self.names.get(name)?, false))
                    })
            }
            _ => None,
        }
    }
}

/// `("(Token::", "Name")` for `(Token::Name(n), _)`, and `("", "Plus")` for `Plus`.
fn path_and_name(pattern: &str) -> Option<(&str, &str)> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let start: usize = pattern.find("::").unwrap_or(0);
    let end: usize = pattern[start..]
        .find(|c: char| !is_word(c) && c != ':')
        .map_or(pattern.len(), |end| start + end);
    let (path, name) = pattern[..end].split_at(pattern[..end].trim_end_matches(is_word).len());
    let is_other: bool =
        pattern.contains("..=") || path.contains(" if ") || pattern[end..].starts_with("..");
    (name.starts_with(char::is_uppercase) && !is_other).then_some((path, name))
}

fn numbered(all: Vec<String>) -> BTreeMap<String, usize> {
    let mut numbers: BTreeMap<String, usize> = BTreeMap::new();
    for one in all {
        let next: usize = numbers.len();
        numbers.entry(one).or_insert(next);
    }
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_named_case_is_told_apart() {
        assert_eq!(
            path_and_name("(lexer::Token::Name(n), _)"),
            Some(("(lexer::Token::", "Name"))
        );
        assert_eq!(path_and_name("Plus"), Some(("", "Plus")));
        for any in [
            "_",
            "other",
            "t if t.kind == Kind::Name",
            "Kind::A..=Kind::Z",
            "'a'",
        ] {
            assert_eq!(path_and_name(any), None, "{any}");
        }
    }
}
