//! Three grammars, because pest pays for every rule that is not silent.

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::Value;

mod silent {
    #[derive(pest_derive::Parser)]
    #[grammar = "formats/json/tokens.pest"]
    #[grammar = "formats/json/silent.pest"]
    pub struct Grammar;
}

mod values {
    #[derive(pest_derive::Parser)]
    #[grammar = "formats/json/tokens.pest"]
    #[grammar_inline = r#"
        json    = _{ ws ~ value ~ ws ~ !ANY }
        value   = _{ object | array | string | number | boolean | null }
        object  =  { "{" ~ ws ~ (member ~ ws ~ ("," ~ ws ~ member ~ ws)*)? ~ "}" }
        member  = _{ string ~ ws ~ ":" ~ ws ~ value }
        array   =  { "[" ~ ws ~ (value ~ ws ~ ("," ~ ws ~ value ~ ws)*)? ~ "]" }
        string  = @{ quoted }
        number  = @{ digits }
        boolean =  { "true" | "false" }
        null    =  { "null" }
    "#]
    pub struct Grammar;
}

mod every_rule {
    #[derive(pest_derive::Parser)]
    #[grammar = "formats/json/tokens.pest"]
    #[grammar = "formats/json/every_rule.pest"]
    pub struct Grammar;
}

pub fn recognise(source: &str) -> Option<()> {
    silent::Grammar::parse(silent::Rule::json, source)
        .ok()
        .map(drop)
}

pub fn nodes(source: &str) -> Option<Pairs<'_, every_rule::Rule>> {
    every_rule::Grammar::parse(every_rule::Rule::json, source).ok()
}

pub fn build(source: &str) -> Option<Value<'_>> {
    values::Grammar::parse(values::Rule::json, source)
        .ok()?
        .next()
        .map(value)
}

fn value(pair: Pair<'_, values::Rule>) -> Value<'_> {
    use values::Rule;
    match pair.as_rule() {
        Rule::object => {
            let mut parts = pair.into_inner();
            let member = || Some((unquoted(parts.next()?.as_str()), value(parts.next()?)));
            Value::Object(std::iter::from_fn(member).collect())
        }
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::string => Value::String(unquoted(pair.as_str())),
        Rule::number => Value::Number(pair.as_str()),
        Rule::boolean => Value::Bool(pair.as_str() == "true"),
        Rule::null => Value::Null,
        silent => unreachable!("{silent:?} makes no pair"),
    }
}

fn unquoted(string: &str) -> &str {
    &string[1..string.len() - 1]
}
