//! Several rules that call one another on the left, each of them public.

use super::{Generator, Scope, Want, weighted};
use crate::model::grammar::{Expr, Notation, Part, Returns, RuleId};

impl Generator<'_> {
    /// The body of rule `id`, which is one of them.
    pub(super) fn interlocking(&mut self, id: RuleId, want: Want) -> Expr {
        // A type inferred around a long cycle is left open, and a public rule needs one.
        let want = if want == Want::Made {
            want
        } else {
            Want::Unread
        };
        if want == Want::Unread {
            self.grammar.rules[id].returns = Returns::Nothing;
        }
        let scope = &Scope::new(Notation::PegJs, 0);
        let mut members = vec![id];
        members.extend(self.several(1, 3, |this| this.declare(Notation::PegJs, want)));
        let hub = *self.random.pick(&members);
        let strays = self.random.weighted(&[(2, 0), (2, 30), (1, 70)]);
        for &member in &members {
            let mut callees = if member == hub {
                members.clone()
            } else {
                vec![hub]
            };
            callees.retain(|&callee| callee != member);
            if self.random.percent(strays) {
                let stray = *self.random.pick(&members);
                self.random.insert_anywhere(&mut callees, stray);
            }
            let mut alternatives = Vec::new();
            for callee in callees {
                let is_bare = member == hub && callee != hub && self.random.percent(75);
                alternatives.push(if is_bare {
                    Expr::Call(callee, None)
                } else {
                    self.step(callee, scope, want)
                });
            }
            if member == hub || self.random.percent(25) {
                let letter = self.letter();
                let letter = self.maybe_labelled(scope, letter);
                let base = self.conclude(scope, want, vec![letter]);
                weighted!(self;
                    4 => alternatives.push(base),
                    1 => self.random.insert_anywhere(&mut alternatives, base),
                );
            }
            let rule = &mut self.grammar.rules[member];
            rule.public = true;
            rule.body = Expr::one_of(alternatives);
        }
        self.grammar.rules[id].body.clone()
    }

    fn step(&mut self, callee: RuleId, scope: &Scope, want: Want) -> Expr {
        let mut parts = vec![self.maybe_labelled(scope, Expr::Call(callee, None))];
        parts.push(weighted!(self;
            2 => self.operator(),
            // These overlap more often.
            1 => Part::bare(self.letter()),
        ));
        let more = usize::from(self.random.percent(25));
        self.sequence_after(scope, want, parts, more)
    }
}
