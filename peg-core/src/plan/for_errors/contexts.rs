//! Works out what stands around each `#recover(e)`.
//!
//! In `"{" #recover(statement)* "}"`, a `}` or another statement can follow it, and a `}` can stand
//! instead of it. Where that depends on a rule's caller, as with
//! `statements = #recover(statement)*`, each caller gets a copy of the rule, so that a `}` ends a
//! block but not the program.

use super::edges::{Edge, resumed};
use super::tokens::Tokens;
use crate::analyse::Facts;
use crate::grammar::{Node, Role};
use crate::ids::{Id, PerRule, RuleId};
use crate::plan::{Expr, Kind, Rule};
use std::cell::OnceCell;
use std::collections::BTreeMap;

/// How many nodes a rule may have to be copied, and how many copies are made in all.
const LARGEST_COPIED: usize = 48;
const MOST_COPIES: usize = 32;

#[derive(Clone, Default)]
pub struct Context<'a> {
    pub follow: Edge<'a>,
    /// What is tried at the same place if it fails.
    pub instead: Edge<'a>,
    /// What stands before it in a list, unless that may also end the list.
    pub delimiter: Edge<'a>,
    /// A stream's next record may follow.
    pub is_in_record: bool,
}

impl Context<'_> {
    fn add(&mut self, other: &Self) -> bool {
        let is_new: bool = other.is_in_record && !std::mem::replace(&mut self.is_in_record, true);
        is_new
            | self.follow.add(&other.follow)
            | self.instead.add(&other.instead)
            | self.delimiter.add(&other.delimiter)
    }
}

/// The rules that have a `#recover(e)` at their start or their end.
fn open_rules(rules: &PerRule<Rule>, facts: &Facts) -> PerRule<bool> {
    fn is_at_edge(expr: &Expr, is_open: &PerRule<bool>, facts: &Facts) -> bool {
        let parts: Vec<&Expr> = expr.children();
        let is_passed = |others: &[&Expr]| others.iter().all(|part| facts.is_nullable(*part));
        let is_outer = |index: usize| {
            !matches!(expr.kind, Kind::Sequence(_))
                || is_passed(&parts[..index])
                || is_passed(&parts[index + 1..])
        };
        matches!(&expr.kind, Kind::Call(call) if is_open[call.rule])
            || resumed(expr).is_some()
            || (0..parts.len())
                .any(|index| is_outer(index) && is_at_edge(parts[index], is_open, facts))
    }
    let mut is_open: PerRule<bool> = rules.map(|_| false);
    facts.calls.settle(|rule| {
        let now: bool = is_at_edge(&rules[rule].body, &is_open, facts);
        std::mem::replace(&mut is_open[rule], now) != now
    });
    is_open
}

/// Gives each call of such a rule but one a copy of its own.
pub fn separate(rules: &mut PerRule<Rule>, facts: &Facts, starts: &[RuleId]) {
    let (is_open, written) = (open_rules(rules, facts), rules.len());
    let mut live: Vec<RuleId> = facts.calls.components.concat();
    let is_live: PerRule<bool> = facts.calls.reachable(starts.iter().copied());
    live.retain(|&rule| is_live[rule]);
    for original in live.clone().into_iter().rev().filter(|&rule| is_open[rule]) {
        let model: Rule = rules[original].clone();
        if model.head.memo
            || facts.left_calls.is_cyclic(original)
            || model.body.size() > LARGEST_COPIED
        {
            continue;
        }
        let is_start = |rule: &RuleId| rules[*rule].head.role == Role::Start;
        let (starting, others): (Vec<RuleId>, Vec<RuleId>) =
            live.iter().copied().partition(is_start);
        let mut is_taken: bool = starting
            .iter()
            .any(|&start| rules[start].body.callees().contains(&original));
        let mut next: usize = rules.len();
        for caller in others {
            rules[caller].body.for_each_call_mut(&mut |call| {
                if call.rule == original
                    && std::mem::replace(&mut is_taken, true)
                    && next < written + MOST_COPIES
                {
                    call.rule = RuleId::new(next);
                    next += 1;
                }
            });
        }
        while rules.len() < next {
            // It recovers in its own way, so no rewrite may take one copy's match for another's.
            let origin = RuleId::new(rules.len());
            live.push(rules.push(Rule {
                origin,
                ..model.clone()
            }));
        }
    }
}

/// By address.
type Found<'a> = BTreeMap<usize, (&'a Expr, Context<'a>)>;

struct Finder<'a, 'b> {
    tokens: &'b Tokens<'a>,
    is_open: PerRule<bool>,
    of_rules: PerRule<Context<'a>>,
    live: &'b [RuleId],
    /// It finds only what follows each token.
    is_for_tokens: bool,
    found: Found<'a>,
    of_tokens: OnceCell<Found<'a>>,
    has_grown: bool,
}

