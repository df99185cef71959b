//! Finds the expressions whose text may be given back and then read again by something else.
//!
//! In `call "=" e / call`, that is the first alternative. In `"[" e "]" / "(" e ")"` it is neither:
//! where the first has got anywhere, the second fails at once. It is the textbook's test of first
//! and follow sets, and errs only towards finding too many.

mod blank;
mod opening;
mod token_classes;

use super::Facts;
use crate::grammar::{
    Around, AsRule, ByteSet, Effects, Node, Nullability, Otherwise, Shape, Terminal,
};
use crate::ids::{PerRule, RuleId};
use opening::Opening;
use std::collections::BTreeSet;
use token_classes::TokenClasses;

/// When an expression's text is given back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GivenBack {
    /// When it fails.
    OnFailure,
    /// Always, as it is a lookahead's.
    Always,
    /// It goes back to its own start: left recursion for each round, a skip after an empty match.
    ByItself,
}

/// What counts as reading again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Concern {
    /// Consuming the same text.
    Time,
    /// Also running code at the same place before anything is consumed.
    Code,
}

pub struct Rereading<'a, R: AsRule> {
    rules: &'a PerRule<R>,
    facts: &'a Facts,
    concern: Concern,
    blank: Option<&'a R::Expr>,
    blank_bytes: ByteSet,
    /// They rest on an assumption, so they never decide how often code runs under `#[memo]`.
    tokens: TokenClasses,
    openings: PerRule<Opening>,
    follows: PerRule<Opening>,
}

/// What a walk through one rule finds.
struct Found<'a, N> {
    reread: Vec<(&'a N, GivenBack)>,
    /// What follows each call.
    calls: Vec<(RuleId, Opening)>,
}

impl<'a, R: AsRule> Rereading<'a, R> {
    /// Anything may follow the rule of a `search`, which is tried again at the next place.
    pub fn new(
        rules: &'a PerRule<R>,
        facts: &'a Facts,
        concern: Concern,
        search: Option<RuleId>,
    ) -> Self {
        let mut this = Self {
            rules,
            facts,
            concern,
            blank: None,
            blank_bytes: ByteSet::EMPTY,
            tokens: if concern == Concern::Time {
                TokenClasses::new(rules)
            } else {
                TokenClasses::default()
            },
            openings: rules.map(|_| Opening::NOTHING),
            follows: rules.map(|_| Opening::NOTHING),
        };
        let is_allowed =
            |expr: &R::Expr| concern == Concern::Time || !facts.effects(expr).has(Effects::CODE);
        if let Some(blank) = blank::find(rules, facts, is_allowed) {
            this.find_openings();
            (this.blank_bytes, this.blank) = (this.opening(blank).direct(), Some(blank));
        }
        this.find_openings();
        search
            .into_iter()
            .for_each(|rule| this.follows[rule] = Opening::ANY);
        this.find_follows();
        this
    }

    /// Those in this rule.
    pub fn in_rule(&self, rule: RuleId) -> Vec<(&'a R::Expr, GivenBack)> {
        self.walk(rule).reread
    }

    fn find_openings(&mut self) {
        self.openings.fill(Opening::NOTHING);
        self.facts.calls.settle(|rule| {
            let opening: Opening = self.opening(self.rules[rule].body());
            std::mem::replace(&mut self.openings[rule], opening) != opening
        });
    }

    fn find_follows(&mut self) {
        let callers_first: Vec<RuleId> = self
            .facts
            .calls
            .components
            .concat()
            .into_iter()
            .rev()
            .collect();
        let mut rank: PerRule<usize> = self.rules.map(|_| 0);
        callers_first
            .iter()
            .enumerate()
            .for_each(|(index, &rule)| rank[rule] = index);
        let (mut unsettled, mut next): (BTreeSet<usize>, usize) =
            ((0..callers_first.len()).collect(), 0);
        // In sweeps, so that a rule with many callers is not walked again for each.
        while let Some(&index) = unsettled.range(next..).next().or(unsettled.first()) {
            unsettled.remove(&index);
            next = index + 1;
            for (callee, follow) in self.walk(callers_first[index]).calls {
                let wider: Opening = self.follows[callee].or(follow);
                if std::mem::replace(&mut self.follows[callee], wider) != wider {
                    unsettled.insert(rank[callee]);
                }
            }
        }
    }

