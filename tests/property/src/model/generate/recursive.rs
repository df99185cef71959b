//! Bodies of left-recursive rules and of rules with precedence levels.

use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{Associativity, Expr, Notation, Part, RuleId};

const OPERATORS: &[&str] = &["+", "-", "*", "^", "!", ","];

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
    fn nothing_much(&mut self, scope: &Scope) -> Expr {
        weighted!(self;
            2 => Expr::Optional(Box::new(self.letter())),
            1 => Expr::at_least(0, Expr::literal(" ")),
            1 => self.assertion(scope),
        )
    }

    pub(super) fn levels(&mut self, id: RuleId, want: Want) -> Expr {
        let scope = &Scope::new(Notation::PegJs, 0);
        let mut levels = self.several(1, 4, |this| {
            let associativity = this.random.weighted(&[
                (3, Associativity::Left),
                (2, Associativity::Right),
                (1, Associativity::Neither),
            ]);
            Expr::Level(
                associativity,
                this.several(1, 2, |this| this.application(id, scope, want)),
            )
        });
        if self.random.percent(40) {
            let inner = self.maybe_labelled(scope, Expr::Call(id, None));
            let [open, close] = ["(", ")"].map(|bracket| Part::bare(Expr::literal(bracket)));
            levels.push(self.conclude(scope, want, vec![open, inner, close]));
        }
        levels.push(self.alternative(scope, want));
        Expr::Choice(levels)
    }

    fn application(&mut self, id: RuleId, scope: &Scope, want: Want) -> Expr {
        // `e` is an operand and `o` an operator.
        let shape =
            self.random
                .weighted(&[(8, "eoe"), (3, "oe"), (3, "eo"), (1, "eoeoe"), (1, "eoeo")]);
        let mut parts = Vec::new();
        for piece in shape.chars() {
            parts.push(match piece {
                'e' => self.maybe_labelled(scope, Expr::Call(id, None)),
                _ => self.operator(),
            });
        }
        if self.dialect.cut && parts.len() > 2 && self.random.percent(30) {
            parts.insert(2, Part::bare(Expr::Cut));
        }
        self.conclude(scope, want, parts)
    }

    fn operator(&mut self) -> Part {
        Part::bare(weighted!(self;
            6 => Expr::literal(self.random.pick::<&str>(OPERATORS)),
            1 => self.terminal(),
        ))
    }
}
