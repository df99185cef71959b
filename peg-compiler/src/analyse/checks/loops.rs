//! Refuses a loop that can match nothing, and marks those where only the run will tell.

use crate::analyse::{Emptiness, Facts};
use crate::form::{Bound, Expr, Kind, Repeat, Rule, Terminal, Wrapper};
use crate::limits;
use crate::report::Diagnostics;

pub fn check(rules: &mut [Rule], facts: &Facts, diagnostics: &mut Diagnostics) {
    let mut supposed = rules.to_vec();
    let supposed_facts = suppose_empty_references(&mut supposed, facts).then(|| Facts::new(&supposed, facts.input));
    let supposed_facts = supposed_facts.as_ref().unwrap_or(facts);
    for rule in &supposed {
        rule.body.walk(&mut |expr| {
            if let Kind::Repeat(repeat) = &expr.kind
                && !repeat.may_stall
                && round_emptiness(repeat, supposed_facts) == Emptiness::Possible
                && let Some(message) = complaint(repeat, &supposed, supposed_facts)
            {
                diagnostics.error(expr.place, message);
            }
        });
    }
    for rule in rules {
        rule.body.rewrite(&mut |expr| {
            if let Kind::Repeat(repeat) = &mut expr.kind {
                let is_short = matches!(repeat.max, Some(Bound::Number(max)) if max <= limits::EMPTY_ROUNDS);
                repeat.may_stall = !is_short && round_emptiness(repeat, facts) != Emptiness::Never;
            }
        });
    }
}

fn round_emptiness(repeat: &Repeat, facts: &Facts) -> Emptiness {
    facts
        .emptiness(&repeat.item)
        .min(repeat.delimiter.as_ref().map_or(Emptiness::Possible, |delimiter| facts.emptiness(delimiter)))
}

fn complaint(repeat: &Repeat, rules: &[Rule], facts: &Facts) -> Option<String> {
    let mut cause = cause(&repeat.item, rules, facts);
    if repeat.delimiter.is_some() {
        cause += ", and so can the delimiter";
    }
    match repeat.max {
        None => Some(format!(
            "this loop would never end, as {cause}; make each round consume something, as `(a+)*`, `(a? b)*` and `(!a .)*` do"
        )),
        Some(Bound::Number(max)) if max > limits::EMPTY_ROUNDS => Some(format!(
            "this loop could spin {max} times, as {cause}; make each round consume something, or count to at most {}",
            limits::EMPTY_ROUNDS
        )),
        Some(_) => None,
    }
}

/// Says what in `expr` matches nothing, following calls.
fn cause<'a>(mut expr: &'a Expr, rules: &'a [Rule], facts: &Facts) -> String {
    let mut names: Vec<String> = Vec::new();
    for _ in 0..limits::EXPRESSION_DEPTH {
        expr = match &expr.kind {
            Kind::Call(call) => {
                let name = format!("`{}`", rules[call.rule].name);
                if rules[call.rule].node.is_some() && !names.contains(&name) && names.len() < 4 {
                    names.push(name);
                }
                &rules[call.rule].body
            }
            Kind::Wrap(_, body) | Kind::Padded { body, .. } => body,
            Kind::Choice(alternatives) => {
                alternatives.iter().find(|other| facts.emptiness(other) == Emptiness::Possible).unwrap_or(expr)
            }
            _ => break,
        };
    }
    match (names.split_first(), &expr.kind) {
        (Some((first, [])), _) => format!("{first} can match nothing"),
        (Some((first, rest)), _) => format!("{first} can match nothing (through {})", rest.join(", then ")),
        (None, Kind::Look { .. } | Kind::Predicate { .. }) => "a lookahead consumes nothing".into(),
        (None, Kind::Reuse { .. }) => "the capture it refers to can be empty".into(),
        (None, Kind::Recover { .. }) => "what `recover` matches or skips can be empty".into(),
        (None, _) => "what it repeats can match nothing".into(),
    }
}

/// Replaces each back reference whose capture is sure to allow the empty text by a node that matches
/// nothing. Gives whether there was one.
fn suppose_empty_references(rules: &mut [Rule], facts: &Facts) -> bool {
    let allows_empty = |capture: &Expr| facts.emptiness(capture) == Emptiness::Possible;
    let is_capture = |expr: &Expr| matches!(expr.kind, Kind::Wrap(Wrapper::Capture, _));
    let mut captures = Vec::new();
    rules
        .iter()
        .for_each(|rule| rule.body.walk(&mut |expr| captures.extend(is_capture(expr).then(|| allows_empty(expr)))));
    let all_do = !captures.is_empty() && !captures.contains(&false);
    let leading = rules.first().map(|first| leading_captures(&first.body, facts)).unwrap_or_default();
    let mut found = false;
    for rule in rules {
        rule.body.rewrite(&mut |expr| {
            if let Kind::Terminal(Terminal::BackReference { number, from_last, .. }) = expr.kind
                && (all_do || (!from_last && leading.get(number - 1) == Some(&true)))
            {
                expr.kind = Kind::Reuse { slot: 0, cloned: false };
                found = true;
            }
        });
    }
    found
}

/// For each capture that a sequence is sure to open first, whether it allows the empty text.
fn leading_captures(body: &Expr, facts: &Facts) -> Vec<bool> {
    let Kind::Sequence(sequence) = &body.kind else { return Vec::new() };
    let has_captures = |expr: &Expr| facts.effects(expr).has(crate::analyse::Effects::CAPTURES);
    let plain_capture = |expr: &Expr| match &expr.kind {
        Kind::Wrap(Wrapper::Text, inner) => match &inner.kind {
            Kind::Wrap(Wrapper::Capture, captured) if !has_captures(captured) => {
                Some(facts.emptiness(captured) == Emptiness::Possible)
            }
            _ => None,
        },
        _ => None,
    };
    sequence.parts.iter().map(|part| &part.expr).filter(|expr| has_captures(expr)).map_while(plain_capture).collect()
}
