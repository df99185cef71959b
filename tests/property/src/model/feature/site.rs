//! What a feature can ask about an expression.

use crate::model::analysis::{Recursion, end_operands, is_certain, most_items, open_labels};
use crate::model::grammar::{
    Associativity, Collector, Expr, Grammar, Helper, Meddling, Notation, Objection, Part, Returns,
    Rule, RuleId, Sequence, State, Submodule, Surface, Variant,
};

/// An expression in its surroundings.
pub struct Site<'a> {
    pub grammar: &'a Grammar,
    pub recursion: &'a Recursion,
    pub id: RuleId,
    pub rule: &'a Rule,
    pub expr: &'a Expr,
}

/// Whether an end operand lies in an expression.
type HoldsOperand<'a> = &'a dyn Fn(&Expr) -> bool;

impl<'a> Site<'a> {
    pub fn has(&self, submodule: Submodule) -> bool {
        self.grammar.submodules.contains(&submodule)
    }

    pub fn is_written(&self, notation: Notation, surface: Surface) -> bool {
        self.rule.notation == notation && self.grammar.surface == surface
    }

    pub fn calls(&self, test: fn(&Rule) -> bool) -> bool {
        matches!(self.expr, Expr::Call(id, _) if test(&self.grammar.rules[*id]))
    }

    pub fn sequence(&self) -> Option<&Sequence> {
        match self.expr {
            Expr::Sequence(sequence) => Some(sequence),
            _ => None,
        }
    }

    pub fn loop_item(&self) -> Option<&Expr> {
        match self.expr {
            Expr::Repeat(repeat) if repeat.max.is_none() => Some(&repeat.item),
            _ => None,
        }
    }

    pub fn builds(&self, test: fn(&Variant) -> bool) -> bool {
        self.sequence()
            .and_then(|sequence| sequence.variant.as_ref())
            .is_some_and(test)
    }

    /// The test is given the most items that a label can have, and whether it is sure to have one.
    pub fn has_field(&self, test: fn(usize, bool) -> bool) -> bool {
        let mut labels = open_labels(self.expr)
            .into_iter()
            .filter_map(|part| part.label.as_ref());
        self.builds(|_| true)
            && labels.any(|label| test(most_items(self.expr, label), is_certain(self.expr, label)))
    }

    /// Whether this is a sequence whose action reads such a collection.
    pub fn collects(&self, collector: Collector) -> bool {
        let is_read = |part: &Part| {
            self.expr
                .code()
                .zip(part.label.as_ref())
                .is_some_and(|(code, label)| code.labels.contains(label))
        };
        let mut parts = self
            .sequence()
            .into_iter()
            .flat_map(|sequence| &sequence.parts);
        parts.any(|part| {
            is_read(part)
                && matches!(&part.expr, Expr::Repeat(repeat) if repeat.collector == Some(collector))
        })
    }

    pub fn has_cut(&self) -> bool {
        self.expr.children().contains(&&Expr::Cut)
    }

    pub fn objects_with(&self, objection: Objection) -> bool {
        self.expr
            .action()
            .is_some_and(|action| action.objection == Some(objection))
    }

    pub fn asks_for(&self, helper: Helper) -> bool {
        self.expr
            .code()
            .is_some_and(|code| code.helper == Some(helper))
    }

    /// Whether two alternatives at least `distance` apart have the same beginning.
    pub fn alternatives_share(
        &self,
        distance: usize,
        beginning: impl Fn(&'a Expr) -> &'a Expr,
    ) -> bool {
        let all: Vec<_> = self.expr.alternatives().iter().map(beginning).collect();
        (0..all.len()).any(|index| {
            all.iter()
                .skip(index + distance)
                .any(|other| *other == all[index])
        })
    }

    pub fn shares_prefix_behind_call(&self) -> bool {
        !self.alternatives_share(1, Expr::first_part)
            && self.alternatives_share(1, |expr| match expr.first_part() {
                Expr::Call(id, _) => self.grammar.rules[*id].body.first_part(),
                first => first,
            })
    }

    pub fn is_growth_step(&self) -> bool {
        self.sequence().is_some()
            && !self.rule.has_levels()
            && self.rule.body.alternatives().contains(self.expr)
            && self.recursion.can_left_call_cycle_of(self.id, self.expr)
    }

    pub fn is_operator(&self, wanted: Associativity) -> bool {
        self.rule
            .body
            .alternatives()
            .iter()
            .any(|level| matches!(level, Expr::Level(found, all) if *found == wanted && all.contains(self.expr)))
    }

    /// Empty unless this is an operator.
    pub fn end_operands(&self) -> Vec<&'a Expr> {
        let is_its_level =
            |level: &Expr| matches!(level, Expr::Level(_, all) if all.contains(self.expr));
        if !self.rule.body.alternatives().iter().any(is_its_level) {
            return Vec::new();
        }
        end_operands(self.grammar, self.id, self.expr)
    }

