//! Turns rules whose actions make values into `#[node]` rules, so that those come in every shape.

use super::Generator;
use crate::model::analysis::{is_valid, open_labels};
use crate::model::grammar::{
    Amount, Collector, Expr, Grammar, Part, Returns, RuleId, Sequence, Terminal, Variant,
};

impl Generator<'_> {
    /// Callers come before the rules that they take their values from.
    pub(super) fn derive_types(&mut self) {
        if self
            .grammar
            .rules
            .iter()
            .any(|rule| rule.body.meddlings().next().is_some())
        {
            return;
        }
        for id in 0..self.grammar.rules.len() {
            let rule = &self.grammar.rules[id];
            let is_made: bool = matches!(rule.returns, Returns::Made | Returns::MadeLikeSibling);
            if is_made && rule.arguments.is_empty() && self.random.percent(85) {
                let before: Grammar = self.grammar.clone();
                if !self.derive_type(id) || !is_valid(&self.grammar) {
                    self.grammar = before;
                }
            }
        }
    }

    fn derive_type(&mut self, id: RuleId) -> bool {
        let mut body: Expr = self.grammar.rules[id].body.clone();
        let is_sole: bool = !matches!(body, Expr::Choice(_) | Expr::Level(..));
        let mut is_sound: bool = true;
        for_each_operator(&mut body, true, &mut |operator| {
            is_sound &= self.make_variant(operator, id, is_sole)
        });
        let has_span: bool = self.random.percent(50);
        let rule = &mut self.grammar.rules[id];
        (rule.body, rule.returns) = (body, Returns::Node { has_span });
        let builds = |operator: &&Expr| {
            matches!(
                operator,
                Expr::Sequence(Sequence {
                    variant: Some(_),
                    ..
                })
            )
        };
        is_sound && rule.operators().iter().any(builds)
    }

    fn make_variant(&mut self, operator: &mut Expr, id: RuleId, is_sole: bool) -> bool {
        if !matches!(operator, Expr::Sequence(_)) {
            let only = Part {
                plucked: matches!(operator, Expr::Call(..)),
                ..Part::bare(operator.clone())
            };
            *operator = Expr::Sequence(Sequence {
                parts: vec![only],
                action: None,
                variant: None,
            });
        }
        drop_made_actions(operator);
        let read: Vec<String> = operator
            .descendants()
            .into_iter()
            .flat_map(labels_read)
            .collect();
        let Expr::Sequence(sequence) = operator else {
            return false;
        };
        let called = sequence.parts.iter().find_map(|part| match part.expr {
            Expr::Call(rule, _) if part.plucked => Some(rule),
            _ => None,
        });
        if let Some(rule) = called.filter(|_| !is_sole) {
            let name: String = self.grammar.rules[rule].name.to_uppercase();
            sequence.variant = (rule != id).then_some(Variant::OfCall(name));
            drop_unread_labels(operator, &read);
        } else {
            sequence
                .parts
                .iter_mut()
                .for_each(|part| part.plucked = false);
            let name = format!("V{}", self.random.below(4));
            sequence.variant = Some(if is_sole {
                Variant::Struct
            } else {
                Variant::Named(name)
            });
            self.make_fields(operator, &read);
            // A choice that is the whole body is not one alternative.
            if is_sole
                && is_only_a_choice(operator)
                && let Expr::Sequence(sequence) = operator
            {
                sequence.variant = Some(Variant::Named("V0".into()));
            }
        }
        // Nothing tells a field the type of a matcher or a block.
        let is_untyped = |expr: &Expr| match expr {
            Expr::Repeat(repeat) => repeat.collector == Some(Collector::Started),
            _ => *expr == Expr::Terminal(Terminal::Matcher),
        };
        let open: Vec<&Part> = open_labels(operator);
        let mut others = operator
            .descendants()
            .into_iter()
            .flat_map(labelled_parts)
            .filter(|part| !open.iter().any(|field| std::ptr::eq(*field, *part)));
        !operator.descendants().into_iter().any(is_untyped)
            && others.all(|part| open.iter().all(|field| field.label != part.label))
    }

    /// Moves labels into groups, adds some, and names those of one kind alike so that they repeat.
    fn make_fields(&mut self, expr: &mut Expr, read: &[String]) {
        let sequence: &mut Sequence = match expr {
            Expr::Sequence(sequence) if sequence.action.is_none() => sequence,
            Expr::Choice(_) | Expr::Optional(_) => {
                return expr
                    .children_mut()
                    .into_iter()
                    .for_each(|child| self.make_group(child, read));
            }
            Expr::Repeat(repeat) if repeat.collector.is_none() => {
                return expr
                    .children_mut()
                    .into_iter()
                    .for_each(|child| self.make_group(child, read));
            }
            Expr::Recover { attempt, .. } => return self.make_group(attempt, read),
            _ => return drop_unread_labels(expr, read),
        };
        for part in &mut sequence.parts {
            if part
                .label
                .as_ref()
                .is_none_or(|label| !read.contains(label))
            {
                part.label = match &part.expr {
                    Expr::Terminal(Terminal::Literal(..)) if self.random.percent(40) => {
                        Some("word".into())
                    }
                    Expr::Terminal(Terminal::Class(_) | Terminal::Any)
                        if self.random.percent(70) =>
                    {
                        Some("letter".into())
                    }
                    Expr::Call(rule, _) if part.label.is_some() && self.random.percent(60) => {
                        Some(format!("of{rule}"))
                    }
                    other if !other.children().is_empty() && self.random.percent(60) => None,
                    _ => part.label.take(),
                };
            }
            if part.label.is_some() {
                drop_unread_labels(&mut part.expr, read)
            } else {
                self.make_fields(&mut part.expr, read)
            }
        }
    }

    fn make_group(&mut self, expr: &mut Expr, read: &[String]) {
        if matches!(
            expr,
            Expr::Terminal(Terminal::Literal(..) | Terminal::Class(_))
        ) {
            *expr = Expr::all_of([expr.clone()]);
        }
        self.make_fields(expr, read);
        if let Expr::Sequence(Sequence {
            parts,
            action: None,
            ..
        }) = expr
            && let [
                Part {
                    label: None,
                    plucked: false,
                    expr: only,
                },
            ] = &parts[..]
        {
            *expr = only.clone();
        }
    }
}