    fn opening(&self, expr: &R::Expr) -> Opening {
        if self.blank.is_some_and(|blank| blank::is_blank(expr, blank)) {
            return Opening::BLANK;
        }
        let opening: Opening = self.opening_without_code(expr);
        let runs_at_once: bool = opening.may_pass() || !matches!(expr.shape(), Shape::Sequence);
        if self.concern == Concern::Code && runs_at_once && !expr.own_code().is_empty() {
            return opening.or(Opening::bytes(ByteSet::ALL));
        }
        opening
    }

    fn opening_without_code(&self, expr: &R::Expr) -> Opening {
        let children: Vec<&R::Expr> = expr.children();
        let mut each = children.iter().map(|child| self.opening(child));
        match expr.shape() {
            Shape::Leaf(leaf) => match (leaf.nullability, leaf.otherwise) {
                (Nullability::Nullable, Otherwise::Unknown) => Opening::EMPTY,
                (Nullability::Never, Otherwise::Unknown) => Opening::NOTHING,
                (Nullability::Never, _) => Opening::bytes(leaf.bytes),
                _ => Opening::bytes(leaf.bytes).optional(),
            },
            Shape::Cut | Shape::Terminal(Terminal::Start | Terminal::End) => Opening::EMPTY,
            Shape::Terminal(Terminal::BackReference { .. }) => Opening::ANY,
            Shape::Terminal(_) | Shape::Pattern(_) => Opening::bytes(
                self.tokens
                    .of(expr)
                    .unwrap_or_else(|| self.facts.first_set(expr).bytes),
            ),
            Shape::Call(call) => self.openings[call.rule],
            Shape::Sequence => {
                let mut all: Opening = Opening::EMPTY;
                while all.may_pass()
                    && let Some(next) = each.next()
                {
                    all = all.then(next);
                }
                all
            }
            Shape::Padded { body } if !self.facts.consumes(body) => {
                each.fold(Opening::EMPTY, Opening::then).optional()
            }
            Shape::Padded { .. } => each.fold(Opening::EMPTY, Opening::then),
            Shape::Choice(_) | Shape::Dispatch { .. } | Shape::Recover { .. } => {
                each.fold(Opening::NOTHING, Opening::or)
            }
            Shape::Optional(body) => self.opening(body).optional(),
            Shape::Repeat {
                item,
                delimiter,
                count,
                scanned,
            } => {
                let item: Opening = self
                    .opening(item)
                    .or(Opening::bytes(scanned.unwrap_or_default()));
                let all: Opening = item.then(self.round(delimiter, item).repeated());
                if count.least().is_some_and(|min| min > 0) {
                    all
                } else {
                    all.optional()
                }
            }
            Shape::Grow { base } => self
                .opening(base)
                .then(self.opening(children[1]).repeated()),
            // Terminals alone cost too little to matter.
            Shape::Lookahead { body, .. } if body.callees().is_empty() && !body.has_code() => {
                Opening::EMPTY
            }
            Shape::Lookahead { body, .. } => self.opening(body).peeked(),
            Shape::Wrap(_, body) => self.opening(body),
        }
    }

    fn round(&self, delimiter: Option<&R::Expr>, item: Opening) -> Opening {
        delimiter.map_or(item, |delimiter| self.opening(delimiter).then(item))
    }

