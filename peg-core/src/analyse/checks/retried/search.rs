//! Looks for text on which a recursive rule is tried twice at one place.
//!
//! It follows a branch and what is tried after that has failed, side by side over the same text,
//! until both call the same rule. In `"do" e "!" / ("do" / "go") e "?"` that is after `do`. It
//! gives up at whatever might keep the two apart, such as a predicate, so that a find is a real
//! risk.

use super::common_prefix::CommonPrefixes;
use super::continuations::{self, Next, Pending};
use crate::analyse::{Facts, FirstSet, Graph};
use crate::diagnostics::Place;
use crate::grammar::{ByteSet, Call, Effects, Expr, Kind, Node, Otherwise, Rule, Terminal};
use crate::ids::{PerRule, RuleId};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// How many steps are taken from one pair of branches.
const MOST_STEPS: usize = 160;

/// How many earlier alternatives each is compared with.
const MOST_EARLIER: usize = 64;

/// How many places a rule is followed back to when it returns.
const MOST_CALLERS: usize = 16;

pub struct Retry<'a> {
    pub rule: RuleId,
    /// The rule in which `first` is given up.
    pub host: RuleId,
    pub first: &'a Expr,
    pub place: Place,
}

/// The two tries, at the same place in the text.
#[derive(Clone)]
struct Pair<'a> {
    sides: [Pending<'a>; 2],
    /// The rule that the second returns from once nothing is pending.
    host: RuleId,
}

pub struct Search<'a> {
    rules: &'a PerRule<Rule>,
    facts: &'a Facts,
    /// The calls that pass through no memo table.
    calls: &'a Graph,
    prefixes: &'a CommonPrefixes<'a>,
    component: &'a [RuleId],
    /// For each rule, its callers and what they match after it.
    returns: BTreeMap<RuleId, Vec<(RuleId, Pending<'a>)>>,
}

