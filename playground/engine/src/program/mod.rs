//! "Use in Rust": a `main.rs` with the grammar and the input.

mod code;
mod literal;

use code::Code;
use literal::literal;

/// A longer input is read from standard input.
const LONGEST_INPUT: usize = 4096;

pub struct Program<'a> {
    pub grammar: &'a str,
    pub rules: Vec<&'a str>,
    /// It is none for the first rule.
    pub start: Option<&'a str>,
    pub collapses: bool,
    pub predicates_hold: bool,
    /// It runs the actions and prints their value. Otherwise it prints the tree, and drops what code it can.
    pub gives_value: bool,
    pub input: &'a str,
}

pub fn has_predicates(grammar: &str) -> bool {
    // Most grammars need not be read again to tell.
    grammar.contains('{')
        && grammar.contains(['&', '!'])
        && !Code::of(grammar).predicates.is_empty()
}

impl Program<'_> {
    pub fn source(&self) -> String {
        let (alias, function): (String, String) = self.entry();
        let (header, path, shown) = match (self.gives_value, self.collapses) {
            (true, _) => ("", "parser", "Ok(value) => println!(\"{value:#?}\")"),
            (false, collapses) => (
                if collapses {
                    "    #[with(tree)]\n    #[collapse]\n"
                } else {
                    "    #[with(tree)]\n"
                },
                "parser::tree",
                "Ok(tree) => println!(\"{tree}\")",
            ),
        };
        let (text, input) = (self.text(), self.input());
        format!(
            "pegwright::grammar! {{\n{header}    pub mod parser;\n\n{text}{alias}}}\n\n\
             fn main() {{\n    \
                 let input: &str = {input};\n    \
                 match {path}::{function}(input) {{\n        \
                     {shown},\n        \
                     Err(error) => eprintln!(\"{{}}\", error.explain(\"input\", input)),\n    \
                 }}\n\
             }}\n"
        )
    }

    /// The `#text` with the grammar, and what stands before it.
    fn text(&self) -> String {
        let code = Code::of(self.grammar);
        let drops_code: bool = !self.gives_value && code.is_present && !code.is_needed;
        let (mut lines, mut grammar): (String, String) = (String::new(), self.grammar.into());
        if drops_code && !code.predicates.is_empty() {
            lines += "    // Each predicate's code is left out: `&\"\"` always passes, and `!\"\"` never does.\n";
            grammar = code.without_predicates(self.grammar, self.predicates_hold);
        }
        if drops_code {
            lines += "    #[ignore_actions]\n";
        }
        // Indenting would change a string that goes over several lines.
        let can_indent: bool = (drops_code || !code.is_present) && !grammar.contains("\\\n");
        let margin: &str = if can_indent { "        " } else { "" };
        let indented = grammar.lines().map(|line| match line {
            "" => "\n".into(),
            _ => format!("{margin}{line}\n"),
        });
        let inside: String = format!("\n{}    ", indented.collect::<String>());
        format!("{lines}    #text({})\n", literal(&inside))
    }

    /// A public rule for the start, unless that is the first, and the function to call. Making the start
    /// itself public would fail where Rust has no such name, as for `_` or `self`.
    fn entry(&self) -> (String, String) {
        let Some(start) = self.start else {
            return (String::new(), "parse".into());
        };
        let mut name: String = "start".into();
        while self.rules.contains(&name.as_str()) {
            name.push('_');
        }
        let attribute: &str = if self.gives_value { "" } else { "#[collapse] " };
        (
            format!("    #text(\"{attribute}pub {name} = {start}\")\n"),
            name,
        )
    }

    fn input(&self) -> String {
        match self.input.len() {
            ..=LONGEST_INPUT => literal(self.input),
            _ => "&std::io::read_to_string(std::io::stdin()).expect(\"standard input is text\")"
                .into(),
        }
    }
}
