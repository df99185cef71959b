//! Choices, most of them with alternatives that begin alike.

use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{Amount, Expr, Part};

impl Generator<'_> {
    pub(super) fn choice(&mut self, scope: &Scope, want: Want) -> Expr {
        let mut alternatives = weighted!(self;
            4 => self.several(2, 3, |this| this.alternative(scope, want)),
            4 => self.sharing_a_prefix(scope, want),
            when(self.has_room_for_a_rule(), 3) => self.sharing_behind_calls(scope, want),
        );
        if self.random.percent(35) {
            let stranger = self.alternative(scope, want);
            self.random.insert_anywhere(&mut alternatives, stranger);
        }
        Expr::Choice(alternatives)
    }

    pub(super) fn alternative(&mut self, scope: &Scope, want: Want) -> Expr {
        weighted!(self;
            3 => self.sequence(scope, want),
            2 => self.expression(scope, want),
        )
    }

    fn sharing_a_prefix(&mut self, scope: &Scope, want: Want) -> Vec<Expr> {
        if self.random.percent(30) {
            return self.sharing_a_call(scope, want);
        }
        let prefix = self.prefix(scope, want);
        self.several(2, 3, |this| this.continuation(scope, want, &prefix))
    }

    /// The textbook shape: `term "+" sum / term`.
    pub(super) fn sharing_a_call(&mut self, scope: &Scope, want: Want) -> Vec<Expr> {
        let call = self.call(scope, want);
        let mut alternatives = self.several(1, 2, |this| {
            let first = this.maybe_labelled(scope, call.clone());
            let more = this.random.between(1, 2);
            this.sequence_after(scope, want, vec![first], more)
        });
        alternatives.push(call);
        alternatives
    }

    fn sharing_behind_calls(&mut self, scope: &Scope, want: Want) -> Vec<Expr> {
        // The prefix is copied into other rules, so it may use nothing of this one.
        let closed = &Scope::new(scope.notation, scope.depth);
        let prefix = self.prefix(closed, Want::Plain);
        self.several(2, 3, |this| {
            if !this.has_room_for_a_rule() || this.random.percent(30) {
                return this.continuation(scope, want, &prefix);
            }
            let id = this.declare(scope.notation, want);
            let mut ways = this.several(1, 2, |this| this.continuation(closed, want, &prefix));
            if this.random.percent(25) {
                let stranger = this.alternative(closed, want);
                this.random.insert_anywhere(&mut ways, stranger);
            }
            this.grammar.rules[id].body = Expr::one_of(ways);
            if this.random.percent(60) {
                return Expr::Call(id, None);
            }
            let first = this.maybe_labelled(scope, Expr::Call(id, None));
            this.sequence_after(scope, want, vec![first], 1)
        })
    }

    fn prefix(&mut self, scope: &Scope, want: Want) -> Vec<Part> {
        let mut parts = Vec::new();
        let length = self.random.between(1, 2);
        self.extend(&mut parts, scope, want, length);
        self.maybe_meddle(&mut parts, scope, want);
        parts
    }

    fn continuation(&mut self, scope: &Scope, want: Want, prefix: &[Part]) -> Expr {
        let mut parts = prefix.to_vec();
        if self.random.percent(20) {
            parts.truncate(1);
        }
        if !parts
            .iter()
            .flat_map(|part| part.expr.descendants())
            .any(may_read_labels)
        {
            for part in parts.iter_mut().filter(|part| part.label.is_some()) {
                weighted!(self;
                    2 => {},
                    2 => part.label = Some(self.label()),
                    1 => part.label = None,
                );
            }
        }
        // A lone predicate is no operand, so it must not be all there is.
        let least = usize::from(matches!(parts[0].expr, Expr::Predicate(..)));
        let more = self.random.weighted(&[(2, least), (5, 1), (2, 2)]);
        self.sequence_after(scope, want, parts, more)
    }
}

fn may_read_labels(expr: &Expr) -> bool {
    match expr {
        Expr::Call(_, argument) => argument.is_some(),
        Expr::Repeat(repeat) => matches!(repeat.max, Some(Amount::From(_))),
        _ => expr.code().is_some(),
    }
}
