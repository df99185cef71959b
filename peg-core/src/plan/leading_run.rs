//! Lets a search pass over a run that it has just failed after.
//!
//! Where `[a-z]+ "@" host` fails at the start of a word, it fails anywhere in that word too, as the
//! run ends at the same place. So after a miss the search matches `[a-z]+` alone, and goes on
//! there.

use crate::analyse::Type;
use crate::grammar::{ByteSet, Effects, Head, Node, Role, Terminal};
use crate::ids::{Id, RuleId};
use crate::input::InputKind;
use crate::plan::{Expr, Kind, Log, Program, Rule, Wrapper, leftmost};
use std::rc::Rc;

/// How many calls deep the run and its items are looked for.
const MOST_CALLS: usize = 8;

/// The key among a program's starts of the rule that matches the run. No rule has this number.
pub fn key() -> RuleId {
    RuleId::new(usize::MAX)
}

pub fn add(program: &mut Program, search: RuleId) {
    let whole: &Expr = &program.rules[search].body;
    let sought: &Expr = super::search::sought(whole);
    let Some(parts) = run(program, sought, MOST_CALLS, false) else {
        return;
    };
    // These could make the rest depend on where the run started.
    if program
        .facts
        .effects(sought)
        .has(Effects::COUNTED | Effects::DECIDES_MATCH | Effects::READS_CAPTURES)
    {
        return;
    }
    // Nor may the skip start inside the run, as what it passes over is not searched.
    let bytes: ByteSet = first_bytes(program, &parts);
    if leftmost::spine(whole).any(|skip| {
        matches!(skip.kind, Kind::Call(_)) && program.facts.first_set(skip).bytes.meets(bytes)
    }) {
        return;
    }
    let body = Expr::sequence(
        parts.into_iter().map(|part| (part.clone(), false)),
        sought.place,
    );
    let head = Rc::new(Head::new("leading_run".into(), Role::Start, sought.place));
    let rule = Rule {
        head,
        ty: Type::Unit,
        body,
        ..program.rules[search]
    };
    let rule: RuleId = program.rules.push(rule);
    program.starts.insert(key(), rule);
    program.refresh();
}

/// The parts that `expr` starts with, up to and with the run. If it `is_followed` by more, its
/// action runs on a miss too, and must at each place. So must code that sees its labels.
fn run<'a>(
    program: &'a Program,
    expr: &'a Expr,
    calls: usize,
    is_followed: bool,
) -> Option<Vec<&'a Expr>> {
    match &expr.kind {
        _ if is_followed && !expr.own_code().is_empty() => None,
        Kind::Sequence(sequence) if sequence.scoped => None,
        _ if is_run(program, expr) => Some(vec![expr]),
        Kind::Call(call) if calls > 0 && !program.facts.left_calls.is_cyclic(call.rule) => run(
            program,
            &program.rules[call.rule].body,
            calls - 1,
            is_followed,
        ),
        Kind::Wrap(Wrapper::Log(Log::Capture), body) => run(program, body, calls, is_followed),
        Kind::Sequence(sequence) => {
            let parts: Vec<&Expr> = sequence.parts.iter().map(|part| &part.expr).collect();
            let looks: usize = parts
                .iter()
                .take_while(|part| is_look(program, part) || is_sign(program, part))
                .count();
            let own: Vec<&Expr> = match parts[looks..] {
                [first, second, ..]
                    if is_one_unit(program, first, MOST_CALLS) && is_run(program, second) =>
                {
                    vec![first, second]
                }
                _ => run(
                    program,
                    parts.get(looks)?,
                    calls,
                    is_followed || looks + 1 < parts.len(),
                )?,
            };
            let bytes: ByteSet = first_bytes(program, &own);
            let is_apart = |part: &&Expr| {
                is_look(program, part) || !program.facts.first_set(*part).bytes.meets(bytes)
            };
            let signs: usize = parts[..looks]
                .iter()
                .filter(|part| is_sign(program, part))
                .count();
            (signs <= 1 && parts[..looks].iter().all(is_apart))
                .then(|| [&parts[..looks], &own].concat())
        }
        // Every alternative must end the run at the same place, or be unable to start inside it.
        Kind::Choice(alternatives) => {
            let runs: Vec<Option<Vec<&Expr>>> = alternatives
                .iter()
                .map(|one| run(program, one, calls, is_followed))
                .collect();
            let first: &Vec<&Expr> = runs.iter().flatten().next()?;
            let bytes: ByteSet = first_bytes(program, first);
            let is_same = |other: &Vec<&Expr>| {
                other.len() == first.len()
                    && other.iter().zip(first).all(|(a, b)| a.is_same_match(b))
            };
            let agrees = |(one, own): (&Expr, &Option<Vec<&Expr>>)| {
                own.as_ref().is_some_and(is_same) || program.facts.first_set(one).fails_on(bytes)
            };
            alternatives
                .iter()
                .zip(&runs)
                .all(agrees)
                .then(|| first.clone())
        }
        _ => run(program, leftmost::first_child(expr)?, calls, is_followed),
    }
}

fn first_bytes(program: &Program, parts: &[&Expr]) -> ByteSet {
    parts.iter().fold(ByteSet::EMPTY, |all, &part| {
        all | program.facts.first_set(part).bytes
    })
}

fn is_run(program: &Program, expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Repeat(repeat) => {
            repeat.delimiter.is_none()
                && repeat.count.max.is_none()
                && is_one_unit(program, &repeat.item, MOST_CALLS)
        }
        Kind::Wrap(Wrapper::Value(_), body) => is_run(program, body),
        _ => false,
    }
}

/// Such as the `"-"?` before a number.
fn is_sign(program: &Program, expr: &Expr) -> bool {
    matches!(&expr.kind, Kind::Optional(body) if is_one_unit(program, body, MOST_CALLS))
}

fn is_look(program: &Program, expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Lookahead { .. })
        && !program
            .facts
            .effects(expr)
            .has(Effects::CODE | Effects::HALTS)
}

/// Whether each match is one character, byte or token, and does nothing else.
fn is_one_unit(program: &Program, expr: &Expr, calls: usize) -> bool {
    let is_one = |inner: &Expr| is_one_unit(program, inner, calls);
    !expr.has_code()
        && match &expr.kind {
            Kind::Terminal(Terminal::Class(_) | Terminal::Token(_) | Terminal::AnyToken)
            | Kind::Pattern(_) => true,
            Kind::Terminal(Terminal::Utf8(_)) => program.facts.input == InputKind::Text,
            Kind::Terminal(Terminal::Literal(bytes)) => bytes.len() == 1,
            Kind::Call(call) => {
                calls > 0 && is_one_unit(program, &program.rules[call.rule].body, calls - 1)
            }
            Kind::Choice(alternatives) => alternatives.iter().all(is_one),
            Kind::Wrap(Wrapper::Value(_), body) => is_one(body),
            Kind::Sequence(sequence) => sequence.parts.split_last().is_some_and(|(last, looks)| {
                is_one(&last.expr) && looks.iter().all(|look| is_look(program, &look.expr))
            }),
            _ => false,
        }
}
