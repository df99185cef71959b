//! What `explain` needs: each closer's opener, and the keywords that a name or description hides.

use super::tokens::{Lexeme, Tokens};
use crate::analyse::Facts;
use crate::grammar::{Expectation, Node};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Pair, Report, Rule, Wrapper};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// For a display name or description, the keywords that what it names can start with.
pub type Keywords = BTreeMap<Rc<str>, BTreeSet<Rc<str>>>;

/// An opener and its closer, each with its index among a sequence's parts.
pub type Enclosure = [(usize, Lexeme); 2];

pub fn mark_pairs_and_list_keywords(
    rules: &mut PerRule<Rule>,
    facts: &Facts,
    starts: &[RuleId],
) -> Keywords {
    let (tokens, is_live) = (
        Tokens::new(rules, facts),
        facts.calls.reachable(starts.iter().copied()),
    );
    let (mut keywords, mut found) = (Keywords::new(), BTreeMap::<usize, Vec<Enclosure>>::new());
    for (_, rule) in rules.entries().filter(|&(id, _)| is_live[id]) {
        let mut named: Vec<(Rc<str>, &Expr)> = Vec::new();
        named.extend(rule.head.name_in_errors().map(|name| (name, &rule.body)));
        rule.body
            .walk(&mut |expr| match (&expr.kind, &expr.expects.items[..]) {
                (
                    Kind::Wrap(Wrapper::Report(Report::Described), body),
                    [Expectation::Name(name)],
                ) => named.push((name.clone(), body)),
                (Kind::Sequence(_), _) => {
                    drop(found.insert(expr.address(), enclosures(expr, &tokens)))
                }
                _ => {}
            });
        for (name, expr) in named {
            let first = tokens.flattened(&tokens.first(&[expr]).0);
            for word in first
                .values()
                .filter_map(|token| tokens.lexeme(token))
                .filter(Lexeme::is_word)
            {
                keywords.entry(name.clone()).or_default().insert(word.text);
            }
        }
    }
    for rule in rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            let own: Vec<Enclosure> = found.remove(&expr.address()).unwrap_or_default();
            let Kind::Sequence(sequence) = &mut expr.kind else {
                return;
            };
            for [(first, opener), (last, closer)] in own {
                let pair = Rc::new(Pair {
                    opener: opener.text,
                    closer: closer.expected,
                });
                sequence.parts[first].opens = Some(pair.clone());
                sequence.parts[last].closes = Some(pair);
            }
        });
    }
    keywords
}

/// The brackets among a sequence's parts, and the keywords or quotes at its two ends.
pub fn enclosures<'a>(sequence: &'a Expr, tokens: &Tokens<'a>) -> Vec<Enclosure> {
    let parts: Vec<&Expr> = sequence.children();
    if parts.len() < 3 {
        return Vec::new();
    }
    let lexemes: Vec<(usize, Lexeme)> = parts
        .iter()
        .enumerate()
        .filter_map(|(index, part)| Some((index, tokens.lexeme(part)?)))
        .collect();
    let mut all: Vec<Enclosure> = Vec::new();
    for (count, closer) in lexemes.iter().enumerate() {
        let opener = lexemes[..count]
            .iter()
            .rfind(|opener| opener.1.is_closed_by(&closer.1));
        all.extend(opener.map(|opener| [opener.clone(), closer.clone()]));
    }
    let is_inert = |others: &[&'a Expr]| others.iter().all(|part| tokens.is_blank(part));
    if let [first, .., last] = &lexemes[..]
        && is_inert(&parts[..first.0])
        && is_inert(&parts[last.0 + 1..])
        && last.0 - first.0 >= lexemes.len()
        && all.iter().all(|[opener, _]| opener.0 != first.0)
        && are_two_ends(&first.1, &last.1)
    {
        all.push([first.clone(), last.clone()]);
    }
    all
}

/// As `if` and `end` are, or two quotes, or `<!--` and `-->`.
fn are_two_ends(first: &Lexeme, last: &Lexeme) -> bool {
    let mirrored =
        |(left, right): (char, char)| first.text.contains(left) && last.text.contains(right);
    let is_reversed: bool =
        first.text.chars().rev().eq(last.text.chars()) && !first.text.trim().is_empty();
    !first.is_pattern
        && ((first.is_word() && last.is_word())
            || is_reversed
            || [('<', '>'), ('(', ')'), ('[', ']'), ('{', '}')]
                .into_iter()
                .any(mirrored))
}
