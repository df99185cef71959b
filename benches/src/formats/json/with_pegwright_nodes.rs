//! JSON as generic nodes, made by the same rules as in `with_pest::nodes`.

pegwright::grammar! {<
    #[with(tree)]
    pub mod grammar;

    json -> () = _ value _

    value   = object / array / string / number / boolean / null
    object  = "{" _ member|.., _ "," _| _ "}"
    member  = string _ ":" _ value
    array   = "[" _ value|.., _ "," _| _ "]"
    string  = '"' ([^'"' '\\' "\x00-\x1f"] / escape)* '"'
    number  = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?
    boolean = "true" / "false"
    null    = "null"

    #[quiet]
    escape = "\\" (['"' '\\' "/bfnrt"] / "u" [0-9a-fA-F]|4|)

    #[quiet]
    _ = [" \t\r\n"]*
>}
