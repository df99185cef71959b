//! Tells how far two alternatives start alike in a way that lets them share one match.
//!
//! Of `"(" e "," e ")" / group`, with `group = "(" e ")"`, that leaves `"," e ")"` and `")"`.

use crate::analyse::Analysis;
use crate::grammar::{Effects, Expr, Kind, LabelUse, Node, Otherwise, Rule, Sequence, Wrapper};
use crate::ids::{PerRule, RuleId};
use crate::limits;

/// How many shared matches are taken off two alternatives.
const MOST_STEPS: usize = 48;

/// What is still to be matched, with the next expression last.
type Pending<'a> = Vec<&'a Expr>;

type Pair<'a> = [Pending<'a>; 2];

pub struct CommonPrefixes<'a> {
    rules: &'a PerRule<Rule>,
    analysis: &'a Analysis,
    /// Prefixes are shared while expectations are still recorded, so a display name is no mere
    /// label.
    tracks: bool,
}

impl<'a> CommonPrefixes<'a> {
    pub fn new(rules: &'a PerRule<Rule>, analysis: &'a Analysis, starts: &[RuleId]) -> Self {
        let tracks: bool = analysis.needs_verdicts(rules, starts);
        Self {
            rules,
            analysis,
            tracks,
        }
    }

    /// What `expr` starts by matching: its first child, or the body of the rule it calls.
    fn leftmost(&self, expr: &'a Expr) -> Option<&'a Expr> {
        match &expr.kind {
            Kind::Wrap(
                Wrapper::Capture | Wrapper::Quiet | Wrapper::Skip | Wrapper::EndOperand(_),
                _,
            ) => None,
            Kind::Wrap(Wrapper::Describe, _) if self.tracks => None,
            Kind::Sequence(_) | Kind::Padded { .. } | Kind::Wrap(..) => {
                expr.children().first().copied()
            }
            Kind::Call(call) => {
                let Rule { head, body } = &self.rules[call.rule];
                let mutes = self.tracks
                    && (head.quiet || head.display_name.is_some() || head.description.is_some());
                let keeps_its_function =
                    head.has_levels() || head.memo || !head.parameters.is_empty();
                (!mutes && !keeps_its_function && !self.is_seed(call.rule, call.rule))
                    .then_some(body)
            }
            _ => None,
        }
    }

    fn spine(&self, expr: &'a Expr) -> impl Iterator<Item = &'a Expr> {
        std::iter::successors(Some(expr), |expr| self.leftmost(expr))
            .take(limits::SHARED_PREFIX_DEPTH)
    }

    /// Opens the next expression until `target`, which is on its spine, comes next, and pops that.
    fn pop_to(&self, pending: &mut Pending<'a>, target: &Expr) {
        while let Some(next) = pending.pop().filter(|&next| !std::ptr::eq(next, target)) {
            match next.kind {
                Kind::Call(_) => pending.extend(self.leftmost(next)),
                _ => pending.extend(next.children().into_iter().rev()),
            }
        }
    }

    /// Takes one shared match off both. With `is_seed`, that is the left recursion they start with.
    fn share_one(&self, [first, second]: &mut Pair<'a>, is_seed: bool) -> Option<()> {
        let theirs: Vec<&Expr> = self.spine(second.last()?).collect();
        let (ours, theirs) = self.spine(first.last()?).find_map(|ours| {
            let same = theirs.iter().find(|theirs| ours.is_same_match(theirs))?;
            (is_seed || !self.analysis.facts.effects(ours).has(Effects::STATE))
                .then_some((ours, *same))
        })?;
        self.pop_to(first, ours);
        self.pop_to(second, theirs);
        Some(())
    }

    /// What is left of the pair, for each way that the choices at its front can go. `None` if
    /// nothing is shared.
    fn remainders(
        &self,
        mut pair: Pair<'a>,
        is_seed: bool,
        choices: usize,
    ) -> Option<Vec<Pair<'a>>> {
        let steps = (0..MOST_STEPS)
            .map_while(|step| self.share_one(&mut pair, is_seed && step == 0))
            .count();
        let forked = (0..2)
            .filter(|_| choices > 0)
            .find_map(|side| self.fork(&pair, side, is_seed && steps == 0, choices - 1));
        forked.or_else(|| (steps > 0).then(|| vec![pair]))
    }

    /// Goes on with each alternative of the choice that one side starts with.
    fn fork(
        &self,
        pair: &Pair<'a>,
        side: usize,
        is_seed: bool,
        choices: usize,
    ) -> Option<Vec<Pair<'a>>> {
        let choice = self.spine(pair[side].last()?).last()?;
        let Kind::Choice(alternatives) = &choice.kind else {
            return None;
        };
        let mut opened = pair.clone();
        self.pop_to(&mut opened[side], choice);
        let (mut all, mut shared) = (Vec::new(), 0);
        for alternative in alternatives.iter().take(limits::UNFOLDED_ALTERNATIVES) {
            let mut way = opened.clone();
            way[side].push(alternative);
            let rest = self.remainders(way.clone(), is_seed, choices);
            shared += usize::from(rest.is_some());
            all.extend(rest.unwrap_or_else(|| vec![way]));
        }
        // `(a / b) c` is not `a c / b c`, so there only what all alternatives start with is shared.
        let can_unfold =
            opened[side].is_empty() && alternatives.len() <= limits::UNFOLDED_ALTERNATIVES;
        (shared == alternatives.len() || (can_unfold && shared > 0)).then_some(all)
    }

