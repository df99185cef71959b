//! Expressions, with no more parentheses than they need.

use super::{Printer, applied, code, parameter_name};
use crate::model::grammar::{
    Amount, Associativity, Expr, Part, Polarity, Repeat, Sequence, Terminal, Variant,
};

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Choice,
    Sequence,
    Prefix,
    Suffix,
    Primary,
}

fn binding(expr: &Expr) -> Binding {
    match expr {
        // A bare `$` would run into a following `^`.
        Expr::Choice(_) | Expr::Terminal(Terminal::End) => Binding::Choice,
        Expr::Sequence(_) => Binding::Sequence,
        Expr::Lookahead(..) | Expr::Predicate(..) | Expr::Text(_) | Expr::Search { .. } => {
            Binding::Prefix
        }
        Expr::Optional(_) | Expr::Repeat(_) | Expr::Until { .. } => Binding::Suffix,
        _ => Binding::Primary,
    }
}

impl Printer<'_> {
    pub(super) fn expression(&self, expr: &Expr, needed: Binding) -> String {
        let text = self.bare(expr);
        if binding(expr) < needed {
            format!("({text})")
        } else {
            text
        }
    }

    fn primary(&self, expr: &Expr) -> String {
        self.expression(expr, Binding::Primary)
    }

    fn bare(&self, expr: &Expr) -> String {
        let whole = |expr| self.expression(expr, Binding::Choice);
        let suffixed = |expr| self.expression(expr, Binding::Suffix);
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal),
            Expr::Call(id, value) => {
                let rule = &self.grammar.rules[*id];
                let mut arguments: Vec<_> =
                    rule.arguments.iter().map(|e| self.primary(e)).collect();
                arguments.extend(value.as_ref().map(code::amount));
                applied(&rule.name, &arguments)
            }
            Expr::Argument(index, _) => parameter_name(*index),
            Expr::Sequence(sequence) => self.sequence(sequence),
            Expr::Choice(alternatives) => self.alternatives(alternatives),
            Expr::Level(associativity, operators) => {
                let name = match associativity {
                    Associativity::Left => "left",
                    Associativity::Right => "right",
                    Associativity::Neither => "nonassoc",
                };
                self.directive(name, &self.alternatives(operators))
            }
            Expr::Optional(inner) => format!("{}?", self.primary(inner)),
            Expr::Repeat(repeat) => {
                let plain: String = self.primary(&repeat.item) + &self.repetition(repeat);
                match repeat.collector {
                    Some(collector) => {
                        self.directive("into", &format!("{}, {plain}", code::collector(collector)))
                    }
                    None => plain,
                }
            }
            Expr::Lookahead(polarity, inner) => format!("{}{}", sign(*polarity), suffixed(inner)),
            Expr::Predicate(polarity, body) => {
                format!(
                    "{}{}",
                    sign(*polarity),
                    code::predicate(*polarity, body, self.grammar.state)
                )
            }
            Expr::Text(inner) => format!("${}", suffixed(inner)),
            Expr::Cut => "~".into(),
            Expr::Recover { attempt, skip } => {
                self.directive("recover", &format!("{}, {}", whole(attempt), whole(skip)))
            }
            Expr::Capture(inner) => format!("{{{}}}", whole(inner)),
            Expr::DropCapture => "{}".into(),
            Expr::Until { item, min, stop } => {
                let min = if *min == 0 {
                    String::new()
                } else {
                    format!("{min},")
                };
                format!("{}{{{min}{}}}", self.primary(item), self.primary(stop))
            }
            Expr::Search { target, capture } => {
                format!(
                    "{}{}",
                    if *capture { "{@} " } else { "@" },
                    self.primary(target)
                )
            }
        }
    }

    fn alternatives(&self, alternatives: &[Expr]) -> String {
        let texts = alternatives
            .iter()
            .map(|expr| self.expression(expr, Binding::Sequence));
        texts.collect::<Vec<_>>().join(" / ")
    }

    fn sequence(&self, sequence: &Sequence) -> String {
        let mut words: Vec<_> = sequence.parts.iter().map(|part| self.part(part)).collect();
        words.extend(
            sequence
                .action
                .as_ref()
                .map(|action| code::action(action, &sequence.parts, self.grammar.state)),
        );
        if let Some(Variant::Named(name)) = &sequence.variant {
            words.push(format!("=> {name}"));
        }
        words.join(" ")
    }

    fn part(&self, part: &Part) -> String {
        let pluck = if part.plucked { "@" } else { "" };
        let label = part
            .label
            .as_ref()
            .map_or(String::new(), |label| format!("{label}:"));
        format!(
            "{pluck}{label}{}",
            self.expression(&part.expr, Binding::Prefix)
        )
    }

    fn repetition(&self, repeat: &Repeat) -> String {
        let bound = |amount: &Amount| match amount {
            Amount::Fixed(count) => count.to_string(),
            _ => code::amount(amount),
        };
        let (min, max) = (
            bound(&repeat.min),
            repeat.max.as_ref().map_or(String::new(), bound),
        );
        let delimiter = repeat.delimiter.as_ref();
        let delimiter = delimiter.map_or(String::new(), |expr| format!(", {}", self.primary(expr)));
        match (min.as_str(), max.as_str(), delimiter.as_str()) {
            ("0", "", "") => "*".into(),
            ("1", "", "") => "+".into(),
            _ if self.is_classic() && min == max => format!("{{{min}}}"),
            _ if self.is_classic() => format!("{{{min},{max}}}"),
            _ if min == max => format!("|{min}{delimiter}|"),
            ("0", ..) => format!("|..{max}{delimiter}|"),
            _ => format!("|{min}..{max}{delimiter}|"),
        }
    }
}

fn sign(polarity: Polarity) -> char {
    match polarity {
        Polarity::Positive => '&',
        Polarity::Negative => '!',
    }
}
