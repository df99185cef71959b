//! Sequences, with their labels, plucks, cuts and actions.

use super::{Generator, Scope, Want, weighted, when};
use crate::model::analysis::has_known_type;
use crate::model::grammar::{
    Action, Code, Expr, Helper, InputKind, Meddling, Objection, Part, Sequence,
};

impl Generator<'_> {
    pub(super) fn sequence(&mut self, scope: &Scope, want: Want) -> Expr {
        let length = self.random.between(1, 3);
        self.sequence_after(scope, want, Vec::new(), length)
    }

    /// The given parts, `more` parts, and whatever makes the value fit.
    pub(super) fn sequence_after(
        &mut self,
        scope: &Scope,
        want: Want,
        mut parts: Vec<Part>,
        more: usize,
    ) -> Expr {
        self.maybe_meddle(&mut parts, scope, want);
        self.extend(&mut parts, scope, want, more);
        self.maybe_meddle(&mut parts, scope, want);
        if want == Want::Made && self.random.percent(12) {
            let made = self.expression(&with_labels(scope, &parts), want);
            parts.push(Part {
                plucked: true,
                ..Part::bare(made)
            });
            self.extend(&mut parts, scope, Want::Plain, 1);
            return Expr::Sequence(Sequence {
                parts,
                action: None,
                variant: None,
            });
        }
        self.conclude(scope, want, parts)
    }

    /// Adds `count` parts, and now and then an assertion or a cut among them.
    pub(super) fn extend(
        &mut self,
        parts: &mut Vec<Part>,
        scope: &Scope,
        want: Want,
        count: usize,
    ) {
        for _ in 0..count {
            let visible = &with_labels(scope, parts);
            let may_cut = self.dialect.cut && !scope.is_classic() && !parts.is_empty();
            if may_cut && self.random.percent(25) && parts.iter().all(|part| part.expr != Expr::Cut)
            {
                parts.push(Part::bare(Expr::Cut));
            }
            if self.random.percent(6) {
                parts.push(Part::bare(self.assertion(visible)));
            }
            parts.push(self.part(visible, want));
            if self.random.percent(9) {
                parts.push(Part::bare(self.assertion(&with_labels(scope, parts))));
            }
        }
    }

    fn part(&mut self, scope: &Scope, want: Want) -> Part {
        let has_action = want != Want::Plain && self.allows_code(scope);
        let nests = has_action && scope.depth > 0;
        let inner = &scope.deeper();
        let made = weighted!(self;
            12 => {
                let expr = self.expression(scope, Want::Plain);
                return self.maybe_labelled(scope, expr);
            },
            when(want != Want::Plain, 4) => return Part::bare(self.expression(scope, Want::Unread)),
            when(nests, 2) => self.expression(inner, Want::Made),
            when(nests, 2) => self.wrapper(inner, Want::Made),
            when(nests && self.dialect.recover, 2) => self.recovery(inner, Want::Made),
        );
        Part {
            label: Some(self.label()),
            ..Part::bare(made)
        }
    }

    pub(super) fn maybe_labelled(&mut self, scope: &Scope, expr: Expr) -> Part {
        let chance = if matches!(expr, Expr::Call(..)) {
            85
        } else {
            55
        };
        let labelled = self.allows_code(scope)
            && self.random.percent(chance)
            && has_known_type(&self.grammar, &expr);
        Part {
            label: labelled.then(|| self.label()),
            ..Part::bare(expr)
        }
    }

    pub(super) fn label(&mut self) -> String {
        format!("la{}", self.fresh_id())
    }

    /// Ends a sequence with an action, with plucks or with neither.
    pub(super) fn conclude(&mut self, scope: &Scope, want: Want, mut parts: Vec<Part>) -> Expr {
        let has_effect = want == Want::Unread && self.allows_code(scope) && self.random.percent(50);
        let action = (want == Want::Made || has_effect)
            .then(|| self.action(&with_labels(scope, &parts), want == Want::Made));
        if action.is_none()
            && parts.len() == 1
            && (want != Want::Unread || parts[0].label.is_none())
        {
            return parts.remove(0).expr;
        }
        if want == Want::Plain && !scope.is_classic() && self.random.percent(25) {
            for part in &mut parts {
                let has_value = !matches!(
                    part.expr,
                    Expr::Lookahead(..) | Expr::Predicate(..) | Expr::Cut
                );
                part.plucked = has_value && self.random.percent(50);
            }
        }
        Expr::Sequence(Sequence {
            parts,
            action,
            variant: None,
        })
    }

    fn action(&mut self, scope: &Scope, makes_value: bool) -> Action {
        let objection = self.random.weighted(&[
            (40, None),
            (7, Some(Objection::Fail)),
            (2, Some(Objection::Error)),
            (
                when(self.dialect.input == InputKind::Str, 1),
                Some(Objection::Expected),
            ),
            (1, Some(Objection::QuestionMark)),
        ]);
        Action {
            code: self.code(scope),
            makes_value,
            objection,
        }
    }

    pub(super) fn code(&mut self, scope: &Scope) -> Code {
        let helper = self.random.weighted(&[
            (3, None),
            (5, Some(Helper::Range)),
            (3, Some(Helper::Text)),
            (1, Some(Helper::Offset)),
            (
                when(self.dialect.input == InputKind::Str, 1),
                Some(Helper::Location),
            ),
        ]);
        Code {
            id: self.fresh_id(),
            stateful: self.dialect.stateful && self.random.percent(50),
            helper,
            labels: scope
                .labels
                .iter()
                .filter(|_| self.random.percent(80))
                .cloned()
                .collect(),
            meddling: None,
        }
    }
}

/// Adds the labels of `parts`, but for those that they have moved.
pub(super) fn with_labels(scope: &Scope, parts: &[Part]) -> Scope {
    let mut scope = scope.clone();
    scope
        .labels
        .extend(parts.iter().filter_map(|part| part.label.clone()));
    for (meddling, moved) in parts.iter().flat_map(|part| part.expr.meddlings()) {
        scope
            .labels
            .retain(|label| meddling != Meddling::Move || label != moved);
    }
    scope
}
