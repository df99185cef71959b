//! Prints the syntax tree: a statement to a line, after its place, with expressions in prefix form.

use crate::syntax::{Expr, ExprKind, Statement, StatementKind};
use std::fmt::{self, Display, Formatter};

/// Statements, and how deeply they are nested.
pub struct Listing<'a>(pub &'a [Statement<'a>], pub usize);

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let &Self(statements, depth) = self;
        let margin = "  ".repeat(depth);
        let inner = |block| Listing(block, depth + 1);
        for Statement { kind, location } in statements {
            write!(f, "{margin}{location} ")?;
            match kind {
                StatementKind::Let(name, value) => writeln!(f, "let {name} {value}")?,
                StatementKind::Assign(name, value) => writeln!(f, "set {name} {value}")?,
                StatementKind::Function {
                    name,
                    parameters,
                    body,
                } => {
                    write!(f, "fn {name} ({})\n{}", parameters.join(" "), inner(body))?;
                }
                StatementKind::If {
                    branches,
                    otherwise,
                } => {
                    for (index, (condition, body)) in branches.iter().enumerate() {
                        if index > 0 {
                            write!(f, "{margin}{} else ", condition.location)?;
                        }
                        write!(f, "if {condition}\n{}", inner(body))?;
                    }
                    if let Some(body) = otherwise {
                        write!(f, "{margin}else\n{}", inner(body))?;
                    }
                }
                StatementKind::While(condition, body) => {
                    write!(f, "while {condition}\n{}", inner(body))?
                }
                StatementKind::Return(Some(value)) => writeln!(f, "return {value}")?,
                StatementKind::Return(None) => writeln!(f, "return")?,
                StatementKind::Expr(value) => writeln!(f, "{value}")?,
            }
        }
        Ok(())
    }
}

enum Step<'a> {
    Text(&'a str),
    Expr(&'a Expr<'a>),
}

/// Keeps its own stack, because a long chain of operators is a very deep tree.
impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut steps = vec![Step::Expr(self)];
        while let Some(step) = steps.pop() {
            match step {
                Step::Text(text) => f.write_str(text)?,
                Step::Expr(expr) => match &expr.kind {
                    ExprKind::Number(value) => value.fmt(f)?,
                    ExprKind::String(text) => write!(f, "{text:?}")?,
                    ExprKind::Bool(value) => value.fmt(f)?,
                    ExprKind::Name(name) => name.fmt(f)?,
                    ExprKind::Unary(operator, operand) => {
                        push_list(&mut steps, Step::Text(operator), [&**operand])
                    }
                    ExprKind::Binary(operator, left, right) => {
                        push_list(&mut steps, Step::Text(operator), [&**left, &**right]);
                    }
                    ExprKind::Call(callee, arguments) => {
                        push_list(&mut steps, Step::Expr(callee), arguments)
                    }
                },
            }
        }
        Ok(())
    }
}

/// Pushes `(head operand …)` backwards, so that it pops in order.
fn push_list<'a>(
    steps: &mut Vec<Step<'a>>,
    head: Step<'a>,
    operands: impl IntoIterator<Item = &'a Expr<'a>, IntoIter: DoubleEndedIterator>,
) {
    steps.push(Step::Text(")"));
    steps.extend(
        operands
            .into_iter()
            .rev()
            .flat_map(|operand| [Step::Expr(operand), Step::Text(" ")]),
    );
    steps.extend([head, Step::Text("(")]);
}