/// Each `#recover(e)` of the `live` rules, in the order they are written. A stream matches each of
/// the starts in `records` again and again.
pub fn find<'a>(
    tokens: &Tokens<'a>,
    live: &[RuleId],
    records: &[RuleId],
) -> Vec<(&'a Expr, Context<'a>)> {
    let mut finder = Finder::new(tokens, live, false);
    for &start in records {
        let context: &mut Context<'a> = &mut finder.of_rules[start];
        (context.follow, context.is_in_record) = (tokens.first(&[tokens.body(start)]).0, true);
    }
    let mut found: Found<'a> = finder.run();
    let mut all: Vec<(&Expr, Context<'a>)> = Vec::new();
    for &rule in live {
        tokens
            .body(rule)
            .walk(&mut |expr| all.extend(found.remove(&expr.address())));
    }
    all
}

impl<'a, 'b> Finder<'a, 'b> {
    fn new(tokens: &'b Tokens<'a>, live: &'b [RuleId], is_for_tokens: bool) -> Self {
        let (is_open, of_rules) = (
            open_rules(tokens.rules, tokens.facts),
            tokens.rules.map(|_| Context::default()),
        );
        Self {
            tokens,
            live,
            is_for_tokens,
            is_open,
            of_rules,
            found: Found::new(),
            of_tokens: OnceCell::new(),
            has_grown: true,
        }
    }

    fn run(mut self) -> Found<'a> {
        while std::mem::take(&mut self.has_grown) {
            for &rule in self.live {
                self.visit(self.tokens.body(rule), &self.of_rules[rule].clone());
            }
        }
        self.found
    }

    fn matters(&self, expr: &Expr) -> bool {
        self.is_for_tokens
            || expr.any(&|inner| {
                matches!(&inner.kind, Kind::Call(call) if self.is_open[call.rule])
                    || matches!(inner.kind, Kind::Resume { .. })
            })
    }

    /// What these parts start with or, if they can be passed, what comes `after`.
    fn first(&self, parts: &[&'a Expr], after: &Edge<'a>) -> Edge<'a> {
        let (edge, is_passed) = self.tokens.first(parts);
        if is_passed { edge.with(after) } else { edge }
    }

    fn visit(&mut self, expr: &'a Expr, outer: &Context<'a>) {
        if let Kind::Call(call) = &expr.kind {
            self.has_grown |= self.of_rules[call.rule].add(outer);
        }
        let is_sought: bool = if self.is_for_tokens {
            self.tokens.is_token(expr)
        } else {
            resumed(expr).is_some()
        };
        if is_sought {
            self.found.insert(expr.address(), (expr, outer.clone()));
        }
        let parts: Vec<&Expr> = expr.children();
        for (index, part) in parts.iter().enumerate() {
            if self.matters(part) {
                let context: Context<'a> =
                    self.of_part(expr, &parts[..index], &parts[index + 1..], outer);
                self.visit(part, &context);
            }
        }
    }

    /// That of the child of `expr` that stands between these others.
    fn of_part(
        &self,
        expr: &'a Expr,
        before: &[&'a Expr],
        after: &[&'a Expr],
        outer: &Context<'a>,
    ) -> Context<'a> {
        let mut context: Context<'a> = outer.clone();
        match &expr.kind {
            Kind::Sequence(_) => {
                context.follow = self.first(after, &outer.follow);
                let (prefix, is_passed) = self.tokens.first(before);
                let is_blank: bool =
                    !outer.instead.blanks.is_empty() && self.tokens.is_all_space(before);
                if before.iter().any(|part| matches!(part.kind, Kind::Cut)) {
                    context.instead = Edge::default();
                } else if !is_passed && !is_blank {
                    context.instead = self.after_same(&prefix, &outer.instead).unwrap_or_default();
                }
            }
            Kind::Choice(_) => {
                for other in after {
                    context.instead.add(&self.first(&[other], &outer.follow));
                }
            }
            Kind::Optional(_) => context.instead = context.instead.with(&outer.follow),
            Kind::Repeat(repeat) => {
                let next: Vec<&Expr> = repeat
                    .delimiter
                    .iter()
                    .filter(|_| before.is_empty())
                    .chain([&repeat.item])
                    .collect();
                context.follow.add(&self.tokens.first(&next).0);
                context.instead.add(&outer.follow);
                let delimiter: Edge<'a> = self.tokens.first(after).0;
                match self.after_same(&delimiter, &context.instead) {
                    Some(others) => context.instead = context.instead.with(&others),
                    None => context.delimiter = delimiter,
                }
            }
            _ => {}
        }
        context
    }

    /// What follows those tokens of `others` that are like one of `own`, if there are any. In
    /// `("," #recover(e))* ","? "]"`, a `]` can come after the comma instead of `e`.
    fn after_same(&self, own: &Edge<'a>, others: &Edge<'a>) -> Option<Edge<'a>> {
        if self.is_for_tokens {
            return None;
        }
        let (own, mut same) = (self.tokens.flattened(own), self.tokens.flattened(others));
        same.retain(|_, other| own.values().any(|token| token.is_same_match(other)));
        let of_tokens = || {
            self.of_tokens
                .get_or_init(|| Finder::new(self.tokens, self.live, true).run())
        };
        let follows = same
            .keys()
            .filter_map(|address| Some(of_tokens().get(address)?.1.follow.clone()));
        follows.reduce(|all, next| all.with(&next))
    }
}
