//! Tells which expressions a person would call a token, a keyword or blank.

use crate::analyse::Facts;
use crate::grammar::{ByteSet, Expectation, Node, Otherwise, Terminal};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Rule};
use std::rc::Rc;

/// How many calls are followed to see what an expression is.
const MOST_CALLS: usize = 4;

/// Of the 95 printable ASCII characters, how many can start what a string holds.
const WIDE: usize = 85;

pub struct Tokens<'a> {
    pub rules: &'a PerRule<Rule>,
    pub facts: &'a Facts,
    /// It leads to a recursive rule, other than by way of the skip.
    nests: PerRule<bool>,
    has_skip: bool,
}

/// The one text or pattern that an expression matches.
#[derive(Clone)]
pub struct Lexeme {
    pub text: Rc<str>,
    /// What an error calls it.
    pub expected: Expectation,
    pub is_pattern: bool,
}

impl Lexeme {
    pub fn is_word(&self) -> bool {
        !self.is_pattern
            && self.text.starts_with(char::is_alphabetic)
            && (self.text.is_ascii() || self.text.chars().count() > 1)
            && self.text.chars().all(|c| c.is_alphanumeric() || c == '_')
    }

    /// Whether `other` is its mirror image, as `)` is that of `(` and `RParen` that of `LParen`.
    pub fn is_closed_by(&self, other: &Self) -> bool {
        let mirrors: &[(&str, &str)] = if self.is_pattern {
            &[
                ("'('", "')'"),
                ("'['", "']'"),
                ("'{'", "'}'"),
                ("\"(\"", "\")\""),
                ("\"[\"", "\"]\""),
                ("\"{\"", "\"}\""),
                ("Open", "Close"),
                ("Left", "Right"),
                ("::L", "::R"),
            ]
        } else {
            &[("(", ")"), ("[", "]"), ("{", "}")]
        };
        let starts_mirrored = || {
            self.text
                .strip_prefix('L')
                .is_some_and(|rest| other.text.strip_prefix('R') == Some(rest))
        };
        mirrors.iter().any(|(left, right)| {
            self.text.contains(left) && self.text.replace(left, right) == *other.text
        }) || (self.is_pattern && starts_mirrored())
    }
}

impl<'a> Tokens<'a> {
    pub fn new(rules: &'a PerRule<Rule>, facts: &'a Facts) -> Self {
        let is_padded = |expr: &Expr| matches!(expr.kind, Kind::Padded { .. });
        let mut tokens = Self {
            rules,
            facts,
            nests: rules.map(|_| false),
            has_skip: rules.iter().any(|rule| rule.body.any(&is_padded)),
        };
        for rule in facts.calls.components.concat() {
            tokens.nests[rule] = facts.calls.is_cyclic(rule) || tokens.nests(&rules[rule].body);
        }
        tokens
    }