    /// Whether this is an operator with an end operand, and its last part passes the test.
    pub fn ends_with(&self, test: fn(&Expr, HoldsOperand) -> bool) -> bool {
        let operands = self.end_operands();
        let is_operand =
            |expr: &&Expr| operands.iter().any(|operand| std::ptr::eq(*operand, *expr));
        let holds_operand = |expr: &Expr| expr.descendants().iter().any(is_operand);
        !operands.is_empty()
            && self
                .expr
                .children()
                .last()
                .is_some_and(|last| test(last, &holds_operand))
    }

    pub fn starts_with_its_rule(&self) -> bool {
        self.expr.first_part().is_call_of(self.id)
    }

    /// Whether this is a recursive alternative of a public rule that some cycle avoids.
    pub fn is_step_of_inner_rule(&self) -> bool {
        self.is_growth_step() && self.rule.public && !self.recursion.is_on_every_cycle(self.id)
    }

    pub fn has_head(&self) -> bool {
        self.recursion.head(self.id).is_some()
    }

    /// The earlier alternatives of the rule that start with the same call as this one, if the rule
    /// that they call passes the test.
    fn rivals(&self, test: impl Fn(&Rule) -> bool) -> Vec<&'a Expr> {
        let call = self.expr.first_part();
        let all = self.rule.body.alternatives();
        match (
            call,
            all.iter().position(|one| std::ptr::eq(one, self.expr)),
        ) {
            (Expr::Call(id, _), Some(own)) if test(&self.grammar.rules[*id]) => all[..own]
                .iter()
                .filter(|rival| rival.first_part() == call)
                .collect(),
            _ => Vec::new(),
        }
    }

    /// Whether this alternative uses a value that could be shared with an earlier one, whose second
    /// part passes the test and meddles with that value.
    pub fn follows_meddler(&self, meddling: Meddling, test: fn(&Expr) -> bool) -> bool {
        let uses_value = self.sequence().is_none_or(|sequence| {
            let label = sequence.parts[0].label.as_ref();
            self.expr
                .code()
                .zip(label)
                .is_some_and(|(code, label)| code.labels.contains(label))
        });
        let meddles = |rival: &&Expr| {
            rival.children().get(1).is_some_and(|second| {
                test(second) && second.meddlings().any(|(how, _)| how == meddling)
            })
        };
        uses_value
            && self
                .rivals(|rule| rule.returns == Returns::Made)
                .iter()
                .any(meddles)
            && !self.grammar.expressions().any(is_stateful)
    }

    /// Whether this alternative runs again an action that names `state`.
    pub fn repeats_code_naming(&self, state: State) -> bool {
        let always_names_it = |rule: &Rule| rule.body.alternatives().iter().all(is_stateful);
        self.grammar.state == state && !self.rivals(always_names_it).is_empty()
    }

    /// Whether the grammar skips, and this rule is no token.
    pub fn skips(&self) -> bool {
        self.grammar.skip.is_some() && !self.rule.token
    }

    pub fn is_called_by_skip(&self) -> bool {
        let mut exprs = self.grammar.skip.iter().flat_map(Expr::descendants);
        exprs.any(|expr| expr.is_call_of(self.id))
    }

    /// Whether this is a sequence that consumes, and then calls a rule that need not.
    pub fn ends_with_empty_rule(&self) -> bool {
        self.sequence().is_some()
            && !self.recursion.is_nullable(self.expr)
            && self.expr.children().last().is_some_and(|last| {
                matches!(last, Expr::Call(..)) && self.recursion.is_nullable(last)
            })
    }
}

fn is_stateful(expr: &Expr) -> bool {
    expr.code().is_some_and(|code| code.stateful)
}

pub fn has_nested_predicate_reading_label(sequence: &Sequence) -> bool {
    let is_own = |name| {
        sequence
            .parts
            .iter()
            .any(|part| part.label.as_ref() == Some(name))
    };
    let nested = sequence
        .parts
        .iter()
        .flat_map(|part| part.expr.descendants().split_off(1));
    nested
        .into_iter()
        .any(|expr| matches!(expr, Expr::Predicate(_, code) if code.labels.iter().any(is_own)))
}
