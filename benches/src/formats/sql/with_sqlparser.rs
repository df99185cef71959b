use std::ops::ControlFlow;

use sqlparser::ast::{Expr, Statement, visit_expressions};
use sqlparser::dialect::PostgreSqlDialect;
use sqlparser::parser::Parser;

pub fn parse(text: &str) -> Option<Vec<Statement>> {
    Parser::parse_sql(&PostgreSqlDialect {}, text).ok()
}

/// How often it finds each of [`super::COUNTED`].
pub fn census(text: &str) -> Option<Vec<usize>> {
    let statements: Vec<Statement> = parse(text)?;
    let mut counts: Vec<usize> = vec![0; super::COUNTED.len()];
    let _: ControlFlow<()> = visit_expressions(&statements, |expression| {
        match expression {
            Expr::Case { .. } => counts[0] += 1,
            Expr::Cast { .. } => counts[1] += 1,
            Expr::Between { .. } => counts[2] += 1,
            Expr::Exists { .. } => counts[3] += 1,
            _ => {}
        }
        ControlFlow::Continue(())
    });
    for statement in &statements {
        match statement {
            Statement::Insert(_) => counts[4] += 1,
            Statement::CreateTable(_) => counts[5] += 1,
            _ => {}
        }
    }
    Some(counts)
}
