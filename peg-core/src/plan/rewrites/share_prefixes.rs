//! Matches once what several alternatives start with, also where it sits behind calls.
//!
//! ```text
//! before:  a:term "+" b:sum { a + b } / term
//! after:   Share(slot: term, a:Held(slot) "+" b:sum { a + b } / Held(slot))
//! ```
//!
//! Code that names a header parameter or an initializer variable is never shared, as it must run
//! each time. The `retried_rule` warning counts on all else being shared that `analyse` calls a
//! common prefix.

use crate::analyse::{Conversion, FirstSet, Type};
use crate::grammar::{ALL_LEVELS, Call, Effects, Node, Operator, Otherwise};
use crate::ids::RuleId;
use crate::limits;
use crate::plan::Take;
use crate::plan::handover::Handover;
use crate::plan::{Expr, Kind, Program, Wrapper, handover, leftmost, unfold};

/// Nodes that may be copied into one rule from those it calls.
const MOST_COPIED: usize = 800;
/// Shared matches inside one another.
const DEEPEST: usize = 24;

struct Sharer<'a> {
    program: &'a mut Program,
    host: RuleId,
    /// Names that code copied from another rule must not see.
    early_names: Vec<String>,
    copied: usize,
}

/// An alternative that is ready to go on from the node `depth` down its spine.
struct Member {
    alternative: Expr,
    depth: usize,
}

pub fn rewrite(program: &mut Program, host: RuleId, body: &mut Expr) {
    let mut sharer = Sharer {
        program,
        host,
        early_names: unfold::early_names(body),
        copied: 0,
    };
    body.rewrite(&mut |expr| sharer.choice(expr, 0));
}

