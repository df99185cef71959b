//! JavaScript (ES5), beside oxc.

mod generate;
pub mod with_oxc;

pub use generate::generate;

pegwright::grammar! {<
    #[derive(serde::Serialize)]
    #[with(check, tree)]
    #[collapse]
    #[limits(depth = 1000)]
    pub mod grammar;
    #include("src/formats/javascript/es5.peg")
>}

/// The variants that both parsers must find equally often.
pub const COUNTED: [&str; 7] = [
    "Call",
    "Binary",
    "Assignment",
    "Conditional",
    "Return",
    "If",
    "Object",
];

pub const MALFORMED: &[&str] = &[
    "var while = 1;",
    "a = 1 b = 2",
    "f(1 2);",
    "x = 'open;",
    "x = 1; /* open",
    "if (a) else b;",
    "x = 3in y;",
    "throw\nx;",
    "x = /[/;",
    "x = \"\\u12\";",
];
