//! Bodies of left-recursive rules.

use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{Expr, Part, RuleId};

impl Generator<'_> {
    pub(super) fn left_recursive(&mut self, id: RuleId, scope: &Scope, want: Want) -> Expr {
        let scope = &scope.deeper();
        let mut alternatives = self.several(1, 2, |this| this.way_back(id, id, scope, want));
        for base in self.several(1, 2, |this| this.alternative(scope, want)) {
            weighted!(self;
                4 => alternatives.push(base),
                1 => self.random.insert_anywhere(&mut alternatives, base),
            );
        }
        Expr::Choice(alternatives)
    }

    /// An alternative of rule `from` that reaches rule `head` without consuming.
    fn way_back(&mut self, from: RuleId, head: RuleId, scope: &Scope, want: Want) -> Expr {
        let mut parts = Vec::new();
        let called = weighted!(self;
            6 => head,
            2 => {
                parts.push(Part::bare(self.nothing_much(scope)));
                head
            },
            when(from != head, 1) => from,
            when(self.has_room_for_a_rule(), 4) => self.detour(head, scope, want),
        );
        if called != head && called != from && self.random.percent(50) {
            return Expr::Call(called, None);
        }
        parts.push(self.maybe_labelled(scope, Expr::Call(called, None)));
        if self.random.percent(60) {
            parts.push(self.operator());
        }
        self.sequence_after(scope, want, parts, 1)
    }

    /// Another rule on the cycle through `head`.
    fn detour(&mut self, head: RuleId, scope: &Scope, want: Want) -> RuleId {
        let id = self.declare(scope.notation, want);
        self.grammar.rules[id].public = true;
        let mut alternatives = self.several(1, 2, |this| this.way_back(id, head, scope, want));
        if self.random.percent(40) {
            alternatives.push(self.alternative(scope, want));
        }
        self.grammar.rules[id].body = Expr::one_of(alternatives);
        id
    }

    /// Something that can match nothing, to hide a left call behind.
    pub(super) fn nothing_much(&mut self, scope: &Scope) -> Expr {
        weighted!(self;
            2 => Expr::Optional(Box::new(self.letter())),
            1 => Expr::at_least(0, Expr::literal(" ")),
            1 => self.assertion(scope),
        )
    }
}
