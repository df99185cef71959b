//! A grammar as the source that goes inside `grammar!`.

mod code;
mod expression;
mod terminal;

use crate::model::grammar::{
    Expr, Grammar, InputKind, Notation, Reporting, Returns, Rule, Surface, VALUE_PARAMETER,
};
use expression::Binding;

/// The grammar's module is named `parser`.
pub fn source(grammar: &Grammar) -> String {
    let (header, rules) = (header(grammar), rules(grammar));
    match grammar.surface {
        Surface::Tokens => format!("{header}\n{rules}"),
        Surface::Text => format!("{header}\n#text(r##\"\n{rules}\n\"##)"),
    }
}

/// All but the header.
pub fn rules(grammar: &Grammar) -> String {
    let mut lines = Vec::new();
    if let Some(skip) = &grammar.skip {
        let printer = Printer {
            grammar,
            notation: grammar.rules[0].notation,
        };
        lines.push(printer.directive("skip", &printer.expression(skip, Binding::Choice)));
    }
    for (id, rule) in grammar.rules.iter().enumerate() {
        let is_first_instance = grammar.rules[..id]
            .iter()
            .all(|other| other.name != rule.name);
        if is_first_instance {
            lines.push(
                Printer {
                    grammar,
                    notation: rule.notation,
                }
                .rule(rule),
            );
        }
    }
    lines.join("\n")
}

fn header(grammar: &Grammar) -> String {
    let submodules = grammar
        .submodules
        .iter()
        .map(|name| format!("{name:?}").to_lowercase());
    let with = match submodules.collect::<Vec<_>>().join(", ") {
        names if names.is_empty() => names,
        names => format!("#[with({names})] "),
    };
    let parameters = if grammar.takes_log() {
        "(log: &mut Log)"
    } else {
        ""
    };
    let input = match grammar.input {
        InputKind::Str => "",
        InputKind::Bytes => " for [u8]",
        InputKind::Tokens => " for [Token]",
    };
    let initializer = code::initializer(grammar.state);
    format!("{with}pub mod parser{parameters}{input};{initializer}")
}

struct Printer<'a> {
    grammar: &'a Grammar,
    notation: Notation,
}

impl Printer<'_> {
    fn rule(&self, rule: &Rule) -> String {
        let mut words = Vec::new();
        words.extend((rule.reporting == Reporting::Quiet).then(|| "#[quiet]".into()));
        words.extend(rule.token.then(|| "#[token]".into()));
        words.extend(rule.transparent.then(|| "#[transparent]".into()));
        words.extend(rule.collapse.then(|| "#[collapse]".into()));
        if let Returns::Node { has_span } = rule.returns {
            words.push(if has_span { "#[node(span)]" } else { "#[node]" }.into());
        }
        words.extend(rule.public.then(|| "pub".into()));
        let mut parameters: Vec<_> = (0..rule.arguments.len()).map(parameter_name).collect();
        parameters.extend(
            rule.takes_value
                .then(|| format!("{VALUE_PARAMETER}: usize")),
        );
        words.push(applied(&rule.name, &parameters));
        if let Reporting::DisplayName(name) = &rule.reporting {
            words.push(format!("{name:?}"));
        }
        match rule.returns {
            Returns::Made => words.push("-> Made".into()),
            Returns::Nothing => words.push("-> ()".into()),
            Returns::Inferred | Returns::MadeLikeSibling | Returns::Node { .. } => {}
        }
        let mut body: Expr = rule.body.clone();
        // A repetition that is the whole body needs no `#into`.
        if let (Expr::Repeat(repeat), Returns::Inferred) = (&mut body, rule.returns) {
            words.extend(
                repeat
                    .collector
                    .take()
                    .map(|collector| format!("-> {}", code::collector(collector))),
            );
        }
        words.push(if self.is_classic() { "<-" } else { "=" }.into());
        words.push(self.expression(&body, Binding::Choice));
        words.join(" ")
    }

    fn directive(&self, name: &str, arguments: &str) -> String {
        let sign = if self.grammar.surface == Surface::Text {
            '\\'
        } else {
            '#'
        };
        format!("{sign}{name}({arguments})")
    }

    fn is_classic(&self) -> bool {
        self.notation == Notation::Classic
    }
}

fn parameter_name(index: usize) -> String {
    format!("p{index}")
}

fn applied(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() {
        name.into()
    } else {
        format!("{name}<{}>", arguments.join(", "))
    }
}
