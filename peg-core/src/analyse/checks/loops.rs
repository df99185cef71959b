//! Refuses a loop that can match nothing, such as `("a"?)*`.

use crate::analyse::Facts;
use crate::analyse::facts::EmptyCaptures;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Bound, Effects, Expr, Kind, Node, Repeat, Rule, Terminal, Wrapper};
use crate::ids::PerRule;
use crate::limits;

pub fn check(rules: &PerRule<Rule>, facts: &Facts, diagnostics: &mut Diagnostics) {
    let sharper = empty_captures(rules, facts)
        .map(|empty| Facts::with_empty_captures(rules, facts.input, empty));
    let facts = sharper.as_ref().unwrap_or(facts);
    for rule in rules.iter() {
        rule.body.walk(&mut |expr| {
            if let Kind::Repeat(repeat) = &expr.kind
                && !repeat.allows_empty_round
                && facts.is_nullable(&repeat.item)
                && repeat
                    .delimiter
                    .as_ref()
                    .is_none_or(|delimiter| facts.is_nullable(delimiter))
                && [false, true]
                    .into_iter()
                    .any(|at_end| is_empty_there(&repeat.item, at_end, MOST_CALLS, rules, facts))
                && let Some(message) = complaint(repeat, rules, facts)
            {
                diagnostics.error(expr.place, message);
            }
        });
    }
}

/// How many calls deep a test for the end of the input is looked for.
const MOST_CALLS: usize = 3;

/// Whether it can match nothing at the end of the input, or else before it. `&. (!. / "x")` can in
/// neither place.
fn is_empty_there(
    expr: &Expr,
    at_end: bool,
    calls: usize,
    rules: &PerRule<Rule>,
    facts: &Facts,
) -> bool {
    let is_empty = |inner: &Expr| is_empty_there(inner, at_end, calls, rules, facts);
    facts.is_nullable(expr)
        && match &expr.kind {
            _ if expr.is_end() => at_end,
            Kind::Lookahead {
                negated: false,
                body,
                ..
            } => !(at_end && facts.consumes(&**body)),
            Kind::Call(call) if calls > 0 => {
                is_empty_there(&rules[call.rule].body, at_end, calls - 1, rules, facts)
            }
            Kind::Sequence(sequence) => sequence.parts.iter().all(|part| is_empty(&part.expr)),
            Kind::Choice(_) | Kind::Recover { .. } => expr.children().into_iter().any(is_empty),
            Kind::Wrap(_, body) | Kind::Padded { body, .. } => is_empty(body),
            _ => true,
        }
}

fn complaint(repeat: &Repeat, rules: &PerRule<Rule>, facts: &Facts) -> Option<String> {
    let mut cause = cause(&repeat.item, rules, facts);
    if repeat.delimiter.is_some() {
        cause += ", and so can the delimiter";
    }
    match repeat.count.max {
        None => Some(format!(
            "this loop would never end, as {cause}; make each round consume something, as \
             `(a+)*`, `(a? b)*` and `(!a .)*` do"
        )),
        Some(Bound::Number(max)) if max > limits::EMPTY_ROUNDS => Some(format!(
            "this loop could spin {max} times, as {cause}; make each round consume something, or \
             count to at most {}",
            limits::EMPTY_ROUNDS
        )),
        Some(_) => None,
    }
}

/// Says what in `expr` matches nothing, following calls.
fn cause<'a>(mut expr: &'a Expr, rules: &'a PerRule<Rule>, facts: &Facts) -> String {
    let mut names: Vec<String> = Vec::new();
    for _ in 0..limits::EXPRESSION_DEPTH {
        expr = match &expr.kind {
            Kind::Call(call) => {
                let name = format!("`{}`", rules[call.rule].head.name);
                if rules[call.rule].head.definition.is_some()
                    && !names.contains(&name)
                    && names.len() < 4
                {
                    names.push(name);
                }
                &rules[call.rule].body
            }
            Kind::Wrap(_, body) | Kind::Padded { body, .. } => body,
            Kind::Choice(alternatives) => alternatives
                .iter()
                .find(|other| facts.is_nullable(*other))
                .unwrap_or(expr),
            _ => break,
        };
    }
    match (names.split_first(), &expr.kind) {
        (Some((first, [])), _) => format!("{first} can match nothing"),
        (Some((first, rest)), _) => format!(
            "{first} can match nothing (through {})",
            rest.join(", then ")
        ),
        (None, Kind::Lookahead { .. } | Kind::Predicate { .. }) => {
            "a lookahead consumes nothing".into()
        }
        (None, Kind::Terminal(Terminal::BackReference { .. })) => {
            "the capture it refers to can be empty".into()
        }
        (None, Kind::Recover { .. }) => "what `recover` matches or skips can be empty".into(),
        (None, _) => "what it repeats can match nothing".into(),
    }
}

/// The captures that allow the empty text, if there are any. `{"a"*} $1*` would never end.
fn empty_captures(rules: &PerRule<Rule>, facts: &Facts) -> Option<EmptyCaptures> {
    let mut each: Vec<bool> = Vec::new();
    for rule in rules.iter() {
        rule.body.walk(&mut |expr| {
            each.extend(
                matches!(expr.kind, Kind::Wrap(Wrapper::Capture, _))
                    .then(|| facts.is_nullable(expr)),
            );
        });
    }
    let first = leading_captures(&rules.first()?.body, facts);
    each.contains(&true).then(|| EmptyCaptures {
        all: !each.contains(&false),
        first,
    })
}

/// For each capture that a sequence is sure to open first, whether it allows the empty text.
fn leading_captures(body: &Expr, facts: &Facts) -> Vec<bool> {
    let Kind::Sequence(sequence) = &body.kind else {
        return Vec::new();
    };
    let has_captures = |expr: &Expr| facts.effects(expr).has(Effects::CAPTURES);
    let plain_capture = |expr: &Expr| match &expr.kind {
        Kind::Wrap(Wrapper::Text, inner) => match &inner.kind {
            Kind::Wrap(Wrapper::Capture, captured) if !has_captures(captured) => {
                Some(facts.is_nullable(&**captured))
            }
            _ => None,
        },
        _ => None,
    };
    sequence
        .parts
        .iter()
        .map(|part| &part.expr)
        .filter(|expr| has_captures(expr))
        .map_while(plain_capture)
        .collect()
}
