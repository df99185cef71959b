//! Valid programs of the scripting example, as tokens, and mistakes to make in them.

use crate::harness::random::Random;
use std::ops::Range;

/// Every sort of token in the language.
const VOCABULARY: [&str; 30] = [
    "let", "fn", "if", "else", "while", "return", "true", "false", "(", ")", "{", "}", ";", ",",
    "=", "==", "<", ">=", "+", "-", "*", "/", "^", "!", "&&", "||", "other", "x", "7", "\"text\"",
];

/// Each token, after the space before it.
#[derive(Clone, Default)]
pub struct Program(pub Vec<(String, String)>);

/// The bytes that a mistake replaces, and what with.
pub struct Mistake {
    pub range: Range<usize>,
    pub text: String,
}

impl Program {
    /// Some 100 lines, laid out as a formatter would.
    pub fn generate(random: &mut Random) -> Self {
        let mut writer = Writer {
            random,
            program: Self::default(),
            space: String::new(),
        };
        (0..24).for_each(|_| writer.statement(0));
        writer.program
    }

    pub fn on_one_line(mut self) -> Self {
        self.0
            .iter_mut()
            .filter(|(space, _)| space.contains('\n'))
            .for_each(|(space, _)| *space = " ".into());
        self
    }

    pub fn text(&self) -> String {
        self.0
            .iter()
            .flat_map(|(space, token)| [space.as_str(), token])
            .collect::<String>()
            + "\n"
    }

    /// Deletes or replaces the token at `index`, or inserts one before it.
    pub fn mistake(&self, index: usize, random: &mut Random) -> Mistake {
        let before: usize = self.0[..index]
            .iter()
            .map(|(space, token)| space.len() + token.len())
            .sum();
        let (space, token) = &self.0[index];
        let (start, other) = (before + space.len(), random.pick(&VOCABULARY));
        // Spaces keep tokens from joining, but would change the indentation.
        let gap: &str = if space.is_empty() && index > 0 {
            " "
        } else {
            ""
        };
        let (length, text) = match random.below(3) {
            0 => (token.len(), gap.into()),
            1 => (0, format!("{gap}{other} ")),
            _ => (token.len(), format!("{gap}{other} ")),
        };
        // A line whose first token is deleted keeps its indentation.
        let joins: bool =
            text.is_empty() && self.0.get(index + 1).is_some_and(|(next, _)| next == " ");
        Mistake {
            range: start..start + length + usize::from(joins),
            text,
        }
    }
}

struct Writer<'a> {
    random: &'a mut Random,
    program: Program,
    /// What goes before the next token.
    space: String,
}

impl Writer<'_> {
    fn put(&mut self, token: &str) {
        let mut space: String =
            std::mem::replace(&mut self.space, if token == "(" { "" } else { " " }.into());
        if [";", ",", ")"].contains(&token) {
            space.clear();
        }
        self.program.0.push((space, token.into()));
    }

    fn new_line(&mut self, depth: usize) {
        if !self.program.0.is_empty() {
            self.space = format!("\n{}", "    ".repeat(depth));
        }
    }

    fn name(&mut self) {
        let name: &str = self.random.word();
        self.put(name);
    }

    fn statement(&mut self, depth: usize) {
        self.new_line(depth);
        let kind: usize = self.random.below([13, 11, 8][depth.min(2)]);
        match kind {
            0..=4 => {
                if kind <= 2 {
                    self.put("let");
                }
                self.name();
                self.put("=");
                self.expression(2);
            }
            5 | 6 => self.call(1),
            7 => {
                self.put("return");
                self.expression(1);
            }
            8..=10 => {
                self.put(if kind == 10 { "while" } else { "if" });
                self.expression(1);
                self.block(depth);
                if kind == 9 {
                    self.put("else");
                    self.block(depth);
                }
            }
            _ => {
                self.put("fn");
                self.name();
                self.list(Self::name);
                self.block(depth);
            }
        }
        if kind <= 7 {
            self.put(";");
        }
    }

    fn block(&mut self, depth: usize) {
        self.put("{");
        (0..self.random.within(1..=4)).for_each(|_| self.statement(depth + 1));
        self.new_line(depth);
        self.put("}");
    }

    fn list(&mut self, item: impl Fn(&mut Self)) {
        self.space.clear();
        self.put("(");
        for index in 0..self.random.below(4) {
            if index > 0 {
                self.put(",");
            }
            item(self);
        }
        self.put(")");
    }

    fn call(&mut self, depth: usize) {
        self.name();
        self.list(|writer| writer.expression(depth));
    }

    fn expression(&mut self, depth: usize) {
        let mut operators: &[&str] = &["+", "-", "*", "/", "&&", "||", "==", "<"];
        for index in 0..self.random.within(1..=depth + 1) {
            if index > 0 {
                let operator: &str = operators[self.random.below(operators.len())];
                self.put(operator);
                // Comparisons do not chain.
                operators = &operators[..6];
            }
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: usize) {
        match self.random.below(if depth == 0 { 7 } else { 10 }) {
            0..=3 => self.name(),
            4 | 5 => {
                let number: String = self.random.digits(1..=3);
                self.put(&number);
            }
            6 => {
                let literal: &str = self.random.pick(&["true", "\"done; (really)\"", "\"}\""]);
                self.put(literal);
            }
            7 => {
                self.put("(");
                self.expression(depth - 1);
                self.put(")");
            }
            _ => self.call(depth - 1),
        }
    }
}
