//! Writes the large grammar as a program for each library.

use super::large_grammar::{Grammar, Rule};

const SYNTAX_TREE: &str = "
#[derive(Debug)]
pub enum Node<'a> {
    Leaf(&'a str),
    Branch(&'a str, Vec<Node<'a>>),
}

impl<'a> Node<'a> {
    fn chain(first: Self, rest: Vec<(&'a str, Self)>) -> Self {
        rest.into_iter().fold(first, |a, (operator, b)| Node::Branch(operator, vec![a, b]))
    }

    fn statement(kind: &'a str, parts: [Option<Self>; 4]) -> Self {
        Node::Branch(kind, parts.into_iter().flatten().collect())
    }
}
";

/// From rust-peg's spelling to ours, in order; enough for the patterns of this one grammar.
const RESPELLINGS: [(&str, &str); 7] = [
    ("()", ""),
    (" ** comma", "|.., comma|"),
    (" ++ comma", "|1.., comma|"),
    (" ++ dot", "|1.., dot|"),
    ("'..='", "'-'"),
    ("' | '", "' '"),
    ("[_]", "."),
];

pub fn with_pegwright(grammar: &Grammar) -> String {
    let respell = |pattern: &str| {
        RESPELLINGS
            .iter()
            .fold(pattern.to_owned(), |pattern, (from, to)| {
                pattern.replace(from, to)
            })
    };
    let rules: String = grammar
        .rules
        .iter()
        .map(|rule| {
            format!(
                "{} -> {} = {}\n",
                rule.name,
                rule.value_type,
                body(rule, respell)
            )
        })
        .collect();
    let parser = format!("pegwright::grammar! {{<\nmod commands;\n{rules}>}}");
    program(&parser, "commands::parse", grammar)
}

pub fn with_peg(grammar: &Grammar) -> String {
    let rules: String = grammar
        .rules
        .iter()
        .map(|rule| {
            let value_type = match rule.value_type {
                "()" => String::new(),
                other => format!(" -> {other}"),
            };
            format!(
                "rule {}(){value_type} = {}\n",
                rule.name,
                body(rule, str::to_owned)
            )
        })
        .collect();
    // `pub` falls on the first rule.
    let parser = format!("peg::parser! {{ grammar commands() for str {{\npub {rules}}} }}");
    program(&parser, "commands::script", grammar)
}

fn body(rule: &Rule, spell: impl Fn(&str) -> String) -> String {
    let alternatives = rule
        .alternatives
        .iter()
        .map(|(pattern, action)| match action.as_str() {
            "" => spell(pattern),
            action => format!("{} {{ {action} }}", spell(pattern)),
        });
    alternatives.collect::<Vec<_>>().join("\n  / ")
}

fn program(parser: &str, entry: &str, grammar: &Grammar) -> String {
    let example = &grammar.example;
    format!(
        r#"{SYNTAX_TREE}
{parser}

fn main() {{
    println!("{{:?}}", {entry}(std::hint::black_box({example:?})).unwrap());
}}
"#
    )
}
