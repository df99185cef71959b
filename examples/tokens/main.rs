//! Parses a SQL query from the tokens of a `logos` lexer, with errors that point into the source.
//!
//! `cargo run --example tokens -- examples/tokens/sample.sql`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexer;
mod query;

fn explain(name: &str, source: &str) -> common::Outcome {
    let tokens = lexer::tokenize(source);
    let query =
        grammar::sql::parse(&tokens).map_err(|error| error.explain(name, source).to_string())?;
    Ok(format!("{query:?}\n"))
}

fn main() -> std::process::ExitCode {
    common::run_on_text(explain)
}

#[cfg(test)]
mod tests {
    use super::query::{Condition, Operand, Query};
    use super::*;

    #[test]
    fn and_binds_tighter_than_or() {
        let tokens = lexer::tokenize(
            "Select a, order_id FROM t WHERE a = 1 OR a <= -2 AND a <> 'it''s' LIMIT 3",
        );
        let compare = |operator, value| Condition::Compare(Operand::Column("a"), operator, value);
        let both = Condition::All(vec![
            compare("<=", Operand::Number(-2)),
            compare("<>", Operand::Text("it's")),
        ]);
        let filter = Some(Condition::Any(vec![compare("=", Operand::Number(1)), both]));
        let query = Query {
            columns: Some(vec!["a", "order_id"]),
            table: "t",
            filter,
            limit: Some(3),
        };
        assert_eq!(grammar::sql::parse(&tokens), Ok(query));
        assert!(explain("", include_str!("sample.sql")).is_ok());
    }

    #[test]
    fn an_error_underlines_the_token_in_the_source() {
        let expected = r#"error: expected a name, found `where`
 --> query:2:8
  |
2 | from   where
  |        ^^^^^"#;
        assert_eq!(
            explain("query", "select *\nfrom   where").unwrap_err(),
            expected
        );
    }

    #[test]
    fn every_kind_of_error_has_its_place() {
        for (source, range) in [
            ("select € from t", 7..10),
            ("select * from ", 13..13),
            ("select * from t limit -1", 22..24),
        ] {
            let error = grammar::sql::parse(&lexer::tokenize(source)).unwrap_err();
            assert_eq!(error.source_range(), Some(range), "{source}");
        }
    }
}
