//! JSON in few rules, with a class wherever one will do.

use super::Value;

pegwright::grammar! {<
    pub mod recognise;

    json -> () = _ value _

    value  = object / array / string / number / "true" / "false" / "null"
    object = "{" _ member|.., _ "," _| _ "}"
    member = string _ ":" _ value
    array  = "[" _ value|.., _ "," _| _ "]"
    string = '"' ([^'"' '\\' "\x00-\x1f"] / escape)* '"'
    escape = "\\" (['"' '\\' "/bfnrt"] / "u" [0-9a-fA-F]|4|)
    number = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?

    #[quiet]
    _ = [" \t\r\n"]*
>}

pegwright::grammar! {<
    pub mod build;

    json = _ @value _

    value -> Value<'input>
      = members:object { Value::Object(members) }
      / items:array { Value::Array(items) }
      / contents:string { Value::String(contents) }
      / digits:$number { Value::Number(digits) }
      / "true" { Value::Bool(true) }
      / "false" { Value::Bool(false) }
      / "null" { Value::Null }

    object = "{" _ @member|.., _ "," _| _ "}"
    member = @string _ ":" _ @value
    array  = "[" _ @value|.., _ "," _| _ "]"
    string = '"' @$([^'"' '\\' "\x00-\x1f"] / escape)* '"'
    escape = "\\" (['"' '\\' "/bfnrt"] / "u" [0-9a-fA-F]|4|)
    number = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?

    #[quiet]
    _ = [" \t\r\n"]*
>}
