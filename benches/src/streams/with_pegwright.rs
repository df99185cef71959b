use std::borrow::Cow;
use std::io::Read;

use super::{Tally, add, size_of_fields, size_of_value};
use crate::Result;
use crate::formats::json::Value;

pegwright::grammar! {<
    #[with(stream, prefix)]
    mod table;

    record = @field|1.., ","| ("\r\n" / "\n")
    field -> Cow<'input, str> = quoted / bare:$[^'"' ",\r\n"]* { bare.into() }
    quoted -> Cow<'input, str> = '"' @([^'"'] / '"' @['"'])* '"'
>}

pegwright::grammar! {<
    #[with(stream, prefix)]
    mod lines;

    line = _ @value _ "\n"

    value -> Value<'input>
      = "{" _ members:member|.., _ "," _| _ "}" { Value::Object(members) }
      / "[" _ items:value|.., _ "," _| _ "]" { Value::Array(items) }
      / contents:string { Value::String(contents) }
      / digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) { Value::Number(digits) }
      / "true" { Value::Bool(true) }
      / "false" { Value::Bool(false) }
      / "null" { Value::Null }

    member = @string _ ":" _ @value
    string = '"' @$([^'"' '\\' "\x00-\x1f"] / "\\" (['"' '\\' "/bfnrt"] / "u" [0-9a-fA-F]|4|))* '"'
    _ = [" \t\r"]*
>}

pub fn csv(input: &mut dyn Read) -> Result<Tally> {
    let (mut records, mut tally) = (table::stream::parse(input), Tally::default());
    while let Some(record) = records.next()? {
        add(&mut tally, size_of_fields(record.iter().map(AsRef::as_ref)));
    }
    Ok(tally)
}

pub fn csv_in_memory(mut text: &str) -> Result<Tally> {
    let mut tally = Tally::default();
    while !text.is_empty() {
        let (record, rest) = table::prefix::parse(text)?;
        add(&mut tally, size_of_fields(record.iter().map(AsRef::as_ref)));
        text = rest;
    }
    Ok(tally)
}

pub fn json(input: &mut dyn Read) -> Result<Tally> {
    let (mut records, mut tally) = (lines::stream::parse(input), Tally::default());
    while let Some(value) = records.next()? {
        add(&mut tally, size_of_value(&value));
    }
    Ok(tally)
}

pub fn json_in_memory(mut text: &str) -> Result<Tally> {
    let mut tally = Tally::default();
    while !text.is_empty() {
        let (value, rest) = lines::prefix::parse(text)?;
        add(&mut tally, size_of_value(&value));
        text = rest;
    }
    Ok(tally)
}