    /// Whether the value that the alternative starts with may be gone when the alternative fails.
    fn uses_up_prefix(&self, alternative: &'a Expr) -> bool {
        let may_use_up = |expr: &&Expr| {
            let is_read_early = |sequence: &Sequence| {
                sequence
                    .parts
                    .first()
                    .is_some_and(|part| part.label_use() == LabelUse::Inside)
            };
            expr.own_code().iter().any(|code| code.fails)
                || matches!(&expr.kind, Kind::Sequence(sequence) if is_read_early(sequence))
        };
        let is_moved = |expr: &Expr| {
            expr.callees()
                .iter()
                .any(|&rule| !self.analysis.typing.rules[rule].is_copy())
        };
        self.spine(alternative)
            .take_while(|expr| !matches!(expr.kind, Kind::Call(_)))
            .find(may_use_up)
            .is_some_and(is_moved)
    }

    /// Whether `rule`, called from `host`, may only give the seed of their left recursion.
    /// A rule whose recursive alternatives all start with the rule itself is a loop, with no seed.
    fn is_seed(&self, rule: RuleId, host: RuleId) -> bool {
        let left_calls = &self.analysis.facts.left_calls;
        if !left_calls.is_cyclic(host) || !left_calls.are_together(rule, host) {
            return false;
        }
        let starts_with_rule = |expr: &Expr| expr.leftmost().callee() == Some(rule);
        let mut alternatives = self.rules[rule].body.alternatives().iter();
        left_calls.component(rule).len() > 1
            || alternatives.any(|one| {
                self.analysis.facts.is_left_recursive(one, rule) && !starts_with_rule(one)
            })
    }

    /// What two alternatives of a choice in `host` still match separately.
    pub fn unshared(
        &self,
        host: RuleId,
        alternatives: &'a [Expr],
        earlier: usize,
        later: usize,
    ) -> Vec<Pair<'a>> {
        let (facts, first) = (&self.analysis.facts, &alternatives[earlier]);
        let is_seed = facts.is_left_recursive(first, host);
        // The ways out of a left recursion are tried in its first round, and the others in the
        // rest.
        let is_same_round = |other: &Expr| facts.is_left_recursive(other, host) == is_seed;
        if !is_same_round(&alternatives[later]) {
            return Vec::new();
        }
        let shared_with = |other: &'a Expr| {
            self.remainders(
                [vec![first], vec![other]],
                is_seed,
                limits::UNFOLDED_CHOICES,
            )
        };
        let set = facts.first_set(first);
        let stands_between = |other: &'a Expr| {
            let is_apart =
                set.otherwise == Otherwise::Fails && facts.first_set(other).fails_on(set.bytes);
            !is_apart && is_same_round(other) && shared_with(other).is_none()
        };
        let can_share = is_seed
            || !(self.uses_up_prefix(first)
                || alternatives[earlier + 1..later].iter().any(stands_between));
        let rest = can_share
            .then(|| shared_with(&alternatives[later]))
            .flatten();
        rest.unwrap_or_else(|| vec![[vec![first], vec![&alternatives[later]]]])
    }
}