    fn nests(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Call(call) => self.nests[call.rule],
            Kind::Padded { body, .. } => self.nests(body),
            _ => expr.children().into_iter().any(|child| self.nests(child)),
        }
    }

    /// What is inside its wrappers and calls.
    fn core(&self, mut expr: &'a Expr) -> &'a Expr {
        let mut calls: usize = 0;
        loop {
            expr = match &expr.kind {
                Kind::Wrap(_, body) | Kind::Padded { body, .. } => body,
                Kind::Call(call) if calls < MOST_CALLS => {
                    calls += 1;
                    &self.rules[call.rule].body
                }
                _ => return expr,
            };
        }
    }

    fn is_lookahead(&self, expr: &'a Expr) -> bool {
        matches!(self.core(expr).kind, Kind::Lookahead { .. })
    }

    pub fn lexeme(&self, expr: &'a Expr) -> Option<Lexeme> {
        self.lexeme_within(expr, 2 * MOST_CALLS)
    }

    fn lexeme_within(&self, expr: &'a Expr, calls: usize) -> Option<Lexeme> {
        let renamed = |inner: Lexeme, name: Option<&Expectation>| Lexeme {
            expected: name.cloned().unwrap_or(inner.expected),
            ..inner
        };
        match (&expr.kind, &expr.expects.items[..]) {
            (Kind::Terminal(_), [expected @ Expectation::Literal(text)]) if !text.is_empty() => {
                Some(Lexeme {
                    text: text.clone(),
                    expected: expected.clone(),
                    is_pattern: false,
                })
            }
            (Kind::Pattern(pattern), [expected]) if pattern.bindings.is_empty() => Some(Lexeme {
                text: pattern.spelling.clone(),
                expected: expected.clone(),
                is_pattern: true,
            }),
            (Kind::Wrap(_, body) | Kind::Padded { body, .. }, own) => {
                Some(renamed(self.lexeme_within(body, calls)?, own.first()))
            }
            (Kind::Call(call), _) => {
                let Rule { head, body, .. } = &self.rules[call.rule];
                let name = head.name_in_errors().map(Expectation::Name);
                Some(renamed(
                    self.lexeme_within(body, calls.checked_sub(1)?)?,
                    name.as_ref(),
                ))
            }
            (Kind::Sequence(_), _) => {
                let is_aside = |part: &Expr| {
                    matches!(
                        self.core(part).kind,
                        Kind::Lookahead { .. } | Kind::Cut | Kind::Predicate { .. }
                    ) || self.is_blank(part)
                };
                let mut others = expr.children().into_iter().filter(|part| !is_aside(part));
                let only: &Expr = others.next().filter(|_| others.next().is_none())?;
                self.lexeme_within(only, calls)
            }
            _ => None,
        }
    }

    /// Whether it is best matched whole, as `!keyword [a-z]+` is.
    pub fn is_token(&self, expr: &'a Expr) -> bool {
        let looks_like_one: bool = match &expr.kind {
            Kind::Terminal(terminal) => {
                return !matches!(terminal, Terminal::Start | Terminal::BackReference { .. });
            }
            Kind::Pattern(_) => return true,
            Kind::Call(call) => self.rules[call.rule].head.token && self.lexeme(expr).is_some(),
            Kind::Sequence(sequence) => {
                sequence.parts.len() <= 3
                    && expr
                        .children()
                        .into_iter()
                        .any(|part| self.is_lookahead(part))
                    && !expr.any(&|inner| matches!(inner.kind, Kind::Padded { .. } | Kind::Cut))
            }
            _ => false,
        };
        looks_like_one && self.facts.consumes(expr) && !self.nests(expr)
    }

    /// Whether it is like `_ = [ \t]*`, in a grammar that has no `#skip`.
    pub fn is_blank(&self, expr: &'a Expr) -> bool {
        !self.has_skip && self.facts.is_nullable(expr) && self.is_space(expr, 2 * MOST_CALLS)
    }

    pub fn is_all_space(&self, parts: &[&'a Expr]) -> bool {
        parts.iter().all(|part| self.is_space(part, 2 * MOST_CALLS))
    }

    fn is_space(&self, expr: &'a Expr, depth: usize) -> bool {
        let (core, Some(depth)) = (self.core(expr), depth.checked_sub(1)) else {
            return false;
        };
        match &core.kind {
            Kind::Terminal(_) => {
                let bytes: ByteSet = self.facts.first_set(core).bytes;
                b" \t\r\n".iter().any(|&byte| bytes.contains(byte))
                    && !bytes.meets(ByteSet::range(b'!', b'~'))
            }
            Kind::Repeat(repeat) => self.is_space(&repeat.item, depth),
            Kind::Optional(body) => self.is_space(body, depth),
            // `"\n" / !.` can match nothing too, but it ends a line and is no blank.
            Kind::Choice(alternatives) => {
                alternatives.iter().any(|one| self.is_space(one, depth))
                    && !alternatives.iter().any(|one| self.core(one).is_end())
            }
            Kind::Sequence(sequence) => sequence
                .parts
                .iter()
                .all(|part| self.is_space(&part.expr, depth)),
            _ => false,
        }
    }

    /// Whether it is like `'"' [^'"']* '"'`: one of a few signs, and then almost anything.
    pub fn is_opaque(&self, expr: &'a Expr) -> bool {
        let Kind::Sequence(sequence) = &expr.kind else {
            return false;
        };
        let printable = |part: &Expr| {
            let set = self.facts.first_set(part);
            (set.otherwise != Otherwise::Unknown).then(|| {
                (b' '..=b'~')
                    .filter(|&byte| set.bytes.contains(byte))
                    .count()
            })
        };
        let [first, rest @ ..] = &sequence.parts[..] else {
            return false;
        };
        let opens: bool = self.facts.consumes(expr)
            && !self.is_space(&first.expr, MOST_CALLS)
            && printable(&first.expr).is_some_and(|count| (1..=4).contains(&count));
        opens
            && !self.is_lookahead(&first.expr)
            && rest
                .iter()
                .any(|part| !self.is_lookahead(&part.expr) && printable(&part.expr) >= Some(WIDE))
    }

    pub fn body(&self, rule: RuleId) -> &'a Expr {
        &self.rules[rule].body
    }
}
