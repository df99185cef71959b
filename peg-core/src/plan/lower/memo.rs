//! Decides which tables `#[memo]` makes, and how long they keep what they know.

use crate::analyse::{Concern, GivenBack};
use crate::grammar::{Effects, Node};
use crate::ids::{PerRule, RuleId};
use crate::plan::{Expr, Kind, Program, Table, Wrapper};
use std::collections::BTreeSet;

/// A rule that depends on earlier captures gets none, and analysis has warned of that. On the
/// header, `#[memo]` is there to run code once, as the time is bounded without it. So it applies to
/// the rules that have code and can be tried twice at one place.
pub fn drop_needless(program: &mut Program) {
    for (id, rule) in program.rules.entries_mut() {
        rule.memo &= program.facts.capture_reach_of_call(id).is_none();
    }
    if program
        .rules
        .iter()
        .all(|rule| !rule.memo || rule.head.memo)
    {
        return;
    }
    program.refresh();
    let rereading = program.rereading(Concern::Code);
    let reread = program.rules.ids().flat_map(|rule| rereading.in_rule(rule));
    let is_retried: PerRule<bool> = program
        .facts
        .calls
        .reachable(reread.flat_map(|(expr, when)| given_back(expr, when).callees()));
    for (id, rule) in program.rules.entries_mut() {
        let effects: Effects = program.facts.effects_of_call(id);
        // The tables of the rules that it calls are off while they grow, or absent.
        let answers_for_others: bool = rule.cycle.is_some() || effects.has(Effects::READS_CAPTURES);
        let has_code: bool = rule.body.has_code()
            || !rule.head.parameters.is_empty()
            || (answers_for_others && effects.has(Effects::CODE));
        let can_repeat: bool = is_retried[id] || !program.facts.consumes(&rule.body);
        rule.memo &= rule.head.memo || (has_code && can_repeat);
    }
}

/// A table forgets all that lies before the earliest pin. In `statement*` that is each round's
/// start, so it holds one statement at a time.
pub fn pin(program: &mut Program) {
    if program.rules.iter().all(|rule| !rule.memo) {
        return;
    }
    let rereading = program.rereading(Concern::Code);
    let pinned = |rule: RuleId| -> BTreeSet<usize> {
        let reread = rereading.in_rule(rule).into_iter();
        reread
            .filter(|&(expr, when)| {
                program
                    .facts
                    .effects(given_back(expr, when))
                    .has(Effects::TABLES)
            })
            .map(|(expr, _)| expr.address())
            .collect()
    };
    let all: BTreeSet<usize> = program.rules.ids().flat_map(pinned).collect();
    for rule in program.rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            if all.contains(&expr.address()) {
                expr.wrap(Wrapper::Table(Table::Pin));
            }
        });
    }
}

/// The part of it that is read again. A padded expression that matched nothing gives back its skip.
fn given_back(expr: &Expr, when: GivenBack) -> &Expr {
    match &expr.kind {
        Kind::Padded { skip, .. } if when == GivenBack::ByItself => skip,
        _ => expr,
    }
}
