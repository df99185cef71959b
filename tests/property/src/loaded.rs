//! The VM as one more variant. It builds no values, so a grammar first loses whatever decides a
//! match by them: its predicates then go by their offset alone, and a closure gives the same
//! answers.

use crate::comparison::only_adds_inner_errors;
use crate::model::corpus::Sample;
use crate::model::grammar::{
    self as model, Amount, Class, Expr, Helper, InputKind, Surface, Terminal,
};
use crate::model::outcome::{Function, Outcome, describe_match};
use crate::model::reference::{Answer, Reference};
use crate::model::value::{self, Value};
use crate::model::{code, print};
use crate::observe::{fault, outcome};
use crate::show::Show;
use pegwright_vm::{Context, Error, Grammar, Match, Tree};

/// The sample as the VM can run it, if that is still a valid grammar.
pub fn runnable(sample: &Sample) -> Option<Sample> {
    sample.changed(|grammar| {
        (grammar.input, grammar.surface) = (InputKind::Str, Surface::Text);
        let bodies = grammar
            .rules
            .iter_mut()
            .flat_map(|rule| rule.arguments.iter_mut().chain([&mut rule.body]));
        bodies
            .chain(&mut grammar.skip)
            .for_each(decide_without_values);
    })
}

fn decide_without_values(expr: &mut Expr) {
    match expr {
        Expr::Predicate(_, code) => {
            *code = model::Code {
                id: code.id,
                stateful: false,
                helper: Some(Helper::Offset),
                labels: Vec::new(),
                meddling: None,
            };
        }
        Expr::Sequence(model::Sequence {
            action: Some(action),
            ..
        }) => action.objection = None,
        Expr::Terminal(matcher @ Terminal::Matcher) => {
            *matcher = Terminal::Class(Class {
                ranges: vec![('a', 'z')],
                inverted: false,
                ignore_case: false,
            });
        }
        Expr::Repeat(repeat) => {
            let is_computed = |amount: &Amount| !matches!(amount, Amount::Fixed(_));
            if is_computed(&repeat.min) || repeat.max.as_ref().is_some_and(is_computed) {
                (repeat.min, repeat.max) = (Amount::Fixed(1), Some(Amount::Fixed(3)));
            }
        }
        _ => {}
    }
    expr.children_mut()
        .into_iter()
        .for_each(decide_without_values);
}

/// What `!objects_to(&note(7, &[&offset()]))` gives, with or without the `!`.
fn predicate(at: &Context<'_>) -> bool {
    let digits: String = at.code().chars().filter(char::is_ascii_digit).collect();
    let run: Value = code::describe_run(
        digits.parse().expect("the code has its id"),
        &[at.offset().show()],
    );
    code::objects_to(&run) != at.code().starts_with('!')
}

/// A report on the first of these inputs for which the VM differs from the reference.
pub fn disagreement(grammar: &model::Grammar, inputs: &[String]) -> Option<String> {
    let text: String = print::rules(grammar);
    let loaded: Grammar = match Grammar::builder().any_predicate(predicate).load(&text) {
        Ok(loaded) => loaded,
        Err(error) => return Some(format!("{text}\nis refused: {error}")),
    };
    let public = grammar
        .rules
        .iter()
        .enumerate()
        .skip(1)
        .filter(|(_, rule)| rule.public);
    let others = public.map(|(id, rule)| {
        (
            Function::Parse(id),
            loaded.rule(&rule.name).expect("it is public"),
        )
    });
    let first = [
        Function::Tree,
        Function::Check,
        Function::Prefix,
        Function::Recover,
        Function::MatchAtSecond,
        Function::Find,
    ];
    let calls: Vec<(Function, Grammar)> = first
        .map(|function| (function, loaded.clone()))
        .into_iter()
        .chain(others)
        .collect();
    let (reference, mut coverage) = (Reference::new(grammar), loaded.coverage());
    for input in inputs {
        for (function, start) in &calls {
            let Some(want) = reference.answer(*function, input) else {
                continue;
            };
            let got: Outcome = call(start, *function, input, &want);
            if got != want.outcome && !only_adds_inner_errors(*function, &want, &got) {
                return Some(format!(
                    "{text}\ninput: {input:?} given to {function:?}\n  want {:?}\n  got  {got:?}",
                    want.outcome
                ));
            }
        }
        let shown = |(tree, errors): (Option<Tree<'_>>, Vec<Error>)| {
            (tree.map(|tree| tree.to_string()), errors)
        };
        if reference.answer(Function::Tree, input).is_some()
            && (shown(loaded.trace(input, |_| {})) != shown(loaded.recover(input))
                || coverage.add(input) != loaded.check(input))
        {
            return Some(format!(
                "{text}\ninput: {input:?} goes another way with a trace or with coverage"
            ));
        }
    }
    None
}

/// Where the VM gives a part of the wanted value, such as a match's range and captures, this gives
/// all of it.
fn call(grammar: &Grammar, function: Function, input: &str, want: &Answer<'_>) -> Outcome {
    let wanted: Value = want.outcome.value.clone().unwrap_or_default();
    let completed = |part: Value, is_there: fn(&str, &str) -> bool| {
        if is_there(&wanted, &part) {
            wanted.clone()
        } else {
            part
        }
    };
    let found = |found: Match<'_, ()>| {
        let captures: Vec<Value> = found.captures().iter().map(Show::show).collect();
        completed(describe_match(found.range(), &captures, ""), |all, part| {
            all.starts_with(part)
        })
    };
    outcome(match function {
        Function::Record(_) => unreachable!("the VM has no streams"),
        Function::Tree => grammar.parse(input).map(|tree| Some(tree.to_string())),
        Function::Check | Function::Parse(_) => grammar.check(input).map(|()| Some(wanted.clone())),
        Function::Prefix => grammar.prefix(input).map(|(_, rest)| {
            let pair: Value = value::tuple(&[String::new(), rest.show()]);
            Some(completed(pair, |all, part| all.ends_with(&part[1..])))
        }),
        Function::MatchAtSecond => grammar
            .match_at(input, input.chars().next().map_or(0, char::len_utf8))
            .map(|one| one.map(found)),
        Function::Find => grammar.find(input).map(|one| one.map(found)),
        Function::Recover => {
            let (tree, errors) = grammar.recover(input);
            return Outcome {
                value: tree.map(|_| wanted.clone()),
                errors: errors.iter().map(fault).collect(),
            };
        }
    })
}
