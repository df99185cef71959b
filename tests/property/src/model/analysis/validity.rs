//! Whether the compiler must accept a grammar, and whether the language fixes what it means.

use super::recursion::{Recursion, every_rule_can_finish};
use super::types::{derived_values_fit, has_known_type};
use crate::model::grammar::{Amount, Expr, Grammar, Objection, RuleId, Terminal};

pub fn is_valid(grammar: &Grammar) -> bool {
    let recursion = Recursion::of(grammar);
    every_rule_can_finish(grammar)
        && loops_advance(grammar, &recursion)
        && read_values_have_types(grammar)
        && derived_values_fit(grammar)
        && unit_actions_fit_their_siblings(grammar)
        && left_operands_are_only_borrowed(grammar)
        && left_recursive_rules(grammar, &recursion)
            .all(|rule| cycle_has_one_meaning(grammar, &recursion, rule))
}

/// Whether a left-recursive value may be needed twice, which only `Clone` makes possible.
pub fn needs_clone(grammar: &Grammar) -> bool {
    let recursion = Recursion::of(grammar);
    let may_fail = |expr: &Expr| {
        expr.action()
            .is_some_and(|action| action.objection == Some(Objection::Fail))
    };
    left_recursive_rules(grammar, &recursion).any(|rule| {
        !is_plainly_direct(grammar, &recursion, rule)
            || recursive_alternatives(grammar, &recursion, rule).any(may_fail)
    })
}

fn left_recursive_rules(grammar: &Grammar, recursion: &Recursion) -> impl Iterator<Item = RuleId> {
    (0..grammar.rules.len()).filter(|&rule| recursion.is_left_recursive(rule))
}

fn recursive_alternatives<'a>(
    grammar: &'a Grammar,
    recursion: &Recursion,
    rule: RuleId,
) -> impl Iterator<Item = &'a Expr> {
    grammar.rules[rule]
        .operators()
        .into_iter()
        .filter(move |expr| recursion.can_left_call_cycle_of(rule, expr))
}

/// Whether each recursive alternative is the rule itself and then something that consumes.
fn is_plainly_direct(grammar: &Grammar, recursion: &Recursion, rule: RuleId) -> bool {
    recursive_alternatives(grammar, recursion, rule).all(|expr| {
        let Expr::Sequence(sequence) = expr else {
            return false;
        };
        let tail = Expr::all_of(sequence.parts[1..].iter().map(|part| part.expr.clone()));
        expr.first_part().is_call_of(rule)
            && !may_stall(grammar, recursion, &tail, is_of_unknown_size)
            && !(recursion.is_nullable(expr.first_part())
                && recursion.can_left_call_cycle_of(rule, &tail))
    })
}

fn cycle_has_one_meaning(grammar: &Grammar, recursion: &Recursion, id: RuleId) -> bool {
    let rule = &grammar.rules[id];
    let direct = is_plainly_direct(grammar, recursion, id);
    if rule.has_levels() {
        let mut outside_levels = rule
            .body
            .alternatives()
            .iter()
            .filter(|expr| !matches!(expr, Expr::Level(..)));
        return direct
            && !recursion.is_nullable(&rule.body)
            && outside_levels.all(|expr| {
                !recursion.can_left_call_cycle_of(id, expr)
                    && !expr.children().last().unwrap_or(&expr).is_call_of(id)
            });
    }
    // A rule that is met both with and without skipping at one offset would have two seeds.
    let stops_skipping = rule.token
        || rule
            .body
            .descendants()
            .iter()
            .any(|expr| matches!(expr, Expr::Text(_)));
    !rule.has_parameters() && (direct || grammar.skip.is_none() || !stops_skipping)
}

/// A directly left-recursive rule has one left operand for all its alternatives.
fn left_operands_are_only_borrowed(grammar: &Grammar) -> bool {
    fn starts_with(expr: &Expr, rule: RuleId) -> bool {
        match expr {
            Expr::Sequence(_) => starts_with(expr.first_part(), rule),
            _ => expr.is_call_of(rule),
        }
    }
    grammar.rules.iter().enumerate().all(|(id, rule)| {
        rule.body.descendants().into_iter().all(|expr| match expr {
            Expr::Sequence(sequence) if starts_with(expr, id) => {
                let operand = sequence.parts[0].label.as_deref();
                expr.meddlings().all(|(_, label)| Some(label) != operand)
            }
            _ => true,
        })
    })
}

fn loops_advance(grammar: &Grammar, recursion: &Recursion) -> bool {
    let stalls = |expr: &Expr| may_stall(grammar, recursion, expr, is_sized_by_the_run);
    grammar.expressions().all(|expr| match expr {
        Expr::Repeat(repeat) => {
            matches!(repeat.max, Some(Amount::Fixed(_))) || !expr.children().into_iter().all(stalls)
        }
        Expr::Until { item, .. } => !stalls(item),
        _ => true,
    })
}

/// A reference to an empty capture, or a computed count of 0, matches nothing.
fn is_sized_by_the_run(expr: &Expr) -> bool {
    match expr {
        Expr::Repeat(repeat) => !matches!(repeat.min, Amount::Fixed(_)),
        _ => matches!(expr, Expr::Terminal(Terminal::BackReference { .. })),
    }
}

/// The compiler cannot know that the matcher always consumes.
fn is_of_unknown_size(expr: &Expr) -> bool {
    is_sized_by_the_run(expr) || *expr == Expr::Terminal(Terminal::Matcher)
}

/// Whether the expression can match nothing, given what else `may_be_empty`.
fn may_stall(
    grammar: &Grammar,
    recursion: &Recursion,
    expr: &Expr,
    may_be_empty: fn(&Expr) -> bool,
) -> bool {
    fn assume_empty(expr: &mut Expr, may_be_empty: fn(&Expr) -> bool) {
        if may_be_empty(expr) {
            *expr = Expr::literal("");
        }
        for child in expr.children_mut() {
            assume_empty(child, may_be_empty);
        }
    }
    if !grammar.expressions().any(may_be_empty) {
        return recursion.is_nullable(expr);
    }
    let (mut grammar, mut expr) = (grammar.clone(), expr.clone());
    assume_empty(&mut expr, may_be_empty);
    grammar
        .rules
        .iter_mut()
        .for_each(|rule| assume_empty(&mut rule.body, may_be_empty));
    Recursion::of(&grammar).is_nullable(&expr)
}

fn read_values_have_types(grammar: &Grammar) -> bool {
    has_known_type(grammar, &Expr::Call(0, None))
        && grammar.expressions().all(|expr| match expr {
            Expr::Sequence(sequence) => sequence
                .parts
                .iter()
                .all(|part| part.label.is_none() || has_known_type(grammar, &part.expr)),
            _ => true,
        })
}

/// An action takes the type of a sibling alternative even where nobody reads it, unless the choice
/// is the body of a `-> ()` rule.
fn unit_actions_fit_their_siblings(grammar: &Grammar) -> bool {
    let nested = grammar
        .rules
        .iter()
        .flat_map(|rule| rule.body.descendants().split_off(1));
    nested
        .filter(|expr| matches!(expr, Expr::Choice(_)))
        .all(|choice| {
            !has_unit_action_in_value(choice)
                || choice
                    .alternatives()
                    .iter()
                    .all(|expr| expr.action().is_some())
        })
}

fn has_unit_action_in_value(expr: &Expr) -> bool {
    match (expr, expr.action()) {
        (_, Some(action)) => !action.makes_value,
        (Expr::Text(_) | Expr::Lookahead(..), _) => false,
        _ => expr.children().into_iter().any(has_unit_action_in_value),
    }
}