impl<'a> Search<'a> {
    pub fn new(
        rules: &'a PerRule<Rule>,
        facts: &'a Facts,
        calls: &'a Graph,
        prefixes: &'a CommonPrefixes<'a>,
        component: &'a [RuleId],
    ) -> Self {
        let mut returns: BTreeMap<RuleId, Vec<(RuleId, Pending<'a>)>> = BTreeMap::new();
        for &caller in component {
            continuations::walk(&rules[caller].body, &[], &mut |expr, after| {
                // An operand's caller goes on by its levels, which is not followed here.
                if let Some(callee) = expr
                    .callee()
                    .filter(|&callee| !facts.left_calls.is_cyclic(callee))
                {
                    returns
                        .entry(callee)
                        .or_default()
                        .push((caller, after.to_vec()));
                }
            });
        }
        Self {
            rules,
            facts,
            calls,
            prefixes,
            component,
            returns,
        }
    }

    /// What `accept` gives for the first retry that it takes.
    pub fn find<T>(&self, accept: &mut dyn FnMut(Retry<'a>) -> Option<T>) -> Option<T> {
        let mut found: Option<T> = None;
        for &host in self.component.iter().rev() {
            continuations::walk(&self.rules[host].body, &[], &mut |expr, after| {
                if found.is_none() {
                    found = self.rivals(host, expr, after).into_iter().find_map(
                        |(first, place, sides)| {
                            let rule: RuleId = self.retried(Pair { sides, host })?;
                            accept(Retry {
                                rule,
                                host,
                                first,
                                place,
                            })
                        },
                    );
                }
            });
        }
        found
    }

    /// Each recursive branch of `expr`, the place to blame, and how it and its rival begin.
    fn rivals(
        &self,
        host: RuleId,
        expr: &'a Expr,
        after: &[Next<'a>],
    ) -> Vec<(&'a Expr, Place, [Pending<'a>; 2])> {
        let then = |rest: Vec<&'a Expr>| -> Pending<'a> {
            after
                .iter()
                .copied()
                .chain(rest.into_iter().map(Next::Match))
                .collect()
        };
        let against = |first: &'a Expr, place: Place, own: Pending<'a>, rest: Vec<&'a Expr>| {
            Vec::from_iter(
                self.recurses(first)
                    .then(|| (first, place, [own, then(rest)])),
            )
        };
        match &expr.kind {
            Kind::Choice(alternatives) => {
                let pairs = self.overlapping(alternatives).into_iter();
                pairs
                    .flat_map(|(earlier, later)| {
                        let unshared = self
                            .prefixes
                            .unshared(host, alternatives, earlier, later)
                            .into_iter();
                        unshared.map(move |[first, second]| {
                            (
                                &alternatives[earlier],
                                alternatives[later].place,
                                [first.into_iter().map(Next::Match).collect(), then(second)],
                            )
                        })
                    })
                    .collect()
            }
            Kind::Optional(body) | Kind::Lookahead { body, .. } => {
                against(body, expr.place, vec![Next::Match(body)], Vec::new())
            }
            Kind::Repeat(repeat) if repeat.count.max.is_none() => {
                let round = std::iter::once(&repeat.item).chain(&repeat.delimiter);
                against(
                    &repeat.item,
                    expr.place,
                    round.map(Next::Match).collect(),
                    Vec::new(),
                )
            }
            Kind::Recover { body, skip } => {
                against(body, skip.place, vec![Next::Match(body)], vec![skip])
            }
            _ => Vec::new(),
        }
    }

    /// Each recursive alternative, with the later ones that can start with the same byte.
    fn overlapping(&self, alternatives: &[Expr]) -> Vec<(usize, usize)> {
        let (mut recursive, mut pairs): (Vec<(usize, FirstSet)>, Vec<(usize, usize)>) =
            (Vec::new(), Vec::new());
        for (later, alternative) in alternatives.iter().enumerate() {
            let set = self.facts.first_set(alternative);
            let earlier = recursive.iter().rev().take(MOST_EARLIER);
            let rivals = earlier.filter(|(_, other)| {
                set.otherwise != Otherwise::Fails || !other.fails_on(set.bytes)
            });
            pairs.extend(rivals.map(|&(earlier, _)| (earlier, later)));
            recursive.extend(self.recurses(alternative).then_some((later, set)));
        }
        pairs
    }

    fn recurses(&self, expr: &Expr) -> bool {
        expr.any(&|node| node.callee().is_some_and(|rule| self.is_costly(rule)))
    }

    fn is_costly(&self, rule: RuleId) -> bool {
        self.calls.are_together(rule, self.component[0])
    }

    fn retried(&self, start: Pair<'a>) -> Option<RuleId> {
        let mut queue: VecDeque<Pair<'a>> = VecDeque::from([start]);
        for _ in 0..MOST_STEPS {
            let pair: Pair<'a> = queue.pop_front()?;
            let [tried, retried] =
                [0, 1].map(|side| self.tried_first(&pair.sides[side], pair.host));
            if let Some(call) = retried.iter().find(|call| {
                tried
                    .iter()
                    .any(|other| call.rule == other.rule && call.has_same_arguments(other))
            }) {
                return Some(call.rule);
            }
            queue.extend(self.step(pair));
        }
        None
    }

    /// The pairs that one move leads to.
    fn step(&self, mut pair: Pair<'a>) -> Vec<Pair<'a>> {
        let (Some(&first), second) = (pair.sides[0].last(), pair.sides[1].last().copied()) else {
            return Vec::new();
        };
        let Some(second) = second else {
            let callers = self
                .returns
                .get(&pair.host)
                .into_iter()
                .flatten()
                .take(MOST_CALLERS);
            return callers
                .map(|(host, after)| Pair {
                    sides: [pair.sides[0].clone(), after.clone()],
                    host: *host,
                })
                .collect();
        };
        if let (Next::Match(a), Next::Match(b)) = (first, second)
            && self.go_together(a, b)
        {
            pair.sides
                .iter_mut()
                .for_each(|side| side.truncate(side.len() - 1));
            return vec![pair];
        }
        // What only holds others is opened first, so that calls and terminals come to face each
        // other.
        let rank = |next: Next<'a>| match next {
            Next::Match(Expr {
                kind: Kind::Terminal(_) | Kind::Pattern(_),
                ..
            }) => 0,
            Next::Match(Expr {
                kind: Kind::Call(call),
                ..
            }) => 1 + usize::from(self.is_costly(call.rule)),
            Next::Match(Expr {
                kind: Kind::Choice(_) | Kind::Optional(_) | Kind::Repeat(_),
                ..
            })
            | Next::Again(_) => 3,
            _ => 4,
        };
        let side: usize = usize::from(rank(second) >= rank(first));
        let other: ByteSet = self.first_bytes(&pair.sides[1 - side]);
        let Some(next) = pair.sides[side].pop() else {
            return Vec::new();
        };
        let with = |way: Pending<'a>| {
            let mut pair: Pair<'a> = pair.clone();
            pair.sides[side].extend(way);
            pair
        };
        self.ways(next, other, pair.host)
            .into_iter()
            .map(with)
            .collect()
    }

    /// Whether some text is matched by both, to the same end, with no recursion in it.
    fn go_together(&self, a: &Expr, b: &Expr) -> bool {
        let is_one_wide = |expr: &Expr| match &expr.kind {
            Kind::Terminal(Terminal::Literal(bytes)) => bytes.len() == 1,
            other => matches!(other, Kind::Terminal(Terminal::Class(_))),
        };
        let [ours, theirs] = [a, b].map(|expr| self.facts.first_set(expr).bytes & ByteSet::ASCII);
        (is_one_wide(a) && is_one_wide(b) && ours.meets(theirs))
            || (a.is_same_match(b) && !self.recurses(a))
    }

