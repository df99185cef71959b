//! Follows a branch and what is tried after that has failed, side by side over the same text.
//!
//! It goes on until both call the same rule. In `"do" e "!" / ("do" / "go") e "?"` that is after
//! `do`.
//! It gives up at whatever might keep the two apart, such as a predicate, so that a find is a real
//! risk.

use super::{Next, Pending, Search};
use crate::grammar::{Argument, ByteSet, Call, Expr, Kind, Node, Otherwise, Pattern, Terminal};
use crate::ids::RuleId;
use std::collections::VecDeque;

/// How many steps are taken from one pair of branches.
const MOST_STEPS: usize = 160;

/// How many callers or alternatives one step goes on with.
const MOST_WAYS: usize = 16;

/// The two tries, at the same place in the text.
#[derive(Clone)]
struct Pair<'a> {
    sides: [Pending<'a>; 2],
    /// The rule that the second returns from once nothing is pending.
    host: RuleId,
}

impl<'a> Search<'a> {
    pub(super) fn retried(&self, sides: [Pending<'a>; 2], host: RuleId) -> Option<RuleId> {
        let mut queue: VecDeque<Pair<'a>> = VecDeque::from([Pair { sides, host }]);
        for _ in 0..MOST_STEPS {
            let pair: Pair<'a> = queue.pop_front()?;
            let [tried, retried] = [0, 1].map(|side| self.tried_first(&pair.sides[side]));
            if let Some(call) = retried.iter().find(|call| {
                tried
                    .iter()
                    .any(|other| call.rule == other.rule && look_alike(call, other))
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
                .take(MOST_WAYS);
            return callers
                .map(|(host, after)| Pair {
                    sides: [pair.sides[0].clone(), after.clone()],
                    host: *host,
                })
                .collect();
        };
        if let (Some((ours, our_rest)), Some((theirs, their_rest))) =
            (self.split_byte(first), self.split_byte(second))
        {
            for (side, rest) in pair.sides.iter_mut().zip([our_rest, their_rest]) {
                side.pop();
                side.extend((!rest.is_empty()).then_some(Next::Bytes(rest)));
            }
            return Vec::from_iter(ours.meets(theirs).then_some(pair));
        }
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
            Next::Bytes(_) => 0,
            Next::Match(call) if !self.can_enter(call) => 0,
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
        self.ways(next, other).into_iter().map(with).collect()
    }

    /// Whether some text is matched by both, to the same end, with no recursion in it.
    fn go_together(&self, a: &Expr, b: &Expr) -> bool {
        match (&a.kind, &b.kind) {
            (Kind::Pattern(ours), Kind::Pattern(theirs)) => {
                without_names(ours).is_some_and(|ours| Some(ours) == without_names(theirs))
            }
            _ => {
                a.is_same_match(b)
                    && (!self.recurses(a) || (self.is_seed_call(a) && self.is_seed_call(b)))
            }
        }
    }

    /// The bytes that a literal or a class can take next, and what is then left of it.
    fn split_byte(&self, next: Next<'a>) -> Option<(ByteSet, &'a [u8])> {
        let literal: &'a [u8] = match next {
            Next::Bytes(rest) => rest,
            Next::Match(expr) => match &expr.kind {
                Kind::Terminal(Terminal::Literal(bytes)) => bytes,
                Kind::Terminal(Terminal::Folded { bytes, .. }) => bytes,
                Kind::Terminal(Terminal::Class(_)) => {
                    return Some((self.facts.first_set(expr).bytes & ByteSet::ASCII, &[]));
                }
                _ => return None,
            },
            _ => return None,
        };
        literal
            .split_first()
            .map(|(&first, rest)| (ByteSet::of(first), rest))
    }

    /// What `next` can come to on text that starts with one of `bytes`. An alternative is taken, or
    /// an option left out, only if what stands before it is sure to fail there.
    fn ways(&self, next: Next<'a>, bytes: ByteSet) -> Vec<Pending<'a>> {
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
            Kind::Call(call) if !self.rules[call.rule].head.memo && self.can_enter(expr) => {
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
                    .take(MOST_WAYS)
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

    /// A seed stands for the last match, which is not followed. A rule that only adds to it is.
    fn can_enter(&self, call: &Expr) -> bool {
        let adds = |alternative: &Expr| self.is_seed_call(alternative.leftmost());
        !self.is_seed_call(call)
            || call
                .callee()
                .is_some_and(|rule| self.rules[rule].body.alternatives().iter().all(adds))
    }

    fn first_bytes(&self, pending: &[Next<'a>]) -> ByteSet {
        let mut all: ByteSet = ByteSet::EMPTY;
        for next in pending.iter().rev() {
            if let Next::Bytes([first, ..]) = next {
                return all | ByteSet::of(*first);
            }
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
}

/// Whether their arguments are written alike.
fn look_alike(a: &Call, b: &Call) -> bool {
    let squeezed =
        |argument: &Argument| Some(argument.code()?.text.split_whitespace().collect::<String>());
    let is_same = |(a, b): (&Argument, &Argument)| {
        a.forwarded() == b.forwarded() && squeezed(a) == squeezed(b)
    };
    a.levels == b.levels && a.arguments.iter().zip(&b.arguments).all(is_same)
}

/// Its words, with `_` for each binding. A guard could keep two patterns apart.
fn without_names(pattern: &Pattern) -> Option<Vec<&str>> {
    let words = pattern
        .spelling
        .split(|c: char| "(){}, ".contains(c))
        .filter(|word| !word.is_empty());
    let blank = |word| {
        if pattern.bindings.iter().any(|name| name.text == word) {
            "_"
        } else {
            word
        }
    };
    pattern.guard.is_none().then(|| words.map(blank).collect())
}
