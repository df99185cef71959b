//! Has some loops over characters collect them into a string.

use super::Generator;
use crate::model::analysis::gives_element;
use crate::model::grammar::{Collector, Expr, Grammar};
use crate::model::random::Random;

impl Generator<'_> {
    pub(super) fn add_collectors(&mut self) {
        let before: Grammar = self.grammar.clone();
        // The instances of a rule with parameters must stay alike.
        for rule in self
            .grammar
            .rules
            .iter_mut()
            .filter(|rule| rule.arguments.is_empty())
        {
            visit(&mut rule.body, false, &before, self.random);
        }
    }
}

fn visit(expr: &mut Expr, is_labelled: bool, grammar: &Grammar, random: &mut Random) {
    match expr {
        Expr::Sequence(sequence) => {
            // In the value of a sequence with no action, a block's type would have to be declared.
            let has_action: bool = sequence.action.is_some();
            for part in &mut sequence.parts {
                visit(
                    &mut part.expr,
                    has_action && part.label.is_some(),
                    grammar,
                    random,
                );
            }
        }
        Expr::Repeat(repeat) if gives_element(grammar, &repeat.item) && random.percent(70) => {
            let started: usize = usize::from(is_labelled);
            repeat.collector = Some(random.weighted(&[
                (2, Collector::String),
                (2, Collector::Cow),
                (started, Collector::Started),
            ]));
        }
        _ => expr
            .children_mut()
            .into_iter()
            .for_each(|child| visit(child, false, grammar, random)),
    }
}