    /// What `next` can come to on text that starts with one of `bytes`. An alternative is taken, or
    /// an option left out, only if what stands before it is sure to fail there.
    fn ways(&self, next: Next<'a>, bytes: ByteSet, host: RuleId) -> Vec<Pending<'a>> {
        let fails = |expr: &Expr| self.facts.first_set(expr).fails_on(bytes);
        let either =
            |first: &Expr, taken: Pending<'a>| vec![if fails(first) { Vec::new() } else { taken }];
        let (Next::Match(expr) | Next::Again(expr)) = next else {
            return Vec::new();
        };
        match &expr.kind {
            Kind::Empty => vec![Vec::new()],
            Kind::Sequence(_) | Kind::Padded { .. } | Kind::Wrap(..) => {
                vec![expr.children().into_iter().rev().map(Next::Match).collect()]
            }
            Kind::Call(call)
                if !self.rules[call.rule].head.memo && !self.prefixes.is_seed(call.rule, host) =>
            {
                vec![vec![Next::Match(&self.rules[call.rule].body)]]
            }
            Kind::Choice(alternatives) => {
                let mut open: ByteSet = bytes;
                let possible = alternatives.iter().filter(|&one| {
                    let set = self.facts.first_set(one);
                    let is_possible: bool = !open.is_empty() && !set.fails_on(open);
                    open = if set.otherwise == Otherwise::Fails {
                        open - set.bytes
                    } else {
                        ByteSet::EMPTY
                    };
                    is_possible
                });
                possible
                    .take(MOST_CALLERS)
                    .map(|one| vec![Next::Match(one)])
                    .collect()
            }
            Kind::Optional(body) => either(body, vec![Next::Match(body)]),
            Kind::Repeat(repeat) if repeat.count.max.is_none() => {
                let mut round: Pending<'a> = vec![Next::Again(expr), Next::Match(&repeat.item)];
                match (next, &repeat.delimiter) {
                    (Next::Again(_), Some(delimiter)) => {
                        round.push(Next::Match(delimiter));
                        either(delimiter, round)
                    }
                    (Next::Match(_), _) if repeat.count.least() != Some(0) => vec![round],
                    _ => either(&repeat.item, round),
                }
            }
            Kind::Lookahead {
                negated: true,
                body,
                ..
            } if fails(body) => vec![Vec::new()],
            Kind::Recover { body, .. } => vec![vec![Next::Match(body)]],
            _ => Vec::new(),
        }
    }

    fn first_bytes(&self, pending: &[Next<'a>]) -> ByteSet {
        let mut all: ByteSet = ByteSet::EMPTY;
        for next in pending.iter().rev() {
            let (Next::Match(expr) | Next::Again(expr)) = *next else {
                break;
            };
            let set = self.facts.first_set(expr);
            all = all | set.bytes;
            if let (Otherwise::Fails, Next::Match(_)) = (set.otherwise, next) {
                return all;
            }
        }
        ByteSet::ALL
    }

    /// The costly calls that are made before anything is consumed, outermost first.
    fn tried_first(&self, pending: &[Next<'a>], host: RuleId) -> Vec<&'a Call> {
        let mut unvisited: Vec<&'a Call> = Vec::new();
        for next in pending.iter().rev() {
            match *next {
                Next::Again(
                    expr @ Expr {
                        kind: Kind::Repeat(repeat),
                        ..
                    },
                ) if repeat.delimiter.is_none() => self.unguarded_calls(expr, &mut unvisited),
                Next::Match(expr) => {
                    self.unguarded_calls(expr, &mut unvisited);
                    if !self.lets_through(expr) {
                        break;
                    }
                }
                _ => break,
            }
        }
        let (mut seen, mut order, mut next): (BTreeSet<RuleId>, Vec<&'a Call>, usize) =
            (BTreeSet::new(), Vec::new(), 0);
        while let Some(&call) = unvisited.get(next).filter(|_| next < MOST_STEPS) {
            next += 1;
            if self.is_costly(call.rule)
                && !self.prefixes.is_seed(call.rule, host)
                && seen.insert(call.rule)
            {
                order.push(call);
                // What it passes on is not known to be the same on both sides.
                if call.arguments.is_empty() {
                    self.unguarded_calls(&self.rules[call.rule].body, &mut unvisited);
                }
            }
        }
        order
    }

    fn unguarded_calls(&self, expr: &'a Expr, calls: &mut Vec<&'a Call>) {
        if let Kind::Call(call) = &expr.kind {
            return calls.push(call);
        }
        let is_choice: bool = matches!(expr.kind, Kind::Choice(_) | Kind::Recover { .. });
        let mut goes_on: bool = true;
        expr.for_each_child(&mut |child| {
            if goes_on && calls.len() < MOST_STEPS {
                self.unguarded_calls(child, calls);
                goes_on = is_choice || self.lets_through(child);
            }
        });
    }

    /// Whether what follows can be tried at the same place. A predicate or a lookahead probably
    /// keeps alternatives apart.
    fn lets_through(&self, expr: &Expr) -> bool {
        let selects: bool = matches!(
            expr.kind,
            Kind::Lookahead { .. } | Kind::Terminal(Terminal::Start | Terminal::End) | Kind::Cut
        );
        self.facts.is_nullable(expr)
            && !selects
            && !(self.facts.can_fail(expr) && self.facts.effects(expr).has(Effects::DECIDES_MATCH))
    }
}
