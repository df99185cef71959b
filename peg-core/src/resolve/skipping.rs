//! Puts `#skip` in. A rule that is called both among tokens and inside one gets a copy for each.
//!
//! Skipping twice is the same as once, so it is done as early as it can be: before a choice, and
//! before a call rather than inside it. That keeps it out of texts, and choices open to dispatch.

use super::scope::Scope;
use super::{Resolver, helper_rule};
use crate::diagnostics::LintLevels;
use crate::grammar::{Expr, Kind, Node, Role, Rule, Wrapper};
use crate::ids::{Id, PerRule, RuleId};
use crate::syntax::ast::{self, Mode};
use std::rc::Rc;

impl Resolver<'_> {
    /// The rule behind `#skip(e)`: `e` as often as it matches something, leaving no trace.
    pub(super) fn skip_rule(&mut self, skip: &ast::Expr) -> RuleId {
        let mut body = self
            .expression(
                skip,
                &mut Scope::new("skip", skip, Mode::Verbatim, LintLevels::default()),
            )
            .repeated(0);
        if let Kind::Repeat(repeat) = &mut body.kind {
            repeat.allows_empty_round = true;
        }
        let body = body
            .wrapped(Wrapper::Skip)
            .wrapped(Wrapper::Prune)
            .wrapped(Wrapper::Discard);
        let mut rule = helper_rule("skip".into(), Role::Helper, body);
        Rc::make_mut(&mut rule.head).token = true;
        self.add(rule)
    }
}

struct Padder {
    skip: RuleId,
    /// For each rule as written, its copy that skips.
    copies: PerRule<Option<RuleId>>,
    is_token: PerRule<bool>,
    /// The rules to copy, in the order of their new numbers.
    wanted: Vec<RuleId>,
}

pub fn insert(rules: &mut PerRule<Rule>, skip: RuleId) {
    let written = rules.len();
    let mut padder = Padder {
        skip,
        copies: rules.map(|_| None),
        is_token: rules.iter().map(|rule| rule.head.token).collect(),
        wanted: Vec::new(),
    };
    for rule in rules
        .iter_mut()
        .filter(|rule| rule.head.role == Role::Start)
    {
        let is_search = matches!(rule.body.kind, Kind::Wrap(Wrapper::Located, _));
        padder.pad(&mut rule.body, is_search);
        if is_search {
            // A search goes on after what is skipped, match or no match, so that is never given
            // back.
            rule.body = Expr::sequence(
                [
                    (Expr::call(skip, Vec::new(), rule.head.place), false),
                    (rule.body.take(), true),
                ],
                rule.head.place,
            );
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
            Kind::Empty | Kind::Invalid | Kind::Cut | Kind::DropCapture => return,
            Kind::Resume { blank } => return *blank = Some(self.skip),
            Kind::Predicate { .. } if just_skipped => return,
            Kind::Predicate { .. } => return self.blame_next_token(expr),
            Kind::Repeat(repeat) => {
                return std::iter::once(&mut repeat.item)
                    .chain(&mut repeat.delimiter)
                    .for_each(|round| self.pad(round, false));
            }
            Kind::Optional(body) => return self.pad(body, just_skipped),
            Kind::Call(call) => call.rule = self.skipping_copy(call.rule),
            Kind::Wrap(Wrapper::Text, inner)
                if matches!(inner.kind, Kind::Wrap(Wrapper::Prune, _)) => {}
            Kind::Sequence(sequence) => {
                for (index, part) in sequence.parts.iter_mut().enumerate() {
                    self.pad(&mut part.expr, index == 0);
                }
            }
            _ => expr.for_each_child_mut(&mut |child| self.pad(child, true)),
        }
        if !just_skipped {
            let skip = Box::new(Expr::call(self.skip, Vec::new(), expr.place));
            let body = Box::new(expr.take());
            *expr = Expr::new(Kind::Padded { skip, body }, expr.place);
        }
    }

    /// A predicate runs where the last token ended, but its failure stands at the next one: `&{ …
    /// }` becomes `&{ … } / skip !""`, of which only the lookahead records anything.
    fn blame_next_token(&mut self, predicate: &mut Expr) {
        let (place, expects) = (predicate.place, std::mem::take(&mut predicate.expects));
        let body = Box::new(Expr::new(Kind::Empty, place));
        let mut failure = Expr::new(
            Kind::Lookahead {
                negated: true,
                gives_value: false,
                body,
            },
            place,
        )
        .expecting(expects);
        self.pad(&mut failure, false);
        *predicate = Expr::new(Kind::Choice(vec![predicate.take(), failure]), place);
    }

    fn skipping_copy(&mut self, rule: RuleId) -> RuleId {
        if self.is_token[rule] {
            return rule;
        }
        let next = RuleId::new(self.copies.len() + self.wanted.len());
        *self.copies[rule].get_or_insert_with(|| {
            self.wanted.push(rule);
            next
        })
    }
}
