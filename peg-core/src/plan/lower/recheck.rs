//! Splits a program in which the user's code decides what matches, or which recovers, in two.
//!
//! ```text
//! before:   line = #recover(n:name &{ is_known(n) } ";" { … }, rest)      tracking
//! after:    line = #recover(n:name &{ is_known(n) } ";" { … }, rest)      logging verdicts
//! recheck:  line = #recover(region, rest)     region = name &{verdict} ";"      tracking
//! ```
//!
//! The first no longer tracks, which is what makes it fast. Only after an error does the recheck
//! run: over the whole input, or just from where a `#recover` caught something.

use super::{expectations, fit};
use crate::analyse::{Facts, Type};
use crate::grammar::{ALL_LEVELS, Call, Effects, Head, Node, Role};
use crate::ids::{Id, PerRule, RegionId, RuleId};
use crate::plan::{Expr, Input, Kind, Log, Product, Program, Report, Rule, Site, Table, Wrapper};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Gives the recheck of these `starts`, or nothing if the program must go on tracking.
pub fn split_off_recheck(program: &mut Program, starts: &[RuleId]) -> Option<Program> {
    if program
        .rules
        .entries()
        .any(|(id, rule)| needs_context(program, id, rule))
    {
        return None;
    }
    let mut regions = (0..).map(RegionId::new);
    for rule in program.rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            if let Kind::Recover { region, .. } = &mut expr.kind {
                *region = regions.next();
            }
        });
    }
    let recheck: Program = recheck(program, starts);
    expectations::silence(program);
    Some(recheck)
}

/// Whether a recheck would lack something: the arguments that tell seeds apart, or the captures or
/// seeds that a `#recover`'s expression starts from.
fn needs_context(program: &Program, id: RuleId, rule: &Rule) -> bool {
    let facts: &Facts = &program.facts;
    let is_bound = |expr: &Expr| match &expr.kind {
        Kind::Recover { body, .. } => {
            !facts.capture_reach(&**body).is_none()
                || (rule.cycle.is_some() && facts.is_left_recursive(&**body, id))
        }
        _ => false,
    };
    (rule.cycle.is_some() && !rule.head.parameters.is_empty()) || rule.body.any(&is_bound)
}

fn recheck(program: &Program, starts: &[RuleId]) -> Program {
    let mut recheck = Program {
        product: Product::Expectations,
        rules: program.rules.clone(),
        starts: starts
            .iter()
            .map(|start| (*start, program.starts[start]))
            .collect(),
        regions: BTreeMap::new(),
        identities: program.identities.clone(),
        facts: Facts::new(&PerRule::<Rule>::default(), program.facts.input),
        ..*program
    };
    let needs_captures: bool = program.effects().has(Effects::READS_CAPTURES);
    for (id, rule) in recheck.rules.entries_mut() {
        if program
            .facts
            .effects_of_call(id)
            .has(Effects::DECIDES_MATCH)
        {
            table_to_site(rule);
        }
        fit::drop_code(rule);
        rule.valued = false;
        rule.body
            .rewrite(&mut |expr| keep_only_matching(expr, needs_captures));
    }
    recheck.refresh();
    for id in recheck.rules.ids() {
        let mut body: Expr = recheck.rules[id].body.take();
        body.rewrite(&mut |expr| outline_region(&mut recheck, id, expr));
        recheck.rules[id].body = body;
    }
    recheck.refresh();
    recheck
}

/// A site can follow the link that a table's hit leaves among the verdicts.
fn table_to_site(rule: &mut Rule) {
    rule.memo = false;
    let context: Vec<Input> = rule
        .head
        .has_levels()
        .then_some(Input::AllowedLevels)
        .into_iter()
        .collect();
    rule.body.rewrite(&mut |expr| {
        if let Kind::Wrap(wrapper, _) = &mut expr.kind
            && let Wrapper::Table(Table::Memo { site, .. }) = *wrapper
        {
            *wrapper = Wrapper::Site(Rc::new(Site {
                id: site,
                skips_match: true,
                gives_back_match: true,
                cycle: rule.cycle,
                context: context.clone(),
                context_of_code: Vec::new(),
            }));
        }
    });
}

fn keep_only_matching(expr: &mut Expr, needs_captures: bool) {
    expr.valued = false;
    match &mut expr.kind {
        Kind::Wrap(Wrapper::Log(Log::Capture), _) if needs_captures => {}
        Kind::Wrap(
            Wrapper::Value(_) | Wrapper::Log(_) | Wrapper::Report(Report::Trace(_)),
            body,
        ) => *expr = body.take(),
        Kind::Wrap(Wrapper::Site(site), _) => Rc::make_mut(site).context_of_code.clear(),
        Kind::Sequence(sequence) => sequence.parts.iter_mut().for_each(|part| part.kept = false),
        _ => {}
    }
}

/// Moves a `#recover`'s expression to a rule of its own.
fn outline_region(recheck: &mut Program, host: RuleId, expr: &mut Expr) {
    let Kind::Recover {
        region: Some(region),
        body,
        ..
    } = &mut expr.kind
    else {
        return;
    };
    let mut own: Expr = body.take();
    // One that stands for an operand has such a wrapper around it too.
    own.rewrite(&mut |inner| {
        if let Kind::Wrap(Wrapper::EndOperand(_), operand) = &mut inner.kind {
            *inner = operand.take();
        }
    });
    let host: &Rule = &recheck.rules[host];
    let head = Head {
        lints: host.head.lints.clone(),
        ..Head::new(
            format!("region_of_{}", host.head.name),
            Role::Start,
            own.place,
        )
    };
    let rule = Rule {
        head: Rc::new(head),
        ty: Type::Unit,
        body: own,
        memo: false,
        cycle: None,
        ..*host
    };
    let rule: RuleId = recheck.rules.push(rule);
    recheck.regions.insert(*region, rule);
    body.kind = Kind::Call(Call {
        rule,
        arguments: Vec::new(),
        levels: ALL_LEVELS,
    });
}