fn for_each_operator(expr: &mut Expr, is_body: bool, visit: &mut dyn FnMut(&mut Expr)) {
    match expr {
        Expr::Choice(all) if is_body => all
            .iter_mut()
            .for_each(|one| for_each_operator(one, false, visit)),
        Expr::Level(_, all) => all.iter_mut().for_each(visit),
        _ => visit(expr),
    }
}

fn is_only_a_choice(expr: &Expr) -> bool {
    match expr {
        Expr::Sequence(sequence) => {
            matches!(&sequence.parts[..], [only] if only.label.is_none() && is_only_a_choice(&only.expr))
        }
        _ => matches!(expr, Expr::Choice(_)),
    }
}

fn drop_made_actions(expr: &mut Expr) {
    if let Expr::Sequence(sequence) = expr {
        sequence.action.take_if(|action| action.makes_value);
    }
    expr.children_mut().into_iter().for_each(drop_made_actions);
}

fn drop_unread_labels(expr: &mut Expr, read: &[String]) {
    if let Expr::Sequence(sequence) = expr {
        for part in &mut sequence.parts {
            part.label.take_if(|label| !read.contains(label));
        }
    }
    expr.children_mut()
        .into_iter()
        .for_each(|child| drop_unread_labels(child, read));
}

fn labelled_parts(expr: &Expr) -> Vec<&Part> {
    let Expr::Sequence(sequence) = expr else {
        return Vec::new();
    };
    sequence
        .parts
        .iter()
        .filter(|part| part.label.is_some())
        .collect()
}

fn labels_read(expr: &Expr) -> Vec<String> {
    let amounts: Vec<&Amount> = match expr {
        Expr::Call(_, amount) => amount.iter().collect(),
        Expr::Repeat(repeat) => std::iter::once(&repeat.min).chain(&repeat.max).collect(),
        _ => {
            return expr
                .code()
                .map(|code| code.labels.clone())
                .unwrap_or_default();
        }
    };
    let label = |amount: &Amount| {
        if let Amount::From(label) = amount {
            Some(label.clone())
        } else {
            None
        }
    };
    amounts.into_iter().filter_map(label).collect()
}
