//! A table as the source that goes inside `grammar!`. No sentence holds `#` or `;`.

use super::{Fixity, Grouping, Level, Operator, Shape, Table};

impl Table {
    /// The grammar's module is named `parser`.
    pub fn source(&self) -> String {
        let skip = if self.skips { "#skip(' ')\n" } else { "" };
        let levels: Vec<_> = self.levels.iter().map(Level::source).collect();
        format!(
            "pub mod parser;\n{skip}e -> String\n  = {}\n  / '(' @e ')'\n  / [a-z] {{ \
             text().into() }}\n_ = ';'*",
            levels.join("\n  / ")
        )
    }
}

impl Level {
    fn source(&self) -> String {
        let name = match self.grouping {
            Grouping::Left => "left",
            Grouping::Right => "right",
            Grouping::Never => "nonassoc",
        };
        let operators = self
            .operators
            .iter()
            .map(|operator| operator.source(self.grouping));
        format!(
            "#{name}({})",
            operators.collect::<Vec<_>>().join("\n      / ")
        )
    }
}

impl Operator {
    fn source(&self, grouping: Grouping) -> String {
        let Self {
            symbol, trailer, ..
        } = self;
        let (left, first) = match self.fixity {
            Fixity::Prefix => ("", "String::new()"),
            _ => ("a:e ", "a"),
        };
        let (rest, right_operands) = self.after_left_operand(grouping);
        format!(
            "{left}{rest} {trailer} {{ {right_operands}.into_iter().fold({first}, |a, b| \
             format!(\"({{a}}{symbol}{{b}})\")) }}"
        )
    }

    /// The parts from the symbol on, and Rust for the right operand of each application.
    fn after_left_operand(&self, grouping: Grouping) -> (String, &'static str) {
        let sign = format!("'{}'", self.symbol);
        let chains = self.fixity == Fixity::Infix && grouping == Grouping::Left;
        let if_any = "[b.unwrap_or_default()]";
        match (self.fixity, self.shape) {
            (Fixity::Postfix, Shape::InChoice) => (format!("('#' e / {sign})"), "[\"\"]"),
            (Fixity::Postfix, _) => (sign, "[\"\"]"),
            (Fixity::InfixOrPostfix, Shape::InChoice) => {
                (format!("b:({sign} @e / {sign} {{ String::new() }})"), "[b]")
            }
            (Fixity::InfixOrPostfix, Shape::InLoop) => (format!("{sign} b:e|..1|"), "[b.concat()]"),
            (Fixity::InfixOrPostfix, _) => (format!("{sign} b:e?"), if_any),
            (_, Shape::Plain) => (format!("{sign} b:e"), "[b]"),
            (_, Shape::InChoice) => (format!("b:('#' @e '#' / {sign} @e)"), "[b]"),
            (_, Shape::InLoop) if chains => (format!("b:({sign} @e)+"), "b"),
            (_, Shape::InLoop) => (format!("b:({sign} @e)|1|"), "b"),
            (_, Shape::UnderRecover) => (format!("{sign} b:#recover(e, '#')"), if_any),
        }
    }
}
