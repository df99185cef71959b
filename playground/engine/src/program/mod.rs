//! "Use in Rust": a `main.rs` with the grammar and the input.

mod code;
mod literal;

use code::Code;
use literal::literal;

/// A longer input is read from standard input.
const LONGEST_INPUT: usize = 4096;

const PRINT_VALUE: &str = r#"
    match parser::FUNCTION(input) {
        Ok(value) => println!("{value:#?}"),
        Err(error) => eprintln!("{}", error.explain("input", input)),
    }
"#;

const PRINT_VALUE_AND_ERRORS: &str = r#"
    let (value, errors) = parser::recover::FUNCTION(input);
    for error in errors {
        eprintln!("{}", error.explain("input", input));
    }
    if let Some(value) = value {
        println!("{value:#?}");
    }
"#;

const PRINT_TREE: &str = r#"
    match parser::tree::FUNCTION(input) {
        Ok(tree) => println!("{tree}"),
        Err(error) => eprintln!("{}", error.explain("input", input)),
    }
"#;

const PRINT_TREE_OR_ERRORS: &str = r#"
    // There is a tree only if nothing is wrong. `recover` gives what is left of the value.
    if let Ok(tree) = parser::tree::FUNCTION(input) {
        println!("{tree}");
    }
    for error in parser::recover::FUNCTION(input).1 {
        eprintln!("{}", error.explain("input", input));
    }
"#;

/// No function can have one of these names as it stands: Rust's keywords, and that for the first
/// rule.
const RESERVED: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override parse priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield";

pub struct Program<'a> {
    pub grammar: &'a str,
    pub rules: Vec<&'a str>,
    /// It is none for the first rule.
    pub start: Option<&'a str>,
    pub collapses: bool,
    pub predicates_hold: bool,
    /// It runs the actions and prints their value. Otherwise it prints the tree, and drops what
    /// code it can.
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
        let code = Code::of(self.grammar);
        let (entry, function): (String, String) = self.entry();
        let header: &str = match (self.gives_value, self.collapses) {
            // With no tree, these would get a warning.
            (true, _)
                if !["#[transparent", "#[collapse"]
                    .iter()
                    .any(|word| self.grammar.contains(word)) =>
            {
                ""
            }
            (true, _) | (false, false) => "    #[with(tree)]\n",
            (false, true) => "    #[with(tree)]\n    #[collapse]\n",
        };
        let (text, input) = (self.text(&code), self.input());
        let printing: String = match (self.gives_value, code.recovers) {
            (true, false) => PRINT_VALUE,
            (true, true) => PRINT_VALUE_AND_ERRORS,
            (false, false) => PRINT_TREE,
            (false, true) => PRINT_TREE_OR_ERRORS,
        }
        .replace("FUNCTION", &function);
        format!(
            "pegwright::grammar! {{\n{header}    pub mod parser;\n\n{text}{entry}}}\n\n\
             fn main() {{\n    let input: &str = {input};{printing}}}\n"
        )
    }

    /// The `#text` with the grammar, and what stands before it.
    fn text(&self, code: &Code) -> String {
        let drops_code: bool = !self.gives_value && code.is_present && !code.is_needed;
        let (mut lines, mut grammar): (String, String) = (String::new(), self.grammar.into());
        if drops_code && !code.predicates.is_empty() {
            lines += "    // Each predicate's code is left out: `&\"\"` always passes, and `!\"\"` never does.\n";
            grammar = code.without_predicates(self.grammar, self.predicates_hold);
        }
        if drops_code {
            lines += "    #[ignore_actions]\n";
        } else if code.is_needed && !self.gives_value {
            lines += "    // The grammar cannot do without its code, which must be Rust.\n";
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

    /// A public rule for the start, unless that is the first, and the function to call. It is the
    /// start itself if Rust can have that name.
    fn entry(&self) -> (String, String) {
        let Some(start) = self.start else {
            return (String::new(), "parse".into());
        };
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        if start.chars().all(is_plain) && RESERVED.split(' ').all(|word| word != start) {
            return (format!("    #[override]\n    pub {start};\n"), start.into());
        }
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
