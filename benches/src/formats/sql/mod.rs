//! SQL, with some two hundred keywords in any case, beside sqlparser.

mod generate;
pub mod with_sqlparser;

pub use generate::generate;

pegwright::grammar! {<
    #[derive(serde::Serialize)]
    #[with(check)]
    #[limits(depth = 1000)]
    pub mod grammar;
    #include("src/formats/sql/sql.peg")
>}

/// The variants that both parsers must find equally often.
pub const COUNTED: [&str; 6] = ["Case", "Cast", "Between", "Exists", "Insert", "CreateTable"];

pub const MALFORMED: &[&str] = &[
    "selecta from b",
    "select a from",
    "select (a from b",
    "select 'open",
    "select a from b where",
    "select a from b select c",
    "insert into a values (1,",
    "create table a (b integer not)",
];
