//! Parts whose code marks or moves a label of their sequence. An alternative that starts alike must
//! not notice.

use super::sequence::with_labels;
use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{
    Action, Amount, Code, Expr, Meddling, Part, Returns, Sequence, Terminal,
};

impl Generator<'_> {
    pub(super) fn maybe_meddle(&mut self, parts: &mut Vec<Part>, scope: &Scope, want: Want) {
        let scope = &with_labels(scope, parts);
        let is_visible = |part: &&Part| {
            part.label
                .as_ref()
                .is_some_and(|label| scope.labels.contains(label))
        };
        let Some(Part {
            label: Some(label),
            expr,
            ..
        }) = parts.iter().find(is_visible)
        else {
            return;
        };
        if !(self.dialect.meddling && self.allows_code(scope) && self.random.percent(45)) {
            return;
        }
        // Without an action, the label is still needed for the value of the sequence.
        let (can_mark, can_move) = (self.gives_made(expr), want == Want::Made);
        let meddler = weighted!(self;
            when(can_mark, 4) => {
                Expr::Predicate(self.polarity(), self.meddling_code(scope, Meddling::Mark, label))
            },
            when(can_mark && want != Want::Plain, 3) => {
                self.nested_action(scope, Meddling::Mark, label)
            },
            when(can_move, 3) => self.nested_action(scope, Meddling::Move, label),
            when(can_move && self.dialect.parameters && self.has_room_for_a_rule(), 4) => {
                let rule = self.new_rule_taking_a_value(Want::Plain);
                Expr::Call(rule, Some(Amount::Consuming(label.clone())))
            },
            1 => return,
        );
        parts.push(Part::bare(meddler));
    }

    fn gives_made(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Call(rule, _) => {
                matches!(
                    self.grammar.rules[*rule].returns,
                    Returns::Made | Returns::MadeLikeSibling
                )
            }
            Expr::Terminal(terminal) => *terminal == Terminal::Matcher,
            _ => expr.action().is_some_and(|action| action.makes_value),
        }
    }

    fn nested_action(&mut self, scope: &Scope, meddling: Meddling, label: &str) -> Expr {
        let letter = self.letter();
        let matched = weighted!(self;
            1 => letter,
            1 => Expr::Optional(Box::new(letter)),
        );
        Expr::Sequence(Sequence {
            parts: vec![Part::bare(matched)],
            action: Some(Action {
                code: self.meddling_code(scope, meddling, label),
                makes_value: false,
                objection: None,
            }),
            variant: None,
        })
    }

    fn meddling_code(&mut self, scope: &Scope, meddling: Meddling, label: &str) -> Code {
        let mut code = self.code(scope);
        code.labels.retain(|other| other != label);
        code.labels.push(label.into());
        code.meddling = Some((meddling, label.into()));
        code
    }
}