    fn walk(&self, rule: RuleId) -> Found<'a, R::Expr> {
        let mut found = Found {
            reread: Vec::new(),
            calls: Vec::new(),
        };
        self.visit(self.rules[rule].body(), self.follows[rule], &mut found);
        found
    }

    fn visit(&self, expr: &'a R::Expr, follow: Opening, found: &mut Found<'a, R::Expr>) {
        let children: Vec<&'a R::Expr> = expr.children();
        match expr.shape() {
            Shape::Call(call) => found.calls.push((call.rule, follow)),
            Shape::Choice(_) => self.branch(expr, follow, Opening::NOTHING, found),
            Shape::Optional(body) => self.branch(body, follow, follow, found),
            Shape::Repeat {
                item,
                delimiter,
                scanned,
                ..
            } => {
                let opening: Opening = self
                    .opening(item)
                    .or(Opening::bytes(scanned.unwrap_or_default()));
                let round: Opening = self.round(delimiter, opening);
                let after: Opening = round.repeated().then(follow);
                let is_reread: bool =
                    delimiter.is_some() && round.overlaps(follow, self.blank_bytes);
                self.branch(
                    item,
                    after,
                    if is_reread { Opening::ANY } else { follow },
                    found,
                );
                if let Some(delimiter) = delimiter {
                    found
                        .reread
                        .extend(is_reread.then_some((delimiter, GivenBack::Always)));
                    self.visit(delimiter, opening.then(after), found);
                }
            }
            Shape::Grow { base } => {
                let after: Opening = self.opening(children[1]).repeated().then(follow);
                self.visit(base, after, found);
                self.branch(children[1], after, follow, found);
            }
            Shape::Lookahead { body, .. } => {
                if self.opening(body).overlaps(follow, self.blank_bytes) {
                    found.reread.push((body, GivenBack::Always));
                }
                self.visit(body, Opening::NOTHING, found);
            }
            Shape::Recover { skip } => {
                self.branch(children[0], follow, self.opening(skip).then(follow), found);
                self.visit(skip, follow, found);
            }
            Shape::Wrap(Around::Seeds, _) => {
                found.reread.push((expr, GivenBack::ByItself));
                children
                    .into_iter()
                    .for_each(|child| self.visit(child, follow, found));
            }
            Shape::Dispatch { .. } => children
                .into_iter()
                .for_each(|arm| self.visit(arm, follow, found)),
            shape => {
                if matches!(shape, Shape::Padded { body } if !self.facts.consumes(body)) {
                    found.reread.push((expr, GivenBack::ByItself));
                }
                let mut after: Opening = follow;
                for child in children.into_iter().rev() {
                    self.visit(child, after, found);
                    after = self.opening(child).then(after);
                }
            }
        }
    }

    /// Such a branch mostly fails at the choice's first byte, so each alternative is taken by
    /// itself.
    fn is_blank_and_choice(&self, expr: &R::Expr) -> bool {
        let fits = |blank: &R::Expr, choice: &R::Expr| {
            self.opening(blank) == Opening::BLANK && matches!(choice.shape(), Shape::Choice(_))
        };
        self.concern == Concern::Time
            && expr.own_code().is_empty()
            && matches!(expr.children()[..], [blank, choice] if fits(blank, choice))
    }

    /// Visits an expression after whose failure `instead` is tried at the same place.
    fn branch(
        &self,
        expr: &'a R::Expr,
        follow: Opening,
        mut instead: Opening,
        found: &mut Found<'a, R::Expr>,
    ) {
        match expr.shape() {
            Shape::Choice(alternatives) => {
                for alternative in alternatives.iter().rev() {
                    self.branch(alternative, follow, instead, found);
                    instead = instead.or(self.opening(alternative).then(follow));
                }
            }
            Shape::Wrap(Around::Operator { .. }, body) => self.branch(body, follow, instead, found),
            Shape::Sequence if self.is_blank_and_choice(expr) => {
                let children: Vec<&R::Expr> = expr.children();
                let (blank, choice) = (children[0], children[1]);
                self.visit(blank, self.opening(choice).then(follow), found);
                self.branch(choice, follow, instead.past_blank(self.blank_bytes), found);
            }
            _ => {
                if self.opening(expr).overlaps(instead, self.blank_bytes) {
                    found.reread.push((expr, GivenBack::OnFailure));
                }
                self.visit(expr, follow, found);
            }
        }
    }
}