impl Sharer<'_> {
    fn choice(&mut self, choice: &mut Expr, depth: usize) {
        let outline = choice.like(Kind::Empty);
        let Kind::Choice(alternatives) = &mut choice.kind else {
            return;
        };
        self.unfold_choices(alternatives);
        let mut first_sets: Vec<FirstSet> = alternatives
            .iter()
            .map(|alternative| self.program.facts.first_set(alternative))
            .collect();
        let mut first = 0;
        while first + 1 < alternatives.len() && depth < DEEPEST {
            match self.share(
                &outline,
                &alternatives[first..],
                &first_sets[first..],
                depth,
            ) {
                Some((shared, taken)) => {
                    first_sets[first] = self.program.facts.first_set(&shared);
                    alternatives[first] = shared;
                    for index in taken.into_iter().skip(1).rev() {
                        alternatives.remove(first + index);
                        first_sets.remove(first + index);
                    }
                }
                None => first += 1,
            }
        }
        if alternatives.len() == 1 && matches!(alternatives[0].kind, Kind::Share { .. }) {
            *choice = alternatives.remove(0);
        }
    }

    /// Writes out a called choice among the alternatives if one of its own starts like a sibling.
    fn unfold_choices(&mut self, alternatives: &mut Vec<Expr>) {
        if alternatives.len() > limits::UNFOLDED_ALTERNATIVES
            || !self.program.facts.calls.is_cyclic(self.host)
        {
            return;
        }
        let ways: Vec<Vec<Expr>> = alternatives
            .iter()
            .map(|alternative| self.ways(alternative, limits::UNFOLDED_CHOICES))
            .collect();
        for (index, own) in ways
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, own)| own.len() > 1)
        {
            let siblings = || {
                ways[..index]
                    .iter()
                    .chain(&ways[index + 1..])
                    .flatten()
                    .filter(|other| self.recurses(other))
            };
            let size: usize = own.iter().map(Expr::size).sum();
            let mut recursive = own.iter().filter(|way| self.recurses(way));
            if self.copied + size <= MOST_COPIED
                && recursive
                    .any(|way| siblings().any(|other| self.common_head(way, other).is_some()))
            {
                self.copied += size;
                alternatives.splice(index..=index, own.iter().cloned());
            }
        }
    }

    /// The alternatives that this one amounts to, looking `depth` called choices deep.
    fn ways(&self, alternative: &Expr, depth: usize) -> Vec<Expr> {
        let callee = leftmost::spine(alternative)
            .last()
            .and_then(|call| unfold::expandable(call, &self.program.rules));
        let choice = callee.map(|(_, callee)| &callee.body).filter(|body| {
            matches!(&body.kind, Kind::Choice(own) if own.len() <= limits::UNFOLDED_ALTERNATIVES)
                && depth > 0
                && self.recurses(body)
                && !unfold::would_capture(body, &self.early_names)
        });
        match choice.map(|body| unfold::expanded(alternative, body)) {
            Some(ways) if ways.len() > 1 => ways
                .iter()
                .flat_map(|way| self.ways(way, depth - 1))
                .collect(),
            _ => vec![alternative.clone()],
        }
    }

    fn recurses(&self, expr: &Expr) -> bool {
        let calls = &self.program.facts.calls;
        calls.is_cyclic(self.host)
            && expr
                .callees()
                .iter()
                .any(|&callee| calls.are_together(callee, self.host))
    }

    /// Joins the first alternative with those that start alike. Gives the result and their indexes.
    fn share(
        &mut self,
        outline: &Expr,
        alternatives: &[Expr],
        first_sets: &[FirstSet],
        depth: usize,
    ) -> Option<(Expr, Vec<usize>)> {
        let is_decided = first_sets[0].otherwise == Otherwise::Fails;
        let rival = (1..alternatives.len())
            .find(|&index| !(is_decided && first_sets[index].fails_on(first_sets[0].bytes)))?;
        let head = self.common_head(&alternatives[0], &alternatives[rival])?;
        let head_first_set = self.program.facts.first_set(&head);
        let mut members: Vec<(usize, Member)> = Vec::new();
        for (index, alternative) in alternatives.iter().enumerate() {
            // An alternative that cannot start like the head is out of the question once the head
            // has matched.
            if head_first_set.otherwise == Otherwise::Fails
                && first_sets[index].fails_on(head_first_set.bytes)
            {
                continue;
            }
            let Some(member) = self.member(alternative, &head) else {
                break;
            };
            let is_last = !self.lets_others_follow(&member);
            members.push((index, member));
            if is_last {
                break;
            }
        }
        if members.len() < 2 || members[0].0 != 0 {
            return None;
        }
        let taken = members.iter().map(|&(index, _)| index).collect();
        Some((self.join(outline, members, first_sets, depth), taken))
    }

    fn join(
        &mut self,
        outline: &Expr,
        members: Vec<(usize, Member)>,
        first_sets: &[FirstSet],
        depth: usize,
    ) -> Expr {
        let slot = self.program.new_slot();
        let keeps_head = members
            .iter()
            .all(|(_, member)| self.lets_others_follow(member));
        let (mut rests, mut head, mut needs, mut next_index) = (Vec::new(), None::<Expr>, 0, 0);
        for (
            index,
            Member {
                mut alternative,
                depth,
            },
        ) in members
        {
            let mut passed_over = outline.like(Kind::Fail);
            first_sets[next_index..index]
                .iter()
                .for_each(|first_set| passed_over.expects.add(&first_set.expects));
            rests.extend((!passed_over.expects.is_empty()).then_some(Expr {
                from: Some(slot),
                ..passed_over
            }));
            next_index = index + 1;
            needs |= handover::levels_needed(&alternative, depth);
            let is_copy = leftmost::spine(&alternative)
                .nth(depth)
                .is_some_and(|own| self.is_copy(own));
            let own = handover::hoist(
                &mut alternative,
                depth,
                slot,
                if is_copy { Take::Clone } else { Take::Move },
            );
            head = head.filter(|head| head.valued || !own.valued).or(Some(own));
            self.early_names.extend(unfold::early_names(&alternative));
            rests.push(alternative);
        }
        let mut body = outline.choice_like(rests);
        self.choice(&mut body, depth + 1);
        let head = Box::new(head.unwrap_or_else(|| outline.like(Kind::Fail)));
        let shared = outline.like(Kind::Share {
            slot,
            head,
            keeps_head,
            gives_back: false,
            body: Box::new(body),
        });
        if needs == ALL_LEVELS {
            shared
        } else {
            shared.wrapped(Wrapper::Operator(Operator {
                needs,
                leaves: None,
            }))
        }
    }

    /// The alternative's spine of first expressions, going on into the rules it calls. Each comes
    /// with whether it lies in such a rule.
    fn long_spine<'e>(&'e self, alternative: &'e Expr) -> impl Iterator<Item = (&'e Expr, bool)> {
        let next = |&(expr, is_inside): &(&'e Expr, bool)| match unfold::expandable(
            expr,
            &self.program.rules,
        ) {
            Some((_, callee)) => Some((&callee.body, true)),
            None => leftmost::first_child(expr).map(|child| (child, is_inside)),
        };
        std::iter::successors(Some((alternative, false)), next).take(limits::SHARED_PREFIX_DEPTH)
    }

    /// The largest expression that both start with and that is worth matching once.
    fn common_head(&self, first: &Expr, second: &Expr) -> Option<Expr> {
        let theirs: Vec<(&Expr, bool)> = self.long_spine(second).collect();
        self.long_spine(first).find_map(|(ours, ours_inside)| {
            let &(_, theirs_inside) = theirs
                .iter()
                .find(|(theirs, _)| self.is_same(ours, theirs))?;
            // Copying a rule out just to share a token pays only if recursion may lie behind that.
            let is_worth_it =
                !(ours_inside || theirs_inside) || (self.recurses(first) && self.recurses(second));
            let is_idle = matches!(ours.kind, Kind::Empty)
                || self.program.facts.effects(ours).has(Effects::COUNTED);
            (is_worth_it && !is_idle).then(|| ours.clone())
        })
    }

    fn is_same(&self, a: &Expr, b: &Expr) -> bool {
        match (&a.kind, &b.kind) {
            // One variant of a rule stands for the other.
            (Kind::Call(ours), Kind::Call(theirs)) if ours.rule != theirs.rule => {
                let rules = &self.program.rules;
                rules[ours.rule].origin == rules[theirs.rule].origin
                    && a.is_same_match(&b.like(Kind::Call(Call {
                        rule: ours.rule,
                        ..theirs.clone()
                    })))
            }
            _ => a.is_same_match(b),
        }
    }

    /// A copy of the alternative with the calls on the way to `head` written out.
    fn member(&mut self, alternative: &Expr, head: &Expr) -> Option<Member> {
        self.long_spine(alternative)
            .find(|(expr, _)| self.is_same(expr, head))?;
        let mut alternative = alternative.clone();
        loop {
            let found = leftmost::spine(&alternative).position(|expr| self.is_same(expr, head));
            if let Some(depth) = found {
                return Some(Member { alternative, depth });
            }
            let mut names = unfold::early_names(&alternative);
            names.extend_from_slice(&self.early_names);
            let call = leftmost::last_mut(&mut alternative);
            let (_, callee) = unfold::expandable(call, &self.program.rules)?;
            self.copied += callee.body.size();
            if self.copied > MOST_COPIED || unfold::would_capture(&callee.body, &names) {
                return None;
            }
            *call = Expr {
                valued: call.valued && callee.body.valued,
                ..callee.body.clone()
            };
        }
    }

    /// Whether the head is still whole when this member has failed.
    fn lets_others_follow(&self, member: &Member) -> bool {
        let is_moved = leftmost::spine(&member.alternative)
            .nth(member.depth)
            .is_some_and(|own| own.valued && !self.is_copy(own));
        match handover::needed(
            &member.alternative,
            member.depth,
            Take::Move,
            &self.program.facts,
        ) {
            Handover::Moves => true,
            Handover::Clones => !is_moved,
            Handover::Impossible => false,
        }
    }

    fn is_copy(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Call(call) => self.program.rules[call.rule].ty.is_copy(),
            Kind::Wrap(Wrapper::Value(Conversion::Checked(ty)), _) => Type::is_copy(ty),
            Kind::Wrap(Wrapper::Value(Conversion::Text), _) => true,
            Kind::Repeat(_) | Kind::Wrap(Wrapper::Value(Conversion::Node(_)), _) => !expr.valued,
            _ => {
                let mut all = true;
                expr.for_each_child(&mut |child| {
                    all = all && (!child.valued || self.is_copy(child))
                });
                all
            }
        }
    }
}
