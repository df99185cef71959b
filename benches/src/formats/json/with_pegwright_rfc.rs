//! JSON as a standard would word it: a name for everything, and no thought for speed.

use super::Value;

pegwright::grammar! {<
    pub mod recognise;

    json -> () = blank value blank

    value = false_word / null_word / true_word / object / array / number / string

    false_word = "false"
    null_word  = "null"
    true_word  = "true"

    object = open_brace (member (comma member)*)? close_brace
    member = string colon value
    array  = open_bracket (value (comma value)*)? close_bracket

    string "string" = quote (plain / backslash escape)* quote

    open_brace    = blank "{" blank
    close_brace   = blank "}" blank
    open_bracket  = blank "[" blank
    close_bracket = blank "]" blank
    colon         = blank ":" blank
    comma         = blank "," blank

    blank "whitespace" = (space / tab / line_feed / carriage_return)*
    space           = " "
    tab             = "\t"
    line_feed       = "\n"
    carriage_return = "\r"

    number "number" = minus? whole fraction? exponent?
    whole           = zero / nonzero_digit digit*
    fraction        = point digit+
    exponent        = ("e" / "E") (plus / minus)? digit+
    point           = "."
    plus            = "+"
    minus           = "-"
    zero            = "0"
    nonzero_digit   = [1-9]
    digit           = zero / nonzero_digit
    hex_digit       = digit / [a-f]i

    plain          = !(quote / backslash / control) .
    escape         = quote / backslash / "/" / "b" / "f" / "n" / "r" / "t" / unicode_escape
    unicode_escape = "u" hex_digit hex_digit hex_digit hex_digit
    quote          = '"'
    backslash      = "\\"
    control        = ["\x00-\x1f"]
>}

pegwright::grammar! {<
    pub mod build;

    json = blank @value blank

    value -> Value<'input>
      = false_word { Value::Bool(false) }
      / null_word { Value::Null }
      / true_word { Value::Bool(true) }
      / members:object { Value::Object(members) }
      / items:array { Value::Array(items) }
      / digits:$number { Value::Number(digits) }
      / contents:string { Value::String(contents) }

    false_word = "false"
    null_word  = "null"
    true_word  = "true"

    object = open_brace @member|.., comma| close_brace
    member = @string colon @value
    array  = open_bracket @value|.., comma| close_bracket

    string "string" = quote @$(plain / backslash escape)* quote

    open_brace    = blank "{" blank
    close_brace   = blank "}" blank
    open_bracket  = blank "[" blank
    close_bracket = blank "]" blank
    colon         = blank ":" blank
    comma         = blank "," blank

    blank "whitespace" = (space / tab / line_feed / carriage_return)*
    space           = " "
    tab             = "\t"
    line_feed       = "\n"
    carriage_return = "\r"

    number "number" = minus? whole fraction? exponent?
    whole           = zero / nonzero_digit digit*
    fraction        = point digit+
    exponent        = ("e" / "E") (plus / minus)? digit+
    point           = "."
    plus            = "+"
    minus           = "-"
    zero            = "0"
    nonzero_digit   = [1-9]
    digit           = zero / nonzero_digit
    hex_digit       = digit / [a-f]i

    plain          = !(quote / backslash / control) .
    escape         = quote / backslash / "/" / "b" / "f" / "n" / "r" / "t" / unicode_escape
    unicode_escape = "u" hex_digit hex_digit hex_digit hex_digit
    quote          = '"'
    backslash      = "\\"
    control        = ["\x00-\x1f"]
>}
