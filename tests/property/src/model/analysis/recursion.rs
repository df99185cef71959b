//! What can match nothing, what can finish, and which rules call each other on the left.

use std::collections::BTreeSet;

use crate::model::grammar::{Amount, Expr, Grammar, Rule, RuleId, Terminal};

pub struct Recursion {
    nullable: Vec<bool>,
    left_callees: Vec<BTreeSet<RuleId>>,
    /// For each rule, the rules it can reach without consuming.
    left_reach: Vec<BTreeSet<RuleId>>,
}

impl Recursion {
    pub fn of(grammar: &Grammar) -> Self {
        let rules = &grammar.rules;
        let mut recursion = Self {
            nullable: solve(rules, is_nullable),
            left_callees: Vec::new(),
            left_reach: Vec::new(),
        };
        let mut reach: Vec<_> = rules
            .iter()
            .map(|rule| recursion.left_calls(&rule.body))
            .collect();
        recursion.left_callees = reach.clone();
        for via in 0..rules.len() {
            let onward = reach[via].clone();
            for reached in reach.iter_mut().filter(|reached| reached.contains(&via)) {
                reached.extend(&onward);
            }
        }
        recursion.left_reach = reach;
        recursion
    }

    pub fn is_nullable(&self, expr: &Expr) -> bool {
        is_nullable(expr, &self.nullable)
    }

    pub fn is_left_recursive(&self, rule: RuleId) -> bool {
        self.share_a_cycle(rule, rule)
    }

    pub fn share_a_cycle(&self, one: RuleId, other: RuleId) -> bool {
        self.left_reach[one].contains(&other) && self.left_reach[other].contains(&one)
    }

    /// The rules that share a cycle with this one, in the order they are defined.
    pub fn component(&self, rule: RuleId) -> Vec<RuleId> {
        let reached = self.left_reach[rule].iter().copied();
        reached
            .filter(|&other| self.share_a_cycle(rule, other))
            .collect()
    }

    pub(super) fn calls_on_the_left(&self, caller: RuleId, called: RuleId) -> bool {
        self.left_callees[caller].contains(&called)
    }

    pub fn can_left_call_cycle_of(&self, rule: RuleId, expr: &Expr) -> bool {
        self.left_calls(expr)
            .iter()
            .any(|&called| self.share_a_cycle(rule, called))
    }

    fn left_calls(&self, expr: &Expr) -> BTreeSet<RuleId> {
        let mut children = expr.children();
        match expr {
            Expr::Call(rule, _) => return BTreeSet::from([*rule]),
            Expr::Sequence(_) | Expr::Repeat(_) => {
                if let Some(last) = children.iter().position(|child| !self.is_nullable(child)) {
                    children.truncate(last + 1);
                }
            }
            _ => {}
        }
        children
            .into_iter()
            .flat_map(|child| self.left_calls(child))
            .collect()
    }
}

pub fn every_rule_can_finish(grammar: &Grammar) -> bool {
    !solve(&grammar.rules, can_finish).contains(&false)
}

/// The least fixed point of a property of rules. Each pass settles at least one.
pub(super) fn solve(rules: &[Rule], holds: fn(&Expr, &[bool]) -> bool) -> Vec<bool> {
    (0..rules.len()).fold(vec![false; rules.len()], |known, _| {
        rules.iter().map(|rule| holds(&rule.body, &known)).collect()
    })
}

/// Back references and computed counts count as consuming here, as they do when the compiler looks
/// for cycles.
fn is_nullable(expr: &Expr, rules: &[bool]) -> bool {
    let nullable = |expr| is_nullable(expr, rules);
    match expr {
        Expr::Terminal(Terminal::Literal(text, _)) => text.is_empty(),
        Expr::Terminal(terminal) => matches!(terminal, Terminal::Start | Terminal::End),
        Expr::Call(rule, _) => rules[*rule],
        Expr::Optional(_) | Expr::Lookahead(..) => true,
        Expr::Choice(_) | Expr::Level(..) | Expr::Recover { .. } => {
            expr.children().into_iter().any(nullable)
        }
        Expr::Repeat(repeat) => match repeat.min {
            Amount::Fixed(0) => true,
            Amount::Fixed(2..) => expr.children().into_iter().all(nullable),
            _ => nullable(&repeat.item),
        },
        Expr::Until { min, stop, .. } => *min == 0 && nullable(stop),
        _ => expr.children().into_iter().all(nullable),
    }
}

fn can_finish(expr: &Expr, rules: &[bool]) -> bool {
    let finishes = |expr| can_finish(expr, rules);
    match expr {
        Expr::Call(rule, _) => rules[*rule],
        Expr::Optional(_) => true,
        Expr::Repeat(repeat) if repeat.min == Amount::Fixed(0) => true,
        Expr::Choice(all) | Expr::Level(_, all) => all.iter().any(finishes),
        _ => expr.children().into_iter().all(finishes),
    }
}
