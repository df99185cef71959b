//! Bodies of rules with precedence levels.

use super::sequence::with_labels;
use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{Associativity, Expr, Notation, Part, RuleId};

const OPERATORS: &[&str] = &["+", "-", "*", "^", "!", ","];

impl Generator<'_> {
    pub(super) fn levels(&mut self, id: RuleId, want: Want) -> Expr {
        let scope = &Scope::new(Notation::PegJs, 0);
        let mut levels = self.several(1, 4, |this| {
            let associativity = this.random.weighted(&[
                (3, Associativity::Left),
                (2, Associativity::Right),
                (2, Associativity::Neither),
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
        let shape = self.random.weighted(&[
            (8, "eoE"),
            (4, "oE"),
            (3, "eo"),
            (1, "eoeoE"),
            (1, "eoeo"),
            (3, "e/"),
            (1, "o/"),
            (1, "eoe?"),
            (1, "eo?"),
            (2, "e+"),
            (1, "oe*"),
        ]);
        let mut parts = self.pieces(shape, id, scope, want);
        if self.dialect.cut && parts.len() > 2 && self.random.percent(30) {
            parts.insert(2, Part::bare(Expr::Cut));
        }
        while self.random.percent(25) {
            let trailer = self.trailer(&with_labels(scope, &parts), want);
            parts.push(trailer);
        }
        self.conclude(scope, want, parts)
    }

    /// `o` is an operator, `e` an operand and `E` one that may be wrapped. The signs are a choice,
    /// an option and loops of an operator with its operand.
    fn pieces(&mut self, shape: &str, id: RuleId, scope: &Scope, want: Want) -> Vec<Part> {
        let mut parts = Vec::new();
        for piece in shape.chars() {
            let visible = &with_labels(scope, &parts);
            let nested = |this: &mut Self, shape| {
                let want = if want == Want::Made {
                    want
                } else {
                    Want::Plain
                };
                let parts = this.pieces(shape, id, visible, want);
                this.conclude(visible, want, parts)
            };
            let expr = match piece {
                'o' => {
                    parts.push(self.operator());
                    continue;
                }
                'e' => Expr::Call(id, None),
                'E' => self.wrapped_operand(id),
                '/' => {
                    let other = self.random.weighted(&[(3, "o"), (2, "oE"), (1, "oeo")]);
                    let mut ways = vec![nested(self, "oE")];
                    let other = nested(self, other);
                    self.random.insert_anywhere(&mut ways, other);
                    Expr::Choice(ways)
                }
                '?' => Expr::Optional(Box::new(nested(self, "oE"))),
                _ => Expr::at_least(usize::from(piece == '+'), nested(self, "oE")),
            };
            parts.push(self.labelled_if_made(scope, want, expr));
        }
        parts
    }

    fn wrapped_operand(&mut self, id: RuleId) -> Expr {
        let operand = Expr::Call(id, None);
        weighted!(self;
            12 => operand,
            1 => Expr::Optional(Box::new(operand)),
            1 => Expr::Text(Box::new(operand)),
            when(self.dialect.recover, 8) => Expr::Recover {
                attempt: Box::new(operand),
                skip: Box::new(self.resynchronisation()),
            },
        )
    }

    /// Something that can match nothing, though not all of it leaves the operand at the end.
    fn trailer(&mut self, scope: &Scope, want: Want) -> Part {
        let expr = weighted!(self;
            6 => return Part::bare(self.nothing_much(scope)),
            3 => return Part::bare(self.empty_rule()),
            when(self.dialect.recover, 2) => Expr::Recover {
                attempt: Box::new(self.letter()),
                skip: Box::new(Expr::literal("")),
            },
            when(want == Want::Made, 2) => {
                let option = Part::bare(Expr::Optional(Box::new(self.letter())));
                self.conclude(scope, want, vec![option])
            },
        );
        self.labelled_if_made(scope, want, expr)
    }

    /// How the operands were grouped shows only in the values that are read.
    fn labelled_if_made(&mut self, scope: &Scope, want: Want, expr: Expr) -> Part {
        if want != Want::Made || matches!(expr, Expr::Call(..)) {
            return self.maybe_labelled(scope, expr);
        }
        Part {
            label: Some(self.label()),
            ..Part::bare(expr)
        }
    }

    pub(super) fn operator(&mut self) -> Part {
        Part::bare(weighted!(self;
            6 => Expr::literal(self.random.pick::<&str>(OPERATORS)),
            1 => self.terminal(),
        ))
    }
}
