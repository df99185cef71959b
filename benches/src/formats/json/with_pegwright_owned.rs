//! JSON into a value that owns its strings and holds its numbers as `f64`.

use std::collections::BTreeMap;

#[derive(Debug, PartialEq)]
pub enum Owned<Members> {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Self>),
    Object(Members),
}

/// The members in the order they are written.
#[derive(Debug, PartialEq)]
pub struct Listed(pub Vec<(String, Owned<Self>)>);

/// The members by name, as `serde_json::Value` has them.
#[derive(Debug, PartialEq)]
pub struct Sorted(pub BTreeMap<String, Owned<Self>>);

macro_rules! owned_json {
    ($module:ident, $members:ident, $collection:ty, $($string:tt)*) => {
        pegwright::grammar! {<
            pub mod $module;
            #skip([" \t\r\n"]*)

            value -> Owned<$members>
              = "{" members:members "}" { Owned::Object($members(members)) }
              / "[" items:value|.., ","| "]" { Owned::Array(items) }
              / contents:string { Owned::String(contents) }
              / number:number { Owned::Number(number) }
              / "true" { Owned::Bool(true) }
              / "false" { Owned::Bool(false) }
              / "null" { Owned::Null }

            members -> $collection = (@string ":" @value)|.., ","|

            #[token]
            number -> f64 = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { text().parse()? }

            #[token]
            string -> String = $($string)*
            character = [^'"' '\\' "\x00-\x1f"] / "\\" @escape

            escape -> char
              = ['"' '\\' '/']
              / "b" { '\x08' } / "f" { '\x0C' } / "n" { '\n' } / "r" { '\r' } / "t" { '\t' }
              / "u" &("d"i [89ab]i) high:code_unit "\\u" low:code_unit { from_utf16(&[high, low])? }
              / "u" unit:code_unit { from_utf16(&[unit])? }

            code_unit -> u16 = [0-9a-f]i|4| { u16::from_str_radix(text(), 16)? }
        >}
    };
}

owned_json!(listed, Listed, Vec<(String, Owned<Listed>)>, '"' @character* '"');
owned_json!(sorted, Sorted, BTreeMap<String, Owned<Sorted>>, '"' @character* '"');
// As someone who comes from PEG.js would write a string.
owned_json!(joined, Listed, Vec<(String, Owned<Listed>)>, '"' all:character* '"' { all.into_iter().collect() });

fn from_utf16(units: &[u16]) -> Result<char, &'static str> {
    let first = char::decode_utf16(units.iter().copied()).next();
    first.and_then(Result::ok).ok_or("half of a surrogate pair")
}
