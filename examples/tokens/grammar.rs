//! A small part of SQL's `SELECT`, over tokens. Brackets hold a Rust pattern for one token.
//!
//! An error would show a pattern as it is written, so each stands in a rule with a readable name.

use crate::lexer::{Kind, Token};
use crate::query::{Condition, Operand, Query};

pegwright::grammar! {<
    pub mod sql for [Token<'input>];

    query -> Query<'input>
      = "SELECT" columns:columns "FROM" table:name filter:("WHERE" @any)? limit:("LIMIT" @count)? ";"?
        { Query { columns, table, filter, limit } }

    columns -> Option<Vec<&str>>
      = "*" { None }
      / names:name|1.., ","| { Some(names) }

    any -> Condition<'input> = parts:all|1.., "OR"| { Condition::join(parts, Condition::Any) }
    all -> Condition<'input> = parts:condition|1.., "AND"| { Condition::join(parts, Condition::All) }

    #[describe("a condition")]
    condition
      = "NOT" inner:condition { Condition::Not(Box::new(inner)) }
      / "(" @any ")"
      / left:operand operator:comparison right:operand { Condition::Compare(left, operator, right) }

    comparison "a comparison" -> &str
      = ("=" / "<>" / "<" / "<=" / ">" / ">=") { text()[0].text }

    operand "a value" -> Operand<'input>
      = name:name { Operand::Column(name) }
      / [Token { kind: Kind::Number, text, .. }] { Operand::Number(text.parse()?) }
      / [Token { kind: Kind::Text(text), .. }] { Operand::Text(text) }

    name "a name" -> &str = [Token { kind: Kind::Name, text, .. }] { text }
    count "a count" -> u64 = [Token { kind: Kind::Number, text, .. }] { text.parse()? }
>}
