//! Puts `#skip` in. A rule that is called both among tokens and inside one gets a copy for each.
//!
//! Skipping twice is the same as once, so it is done as early as it can be: before a choice, and
//! before a call rather than inside it. That keeps it out of texts, and choices open to dispatch.

use crate::form::{Expr, Kind, Role, Rule, RuleId, Wrapper};

struct Padder {
    skip: RuleId,
    /// For each rule as written, its copy that skips.
    copies: Vec<Option<RuleId>>,
    is_token: Vec<bool>,
    /// The rules to copy, in the order of their new numbers.
    wanted: Vec<RuleId>,
}

pub fn insert(rules: &mut Vec<Rule>, skip: RuleId) {
    let written = rules.len();
    let mut padder = Padder {
        skip,
        copies: vec![None; written],
        is_token: rules.iter().map(|rule| rule.token).collect(),
        wanted: Vec::new(),
    };
    for rule in rules.iter_mut().filter(|rule| rule.role == Role::Start) {
        let is_search = matches!(rule.body.kind, Kind::Wrap(Wrapper::Located, _));
        padder.pad(&mut rule.body, is_search);
        if is_search {
            // A search goes on after what is skipped, match or no match, so that is never given back.
            rule.body = Expr::sequence([(Expr::call(skip, rule.place), false), (rule.body.take(), true)], rule.place);
        }
    }
    while let Some(&original) = padder.wanted.get(rules.len() - written) {
        let mut copy = rules[original].clone();
        padder.pad(&mut copy.body, true);
        rules.push(copy);
    }
}

impl Padder {
    fn pad(&mut self, expr: &mut Expr, just_skipped: bool) {
        match &mut expr.kind {
            Kind::Empty | Kind::Fail | Kind::Invalid | Kind::Predicate { .. } | Kind::Cut | Kind::DropCapture => return,
            Kind::Repeat(repeat) => {
                return std::iter::once(&mut repeat.item)
                    .chain(&mut repeat.delimiter)
                    .for_each(|round| self.pad(round, false));
            }
            Kind::Optional(body) => return self.pad(body, just_skipped),
            Kind::Call(call) => call.rule = self.skipping_copy(call.rule),
            Kind::Wrap(Wrapper::Text, inner) if matches!(inner.kind, Kind::Wrap(Wrapper::Prune, _)) => {}
            Kind::Sequence(sequence) => {
                for (index, part) in sequence.parts.iter_mut().enumerate() {
                    self.pad(&mut part.expr, index == 0);
                }
            }
            _ => expr.for_each_child_mut(&mut |child| self.pad(child, true)),
        }
        if !just_skipped {
            let skip = Box::new(Expr::call(self.skip, expr.place));
            let body = Box::new(expr.take());
            *expr = expr.like(Kind::Padded { skip, body });
        }
    }

    fn skipping_copy(&mut self, rule: RuleId) -> RuleId {
        if self.is_token[rule] {
            return rule;
        }
        let next = self.copies.len() + self.wanted.len();
        *self.copies[rule].get_or_insert_with(|| {
            self.wanted.push(rule);
            next
        })
    }
}
