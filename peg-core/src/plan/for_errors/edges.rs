//! The tokens that an expression can start or end with.

use super::tokens::Tokens;
use crate::grammar::Node;
use crate::ids::RuleId;
use crate::plan::{Expr, Kind};
use std::collections::{BTreeMap, BTreeSet};

/// Expressions by their address.
pub type Exprs<'a> = BTreeMap<usize, &'a Expr>;

#[derive(Clone, Default)]
pub struct Edge<'a> {
    pub tokens: Exprs<'a>,
    /// The blanks that can lie before those.
    pub blanks: Exprs<'a>,
    /// The expressions of the `#recover(e)`s that can stand there. Their tokens are not listed.
    pub recovering: Exprs<'a>,
}

impl<'a> Edge<'a> {
    /// Gives whether it grew.
    pub fn add(&mut self, other: &Self) -> bool {
        let size = |edge: &Self| edge.tokens.len() + edge.blanks.len() + edge.recovering.len();
        let before: usize = size(self);
        self.tokens.extend(&other.tokens);
        self.blanks.extend(&other.blanks);
        self.recovering.extend(&other.recovering);
        size(self) > before
    }

    pub fn with(mut self, other: &Self) -> Self {
        self.add(other);
        self
    }
}

/// The `e` of `#recover(e)`, and its [`Kind::Resume`].
pub fn resumed(expr: &Expr) -> Option<(&Expr, &Expr)> {
    let Kind::Recover { body, skip, .. } = &expr.kind else {
        return None;
    };
    let mut skip: &Expr = skip;
    while let Kind::Wrap(_, inner) = &skip.kind {
        skip = inner;
    }
    matches!(skip.kind, Kind::Resume { .. }).then_some((body, skip))
}

impl<'a> Tokens<'a> {
    /// What these expressions, in turn, start with, and whether they can all be passed.
    pub fn first(&self, parts: &[&'a Expr]) -> (Edge<'a>, bool) {
        self.edge(parts, false, &|_| true)
    }

    /// The same `from_end`, looking only into the rules that it `enters`.
    pub fn edge(
        &self,
        parts: &[&'a Expr],
        from_end: bool,
        enters: &dyn Fn(RuleId) -> bool,
    ) -> (Edge<'a>, bool) {
        let (mut edge, mut seen) = (Edge::default(), BTreeSet::<RuleId>::new());
        let mut unvisited: Vec<&Expr> = Vec::new();
        let is_passed: bool = self.queue(parts.to_vec(), from_end, &mut unvisited);
        while let Some(expr) = unvisited.pop() {
            let listed: &mut Exprs<'a> = match &expr.kind {
                _ if self.is_blank(expr) => &mut edge.blanks,
                _ if expr.is_end() || self.is_token(expr) => &mut edge.tokens,
                Kind::Recover { body, .. } if resumed(expr).is_some() => {
                    edge.recovering.insert(body.address(), body);
                    continue;
                }
                kind => {
                    match kind {
                        Kind::Call(call) if enters(call.rule) && seen.insert(call.rule) => {
                            unvisited.push(self.body(call.rule))
                        }
                        Kind::Sequence(_) => {
                            _ = self.queue(expr.children(), from_end, &mut unvisited)
                        }
                        Kind::Repeat(repeat) => unvisited.push(&repeat.item),
                        Kind::Lookahead { negated: true, .. } => {}
                        Kind::Padded { body, .. } | Kind::Recover { body, .. } => {
                            unvisited.push(body)
                        }
                        _ => unvisited.extend(expr.children()),
                    }
                    continue;
                }
            };
            listed.insert(expr.address(), expr);
        }
        (edge, is_passed)
    }

    /// Queues the parts up to the first that cannot be passed, and gives whether there is none.
    fn queue(
        &self,
        mut parts: Vec<&'a Expr>,
        from_end: bool,
        unvisited: &mut Vec<&'a Expr>,
    ) -> bool {
        if from_end {
            parts.reverse();
        }
        parts.into_iter().all(|part| {
            unvisited.push(part);
            !self.facts.consumes(part)
        })
    }

    /// The tokens of an edge, with those that its `#recover`s start with.
    pub fn flattened(&self, edge: &Edge<'a>) -> Exprs<'a> {
        let (mut all, mut done) = (edge.clone(), BTreeSet::<usize>::new());
        while let Some(body) = all
            .recovering
            .values()
            .copied()
            .find(|body| !done.contains(&body.address()))
        {
            done.insert(body.address());
            all.add(&self.first(&[body]).0);
        }
        all.tokens
    }
}
