//! Prints the syntax tree: a statement to a line, after its line number, with expressions in prefix
//! form.

use crate::grammar::script::{Expr, ExprKind, Program, Statement, StatementKind};
use std::fmt::{self, Display, Formatter};

pub fn listing(program: &Program<'_>, source: &str) -> String {
    let newlines: Vec<usize> = source.match_indices('\n').map(|(at, _)| at).collect();
    Listing {
        statements: &program.statements,
        depth: 0,
        newlines: &newlines,
    }
    .to_string()
}

struct Listing<'a> {
    statements: &'a [Statement<'a>],
    depth: usize,
    /// The offset of each in the source.
    newlines: &'a [usize],
}

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let margin: String = "  ".repeat(self.depth);
        let inner = |statements| Listing {
            statements,
            depth: self.depth + 1,
            ..*self
        };
        for Statement { kind, span } in self.statements {
            let line: usize = 1 + self.newlines.partition_point(|&at| at < span.start);
            write!(f, "{margin}{line}: ")?;
            match kind {
                StatementKind::Let { name, value } => writeln!(f, "let {name} {value}")?,
                StatementKind::Assign { name, value } => writeln!(f, "set {name} {value}")?,
                StatementKind::Function {
                    name,
                    parameters,
                    body,
                } => {
                    let (parameters, body) = (parameters.join(" "), inner(&body.statements));
                    write!(f, "fn {name} ({parameters})\n{body}")?;
                }
                StatementKind::If {
                    branches,
                    otherwise,
                } => {
                    for (index, branch) in branches.iter().enumerate() {
                        if index > 0 {
                            write!(f, "{margin}else ")?;
                        }
                        write!(
                            f,
                            "if {}\n{}",
                            branch.condition,
                            inner(&branch.body.statements)
                        )?;
                    }
                    if let Some(body) = otherwise {
                        write!(f, "{margin}else\n{}", inner(&body.statements))?;
                    }
                }
                StatementKind::While { condition, body } => {
                    write!(f, "while {condition}\n{}", inner(&body.statements))?
                }
                StatementKind::Return(Some(value)) => writeln!(f, "return {value}")?,
                StatementKind::Return(None) => writeln!(f, "return")?,
                StatementKind::Expr(value) => writeln!(f, "{value}")?,
            }
        }
        Ok(())
    }
}

/// It can simply recurse, as the depth limit keeps the tree shallow enough.
impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ExprKind::Number(value) => value.fmt(f),
            ExprKind::String(text) => write!(f, "{text:?}"),
            ExprKind::True => f.write_str("true"),
            ExprKind::False => f.write_str("false"),
            ExprKind::Name(name) => name.fmt(f),
            ExprKind::Unary { op, operand } => write!(f, "({op} {operand})"),
            ExprKind::Binary { left, op, right } => write!(f, "({op} {left} {right})"),
            ExprKind::Call { callee, arguments } => {
                write!(f, "({callee}")?;
                arguments
                    .iter()
                    .try_for_each(|argument| write!(f, " {argument}"))?;
                f.write_str(")")
            }
        }
    }
}
