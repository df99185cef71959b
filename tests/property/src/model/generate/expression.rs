//! Expressions of every kind, by what their value is wanted for.

use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{Amount, Expr, Polarity, Repeat, Terminal};

impl Generator<'_> {
    pub(super) fn expression(&mut self, scope: &Scope, want: Want) -> Expr {
        let inner = &scope.deeper();
        let nests = scope.depth > 0;
        if want == Want::Made {
            return weighted!(self;
                6 => self.sequence(inner, want),
                when(nests, 2) => self.choice(inner, want),
                5 => self.call(scope, want),
                1 => Expr::Terminal(Terminal::Matcher),
            );
        }
        let nests_pegjs = nests && !scope.is_classic();
        weighted!(self;
            12 => self.terminal(),
            4 => self.lexical(),
            8 => self.call(scope, want),
            when(self.dialect.skip && self.has_room_for_a_rule(), 3) => self.empty_rule(),
            when(!scope.arguments.is_empty(), 16) => {
                let index = self.random.below(scope.arguments.len());
                Expr::Argument(index, Box::new(scope.arguments[index].clone()))
            },
            when(nests, 3) => self.sequence(inner, want),
            when(nests, 4) => self.choice(inner, want),
            when(nests, 8) => self.wrapper(inner, want),
            when(nests_pegjs, 3) => Expr::Text(Box::new(self.operand(inner, Want::Unread))),
            when(nests_pegjs && self.dialect.recover, 6) => self.recovery(inner, want),
            when(scope.is_classic(), 12) => self.classic(scope),
        )
    }

    /// An expression that is a sequence more often than usual.
    pub(super) fn operand(&mut self, scope: &Scope, want: Want) -> Expr {
        weighted!(self;
            1 => self.sequence(&scope.deeper(), want),
            2 => self.expression(scope, want),
        )
    }

    /// An option or a list of what is wanted.
    pub(super) fn wrapper(&mut self, scope: &Scope, want: Want) -> Expr {
        let item = self.operand(scope, want);
        weighted!(self;
            3 => Expr::Optional(Box::new(item)),
            4 => Expr::at_least(self.random.below(2), item),
            3 => self.counted(scope, item),
        )
    }

    fn counted(&mut self, scope: &Scope, item: Expr) -> Expr {
        let low = self.random.below(3);
        let high = Amount::Fixed((low + self.random.below(3)).max(1));
        let (min, max) = weighted!(self;
            4 => (Amount::Fixed(low), Some(high)),
            when(!scope.is_classic(), 3) => (Amount::Fixed(low), None),
            1 => (Amount::Fixed(low), Some(Amount::Fixed(self.random.between(15, 34)))),
            when(!scope.labels.is_empty(), 8) => {
                let amount = Amount::From(self.random.pick(&scope.labels).clone());
                let min = if self.random.percent(60) { amount.clone() } else { Amount::Fixed(0) };
                (min, Some(amount))
            },
        );
        let delimiter = (!scope.is_classic() && self.random.percent(50)).then(|| {
            weighted!(self;
                2 => self.letter(),
                1 => self.expression(scope, Want::Unread),
            )
        });
        Expr::Repeat(Box::new(Repeat {
            item,
            min,
            max,
            delimiter,
            collector: None,
        }))
    }

    pub(super) fn recovery(&mut self, scope: &Scope, want: Want) -> Expr {
        let attempt = Box::new(self.operand(scope, want));
        Expr::Recover {
            attempt,
            skip: Box::new(self.resynchronisation()),
        }
    }

    /// A lookahead or a predicate.
    pub(super) fn assertion(&mut self, scope: &Scope) -> Expr {
        let polarity = self.polarity();
        weighted!(self;
            1 => Expr::Lookahead(polarity, Box::new(self.expression(scope, Want::Unread))),
            when(self.allows_code(scope), 1) => Expr::Predicate(polarity, self.code(scope)),
        )
    }

    pub(super) fn polarity(&mut self) -> Polarity {
        self.random
            .weighted(&[(2, Polarity::Positive), (3, Polarity::Negative)])
    }

    pub(super) fn allows_code(&self, scope: &Scope) -> bool {
        self.dialect.code && !scope.is_classic()
    }
}
