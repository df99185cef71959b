//! Refuses to read a value that has no type.
//!
//! `a = number / "x"`, with `number -> u32`, is fine as long as nobody asks for the value of `a`.

use crate::analyse::{Conversion, Type, Typing};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Expr, Kind, LabelUse, Node, Rule, Wrapper};
use crate::ids::{PerRule, RuleId};
use std::collections::BTreeSet;

struct Reader<'a> {
    typing: &'a Typing,
    /// The calls met, each with whether its value is read.
    calls: Vec<(RuleId, bool)>,
    diagnostics: &'a mut Diagnostics,
}

pub fn check(
    rules: &PerRule<Rule>,
    typing: &Typing,
    starts: &[RuleId],
    diagnostics: &mut Diagnostics,
) {
    let mut reader = Reader {
        typing,
        calls: starts.iter().map(|&start| (start, true)).collect(),
        diagnostics,
    };
    let mut visited: BTreeSet<(RuleId, bool)> = BTreeSet::new();
    while let Some((rule, is_read)) = reader.calls.pop() {
        let is_read = is_read && typing.rules[rule] != Type::Unit;
        if !visited.insert((rule, is_read)) {
            continue;
        }
        let Rule { head, body } = &rules[rule];
        if is_read && typing.is_unwritable[rule] {
            let message = format!(
                "the value of `{}` is read, but its type would contain itself or be enormous; \
                 give the rule a `-> Type` and an action, or take its text with `$`",
                head.name
            );
            reader.diagnostics.error(head.place, message);
        }
        reader.visit(body, is_read);
    }
}

impl Reader<'_> {
    fn visit(&mut self, expr: &Expr, mut is_read: bool) {
        for conversion in self.typing.exprs[expr.id].conversions.iter().rev() {
            match conversion {
                Conversion::Text | Conversion::Discard => is_read = false,
                Conversion::Clash { is_blamed: true } if is_read => {
                    let message = "this alternative's type differs from that of one which has a \
                                   declared type, and the choice's value is read; give them one \
                                   type with actions or a `#[node]` rule, take the text with `$(…)`, or discard the \
                                   value with `-> ()`";
                    self.diagnostics.error(expr.place, message);
                }
                _ => {}
            }
        }
        match &expr.kind {
            Kind::Call(call) => self.calls.push((call.rule, is_read)),
            Kind::Sequence(sequence) => {
                for part in &sequence.parts {
                    let is_kept = is_read && self.typing.exprs[part.expr.id].is_kept;
                    self.visit(&part.expr, is_kept || part.label_use() != LabelUse::Unread);
                }
            }
            Kind::Repeat(repeat) => {
                self.visit(&repeat.item, is_read);
                repeat.delimiter.iter().for_each(|delimiter| {
                    self.visit(
                        delimiter,
                        is_read && self.typing.exprs[expr.id].keeps_delimiter,
                    )
                });
            }
            Kind::Padded { skip, body } | Kind::Recover { body, skip } => {
                self.visit(skip, false);
                self.visit(body, is_read);
            }
            Kind::Lookahead {
                body,
                gives_value: false,
                ..
            }
            | Kind::Wrap(Wrapper::Text | Wrapper::Discard, body) => self.visit(body, false),
            _ => expr.for_each_child(&mut |child| self.visit(child, is_read)),
        }
    }
}
