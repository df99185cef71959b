//! A first program in each library: it adds up a list of numbers.

pub const WITH_PEGWRIGHT: &str = r#"
pegwright::grammar! {<
    mod numbers;

    list = "[" _ @number|.., "," _| "]"
    number -> i64 = digits:$("-"? [0-9]+) _ { digits.parse()? }
    _ = " "*
>}

fn main() {
    let numbers = numbers::parse("[1, -20, 300]").unwrap();
    println!("{}", numbers.iter().sum::<i64>());
}
"#;

pub const WITH_PEST: &str = r##"
use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
    list = _{ "[" ~ (number ~ ("," ~ number)*)? ~ "]" ~ !ANY }
    number = @{ "-"? ~ ASCII_DIGIT+ }
    WHITESPACE = _{ " " }
"#]
struct Numbers;

fn main() {
    let numbers = Numbers::parse(Rule::list, "[1, -20, 300]").unwrap();
    println!("{}", numbers.map(|pair| pair.as_str().parse::<i64>().unwrap()).sum::<i64>());
}
"##;
